"""The form for 被害情報."""

from collections.abc import Iterator
from typing import Any

from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import DIVIDER, bold, paragraph, section
from messages.slack.kit.fields import LARGEST_NUMBER, Answers, FormItem, Number, Text, Time
from scenarios.drill.grading import damage_totals
from scenarios.plan.model import Role
from scenarios.situation.kinds.damage import (
    HOUSING_ITEMS,
    ITEMS,
    PEOPLE_ITEMS,
    DamageReported,
    DamageTask,
    DamageTotal,
)


def _damage(draft: DamageReported, context: FormContext) -> Iterator[FormItem]:
    totalling = context.member.participant.role is Role.PREFECTURE
    totals = damage_totals(context.drill) if totalling else {}
    if totalling and not context.amending:
        yield paragraph("市町村の報告を合計した数を入れてあります。")
    yield paragraph(
        "被害がないと確認できた項目は 0、まだ分からない項目は空欄にします。"
        + ("" if totalling else "数が1つもないと、記入漏れとして記録されます。")
    )
    most = LARGEST_NUMBER * max(1, len(context.drill.municipalities()) if totalling else 1)
    yield Time("at", "集計時刻", draft.at)
    for heading, items in (("人的被害", PEOPLE_ITEMS), ("住家被害", HOUSING_ITEMS)):
        yield DIVIDER
        yield section(bold(heading))
        for item in items:
            hint = _total(totals[item.key], amending=context.amending) if totalling else ""
            figure = draft.figures.get(item.key)
            yield Number(item.key, item.label, figure, most=most, required=False, hint=hint)
    task = context.step.task if context.step else None
    required = isinstance(task, DamageTask) and task.remarks
    yield Text("remarks", "特記事項", draft.remarks, lines=True, required=required)


def _total(total: DamageTotal, *, amending: bool) -> str:
    known = [f"いまの合計は {total.known}"] if amending and total.known is not None else []
    return "、".join([*known, *([f"{total.unknown}市町村は不明"] if total.unknown else [])])


def _collect(answers: Answers) -> dict[str, Any]:
    rest = dict(answers)
    figures = {item.key: rest.pop(item.key, None) for item in ITEMS}
    return rest | {"figures": {key: value for key, value in figures.items() if value is not None}}


FORMS = (Form(DamageReported, "被害情報", _damage, _collect),)

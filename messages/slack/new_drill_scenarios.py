"""Picking a scenario that needs no file, and getting one as a workbook."""

import re
from functools import cache

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, Choice, FormItem, Number, draw, named
from messages.slack.kit.refs import Dialog, Ref
from messages.slack.new_drill_buttons import create_button
from messages.slack.preparation.scope import back_button
from scenarios.base.model import Model
from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import prefectures
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.plan.model import Plan
from scenarios.plan.standard import even_groups, standard_plan

_USUAL_GROUPS = 3
_MOST_GROUPS = 999
_LONGEST_STEM = 60


class Standard(Model):
    """The guideline's standard drill, for one prefecture."""

    prefecture: str
    groups: int

    @property
    def name(self) -> str:
        return f"{self.prefecture}の標準シナリオ（{self.groups}グループ）"

    def plan(self) -> Plan:
        return standard_plan(self.prefecture, even_groups(self.prefecture, self.groups))


def items(standard: Standard | None = None, built_in: str | None = None) -> list[FormItem]:
    return [
        Choice(
            "prefecture",
            "標準シナリオの都道府県",
            named(prefectures()),
            standard.prefecture if standard else None,
            required=False,
            hint="全国合同訓練の標準シナリオを、その都道府県の全市区町村で作ります。",
        ),
        Number(
            "groups",
            "グループの数",
            standard.groups if standard else _USUAL_GROUPS,
            most=_MOST_GROUPS,
            required=False,
            hint="標準シナリオで使います。市区町村をこの数に分け、時刻をずらして進めます。",
        ),
        Choice("built_in", "または、内蔵のシナリオ", _titles(), built_in, required=False),
    ]


def picked(answers: Answers) -> Standard | str | None:
    """The standard drill, or a built-in scenario's name."""
    prefecture, built_in = answers.get("prefecture"), answers.get("built_in")
    if not prefecture:
        return built_in
    if built_in:
        raise Refusal("都道府県か内蔵のシナリオの、どちらか一方にしてください。", field="built_in")
    if (groups := answers.get("groups")) is None:
        raise Refusal("グループの数を入力してください。分けないなら 1 です。", field="groups")
    try:
        even_groups(prefecture, groups)
    except Refusal as refusal:
        raise Refusal(refusal.message, field="groups") from None
    return Standard(prefecture=prefecture, groups=groups)


def none_picked() -> Refusal:
    return Refusal("都道府県か、内蔵のシナリオを選んでください。", field="prefecture")


def workbook_form() -> View:
    lead = b.small("Excel で直して、「訓練を作成」の「シナリオのファイル」に使えます。")
    return b.modal(
        "シナリオを Excel で出す",
        [lead, *draw(items())],
        callback=Dialog.WORKBOOK,
        metadata="{}",
        submit="Excel で出す",
    )


def workbook_name(plan: Plan) -> str:
    stem = re.sub(r"[^\w-]+", "_", plan.title or plan.prefecture)[:_LONGEST_STEM].strip("_")
    return f"{stem}_シナリオ.xlsx"


def workbook_sent(whereabouts: str, drill: Ref | None) -> View:
    """`drill` is the one whose scenario it is."""
    onward = (
        "直したブックは、「訓練を作成」の「シナリオのファイル」で選びます。"
        "作成済みの訓練のシナリオは、変わりません。"
    )
    buttons = b.buttons(*([back_button(drill)] if drill else []), create_button())
    blocks = [b.paragraph(f"✅ {whereabouts}"), b.paragraph(onward), buttons]
    return b.modal("シナリオのブック", blocks)


@cache
def _titles() -> dict[str, str]:
    return {name: load_plan(name).title for name in built_in_names()}

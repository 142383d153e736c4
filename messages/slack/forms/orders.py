"""The form to issue an order, which also answers a decision."""

from collections.abc import Iterator
from typing import Any

from messages.slack.forms.base import Form, FormContext
from messages.slack.forms.options import district_options, excepted_districts
from messages.slack.kit.blocks import DIVIDER
from messages.slack.kit.fields import Answers, Choice, Choices, Flag, FormItem, Text, Time
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.situation.kinds.orders import OrderIssued, Target
from scenarios.situation.places import WHOLE

_LEVELS = {str(level.value): level.label for level in Level}
_HAZARDS = {hazard.value: hazard.label for hazard in Hazard}
_GUIDANCE = {
    Level.THREE: "避難に時間のかかる方は、危ない場所を離れてください。",
    Level.FOUR: "危ない場所にいる方は、全員いますぐ避難してください。",
    Level.FIVE: "命が危険です。いまいる場所で、少しでも安全な所へ移ってください。",
}


def _order(draft: OrderIssued, context: FormContext) -> Iterator[FormItem]:
    level = _highest(draft)
    for index, target in enumerate(draft.targets):
        yield from _target(index, target, context)
    yield Time("at", "発令時刻", draft.at)
    yield Text("reason", "発令理由", draft.reason, example="災害の危険が高まったため")
    hint = "想定事象に合うものを選びます。住民に伝える行動が変わります。"
    yield Choice("hazard", "災害の種類", _HAZARDS, draft.hazard.value, compact=True, hint=hint)
    yield DIVIDER
    guidance = draft.guidance or (_GUIDANCE[level] if level and not context.amending else "")
    hint = "はじめから入っている文は、そのままなら、選んだレベルのものに替えます。"
    yield Text("guidance", "避難行動指針", guidance, required=False, hint=hint if guidance else "")
    yield Text("supplement", "補足情報", draft.supplement, required=False)
    if context.shows_all or draft.hazard is Hazard.FLOOD:
        yield Text("river", "河川", draft.river, longest=60, required=False)
    if context.shows_all or level is Level.FIVE:
        hint = "発生を確かめたときだけ印を付けます。印がなければ、切迫していると伝えます。"
        yield Flag(
            "occurred", "警戒レベル5の状況", "災害の発生を確認した", draft.occurred, hint=hint
        )
        yield Text("place", "発生場所", draft.place, longest=60, required=False)
    if draft.unchanged or context.situation.in_force:
        yield Flag("unchanged", "重ねての発信", "変更なし（同じ内容を伝える）", draft.unchanged)
    if any(each > min(Level) for each in context.situation.levels().values()):
        yield Flag("lowers", "発令中の地区の引下げ", "レベルを下げる", draft.lowers)
    if context.shows_all or draft.disaster_name:
        yield Text("disaster_name", "災害名", draft.disaster_name, longest=200, required=False)
    if context.shows_all:
        for index in range(len(draft.targets), len(Level)):
            yield from _target(index, Target(), context)


def _highest(entry: OrderIssued) -> Level | None:
    return max((target.level for target in entry.targets if target.level), default=None)


def _suggestions(entry: OrderIssued) -> dict[str, str]:
    level = _highest(entry)
    return {"guidance": _GUIDANCE[level] if level else ""}


def _target(index: int, target: Target, context: FormContext) -> Iterator[FormItem]:
    nth = f"（同時に出す{index + 1}つ目）" if index else ""
    level = str(target.level.value) if target.level else None
    options = district_options(context, whole=True)
    yield Choice(f"level-{index}", f"警戒レベル{nth}", _LEVELS, level, required=not index)
    yield Choices(
        f"districts-{index}", f"対象地区{nth}", options, target.districts, required=not index
    )
    if WHOLE in target.districts or (context.shows_all and not index):
        yield excepted_districts(f"except-{index}", target.excepted, context)


def _collect_order(answers: Answers) -> dict[str, Any]:
    rest = dict(answers)
    targets = []
    for index in range(len(Level)):
        level = rest.pop(f"level-{index}", None)
        districts, excepted = rest.pop(f"districts-{index}", ()), rest.pop(f"except-{index}", ())
        targets.append(
            Target(level=level and Level(int(level)), districts=districts, excepted=excepted)
        )
    while len(targets) > 1 and targets[-1] == Target():
        targets.pop()
    return rest | {"targets": targets}


FORMS = (Form(OrderIssued, "避難情報の発令", _order, _collect_order, _suggestions),)

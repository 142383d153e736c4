"""The form to issue an order, which also answers a decision."""

from collections.abc import Iterator, Sequence
from typing import Any

from messages.broadcast.choices import Purpose, all_choices, general_reason
from messages.slack.forms.base import Form, FormContext
from messages.slack.forms.criteria_table import desk_criteria
from messages.slack.forms.options import district_options, excepted_districts
from messages.slack.kit.blocks import DIVIDER
from messages.slack.kit.fields import Answers, Choice, Choices, Flag, FormItem, Text, Time
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.orders import MOST_TARGETS, OrderIssued, Target
from scenarios.situation.places import WHOLE

_HAZARDS = {hazard.value: hazard.label for hazard in Hazard}
_WORDS: dict[Purpose, str] = {"reason": "発令理由", "guidance": "避難行動指針"}
_BLANK_TARGETS = 3  # that a form shows at least, where it shows all


def _order(draft: OrderIssued, context: FormContext) -> Iterator[FormItem]:
    yield from desk_criteria(context)
    hint = "想定事象に合うものを選びます。住民に伝える行動が変わります。"
    yield Choice("hazard", "災害の種類", _HAZARDS, draft.hazard.value, compact=True, hint=hint)
    for index, target in enumerate(draft.targets):
        yield from _target(index, target, draft, context)
    yield Time("at", "発令時刻", draft.at)
    hint = "空なら、災害の種類とレベルに合わせた理由になります。その他の災害では必ず書きます。"
    hint += "一緒に出すどの災害の伝達文にも入ります。" * (
        context.shows_all or len(draft.hazards) > 1
    )
    yield from _words("reason", _own_reason(draft, context), hint, draft, context)
    yield DIVIDER
    hint = "標準の呼びかけに加えて、伝達文に入ります。"
    yield from _words("guidance", draft.guidance, hint, draft, context)
    yield Text(
        "supplement", "補足情報", draft.supplement, required=False, hint="伝達文に入ります。"
    )
    if context.shows_all or Hazard.FLOOD in draft.hazards:
        yield Text("river", "河川", draft.river, longest=60, required=False)
    if context.shows_all or any(each.level is Level.FIVE for each in draft.targets):
        hint = "発生を確かめたときだけ印を付けます。印がなければ、切迫していると伝えます。"
        hint += "レベル5が複数の災害にあるときは、1つ目のものについてです。" * (
            len(draft.hazards) > 1 or context.shows_all
        )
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
        for index in range(len(draft.targets), _room(context)):
            yield from _target(index, Target(), draft, context)


def _own_reason(draft: OrderIssued, context: FormContext) -> str:
    """One that kunren supplied is not shown, so that it follows a change of hazard or level."""
    task = context.step.task if context.step else None
    scripted = task.reason if isinstance(task, OrderTask) else None
    supplied = _general_reason(_orders(draft.hazard, draft.targets))
    return "" if draft.reason == supplied != scripted else draft.reason


def _room(context: FormContext) -> int:
    """More only where the right answer could not be entered otherwise."""
    task = context.step.task if context.step else None
    task = task.answer if isinstance(task, DecisionTask) else task
    needed = len(task.targets) if isinstance(task, OrderTask) else 0
    return MOST_TARGETS if needed > _BLANK_TARGETS else _BLANK_TARGETS


def _target(
    index: int, target: Target, draft: OrderIssued, context: FormContext
) -> Iterator[FormItem]:
    nth = f"（同時に出す{index + 1}つ目）" if index else ""
    if index and (target.hazard or context.shows_all):
        label, hint = f"災害の種類{nth}", "空なら、1つ目と同じです。"
        yield Choice(f"hazard-{index}", label, _HAZARDS, target.hazard, required=False, hint=hint)
    hazard = target.hazard or draft.hazard
    # Where the hazard is still to be chosen, every level is offered, under its full name.
    offered = Hazard.FLOOD if context.shows_all else hazard
    yield Choice(
        f"level-{index}",
        ("警戒レベル" if offered.has_levels else "避難情報") + nth,
        {str(level.value): offered.order_label(level) for level in offered.levels},
        str(target.level.value) if target.level else None,
        required=not index,
        hint="津波とその他の災害に警戒レベルはありません。避難情報の名前で選びます。"
        if context.shows_all and not index
        else "",
    )
    options = district_options(context, whole=True)
    yield Choices(
        f"districts-{index}", f"対象地区{nth}", options, target.districts, required=not index
    )
    if WHOLE in target.districts or (context.shows_all and not index):
        yield excepted_districts(f"except-{index}", target.excepted, context)


def _words(
    purpose: Purpose, typed: str, hint: str, draft: OrderIssued, context: FormContext
) -> Iterator[FormItem]:
    """Sentences to choose from, and a text for one's own."""
    own = _orders(draft.hazard, draft.targets)
    options = {
        sentence: f"{_scope(orders)}：{sentence}" if context.shows_all else sentence
        for sentence, orders in all_choices(purpose).items()
        if context.shows_all or any(each in own for each in orders)
    }
    label = _WORDS[purpose]
    yield Choice(f"chosen-{purpose}", f"{label}（例から選ぶ）", options, required=False)
    yield Text(
        purpose, f"{label}（自分で書く）", typed, lines="\n" in typed, required=False, hint=hint
    )


def _scope(orders: Sequence[tuple[Hazard, Level]]) -> str:
    hazards, levels = (dict.fromkeys(each) for each in zip(*orders, strict=True))
    stage = next(iter(levels)).order_name if len(levels) == 1 else ""
    return f"{'・'.join(each.label for each in hazards)} {stage}".rstrip()


def _orders(hazard: Hazard, targets: Sequence[Target]) -> list[tuple[Hazard, Level]]:
    return [(each.hazard or hazard, each.level) for each in targets if each.level]


def _general_reason(orders: Sequence[tuple[Hazard, Level]]) -> str:
    if not orders or any(hazard is Hazard.OTHER for hazard, _ in orders):
        return ""
    return general_reason(*max(orders, key=lambda each: each[1]))


def _collect_order(answers: Answers) -> dict[str, Any]:
    rest = dict(answers)
    hazard = Hazard(rest["hazard"])
    targets = [_collect_target(rest, index, hazard) for index in range(MOST_TARGETS)]
    while len(targets) > 1 and targets[-1] == Target():
        targets.pop()
    orders = _orders(hazard, targets)
    for purpose, label in _WORDS.items():
        if chosen := rest.pop(f"chosen-{purpose}", None):
            if not any(each in orders for each in all_choices(purpose)[chosen]):
                raise Refusal(
                    f"この{label}は、選んだ災害の種類やレベルのものではありません。"
                    "選び直すか、選択を外して下の欄に書いてください。",
                    field=f"chosen-{purpose}",
                )
            rest[purpose] = "\n".join(dict.fromkeys([*rest[purpose].splitlines(), chosen]))
    return rest | {"targets": targets, "reason": rest["reason"] or _general_reason(orders)}


def _collect_target(answers: Answers, index: int, main: Hazard) -> Target:
    """Takes its answers out of `answers`."""
    level, hazard = answers.pop(f"level-{index}", None), answers.pop(f"hazard-{index}", None)
    return Target(
        level=level and Level(int(level)),
        districts=answers.pop(f"districts-{index}", ()),
        excepted=answers.pop(f"except-{index}", ()),
        hazard=None if hazard == main else hazard,
    )


FORMS = (Form(OrderIssued, "避難情報の発令", _order, _collect_order),)

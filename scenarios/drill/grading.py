"""What a step expects of one participant now, and how an entry measures up to it."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role, Step
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.kinds.base import Entry, Task
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.damage import DamageReported, DamageTotal, totals
from scenarios.situation.kinds.union import AnyEntry
from scenarios.situation.places import Places
from scenarios.situation.state import Situation


def entry_time(
    drill: Drill, member: ParticipantState, step: Step | None, now: datetime
) -> datetime:
    """The time that a form offers. It is never before an earlier entry, so it is always valid."""
    schedule = drill.schedule
    shown = schedule.shown(step.start if step else drill.plan.first_start, now)
    return max(shown, member.situation.latest or shown)


def draft(drill: Drill, member: ParticipantState, task: Task[Any], at: datetime) -> AnyEntry:
    """What a form opens on."""
    opening = task.blank if drill.created.blind else task.expected
    entry: AnyEntry = opening(member.situation, at)
    if isinstance(entry, DamageReported) and member.participant.role is Role.PREFECTURE:
        known = {key: t.known for key, t in damage_totals(drill).items() if t.known is not None}
        return entry.model_copy(update={"figures": known})
    return entry


def damage_totals(drill: Drill) -> dict[str, DamageTotal]:
    return totals([each.situation.damage for each in drill.municipalities()])


def grade(
    drill: Drill, member: ParticipantState, card: Card, step: Step, entry: Entry
) -> tuple[Difference, ...]:
    if isinstance(entry, Unable):
        return ()
    task: Task[Any] = step.task
    before = member.situation

    def scripted() -> Situation:
        steps = [s for each in drill.schedule.of_track(card.track) for s in each.live_steps]
        return play(steps[: steps.index(step) + 1], before.places, entry.at)

    context = GradingContext(
        before=before,
        expected=task.expected(before, entry.at).applied_to(before),
        entered=entry.applied_to(before),
        scripted=scripted,
        step_began=drill.schedule.shown_start(card),
    )
    return tuple(task.differences(entry, context))


def play(steps: Iterable[Step], places: Places, at: datetime) -> Situation:
    """The situation after a faultless run through `steps`."""
    situation = Situation(places)
    for step in steps:
        situation = step.task.expected(situation, at).applied_to(situation)
    return situation

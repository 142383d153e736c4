"""What a step expects of one participant now, and how an entry measures up to it."""

from collections.abc import Iterable
from datetime import datetime
from itertools import takewhile
from typing import Any

from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Plan, Role, Step
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.kinds.base import Entry, Task, Topic
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.damage import DamageReported, DamageTask, DamageTotal, totals
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.union import AnyEntry
from scenarios.situation.places import Places
from scenarios.situation.state import OrderKey, Situation


def entry_time(drill: Drill, track: str, now: datetime) -> datetime:
    """The time that a form offers. Off the wall clock, it is that of the track's latest card."""
    cards = drill.schedule.of_track(track)
    starts = (card.start for card in cards if card.released_at and card.released_at <= now)
    return drill.schedule.shown(max(starts, default=drill.schedule.first_start), now)


def drill_time(drill: Drill, track: str, now: datetime) -> datetime:
    """The latest time that can be true. A card that is posted early takes it forward."""
    clock = drill.schedule.shown(drill.schedule.scenario_time(now), now)
    return max(clock, entry_time(drill, track, now))


def is_meant_to_be_blind(plan: Plan) -> bool:
    """Whether a guided form would open on an answer that the step's card keeps back."""
    return any(_keeps_its_answer_back(step) for track in plan.tracks for step in track.steps)


def _keeps_its_answer_back(step: Step) -> bool:
    only_in_notes = bool(step.notes) and not step.title
    names_places = step.task.topic in (Topic.ORDERS, Topic.SHELTERS)
    return isinstance(step.task, DecisionTask) or (only_in_notes and names_places)


def draft(drill: Drill, member: ParticipantState, step: Step, at: datetime) -> AnyEntry:
    """What a step's form opens on."""
    if drill.created.blind and not adds_up(member, step):
        return step.task.blank(member.situation, at)
    return right_answer(drill, member, step, at)


def right_answer(drill: Drill, member: ParticipantState, step: Step, at: datetime) -> AnyEntry:
    situation = member.situation
    if adds_up(member, step):
        return added_up(drill.municipalities(), at)
    entry = step.task.expected(situation, at)
    if isinstance(entry, OrderIssued) and entry.lowers:
        meant = _meant_to_fall(drill, member, step, at)
        return entry.sparing([n for n in entry.lowered(situation) if n not in meant], situation)
    return entry


def adds_up(member: ParticipantState, step: Step) -> bool:
    return isinstance(step.task, DamageTask) and member.participant.role is Role.PREFECTURE


def added_up(members: Iterable[ParticipantState], at: datetime) -> DamageReported:
    found = totals([each.situation.damage for each in members])
    return DamageReported(
        at=at, figures={k: t.known for k, t in found.items() if t.known is not None}
    )


def _meant_to_fall(
    drill: Drill, member: ParticipantState, step: Step, at: datetime
) -> list[OrderKey]:
    """The districts that the script lowers at this step, unless a later order has been sent."""
    earlier = steps_before(drill, member, step)
    later = member.reports.keys() - {each.number for each in earlier}
    if any(isinstance(member.reports[number].entry, OrderIssued) for number in later):
        return []
    scripted = play(earlier, member.situation.places, at)
    entry = step.task.expected(scripted, at)
    return entry.lowered(scripted) if isinstance(entry, OrderIssued) else []


def damage_totals(drill: Drill) -> dict[str, DamageTotal]:
    absent = drill.absent()
    return totals([m.situation.damage for m in drill.municipalities() if m.name not in absent])


def grade(
    drill: Drill, member: ParticipantState, card: Card, step: Step, entry: Entry
) -> tuple[Difference, ...]:
    if isinstance(entry, Unable) or adds_up(member, step):
        return ()  # the prefecture can only pass on what it was given
    task: Task[Any] = step.task
    before, answer = member.situation, right_answer(drill, member, step, entry.at)

    def scripted() -> Situation:
        return play([*steps_before(drill, member, step), step], before.places, entry.at)

    context = GradingContext(
        before=before,
        answer=answer,
        expected=answer.applied_to(before),
        entered=entry.applied_to(before),
        scripted=scripted,
        step_began=drill.schedule.shown_start(card),
        earlier=[each for report in member.reports.values() for each in report.differences],
    )
    return tuple(task.differences(entry, context))


def steps_before(drill: Drill, member: ParticipantState, step: Step) -> list[Step]:
    earlier = takewhile(lambda found: found[1].number != step.number, drill.steps_of(member))
    return [each for card, each in earlier if each.number not in card.skipped]


def play(steps: Iterable[Step], places: Places, at: datetime) -> Situation:
    """The situation after a faultless run through `steps`."""
    situation = Situation(places)
    for step in steps:
        situation = step.task.expected(situation, at).applied_to(situation)
    return situation

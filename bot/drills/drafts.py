"""What a form is drawn from, and whether that still holds when the form comes back."""

from dataclasses import dataclass, replace
from datetime import datetime

from bot.drills.access import Actor
from bot.drills.targets import ReportTarget
from messages.drill import refusals
from scenarios.base.refusal import Refusal
from scenarios.drill import grading
from scenarios.drill.events import Revision
from scenarios.drill.ledger import Ledger
from scenarios.drill.links import Visitor
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.grading import Difference, Slip
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.damage import DamageReported
from scenarios.situation.kinds.staffing import ShiftChanged
from scenarios.situation.kinds.union import AnyEntry


@dataclass(frozen=True)
class Draft:
    """`member` is the participant just before the entry, with its open requests as if entered."""

    member: ParticipantState
    entry: AnyEntry  # that the form opens on
    replaced: AnyEntry | None = None


def draft(drill: Drill, target: ReportTarget, at: datetime, seen: int | None = None) -> Draft:
    """As it was when the journal had `seen` events, or else as it is."""
    member, replaced = _just_before(drill, target, seen)
    if replaced and isinstance(replaced, Unable) == target.unable:
        return Draft(member, replaced, replaced)
    if target.unable:
        return Draft(member, Unable(at=at), replaced)
    if target.step:
        entry = grading.draft(drill, member, target.step, at)
        if (
            seen is not None
            and grading.adds_up(member, target.step)
            and _damage_revised(drill, seen)
        ):
            towns = (Ledger(drill, each, seen).member() for each in drill.municipalities())
            entry = grading.added_up(towns, at)
        return Draft(member, entry, replaced)
    return Draft(member, target.task.expected(member.situation, at))


def with_newcomer(drill: Drill, opened: Draft, actor: Actor) -> Draft:
    """A 職員交代 opens on a visitor's name, unless it is they who have been reporting."""
    visitor, entry, member = Visitor.of(actor.id), opened.entry, opened.member
    if not (visitor and isinstance(entry, ShiftChanged)) or entry.operator:
        return opened
    if visitor.holder != member.name or any(
        drill.journal[number].by == actor.id for number in drill.participants[member.name].history
    ):
        return opened
    return replace(opened, entry=entry.model_copy(update={"operator": visitor.name}))


def _just_before(
    drill: Drill, target: ReportTarget, seen: int | None
) -> tuple[ParticipantState, AnyEntry | None]:
    """The participant at the entry's place, and the entry that has that place now."""
    member, number = target.member, target.replaces
    moved_on = seen is not None and member.history and member.history[-1] >= seen
    if not (moved_on or member.requests or member.reopened or number is not None):
        return member, None
    ledger = Ledger(drill, member, seen)
    if number is None:
        slot = ledger.vacated(target.step.number) if target.step else None
        return ledger.member(requests=True, before=slot), None
    if (sent := ledger.find(number)) is None:
        raise refusals.stale()
    return ledger.member(requests=True, before=ledger.slot_of(number)), sent.entry


def _damage_revised(drill: Drill, since: int) -> bool:
    """Reports that merely arrive leave the prefecture's totals true as of their 集計時刻."""
    revised = (each.number for each in drill.journal[since:] if isinstance(each, Revision))
    return any(isinstance(drill.first_version(n).entry, DamageReported) for n in revised)


def offered_time(drill: Drill, target: ReportTarget, now: datetime) -> datetime:
    """What goes in another entry's place belongs to the time when that one was sent."""
    sent_at = now if target.replaces is None else drill.journal[target.replaces].at
    return grading.entry_time(drill, target.member.track, sent_at)


def anchored(
    drill: Drill, target: ReportTarget, basis: Draft, entry: AnyEntry, now: datetime
) -> AnyEntry:
    situation = basis.member.situation
    entry = entry.anchored(situation, offered_time(drill, target, now))
    return entry if target.unable else target.task.anchor(entry, situation)


def warning(drill: Drill, target: ReportTarget, opened: Draft) -> Refusal | None:
    """A refusal that no choice in the form would avoid, or else a step that should come first."""
    try:
        opened.entry.check(opened.member.situation)
    except Refusal as refusal:
        if refusal.field in (None, "at"):
            return refusal
    if target.step is None or target.task.topic is None or opened.replaced or target.unable:
        return None
    answered = target.member.reports.keys() | target.member.requests.keys()
    for step in grading.steps_before(drill, target.member, target.step):
        if step.task.topic is target.task.topic and step.number not in answered:
            return refusals.earlier_step_open(step.number)
    return None


def differences(
    drill: Drill, target: ReportTarget, basis: Draft, entry: AnyEntry
) -> tuple[Difference, ...]:
    if target.card is None or target.step is None:
        return ()
    return grading.grade(drill, basis.member, target.card, target.step, entry)


def is_stale(drill: Drill, target: ReportTarget, entry: AnyEntry, seen: Draft, now: Draft) -> bool:
    """Whether what others did meanwhile makes the entry mean something else, or something wrong."""
    if seen.replaced != now.replaced:
        return True
    if isinstance(seen.entry, DamageReported) and isinstance(now.entry, DamageReported):
        totals = target.step and grading.adds_up(target.member, target.step)
        if totals and seen.entry.figures != now.entry.figures:
            return True
    if seen.member.situation == now.member.situation:
        return False

    def faults(basis: Draft) -> set[tuple[Slip, str] | None]:
        try:
            entry.check(basis.member.situation)
        except Refusal:
            return {None}
        found = differences(drill, target, basis, entry)
        return {(each.slip, name) for each in found for name in each.districts or ("",)}

    overtaken = entry.is_overtaken(seen.member.situation, now.member.situation)
    return overtaken or not faults(now) <= faults(seen)

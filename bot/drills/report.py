"""Reporting a step, whoever types it: the participant itself, or the prefecture for it."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bot.drills.access import Actor, Permission, acting_for, require, require_unfinished
from bot.drills.proxy import open_request
from bot.store.transaction import Transaction
from messages.broadcast.from_entry import broadcasts
from messages.drill import refusals
from messages.slack.kit.refs import Ref, Route
from scenarios.base.refusal import Refusal
from scenarios.drill import grading, standing
from scenarios.drill.events import Closed, Proxy, ProxyRequested, Reported
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, ParticipantState, Request
from scenarios.plan.model import Role, Step
from scenarios.situation.kinds.base import Task
from scenarios.situation.kinds.confirmations import MediaCheckTask, Unable
from scenarios.situation.kinds.deployment import StandDown
from scenarios.situation.kinds.staffing import (
    DelayTask,
    HandbackTask,
    HandoverTask,
    ShiftChangeTask,
)
from scenarios.situation.kinds.union import AnyEntry

# What may be sent at any time without a step, and by whom.
_UNSCRIPTED: dict[str, tuple[Task[Any], set[Role]]] = {
    "delay": (DelayTask(), set(Role)),
    "shift-change": (ShiftChangeTask(), set(Role)),
    "handover": (HandoverTask(), {Role.MUNICIPALITY}),
    "handback": (HandbackTask(), {Role.MUNICIPALITY}),
    "media-check": (MediaCheckTask(), {Role.MEDIA}),
}


@dataclass(frozen=True)
class ReportTarget:
    """One participant's occasion to report, and the way that its entry will take."""

    member: ParticipantState
    route: Route
    task: Task[Any]
    card: Card | None = None
    step: Step | None = None
    request: Request | None = None
    decided_by: str | None = None

    @property
    def answered(self) -> Reported | ProxyRequested | None:
        if self.step is None or self.request:
            return None
        asked = self.member.requests.get(self.step.number)
        return self.member.reports.get(self.step.number) or (asked.filed if asked else None)


def find_target(drill: Drill, actor: Actor, ref: Ref) -> ReportTarget:
    """Check everything that a button or form claims against the journal."""
    require_unfinished(drill)
    route, request = ref.route, None
    if route is Route.ENTER:
        request = open_request(drill, actor, ref.number)
        member, number = drill.participants[request.filed.participant], request.filed.step
    elif route is Route.TELEPHONE:
        require(drill, actor, Permission.ENTER_FOR_ANOTHER)
        if ref.participant not in drill.participants or not ref.decided_by or ref.step is None:
            raise refusals.stale()
        member, number = drill.participants[ref.participant], ref.step
    else:
        permission = Permission.ASK_FOR_PROXY if route is Route.REQUEST else Permission.REPORT
        member = acting_for(drill, actor, permission, ref.track)
        if ref.step is None:
            return _unscripted(member, ref)
        number = ref.step
    card, step = open_step(drill, member.track, number)
    if route is Route.OWN and standing.goes_by_proxy(member, step):
        route = Route.REQUEST
    if route in (Route.REQUEST, Route.TELEPHONE) and not standing.can_ask_for_proxy(member, step):
        raise refusals.cannot_be_proxied()
    return ReportTarget(member, route, step.task, card, step, request, ref.decided_by)


def _unscripted(member: ParticipantState, ref: Ref) -> ReportTarget:
    task, roles = _UNSCRIPTED.get(ref.kind or "", (None, set()))
    if task is None or member.participant.role not in roles or ref.route is not Route.OWN:
        raise refusals.stale()
    return ReportTarget(member, Route.OWN, task)


def open_step(drill: Drill, track: str, number: int) -> tuple[Card, Step]:
    found = drill.schedule.find(track, number)
    if found is None:
        raise refusals.stale()
    if number in found[0].skipped:
        raise refusals.step_skipped(number)
    if not found[0].released_at:
        raise refusals.step_not_open(number)
    return found


def step_for_another(drill: Drill, track: str, number: int) -> Step:
    require_unfinished(drill)
    _, step = open_step(drill, track, number)
    if not step.task.can_be_proxied:
        raise refusals.cannot_be_proxied()
    return step


def draft(drill: Drill, target: ReportTarget, now: datetime) -> AnyEntry:
    """What the form opens on."""
    if target.request:
        return target.request.filed.entry
    at = grading.entry_time(drill, target.member, target.step, now)
    if target.route is Route.UNABLE:
        return Unable(at=at)
    return grading.draft(drill, target.member, target.task, at)


def obstacle(drill: Drill, target: ReportTarget) -> Refusal | None:
    """What stands in the way, whatever is entered."""
    if target.step is None or target.request:
        return None
    name, number = target.member.name, target.step.number
    if answered := target.answered:
        told = (
            refusals.already_reported
            if isinstance(answered, Reported)
            else refusals.already_requested
        )
        return told(name, number)
    request = standing.held_up_by(drill, target.member, target.step)
    return (
        refusals.held_up(request.filed.step)
        if request and target.route is not Route.UNABLE
        else None
    )


def dead_end(target: ReportTarget, draft: AnyEntry) -> Refusal | None:
    """A refusal that no choice in the form would avoid, such as counting with no shelter open."""
    try:
        draft.check(target.member.situation)
    except Refusal as refusal:
        return refusal if refusal.field in (None, "at") else None
    return None


def submit(
    tx: Transaction, actor: Actor, target: ReportTarget, entry: AnyEntry
) -> Reported | ProxyRequested:
    drill, member, card, step = tx.drill, target.member, target.card, target.step
    if refusal := obstacle(drill, target):
        raise refusal
    entry.verify(member.situation, grading.entry_time(drill, member, step, tx.now))
    closing = _closes(drill, target, entry)
    late = bool(card and step and standing.is_late(drill, member, card, step, tx.now))
    common: dict[str, Any] = {
        "at": tx.now,
        "by": actor.id,
        "participant": member.name,
        "step": step.number if step else None,
        "entry": entry,
        "late": target.request.filed.late if target.request else late,
        "broadcasts": broadcasts(
            entry, member.participant, member.situation, drill.created.wording
        ),
    }
    event: Reported | ProxyRequested
    if target.route is Route.REQUEST:
        event = ProxyRequested(request=len(drill.requests), **common)
    else:
        differences = grading.grade(drill, member, card, step, entry) if card and step else ()
        event = Reported(differences=differences, proxy=_proxy(target), **common)
    tx.record(event)
    if closing:
        tx.record(Closed(at=tx.now, by=actor.id))
    return event


def _closes(drill: Drill, target: ReportTarget, entry: AnyEntry) -> bool:
    """The prefecture's last 配備終了 ends the drill, so it waits for everyone else's."""
    if not (isinstance(entry, StandDown) and target.step):
        return False
    if not standing.closes_the_drill(drill, target.member, target.step):
        return False
    if (waiting := standing.still_deployed(drill)) and not entry.override_reason:
        raise refusals.still_deployed(waiting)
    return True


def _proxy(target: ReportTarget) -> Proxy | None:
    if target.request and target.request.filed.by:
        return Proxy(decided_by=target.request.filed.by, request=target.request.filed.request)
    by_telephone = target.route is Route.TELEPHONE and target.decided_by
    return Proxy(decided_by=by_telephone) if by_telephone else None


def recorded(drill: Drill, actor: Actor, participant: str | None, step: int | None) -> Reported:
    member = drill.participants.get(participant or "")
    if member is None or step is None:
        raise refusals.stale()
    require(drill, actor, Permission.READ_REPORT, member.track)
    if step not in member.reports:
        raise refusals.stale()
    return member.reports[step]

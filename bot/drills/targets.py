"""What a button or form is about: who reports which step, and by which route."""

from dataclasses import dataclass
from typing import Any

from bot.drills.access import (
    Actor,
    Permission,
    acting_for,
    addressee_of,
    may,
    require,
    require_may_amend,
    require_unfinished,
)
from bot.drills.proxy import open_request
from messages.drill import refusals
from messages.slack.kit.refs import Ref, Route
from scenarios.base.refusal import Refusal
from scenarios.drill import standing
from scenarios.drill.events import Aborted, Reported, Sent
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, ParticipantState, Request
from scenarios.plan.model import Role, Step
from scenarios.situation.kinds.base import Task
from scenarios.situation.kinds.confirmations import MediaCheckTask
from scenarios.situation.kinds.staffing import (
    DelayTask,
    HandbackTask,
    HandoverTask,
    ShiftChangeTask,
)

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
    amends: int | None = None  # the number of the report or request that it puts right
    unable: bool = False  # whether the entry is a 実施できず

    @property
    def replaces(self) -> int | None:
        """The number of what was sent before, in whose place the entry goes."""
        return self.request.number if self.request else self.amends

    @property
    def answered(self) -> Sent | None:
        if self.step is None or self.replaces is not None:
            return None
        asked = self.member.requests.get(self.step.number)
        return self.member.reports.get(self.step.number) or (asked.filed if asked else None)


def find_target(drill: Drill, actor: Actor, ref: Ref) -> ReportTarget:
    """Check everything that a button or form claims against the journal."""
    route, request = ref.route, None
    if route is Route.AMEND:
        return _to_amend(drill, actor, ref)
    if not may(drill, actor, Permission.REPORT, ref.track):
        require_unfinished(drill)  # its own people can still reach a step's receipt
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
        name = ref.participant or addressee_of(drill, actor, ref.track, ref.step)
        member = acting_for(drill, actor, permission, ref.track, name)
        if ref.step is None:
            return _unscripted(member, ref)
        number = ref.step
    card, step = open_step(drill, member.track, number)
    if not card.is_for(step, member.name):
        raise refusals.not_addressed(member.name, number, step.members)
    if route is Route.OWN and standing.goes_by_proxy(member, step):
        route = Route.REQUEST
    if route in (Route.REQUEST, Route.TELEPHONE) and not standing.can_ask_for_proxy(member, step):
        raise refusals.cannot_be_proxied()
    unable = route is Route.UNABLE
    return ReportTarget(
        member, route, step.task, card, step, request, ref.decided_by, unable=unable
    )


def _to_amend(drill: Drill, actor: Actor, ref: Ref) -> ReportTarget:
    sent = sent_as(drill, ref.number)
    member = drill.participants[sent.participant]
    require_may_amend(drill, actor, member)
    if not isinstance(sent, Reported):
        require_unfinished(drill)  # nobody can enter it any more
    found = None if sent.step is None else drill.schedule.find(member.track, sent.step)
    card, step = found or (None, None)
    task = step.task if step else _UNSCRIPTED[sent.entry.kind][0]
    unable = ref.kind == Route.UNABLE and step is not None and isinstance(sent, Reported)
    return ReportTarget(member, Route.AMEND, task, card, step, amends=ref.number, unable=unable)


def sent_as(drill: Drill, number: int | None) -> Sent:
    if number is None or (sent := drill.sent(number)) is None:
        raise refusals.no_longer_stands()
    return sent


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


def obstacle(drill: Drill, target: ReportTarget) -> Refusal | None:
    """What stands in the way, whatever is entered."""
    if drill.ended:
        return None if target.amends else refusals.ended(aborted=isinstance(drill.ended, Aborted))
    if target.step is None or target.request:
        return None
    name, number = target.member.name, target.step.number
    if isinstance(target.answered, Reported):
        return refusals.already_reported(name, number)
    if target.answered:
        return refusals.already_requested(name, number)
    request = standing.held_up_by(drill, target.member, target.step)
    return (
        refusals.held_up(request.filed.step)
        if request and target.route is not Route.UNABLE
        else None
    )

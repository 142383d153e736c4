"""Where a participant stands on a step."""

from datetime import datetime
from enum import IntEnum, auto

from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, ParticipantState, Request
from scenarios.plan.model import Role, Step
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.deployment import StandDownTask


class Standing(IntEnum):
    DONE = auto()
    UNABLE = auto()
    REQUESTED = auto()  # with the prefecture
    HELD_UP = auto()  # behind a request that is with the prefecture
    OPEN = auto()
    OVERDUE = auto()
    ABSENT = auto()  # as was announced, though the step is open to it


def standing(
    drill: Drill, member: ParticipantState, card: Card, step: Step, now: datetime
) -> Standing:
    if report := member.reports.get(step.number):
        return Standing.UNABLE if isinstance(report.entry, Unable) else Standing.DONE
    if step.number in member.requests:
        return Standing.REQUESTED
    if held_up_by(drill, member, step):
        return Standing.HELD_UP
    if is_absent(drill, member):
        return Standing.ABSENT
    return Standing.OVERDUE if is_late(drill, member, card, step, now) else Standing.OPEN


def is_absent(drill: Drill, member: ParticipantState) -> bool:
    return member.name in drill.planned_absences and member.name in drill.absent()


def standings(drill: Drill, card: Card, step: Step, now: datetime) -> dict[Standing, list[str]]:
    """The addressees by standing. Most differ from the rest only by a report or a request."""
    rest = Standing.OVERDUE if _has_passed(drill, card, step, now) else Standing.OPEN
    names: dict[Standing, list[str]] = {}
    absent = drill.absent()
    for each in drill.addressees(card, step):
        differs = step.number in each.reports or each.requests or each.excused
        own = standing(drill, each, card, step, now) if differs or each.name in absent else rest
        names.setdefault(own, []).append(each.participant.name)
    return names


def overdue(drill: Drill, card: Card, step: Step, now: datetime) -> list[ParticipantState]:
    """Those whose standing is OVERDUE, found fast enough for a board of the whole country."""
    if not _has_passed(drill, card, step, now):
        return []
    absent = drill.absent()
    return [
        each
        for each in drill.addressees(card, step)
        if step.number not in each.reports and each.name not in absent
        if not (each.requests or each.excused)
        or standing(drill, each, card, step, now) is Standing.OVERDUE
    ]


def is_late(drill: Drill, member: ParticipantState, card: Card, step: Step, now: datetime) -> bool:
    return _has_passed(drill, card, step, now, excused=member.excused.get(step.number, 0.0))


def _has_passed(drill: Drill, card: Card, step: Step, now: datetime, excused: float = 0.0) -> bool:
    if step.deadline is None or not card.delivered_at:
        return False
    deadline = card.deadlines[step.deadline] + excused
    clock = drill.schedule.clock
    if drill.ended:
        now = min(now, drill.ended.at)
    return clock.moment(deadline) <= min(now, clock.paused_since or now)


def held_up_by(drill: Drill, member: ParticipantState, step: Step) -> Request | None:
    """The open request whose outcome this step depends on."""
    for number, request in member.requests.items():
        found = drill.schedule.find(member.track, number)
        if found and step.task.topic and found[1].task.topic is step.task.topic:
            return request if number != step.number else None
    return None


def goes_by_proxy(member: ParticipantState, step: Step) -> bool:
    """Whether the step's own form files a request, by the script or because of a handover."""
    wanted = member.name in step.proxy or (member.situation.handed_over and step.task.has_form)
    return wanted and can_ask_for_proxy(member, step)


def can_ask_for_proxy(member: ParticipantState, step: Step) -> bool:
    return member.participant.role is Role.MUNICIPALITY and step.task.can_be_proxied


def closes_the_drill(drill: Drill, member: ParticipantState, step: Step) -> bool:
    """Whether this is the prefecture's last step, and a 配備終了."""
    if member.track != drill.prefecture_track or not isinstance(step.task, StandDownTask):
        return False
    return step == max(
        reversed(drill.tracks[drill.prefecture_track].steps), key=lambda each: each.start
    )


def still_deployed(drill: Drill) -> list[str]:
    """The municipalities whose own steps have a 配備終了 that they have not answered."""
    last = {
        member.name: step.number
        for card in drill.schedule.cards.values()
        for step in card.live_steps
        if isinstance(step.task, StandDownTask)
        for member in drill.addressees(card, step)
    }
    absent = drill.absent()
    return [
        each.name
        for each in drill.municipalities()
        if each.name not in absent and each.name in last and last[each.name] not in each.reports
    ]


def unreachable(drill: Drill) -> list[str]:
    absent = drill.absent()
    return [
        each.name
        for each in drill.participants.values()
        if each.track != drill.prefecture_track
        and each.name not in absent
        and not is_reachable(drill, each.name)
    ]


def is_reachable(drill: Drill, name: str) -> bool:
    """Whether anyone acts for a participant in Slack, or has done so through its link."""
    return name in drill.links.used or (drill.doors.slack and bool(drill.people.users_of(name)))

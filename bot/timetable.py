"""What is due now, and when to look again. Nothing here depends on being woken on time."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from functools import partial
from itertools import takewhile

from bot import troubles
from bot.store.transaction import Transaction
from messages.drill.troubles import NO_COORDINATOR, SOCKET_DOWN
from scenarios.drill import events as e
from scenarios.drill.follow_up import follow_ups_due
from scenarios.drill.links import Visitor
from scenarios.drill.reminders import coming_reminders
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill, State

LONGEST_OUTAGE = timedelta(minutes=5)
CHASE_SECONDS = 180  # of scenario time
LEFT_OPEN = timedelta(hours=1)

_HEARTBEAT = timedelta(seconds=5)
_SHORTEST_OUTAGE = timedelta(seconds=2)
_SMALLEST_SET_BACK = timedelta(seconds=30)  # hosts that share a database differ by less
_AFTER_A_DEADLINE = timedelta(minutes=10)  # for those whom its reminder wakes
_FOLLOW_UP_NOTICE = timedelta(days=3)

_Coming = Iterator[tuple[datetime, Callable[[], e.AnyEvent]]]


def advance(tx: Transaction, *, watch_for_outages: bool) -> None:
    """Record whatever has fallen due, in order, and set the next waking."""
    if tx.wake_at is None or tx.wake_at > tx.now:
        return
    if watch_for_outages and not tx.drill.silenced:
        _excuse_outage(tx, tx.wake_at)
    # Not in the use case, since it may only show when Slack has answered about an address.
    troubles.observe(tx, NO_COORDINATOR, stands=tx.drill.people.lost_last_coordinator)
    coming = sorted(_coming(tx.drill, tx.now), key=lambda due: due[0])
    if due := [event for at, event in coming if at <= tx.now]:
        for event in due:
            tx.record(event())
    for card in (shown := _on_pages(tx.drill)):
        tx.record(e.CardShown(at=tx.now, card=card.key))
    if due or shown:
        coming = list(_coming(tx.drill, tx.now))
    wakings = [at for at, _ in coming]
    if watch_for_outages and tx.drill.state(tx.now) is State.RUNNING:
        wakings.append(tx.now + _HEARTBEAT)  # a waking that was missed is how an outage shows
    tx.wake(min(wakings, default=None))


def wake_for_reminders(tx: Transaction) -> None:
    """The waking that an earlier version stored knows nothing of them."""
    if tx.wake_at:
        tx.wake(min([tx.wake_at, *(at for at, _ in coming_reminders(tx.drill, tx.now))]))


def notice_set_back(tx: Transaction, seen: datetime, *, watch_for_outages: bool) -> bool:
    """Whether the clock is newly behind `seen`, or behind a reading that the drill has kept."""
    drill, clock = tx.drill, tx.drill.schedule.clock
    if drill.ended or clock.reached:
        return False
    # What came before a resume may have been timed by a clock that was wrong.
    recent = takewhile(lambda each: not isinstance(each, e.Resumed), reversed(drill.journal))
    readings = [seen, *(each.at for each in recent)]
    if watch_for_outages and tx.wake_at and drill.schedule.released() and not clock.paused:
        readings.append(tx.wake_at - _HEARTBEAT)
    reached = max(readings)
    if behind := clock.seconds_run(tx.now, reached) > _SMALLEST_SET_BACK.total_seconds():
        tx.record(e.ClockSetBack(at=tx.now, reached=reached))
    return behind


def _excuse_outage(tx: Transaction, missed: datetime) -> None:
    """What counts is how long the drill ran unattended, whatever controls were used meanwhile."""
    ended, clock, begun = tx.drill.ended, tx.drill.schedule.clock, tx.drill.schedule.released()
    start = clock.moment(min(0.0, clock.shift) if begun else clock.shift)
    since = max(clock.furthest(missed), start)
    lost = clock.seconds_run(since, min(tx.now, ended.at) if ended else tx.now)
    if lost > LONGEST_OUTAGE.total_seconds() and not ended:
        tx.record(e.Paused(at=tx.now, outage_since=since))
    elif lost > _SHORTEST_OUTAGE.total_seconds() and begun:
        tx.record(e.OutageExcused(at=tx.now, since=since))


def _coming(drill: Drill, now: datetime) -> _Coming:
    """Each event that the passing of time will bring, with its moment. Few need to be made."""
    yield from _reminders(drill, now)
    if drill.ended:
        return
    if drill.clock_is_behind:
        yield drill.schedule.clock.furthest(now), partial(e.ClockRecovered, at=now)
    if drill.schedule.clock.paused:
        return
    schedule, clock = drill.schedule, drill.schedule.clock
    waiting, released = schedule.waiting(), schedule.released()
    for card in waiting:
        yield (at := schedule.due_at(card)), partial(e.CardReleased, at=now, card=card.key)
        if at > now:
            break
    if drill.troubles.numbers(SOCKET_DOWN) and not drill.can_do_without_slack(drill.participants):
        return  # while no button works, nobody is chased and the drill stays open
    for card in released:
        for scripted in card.deadlines.keys() - card.passed if card.delivered_at else ():
            passed = partial(e.DeadlinePassed, at=now, card=card.key, deadline=scripted)
            yield clock.moment(card.deadlines[scripted]), passed
    for filed in (each.filed for each in drill.open_requests() if not each.chased):
        chase = clock.moment(clock.elapsed(filed.at) + CHASE_SECONDS)
        yield chase, partial(e.ProxyChased, at=now, request=filed.request)
    if not waiting:
        yield _closing_time(drill, now), partial(e.Closed, at=now)


def _reminders(drill: Drill, now: datetime) -> _Coming:
    for at, kind in coming_reminders(drill, now):
        yield at, partial(e.StartReminded, at=now, kind=kind)
    if drill.ended and drill.was_held and not (drill.silenced or drill.is_for_absentees):
        for follow_up, due in follow_ups_due(drill.ended.at).items():
            if follow_up not in drill.told:
                yield due - _FOLLOW_UP_NOTICE, partial(e.FollowUpReminded, at=now, paper=follow_up)


def _on_pages(drill: Drill) -> list[Card]:
    """The cards that Slack has not taken, and that nobody is waiting there for."""
    if drill.ended or not drill.doors.links:
        return []
    undelivered = (card for card in drill.schedule.released() if not card.delivered_at)
    return [card for card in undelivered if _are_on_pages(drill, drill.audience(card.track, card))]


def _are_on_pages(drill: Drill, members: Sequence[str]) -> bool:
    return drill.can_do_without_slack(members) and not (
        drill.doors.slack and any(_is_back_in_slack(drill, name) for name in members)
    )


def _is_back_in_slack(drill: Drill, name: str) -> bool:
    """By the last entry of its own people. One that the prefecture typed for it says nothing."""
    for number in reversed(drill.participants[name].history):
        by = drill.journal[number].by
        if (visitor := Visitor.of(by)) and visitor.holder == name:
            return False
        if by and name in drill.people.acts_for(by):
            return True
    return False


def _closing_time(drill: Drill, now: datetime) -> datetime:
    released = filter(None, (card.released_at for card in drill.schedule.released()))
    earliest = max([drill.schedule.clock.running_since, *released]) + LEFT_OPEN
    if now < earliest:  # this runs after every report, and the deadlines are slow to work out
        return earliest
    return max([earliest, *(each + _AFTER_A_DEADLINE for each in _deadlines(drill))])


def _deadlines(drill: Drill) -> Iterator[datetime]:
    """Of each step that is out, for whoever has been given the most time."""
    for track in drill.tracks:
        excused = [member.excused for member in drill.members(track) if member.excused]
        for card, step in drill.schedule.open_steps(track):
            if step.deadline and card.delivered_at:
                extra = max((each.get(step.number, 0.0) for each in excused), default=0.0)
                yield drill.schedule.clock.moment(card.deadlines[step.deadline] + extra)

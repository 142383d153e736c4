"""Giving a drill that has not begun another start."""

from datetime import date, datetime

from bot.drills.access import Actor, Permission, require
from bot.store.transaction import Transaction
from messages.drill import dates, refusals
from messages.slack.controls import LONGEST_REASON
from scenarios.base.times import TOKYO, on_day, require_ahead
from scenarios.drill import events as e
from scenarios.drill.state import Drill


def require_movable(drill: Drill, actor: Actor) -> None:
    """A card that is released is on the pages, whether or not Slack has taken it."""
    require(drill, actor, Permission.CONTROL)
    if drill.ended:
        raise dates.has_ended(aborted=isinstance(drill.ended, e.Aborted))
    if drill.schedule.released():
        raise dates.has_begun()


def postpone(tx: Transaction, actor: Actor, start: datetime | None, reason: str = "") -> None:
    """Without a `start`, the drill begins now."""
    drill, was = tx.drill, tx.drill.schedule.begins_at
    require_movable(drill, actor)
    if len(reason := reason.strip()) > LONGEST_REASON:
        raise refusals.needs_text("reason", LONGEST_REASON)
    if start and require_ahead(start, tx.now) == was and not drill.schedule.clock.paused:
        raise dates.same_start(start)
    tx.record(e.Postponed(at=tx.now, by=actor.id, start=start or tx.now, was=was, reason=reason))
    # Whoever could take part on one day has said nothing of another.
    if (
        drill.roll_calls
        and start
        and start.astimezone(TOKYO).date() != was.astimezone(TOKYO).date()
    ):
        tx.record(e.RollCalled(at=tx.now, by=actor.id))


def postpone_to_day(
    tx: Transaction, actor: Actor, day: date, start: datetime, reason: str = ""
) -> None:
    """A form asks for the day and the time apart."""
    postpone(tx, actor, on_day(day, start, tx.now), reason)


def start_now(tx: Transaction, actor: Actor) -> None:
    postpone(tx, actor, None)

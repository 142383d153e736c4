"""What has been recorded: reading it, and setting a report aside."""

from bot.drills.access import Actor, Permission, require, require_names_kept
from bot.drills.targets import sent_as
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from scenarios.drill import events as e
from scenarios.drill.state import Drill


def recorded(drill: Drill, actor: Actor, ref: Ref) -> e.Sent:
    """By its number or, as older buttons do, by participant and step."""
    if ref.number is not None:
        sent: e.Sent | None = drill.sent(ref.number)
    elif (member := drill.participants.get(ref.participant or "")) and ref.step is not None:
        sent = member.reports.get(ref.step)
    else:
        raise refusals.stale()
    if sent is None:
        raise refusals.no_longer_stands()
    require(drill, actor, Permission.READ_REPORT, drill.participants[sent.participant].track)
    return sent


def to_set_aside(drill: Drill, actor: Actor, number: int | None) -> e.Reported:
    require(drill, actor, Permission.SET_ASIDE)
    require_names_kept(drill)
    if not isinstance(report := sent_as(drill, number), e.Reported):
        raise refusals.stale()
    return report


def set_aside(
    tx: Transaction, actor: Actor, number: int | None, reason: str, *, picks_again: bool = False
) -> None:
    report = to_set_aside(tx.drill, actor, number)
    user = report.by if picks_again and tx.drill.people.picked_by(report.by) else None
    number = tx.drill.number_of(report)
    tx.record(e.SetAside(at=tx.now, by=actor.id, number=number, reason=reason, user=user))

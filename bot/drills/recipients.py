"""A municipality's list of who must be told, and its ticks on that list."""

from collections.abc import Collection

from bot.drills.access import Actor, Permission, acting_for, acts_for, require_names_kept
from bot.drills.targets import sent_as
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from scenarios.drill import checklist
from scenarios.drill import events as e
from scenarios.drill.state import Drill, ParticipantState
from scenarios.recipients import Recipients
from scenarios.situation.kinds.base import OrdersEntry


def list_owner(drill: Drill, actor: Actor, participant: str | None) -> ParticipantState:
    """The municipality does the telling, also where the prefecture did the typing."""
    require_names_kept(drill)
    if (member := drill.participants.get(participant or "")) is None:
        raise refusals.stale()
    if not acts_for(drill, actor, member):
        raise refusals.not_your_recipients(member.name)
    return acting_for(drill, actor, Permission.TELL, member.track, member.name)


def to_tick(drill: Drill, actor: Actor, number: int | None) -> e.Sent:
    """A request that has been entered meanwhile gives way to its report."""
    request = next((each for each in drill.requests if each.number == number), None)
    if request and isinstance(request.outcome, e.Reported):
        number = drill.number_of(request.outcome)
    sent = sent_as(drill, number)
    list_owner(drill, actor, sent.participant)
    if not isinstance(sent.entry, OrdersEntry):
        raise refusals.no_longer_stands()
    return sent


def tick(tx: Transaction, actor: Actor, form: Ref, told: Collection[str]) -> None:
    """`told` is all that is ticked from here on, by name."""
    drill = tx.drill
    sent = to_tick(drill, actor, form.number)
    number = drill.number_of(sent)
    listed = checklist.recipients_of(drill, drill.participants[sent.participant])
    ticked = tuple(n for n, each in enumerate(listed) if each.name in told)
    last = checklist.last_ticks(drill, number)
    was = (checklist.listed_at(drill, last.listed), last.told) if last else (listed, ())
    if was != (listed, ticked):
        place = _in_journal(tx, sent.participant, listed)
        tx.record(
            e.RecipientsTicked(at=tx.now, by=actor.id, number=number, listed=place, told=ticked)
        )


def replace_list(tx: Transaction, actor: Actor, form: Ref, recipients: Recipients) -> None:
    member = list_owner(tx.drill, actor, form.participant)
    if recipients != checklist.recipients_of(tx.drill, member):
        tx.record(
            e.RecipientsListed(
                at=tx.now, by=actor.id, participant=member.name, recipients=recipients
            )
        )


def _in_journal(tx: Transaction, participant: str, listed: Recipients) -> int:
    """A later release may change a built-in list, so a drill's first tick on one stores it."""
    drill = tx.drill
    for owner in (participant, None):
        for place in drill.recipient_lists.get(owner, ()):
            if checklist.listed_at(drill, place) == listed:
                return place
    tx.record(e.RecipientsListed(at=tx.now, recipients=listed), settles=False)
    return len(drill.journal) - 1

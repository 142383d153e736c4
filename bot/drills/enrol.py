"""Getting ready: who acts for whom, the roll call, and each municipality's own places."""

from collections.abc import Mapping, Sequence

from bot.drills.access import Actor, Permission, acting_for, require, require_unfinished
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from scenarios.drill.events import PersonJoined, PlacesSet, RollAnswered
from scenarios.drill.ledger import Ledger
from scenarios.japan.municipalities import Municipality
from scenarios.plan.binding import rebind, with_shelters
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.situation.place_names import require_district_name
from scenarios.situation.places import Shelter


def join(tx: Transaction, actor: Actor, track: str, participant: str) -> None:
    require_unfinished(tx.drill)
    require(tx.drill, actor, Permission.JOIN, track)
    if participant not in tx.drill.tracks[track].members:
        raise refusals.stale()
    tx.record(PersonJoined(at=tx.now, by=actor.id, participant=participant))


def answer_roll(tx: Transaction, actor: Actor, track: str | None) -> None:
    require_unfinished(tx.drill)
    member = acting_for(tx.drill, actor, Permission.REPORT, track)
    if not member.answered_roll:
        tx.record(RollAnswered(at=tx.now, by=actor.id, participant=member.name))


def rename_districts(tx: Transaction, actor: Actor, form: Ref, typed: Mapping[str, str]) -> None:
    """Only the names that this person changed, so that a colleague's renaming stays."""
    require_unfinished(tx.drill)
    member = acting_for(tx.drill, actor, Permission.RENAME_DISTRICTS, form.track, form.participant)
    shown = Ledger(tx.drill, member, form.seen).member().situation.places.labels
    names = {label: name for label, name in typed.items() if name != shown.get(label)}
    situation = member.situation
    if member.requests:
        raise refusals.request_open()
    used = {
        name
        for line in Ledger(tx.drill, member).lines()
        for name in (
            *(key.district for key in line.after.orders),
            *(each.district for each in line.after.shelters.values()),
        )
    }
    labels: dict[str, str] = {}
    for label, old in situation.places.labels.items():
        name = " ".join(names.get(label, old).split())
        if name != old and old in used:
            raise refusals.district_in_use(old, label)
        if name != old:
            require_district_name(name, member.participant.municipality, field=label)
        if name in labels.values():
            raise refusals.district_repeated(name, label)
        labels[label] = name
    if labels != situation.places.labels:
        places = rebind(situation.places, labels, tx.drill.tracks[member.track])
        tx.record(PlacesSet(at=tx.now, by=actor.id, participant=member.name, places=places))


def offer_shelters(tx: Transaction, lists: Mapping[Municipality, Sequence[ListedShelter]]) -> None:
    """A newly imported list reaches each municipality that has not named a shelter yet."""
    for member in tx.drill.municipalities():
        situation, municipality = member.situation, member.participant.municipality
        if municipality and municipality in lists and not (situation.shelters or member.requests):
            track = tx.drill.tracks[member.track]
            listed = [Shelter(name=each.name, address=each.address) for each in lists[municipality]]
            places = with_shelters(situation.places, listed, track)
            if places != situation.places:
                tx.record(PlacesSet(at=tx.now, participant=member.name, places=places))

"""Getting ready: who acts for whom, the roll call, and each municipality's own places."""

from collections.abc import Collection, Iterator, Mapping

from bot.drills.access import Actor, Permission, acting_for, require, require_unfinished
from bot.drills.places import KnownPlaces
from bot.drills.readings import corrections_of, naming_for, own_changes, with_known_readings
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from scenarios.criteria import built_in_criteria
from scenarios.drill.events import PersonJoined, PlacesSet, RollAnswered
from scenarios.drill.ledger import Ledger
from scenarios.drill.readiness import is_ahead, names_in_use, part_of
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.municipalities import Municipality
from scenarios.plan.binding import bind_places, rebind, redesignated, with_districts, with_shelters
from scenarios.plan.model import Track
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.place_names import require_district_name
from scenarios.situation.places import Places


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


def rename_districts(
    tx: Transaction, actor: Actor, form: Ref, typed: Mapping[str, str], known: KnownPlaces
) -> None:
    """Only the names that this person changed, so that a colleague's renaming stays."""
    member, municipality = naming_for(tx.drill, actor, form)
    shown = Ledger(tx.drill, member, form.seen).member().situation.places.labels
    names = {label: name for label, name in typed.items() if name != shown.get(label)}
    situation = member.situation
    if member.requests:
        raise refusals.request_open()
    used = names_in_use(tx.drill, member).districts
    labels: dict[str, str] = {}
    for label, old in situation.places.labels.items():
        name = " ".join(names.get(label, old).split())
        if name != old and old in used:
            raise refusals.district_in_use(old, label)
        if name != old:
            require_district_name(name, municipality, field=label)
        if name in labels.values():
            raise refusals.district_repeated(name, label)
        labels[label] = name
    if labels != situation.places.labels:
        places = rebind(situation.places, labels, part_of(tx.drill, member))
        set_places(tx, member, places, known, by=actor.id)


def offer_shelters(tx: Transaction, lists: Mapping[Municipality, KnownPlaces]) -> None:
    """Once a report or a request may name a shelter, a list changes only their designations."""
    for member, known in _listed(tx, lists):
        places = member.situation.places
        if member.situation.shelters or member.requests:
            places = redesignated(places, known.shelters)
        else:
            places = with_shelters(places, known.shelters, part_of(tx.drill, member))
        set_places(tx, member, places, known)


def offer_districts(tx: Transaction, lists: Mapping[Municipality, KnownPlaces]) -> None:
    """What a municipality chose stays. A drill that has begun takes only the readings."""
    for member, known in _listed(tx, lists):
        places, part = member.situation.places, part_of(tx.drill, member)
        if is_ahead(tx.drill):
            kept = _chosen_labels(tx.drill, member)
            places = with_districts(places, bound_places(known, part, kept.values()), kept)
            places = with_shelters(places, known.shelters, part)
        set_places(tx, member, places, known)


def bound_places(known: KnownPlaces, part: Track, taken: Collection[str] = ()) -> Places:
    """A municipality's places for its part of a script. No label gets a district that is taken."""
    offered = list(known.districts) if known.own_districts else []
    criteria = built_in_criteria(known.municipality)
    if criteria and any(isinstance(step.task, DecisionTask) for step in part.steps):
        offered += criteria.districts  # a decision may call for any of them
    return bind_places(
        part,
        districts=[name for name in known.districts if name not in taken],
        also_offered=offered,
        shelters=known.shelters,
        areas=known.areas,
    )


def _chosen_labels(drill: Drill, member: ParticipantState) -> dict[str, str]:
    """Those that its own people have named, or have chosen a shelter for."""
    places = member.situation.places
    names = {each.district for each in places.shelters if each.chosen}
    for before, after in own_changes(drill, member):
        names |= {name for label, name in after.labels.items() if name != before.labels.get(label)}
    return {label: name for label, name in places.labels.items() if name in names}


def _listed(
    tx: Transaction, lists: Mapping[Municipality, KnownPlaces]
) -> Iterator[tuple[ParticipantState, KnownPlaces]]:
    for member in tx.drill.municipalities():
        if (municipality := member.participant.municipality) and municipality in lists:
            yield member, lists[municipality]


def set_places(
    tx: Transaction,
    member: ParticipantState,
    places: Places,
    known: KnownPlaces,
    by: str | None = None,
) -> None:
    """A shelter that has been opened stays among them, or nobody could close it."""
    old, opened = member.situation.places, member.situation.shelters
    dropped = [s for s in old.shelters if s.name in opened and not places.shelter(s.name)]
    places = places.model_copy(update={"shelters": (*places.shelters, *dropped)})
    places = with_known_readings(places, known, corrections_of(tx.drill, member))
    if places != old:
        tx.record(PlacesSet(at=tx.now, by=by, participant=member.name, places=places))

"""How a municipality's names are read in a drill: as it has corrected them, or else as known."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from bot.drills.access import Actor, Permission, acting_for, require_unfinished
from bot.drills.places import KnownPlaces
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from messages.slack.readings import name_gone
from scenarios.drill.events import PlacesSet
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.municipalities import Municipality
from scenarios.situation.places import Places
from scenarios.situation.readings import real_names, with_readings

Corrections = Mapping[str, str | None]  # by name: hiragana, or None for unknown


def with_known_readings(
    places: Places, known: KnownPlaces, corrected: Corrections | None = None
) -> Places:
    found = known.readings(real_names(known.municipality, places))
    return with_readings(places, known.municipality, {**found, **(corrected or {})})


def own_changes(drill: Drill, member: ParticipantState) -> Iterator[tuple[Places, Places]]:
    """The places before and after each change that a person made."""
    events = (drill.journal[number] for number in member.history)
    changes = pairwise(each for each in events if isinstance(each, PlacesSet))
    return ((before.places, after.places) for before, after in changes if after.by)


def corrections_of(drill: Drill, member: ParticipantState) -> Corrections:
    """A person changed the places and renamed nothing: that was a correction."""
    corrected: dict[str, str | None] = {}
    for before, after in own_changes(drill, member):
        if (after.labels, after.shelters) == (before.labels, before.shelters):
            old, new = before.readings, after.readings
            corrected |= {n: new.get(n) for n in (*old, *new) if old.get(n) != new.get(n)}
    return corrected


def naming_for(drill: Drill, actor: Actor, ref: Ref) -> tuple[ParticipantState, Municipality]:
    """The municipality whose places the actor may name. `ref` gives it, or its track."""
    require_unfinished(drill)
    named = drill.participants.get(ref.participant or "")
    track = ref.track or (named.track if named else None)
    member = acting_for(drill, actor, Permission.RENAME_DISTRICTS, track, ref.participant)
    if (municipality := member.participant.municipality) is None:
        raise refusals.municipalities_only()
    return member, municipality


def correct_readings(tx: Transaction, actor: Actor, form: Ref, changed: Corrections) -> None:
    """Only those that this person changed, so that a colleague's correction stays."""
    member, municipality = naming_for(tx.drill, actor, form)
    places = member.situation.places
    if gone := changed.keys() - real_names(municipality, places):
        raise name_gone(min(gone))
    corrected = with_readings(places, municipality, {**places.readings, **changed})
    if changed and corrected != places:
        tx.record(PlacesSet(at=tx.now, by=actor.id, participant=member.name, places=corrected))

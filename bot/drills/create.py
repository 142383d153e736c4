"""Creating a drill: its own copy of the plan, its people, and real names for its places."""

import math
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from bot.drills.access import Actor
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.places import districts_of, shelters_of
from messages.drill import creation, refusals
from scenarios.criteria import areas_of, built_in_criteria
from scenarios.drill.events import AnyEvent, DrillCreated, Person, PlacesSet, RosterAdded
from scenarios.japan.postal import postal_districts
from scenarios.plan.binding import bind_places
from scenarios.plan.checks import has_errors
from scenarios.plan.model import Plan
from scenarios.plan.participants import Participant, resolve_members
from scenarios.readers.scenario import Reading
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.places import Places, Shelter


@dataclass(frozen=True, kw_only=True)
class NewDrill:
    scenario: str  # the built-in name or the file's name
    reading: Reading
    start: datetime | None  # None for now
    people: Sequence[Person] = ()
    speed: float = 1.0
    blind: bool = False
    wording: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if has_errors(self.reading.findings):
            raise creation.has_errors(self.scenario, self.reading.findings)
        if not (math.isfinite(self.speed) and self.speed > 0):
            raise creation.bad_speed()


def create(drills: DrillStore, actor: Actor, new: NewDrill) -> int:
    """This reads files and can take seconds. It may run in any thread."""
    if not actor.coordinates_all:
        raise refusals.creators_only()
    plan, participants = resolve_members(new.reading.plan)
    places = dict(_places(drills.database, plan, participants))
    now = drills.now()
    created = DrillCreated(
        at=now,
        by=actor.id,
        scenario=new.scenario,
        plan=plan,
        participants=participants,
        start=new.start or now,
        token=secrets.token_hex(3),
        speed=new.speed,
        blind=new.blind,
        wording=dict(new.wording),
    )
    preparation: list[AnyEvent] = [
        PlacesSet(at=now, participant=name, places=each) for name, each in places.items()
    ]
    if new.people:
        preparation.append(RosterAdded(at=now, by=actor.id, people=tuple(new.people)))
    return drills.create(created, *preparation)


def _places(
    database: Database, plan: Plan, participants: Sequence[Participant]
) -> Iterator[tuple[str, Places]]:
    """Districts come from an imported list, or else the built-in criteria, or else postal data."""
    municipalities = {
        municipality: each for each in participants if (municipality := each.municipality)
    }
    tracks = {track.name: track for track in plan.tracks}
    imported, shelters = (
        districts_of(database, municipalities),
        shelters_of(database, municipalities),
    )
    postal = postal_districts(
        [municipality for municipality in municipalities if municipality not in imported]
    )
    for municipality, participant in municipalities.items():
        track, criteria = tracks[participant.track], built_in_criteria(municipality)
        own = [each.name for each in imported.get(municipality, ())]
        known = list(criteria.districts) if criteria else []
        decides = any(isinstance(step.task, DecisionTask) for step in track.steps)
        areas = {each.name: each.area for each in imported.get(municipality, ()) if each.area}
        places = bind_places(
            track,
            districts=own or known or postal[municipality],
            also_offered=[*own, *(known if decides else ())],
            shelters=[
                Shelter(name=s.name, address=s.address) for s in shelters.get(municipality, ())
            ],
            areas={**areas_of(municipality), **areas},
        )
        yield participant.name, places

"""Creating a drill: its own copy of the plan, its people, and real names for its places."""

import math
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from bot.drills.access import Actor
from bot.drills.enrol import bound_places
from bot.drills.materials.wording import kept_wording
from bot.drills.places import known_places
from bot.drills.readings import with_known_readings
from bot.store.database import Database
from bot.store.drills import DrillStore
from messages.drill import creation, refusals
from scenarios.drill.events import AnyEvent, DrillCreated, Person, PlacesSet, RosterAdded
from scenarios.drill.state import Drill
from scenarios.plan.checks import has_errors
from scenarios.plan.model import Plan
from scenarios.plan.participants import Participant, resolve_members
from scenarios.readers.scenario import Reading
from scenarios.situation.places import Places


@dataclass(frozen=True, kw_only=True)
class NewDrill:
    scenario: str  # the built-in name or the file's name
    reading: Reading
    start: datetime | None  # None for now
    people: Sequence[Person] = ()
    speed: float = 1.0
    blind: bool = False
    mentions: bool = True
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
        mentions=new.mentions,
        wording=dict(new.wording or kept_wording(drills.database, plan.prefecture)),
    )
    preparation: list[AnyEvent] = [
        PlacesSet(at=now, participant=name, places=each) for name, each in places.items()
    ]
    if new.people:
        preparation.append(RosterAdded(at=now, by=actor.id, people=tuple(new.people)))
    return drills.create(created, *preparation)


def create_once(drills: DrillStore, actor: Actor, new: NewDrill, *, after: int) -> Drill:
    """The same drill by the same person, newer than drill `after`, is one form sent twice."""
    for drill in (drills.read(each) for each in drills.ids() if each > after):
        if drill.created.by == actor.id and _was_made_from(drill, new):
            return drill
    return drills.read(create(drills, actor, new))


def _was_made_from(drill: Drill, new: NewDrill) -> bool:
    made = drill.created
    rosters = (e.people for e in drill.journal if isinstance(e, RosterAdded) and not e.replaces)
    return (
        (made.start, made.speed, made.blind, made.mentions)
        == (new.start or made.at, new.speed, new.blind, new.mentions)
        and next(rosters, ()) == tuple(new.people)
        and made.plan == resolve_members(new.reading.plan)[0]
    )


def _places(
    database: Database, plan: Plan, participants: Sequence[Participant]
) -> Iterator[tuple[str, Places]]:
    by_municipality = {found: each for each in participants if (found := each.municipality)}
    parts = {name: part for track in plan.tracks for part in track.parts() for name in part.members}
    for municipality, known in known_places(database, by_municipality).items():
        name = by_municipality[municipality].name
        yield name, with_known_readings(bound_places(known, parts[name]), known)

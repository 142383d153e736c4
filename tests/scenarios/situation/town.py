"""A small town, and short ways to write what it enters."""

from datetime import datetime, timedelta

from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Hazard
from scenarios.situation.kinds.orders import OrderIssued, Target
from scenarios.situation.places import Places, Shelter
from scenarios.situation.state import Situation

NOW = datetime(2027, 5, 21, 13, 0, tzinfo=TOKYO)
EARLIER = NOW - timedelta(minutes=1)
LATER = NOW + timedelta(minutes=10)
ALL = ("全域",)

PLACES = Places(
    labels=dict(zip("ABCD", "東西南北", strict=True)),
    shelters=tuple(
        Shelter(name=name, district=name[0]) for name in ("東小", "東中", "西小", "南小")
    ),
)


def target(level, districts, excepted=""):
    return Target(level=level, districts=tuple(districts), excepted=tuple(excepted))


def order(level, districts, excepted="", *, also=(), at=NOW, hazard=Hazard.LANDSLIDE, **rest):
    """Each district is one character, so "東西" names two."""
    targets = (target(level, districts, excepted), *also)
    return OrderIssued(at=at, hazard=hazard, targets=targets, by_hazard=True, **rest)


def after(*entries):
    """The situation once the entries have been checked and recorded."""
    situation = Situation(PLACES)
    for entry in entries:
        entry.verify(situation, offered=entry.at, now=NOW)
        situation = entry.applied_to(situation)
    return situation


def by_district(situation):
    """The highest level in force in each."""
    return {key.district: n for key, n in sorted(situation.levels().items(), key=lambda o: o[1])}

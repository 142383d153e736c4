"""What an officer knows: as written, and then read against a municipality's criteria."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from pydantic import Field

from scenarios.base.model import Model
from scenarios.base.refusal import Refusal, nearest
from scenarios.criteria import texts
from scenarios.criteria.rules import Criteria
from scenarios.criteria.terms import COLOUR_NAMES, Colour, sightings
from scenarios.japan.municipalities import find_municipality, normalise_name
from scenarios.japan.weather.measures import METRES, read_measure
from scenarios.japan.weather.warnings import NamedWarning, announced_as

T = TypeVar("T")

EVERYWHERE = ""
POND = "のため池"

# What people add to a name without meaning another place: 塩名田(佐久), 生田水位観測所, 踏入自治会.
_TRIMMING = re.compile(r"(\(.*\)|(水位)?観測所|自治会|地区)$")


class Observations(Model):
    """Kept as the user wrote it, since a scenario's file embeds it."""

    gauges: dict[str, str] = Field(default_factory=dict)
    indexes: dict[str, str] = Field(default_factory=dict)
    kikikuru: dict[str, str] = Field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    seen: tuple[str, ...] = ()

    def describe(self) -> list[str]:
        """Lines for a card. They name no threshold, so the decision is left to the reader."""
        return [
            *(texts.height(name, _height(name, value)) for name, value in self.gauges.items()),
            *(texts.index(name, _index(name, value)) for name, value in self.indexes.items()),
            *(texts.colour(name, _colour(name, value)) for name, value in self.kikikuru.items()),
            *(texts.announced(name) for name in self.warnings),
            *(texts.sighting(*_sighting(each)) for each in self.seen),
        ]


@dataclass(frozen=True)
class Facts:
    """Observations under the criteria's own names. `seen` pairs a place with a sighting."""

    heights: Mapping[str, Decimal]
    indexes: Mapping[str, Decimal]
    colours: Mapping[str, Colour]
    warnings: tuple[NamedWarning, ...]
    seen: tuple[tuple[str, str], ...]

    @cached_property
    def places(self) -> frozenset[str]:
        """Every place of which something was observed."""
        return frozenset({*self.heights, *self.indexes, *self.colours, *dict(self.seen)})


def read_facts(criteria: Criteria, written: Observations) -> Facts:
    for name in written.gauges:
        _refuse_river_for_gauge(criteria, name)
    for name in written.indexes:
        _refuse_river_without_index(criteria, name)
    gauges = _Names("gauges", [*criteria.gauges, *criteria.upstream_gauges])
    rivers = _Names("indexes", criteria.indexed_rivers, criteria.spellings)
    places = _Names("kikikuru", _places(criteria), criteria.spellings)
    return Facts(
        heights=gauges.read(written.gauges, _height),
        indexes=rivers.read(written.indexes, _index),
        colours=places.read(written.kikikuru, _colour),
        warnings=tuple(each for name in written.warnings for each in announced_as(name)),
        seen=tuple(dict.fromkeys(_seen(criteria, each) for each in written.seen)),
    )


class _Names:
    """The places that one field of the observations may name."""

    def __init__(
        self, field: str, names: Iterable[str], spellings: Mapping[str, str] | None = None
    ) -> None:
        self._field = field
        self._names = list(names)
        spelt = {**(spellings or {}), **{name: name for name in self._names}}
        known = set(self._names)
        self._folded = {normalise_name(each): name for each, name in spelt.items() if name in known}

    def get(self, written: str) -> str | None:
        key = normalise_name(written)
        return self._folded.get(key) or self._folded.get(_TRIMMING.sub("", key))

    def find(self, written: str) -> str:
        if name := self.get(written):
            return name
        close = nearest(normalise_name(written), self._names) or self._names[:6]
        raise Refusal(texts.unknown_place(self._field, written, close), field=self._field)

    def read(self, written: Mapping[str, str], value_of: Callable[[str, str], T]) -> dict[str, T]:
        found: dict[str, T] = {}
        for spelling, text in written.items():
            name = self.find(spelling)
            value = value_of(name, text)
            if found.setdefault(name, value) != value:
                raise Refusal(texts.given_twice(name), field=self._field)
        return found


def _places(criteria: Criteria) -> list[str]:
    return [*criteria.stretches, *criteria.districts, *criteria.district_groups]


def _refuse_river_for_gauge(criteria: Criteria, written: str) -> None:
    if _Names("gauges", [*criteria.gauges, *criteria.upstream_gauges]).get(written):
        return
    if name := _Names("gauges", criteria.stretches, criteria.spellings).get(written):
        leader = criteria.rivers[name].follows if name in criteria.rivers else None
        gauges = [gauge for each in criteria.stretches[leader or name] for gauge in each.gauges]
        raise Refusal(texts.not_a_gauge(written, gauges), field="gauges")


def _refuse_river_without_index(criteria: Criteria, written: str) -> None:
    name = _Names("indexes", criteria.stretches, criteria.spellings).get(written)
    if name and name not in criteria.indexed_rivers:
        leader = criteria.rivers[name].follows if name in criteria.rivers else None
        raise Refusal(texts.no_index(written, leader), field="indexes")


def _height(gauge: str, written: str) -> Decimal:
    return read_measure(written, of=texts.height_of(gauge), units=METRES, field="gauges")


def _index(river: str, written: str) -> Decimal:
    return read_measure(written, of=texts.index_of(river), field="indexes")


def _colour(place: str, written: str) -> Colour:
    # 気象庁 writes a colour after its meaning: 警戒（赤）.
    if found := COLOUR_NAMES.get(normalise_name(written).removesuffix(")").rpartition("(")[2]):
        return found
    raise Refusal(texts.unknown_colour(place, written), field="kikikuru")


def _sighting(written: str) -> tuple[str, str]:
    place, _, name = (part.strip() for part in written.replace("＝", "=").rpartition("="))
    if normalise_name(name) not in sightings():
        close = nearest(normalise_name(name), sightings()) or list(sightings())[:3]
        raise Refusal(texts.unknown_sighting(name, close), field="seen")
    return place, normalise_name(name)


def _seen(criteria: Criteria, written: str) -> tuple[str, str]:
    place, name = _sighting(written)
    municipality = find_municipality(criteria.municipality)
    if normalise_name(place) in (
        EVERYWHERE,
        normalise_name(municipality.name),
        normalise_name(municipality.full_name),
    ):
        if sightings()[name].scope != "wide":
            raise Refusal(texts.needs_place(name), field="seen")
        return EVERYWHERE, name
    if criteria.ponds and place.endswith(POND) and place not in criteria.rivers:
        districts = _Names("seen", criteria.districts, criteria.spellings)
        return districts.find(place.removesuffix(POND)) + POND, name
    places = _Names("seen", [*criteria.gauges, *_places(criteria)], criteria.spellings)
    if gauge := _Names("seen", criteria.upstream_gauges).get(place):
        if sightings()[name].upstream:
            return gauge, name
        if not places.get(place):  # a breach up there is no breach in the river below
            raise Refusal(texts.not_upstream(gauge, criteria.upstream_gauges[gauge]), field="seen")
    return places.find(place), name

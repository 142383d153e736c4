"""発令基準 as data: the shape of a criteria file."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import Annotated

from pydantic import BeforeValidator, Field

from scenarios.base import model
from scenarios.base.model import Model
from scenarios.criteria.terms import Colour, IndexMark, WaterMark, sightings
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.warnings import NamedWarning, find_warnings, weather_warnings


def _digits(written: object) -> object:
    return normalise_name(written) if isinstance(written, str) else written


def _one_line(written: object) -> object:
    return re.sub(r"[\s\x00-\x1f]+", " ", written).strip() if isinstance(written, str) else written


def _count(written: object) -> object:
    if not isinstance(written, str):
        return written
    return None if written == "不明" else normalise_name(written).replace(",", "")


def _height(written: object) -> object:
    return normalise_name(written).removesuffix("m") if isinstance(written, str) else written


Name = Annotated[model.Name, BeforeValidator(_one_line)]
Names = Annotated[tuple[Name, ...], Field(min_length=1)]
Threshold = Annotated[Decimal, Field(ge=0, le=10_000), BeforeValidator(_height)]
Households = Annotated[Annotated[int, Field(ge=0, le=10**7)] | None, BeforeValidator(_count)]


class Rule(Model):
    """One criterion. It is met when all of its conditions hold."""

    level: Annotated[Level, BeforeValidator(_digits)]

    reaches: WaterMark | None = None
    exceeds: WaterMark | None = None
    index: IndexMark | None = None
    colour: Colour | None = None
    warning: str | None = None
    seen: str | None = None

    rivers: tuple[Name, ...] = ()
    districts: tuple[Name, ...] = ()
    narrow_to: Colour | None = None
    occurred: bool = False
    note: str | None = None

    @property
    def marks(self) -> list[WaterMark]:
        return [mark for mark in (self.reaches, self.exceeds) if mark]

    def reads(self, sighting: str) -> bool:
        return self.seen is not None and self.seen in (sighting, sightings()[sighting].counts_as)

    def heeds(self, given: NamedWarning) -> bool:
        return self.warning is not None and any(map(given.covers, find_warnings(self.warning)))

    @property
    def is_local(self) -> bool:
        """Whether it needs a reading or a colour of the place itself."""
        return bool(self.marks or self.index or self.colour)

    @property
    def has_condition(self) -> bool:
        return bool(self.is_local or self.warning or self.seen)


class Rules(Model):
    """The criteria for one kind of river, or for landslides."""

    issue: Annotated[tuple[Rule, ...], Field(min_length=1)]
    lift: tuple[str, ...] = ()


class Stretch(Model):
    """Districts along a river, and the gauges that speak for them."""

    name: Name | None = None
    gauges: tuple[Name, ...] = ()
    districts: Names


class River(Stretch):
    kind: str | None = None
    follows: Name | None = None
    index: dict[IndexMark, Threshold] = Field(default_factory=dict)
    stretches: tuple[Stretch, ...] = ()
    upstream: tuple[Name, ...] = ()  # gauges without thresholds

    @property
    def all_stretches(self) -> tuple[Stretch, ...]:
        return (self, *self.stretches)


class Criteria(Model):
    municipality: str
    source: str | None = None
    gauges: dict[Name, dict[WaterMark, Threshold]] = Field(default_factory=dict)
    rivers: dict[Name, River] = Field(default_factory=dict)
    areas: Annotated[dict[Name, dict[Name, Households]], Field(min_length=1)]
    groups: dict[Name, Names] = Field(default_factory=dict)
    spellings: dict[Name, Name] = Field(default_factory=dict)
    floods: dict[str, Rules] = Field(default_factory=dict)
    ponds: str | None = None
    landslides: Rules | None = None
    recipients: tuple[str, ...] = ()  # the lines of its own list of who must be told

    @cached_property
    def households(self) -> dict[str, int | None]:
        """None where the count is not known."""
        return {name: count for area in self.areas.values() for name, count in area.items()}

    @property
    def districts(self) -> tuple[str, ...]:
        return tuple(self.households)

    @cached_property
    def district_groups(self) -> dict[str, tuple[str, ...]]:
        """The groups and then the areas, apart from an area whose name means something else."""
        taken = {*self.households, *self.stretches, *self.gauges, *self.groups, *self.spellings}
        areas = {name: tuple(area) for name, area in self.areas.items() if name not in taken}
        return self.groups | areas

    @property
    def stretches(self) -> dict[str, tuple[Stretch, ...]]:
        """Those of each river, and each stretch that has a name of its own."""
        whole = {name: river.all_stretches for name, river in self.rivers.items()}
        return whole | {e.name: (e,) for river in whole.values() for e in river if e.name}

    @property
    def upstream_gauges(self) -> dict[str, str]:
        """Each with the river that it is read for."""
        return {gauge: name for name, river in self.rivers.items() for gauge in river.upstream}

    @property
    def indexed_rivers(self) -> tuple[str, ...]:
        return tuple(name for name, river in self.rivers.items() if river.index)

    @property
    def colours(self) -> tuple[Colour, ...]:
        """Today's five, and the two former purples where a rule is written for one."""
        former = {Colour.LIGHT_PURPLE, Colour.DARK_PURPLE}
        is_older = any(rule.colour in former for rule in self._rules())
        return tuple(each for each in Colour if is_older or each not in former)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The current names of the warnings that a rule reads, and of those that replace them."""
        return tuple(
            each.name
            for each in weather_warnings()
            if any(rule.heeds(NamedWarning(each.name, each)) for rule in self._rules())
        )

    @property
    def sightings(self) -> dict[str, str]:
        """What can be seen that a rule reads, each with its meaning."""
        rules = list(self._rules())
        return {
            name: each.text
            for name, each in sightings().items()
            if any(rule.reads(name) for rule in rules)
        }

    def _rules(self) -> Iterator[Rule]:
        for rules in (*self.floods.values(), self.landslides):
            yield from rules.issue if rules else ()

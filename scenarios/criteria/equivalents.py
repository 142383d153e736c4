"""The national 警戒レベル相当 of each observation, beside what the criteria make of it.

A municipality's criteria may ask for more than the national scale does, or not speak of something
at all. Without this, grave news could come back as "no criterion is met".
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TypeVar

from scenarios.criteria import check_texts, texts
from scenarios.criteria.advice import AdvisedOrder, Equivalent
from scenarios.criteria.observations import Facts
from scenarios.criteria.rules import Criteria
from scenarios.criteria.sites import Site
from scenarios.criteria.terms import EQUIVALENTS, IndexMark, WaterMark, sightings
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.weather.warnings import RIVER_FLOOD

Mark = TypeVar("Mark", WaterMark, IndexMark)


@dataclass(frozen=True)
class _Sign:
    """An observation that has an equivalent, and the sites that it speaks of."""

    level: Level
    hazard: Hazard
    place: str | None
    text: str
    check: str
    sites: Sequence[Site]
    # A reading holds for all of its sites' districts. An order on a warning is narrowed down.
    overall: Callable[[list[int]], int] = min


def equivalents(
    criteria: Criteria, sites: Sequence[Site], orders: Sequence[AdvisedOrder], facts: Facts
) -> tuple[Equivalent, ...]:
    """The highest first. One river's order never answers for another river."""
    ordered = {(each.river, name): each.level for each in orders for name in each.districts}
    signs = (*_warnings(sites, facts), *_readings(criteria, sites, facts), *_findings(sites, facts))
    found = []
    for sign in signs:
        levels = [ordered.get((s.river, name), 0) for s in sign.sites for name in s.districts]
        advised = sign.overall(levels or [0])
        checks = (*_half_met(sign, advised, facts), sign.check)
        level = Level(advised) if advised else None
        found.append(Equivalent(sign.level, sign.hazard, sign.place, sign.text, level, checks))
    return tuple(sorted(dict.fromkeys(found), key=lambda each: -each.level))


def _warnings(sites: Sequence[Site], facts: Facts) -> Iterator[_Sign]:
    for given in facts.warnings:
        warning = given.warning
        if warning.hazard and warning.equivalent:
            meant = [
                site
                for site in sites
                if site.hazard is warning.hazard
                and (site.heeds(given) or (warning.kind == RIVER_FLOOD and site.gauges))
            ]
            text, check = texts.announced(given.label), check_texts.after_warning(warning)
            yield _Sign(warning.equivalent, warning.hazard, None, text, check, meant, max)


def _readings(criteria: Criteria, sites: Sequence[Site], facts: Facts) -> Iterator[_Sign]:
    for gauge, value in facts.heights.items():
        marks = criteria.gauges.get(gauge, {})
        if mark := _reached(marks, value):
            text = texts.height_met(gauge, value, mark, marks[mark], strictly=False)
            meant = [site for site in sites if gauge in site.gauges]
            yield _at(gauge, Hazard.FLOOD, EQUIVALENTS[mark], text, meant)
    for river, value in facts.indexes.items():
        limits = criteria.rivers[river].index
        if limit := _reached(limits, value):
            text = texts.index_met(river, value, limit, limits[limit])
            meant = [site for site in sites if site.river == river]
            yield _at(river, Hazard.FLOOD, EQUIVALENTS[limit], text, meant)
    for place, colour in facts.colours.items():
        if colour in EQUIVALENTS:
            hazard = Hazard.FLOOD if place in criteria.stretches else Hazard.LANDSLIDE
            meant = [s for s in sites if place in s.names and place in s.colours(facts)]
            yield _at(place, hazard, EQUIVALENTS[colour], texts.colour(place, colour), meant)


def _findings(sites: Sequence[Site], facts: Facts) -> Iterator[_Sign]:
    for place, name in facts.seen:
        if equivalent := sightings()[sightings()[name].counts_as or name].equivalent:
            hazard, level = equivalent
            meant = [site for site in sites if site.hazard is hazard and site.hears(place, name)]
            sign = _at(place, hazard, level, texts.sighting(place, name), meant)
            # A rule for it may limit its order to a few districts, as for a failed gate.
            yield replace(sign, overall=max) if any(site.reads(name) for site in meant) else sign


def _at(place: str, hazard: Hazard, level: Level, text: str, sites: Sequence[Site]) -> _Sign:
    return _Sign(level, hazard, place, text, check_texts.ON_SITE[hazard], sites)


def _reached(marks: Mapping[Mark, Decimal], value: Decimal) -> Mark | None:
    reached = (mark for mark, limit in marks.items() if value >= limit and mark in EQUIVALENTS)
    return max(reached, key=EQUIVALENTS.__getitem__, default=None)


def _half_met(sign: _Sign, advised: int, facts: Facts) -> Iterator[str]:
    """What would complete a criterion of the place, up to the sign's own level."""
    found = {}
    for site in sign.sites if sign.place else ():
        for rule in site.applicable():
            conditions = site.conditions(rule, facts)
            missing = [each.text for each in conditions if not each.met]
            if advised < rule.level <= sign.level and 0 < len(missing) < len(conditions):
                found[check_texts.would_meet(texts.all_of(missing), rule.level)] = rule.level
    yield from sorted(found, key=lambda each: -found[each])

"""What the officer entered that the answer does not or should not rest on, or left out."""

from collections.abc import Iterator, Sequence

from scenarios.criteria import texts
from scenarios.criteria.observations import EVERYWHERE, Facts
from scenarios.criteria.rules import Criteria
from scenarios.criteria.sites import Site
from scenarios.criteria.terms import IndexMark
from scenarios.japan.weather.warnings import RIVER_FLOOD

# A reading this many times a gauge's highest mark was probably typed in centimetres.
_IMPLAUSIBLE = 5


def notes_on(criteria: Criteria, sites: Sequence[Site], facts: Facts) -> Iterator[str]:
    if not (facts.places or facts.warnings):
        yield texts.NOTHING_OBSERVED
    yield from _on_readings(criteria, sites, facts)
    for group, districts in criteria.district_groups.items():
        if districts and group in facts.places:
            namesake = next((name for name in criteria.rivers if name.startswith(group)), None)
            yield texts.read_as_group(group, districts, namesake)
    if EVERYWHERE in facts.places and any(each.is_mild for each in facts.colours.values()):
        yield texts.FORECAST_OUTLASTS_COLOUR
    for place, name in facts.seen:
        if not any(site.reads(name) for site in sites if site.hears(place, name)):
            yield texts.unused(texts.sighting(place, name))
    for given in facts.warnings:
        if given.warning.kind == RIVER_FLOOD and not any(site.heeds(given) for site in sites):
            yield texts.needs_river(given.name)
        elif not (given.warning.equivalent or any(site.heeds(given) for site in sites)):
            yield texts.unused(given.name)


def _on_readings(criteria: Criteria, sites: Sequence[Site], facts: Facts) -> Iterator[str]:
    for site in sites:
        if site.lacks_height(facts):
            yield texts.height_not_given(site.source, list(site.gauges))
    for gauge, value in facts.heights.items():
        if gauge not in criteria.gauges:
            yield texts.no_thresholds(gauge, criteria.upstream_gauges[gauge])
        elif value > _IMPLAUSIBLE * max(criteria.gauges[gauge].values()):
            yield texts.implausible(gauge, value)
    for river in facts.indexes:
        if limit := criteria.rivers[river].index.get(IndexMark.COMPOUND):
            yield texts.compound(river, limit)

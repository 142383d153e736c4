"""What the form for readings offers: the observations that a town's criteria read."""

from collections.abc import Iterator

from scenarios.criteria import Criteria, Observations
from scenarios.criteria.national import RIVER_KIND
from scenarios.criteria.observations import POND, read_facts
from scenarios.criteria.sites import flood_sites
from scenarios.criteria.terms import sightings
from scenarios.japan.weather.warnings import weather_warnings


def colour_options(criteria: Criteria) -> dict[str, str]:
    groups = criteria.district_groups
    places = {
        **dict.fromkeys(criteria.stretches, "洪水"),
        **dict.fromkeys(criteria.districts, "土砂"),
        **{name: f"土砂、{len(districts)}地区" for name, districts in groups.items()},
    }
    colours = criteria.colours
    return {
        f"{place}={colour}": f"{place} {colour}（{kind}）"
        for place, kind in places.items()
        for colour in colours
    }


def other_warnings(criteria: Criteria) -> list[str]:
    """Those that call for an order, though no rule reads them."""
    read = criteria.warnings
    return [each.name for each in weather_warnings() if each.equivalent and each.name not in read]


def sighting_options(criteria: Criteria) -> dict[str, str]:
    """Each sighting at each place where a rule would read it."""
    meanings = criteria.sightings
    wide = {name: text for name, text in meanings.items() if sightings()[name].scope == "wide"}
    return wide | {
        f"{place}={name}": f"{place}: {meanings[name]}"
        for place, name in _sightings_in_place(criteria)
        if name not in wide
    }


def river_sightings(criteria: Criteria) -> dict[str, str]:
    """What can be seen on a river that the officer has yet to name."""
    return {
        name: sightings()[name].text
        for name in _read_by(criteria, RIVER_KIND)
        if sightings()[name].scope != "wide"
    }


def _sightings_in_place(criteria: Criteria) -> Iterator[tuple[str, str]]:
    names = list(criteria.sightings)
    for stretches in flood_sites(criteria, read_facts(criteria, Observations())):
        for site in stretches:
            for name in filter(site.reads, names):
                gauged = site.gauges and not site.leader and sightings()[name].scope == "river"
                yield from ((place, name) for place in (site.gauges if gauged else [site.name]))
                if sightings()[name].upstream:
                    yield from ((gauge, name) for gauge in site.upstream)
    on_slopes, at_ponds = _read_by(criteria, None), _read_by(criteria, criteria.ponds or "")
    yield from ((district, name) for district in criteria.districts for name in on_slopes)
    yield from ((district + POND, name) for district in criteria.districts for name in at_ponds)


def _read_by(criteria: Criteria, kind: str | None) -> list[str]:
    """The sightings that the rules for a kind of river read, or those for landslides."""
    rules = criteria.landslides if kind is None else criteria.floods.get(kind)
    return [name for name in sightings() if rules and any(r.reads(name) for r in rules.issue)]

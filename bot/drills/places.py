"""Which districts, areas and shelters a municipality has. Only this module decides that."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from bot.store.database import Database
from bot.store.places import districts_of, shelters_of
from scenarios.criteria import areas_of, built_in_criteria
from scenarios.japan.municipalities import Municipality
from scenarios.japan.postal import postal_districts
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.situation.place_names import LONGEST_PLACE_NAME, is_reserved

# The postal data has no index, and a tool asks again for every page. A list for more than one
# prefecture is too large to keep.
_cached_postal_districts = lru_cache(maxsize=64)(postal_districts)
_MOST_CACHED = 200


@dataclass(frozen=True)
class KnownPlaces:
    districts: Sequence[str]
    imported: bool  # whether the districts are from the municipality's own list
    areas: Mapping[str, str]  # the 地域 of each district, where known
    shelters: Sequence[ListedShelter]


def known_places(
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, KnownPlaces]:
    """Districts come from an imported list, or else the built-in criteria, or else postal data."""
    stored = districts_of(database, municipalities)
    imported = {each: own for each, listed in stored.items() if (own := _fit_for_forms(listed))}
    shelters = shelters_of(database, municipalities)
    public = _public_districts([each for each in municipalities if each not in imported])
    known = {}
    for municipality in municipalities:
        own = imported.get(municipality, [])
        known[municipality] = KnownPlaces(
            districts=[each.name for each in own] or public[municipality],
            imported=bool(own),
            areas=_areas(municipality, own),
            shelters=shelters.get(municipality, []),
        )
    return known


def known_areas(database: Database | None, municipality: Municipality) -> dict[str, str]:
    imported = districts_of(database, [municipality]) if database else {}
    return _areas(municipality, imported.get(municipality, []))


def _fit_for_forms(stored: Sequence[District]) -> list[District]:
    """An earlier version imported any name."""
    return [
        replace(each, name=each.name[:LONGEST_PLACE_NAME])
        for each in stored
        if not is_reserved(each.name, each.municipality)
    ]


def _areas(municipality: Municipality, imported: Sequence[District]) -> dict[str, str]:
    return {**areas_of(municipality), **{each.name: each.area for each in imported if each.area}}


def _public_districts(wanted: Sequence[Municipality]) -> Mapping[Municipality, Sequence[str]]:
    listed = {each: found.districts for each in wanted if (found := built_in_criteria(each))}
    rest = tuple(each for each in wanted if each not in listed)
    scan = _cached_postal_districts if len(rest) <= _MOST_CACHED else postal_districts
    return {**listed, **(scan(rest) if rest else {})}

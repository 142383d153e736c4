"""Which districts, areas and shelters a municipality has. Only this module decides that."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from bot.store.database import Database
from bot.store.places import districts_of, shelters_of
from scenarios.criteria import areas_of, built_in_criteria
from scenarios.japan.municipalities import Municipality
from scenarios.japan.postal import postal_districts
from scenarios.readers.lists.shelters import ListedShelter


@dataclass(frozen=True)
class KnownPlaces:
    districts: Sequence[str]
    imported: bool  # whether the districts are from the municipality's own list
    areas: Mapping[str, str]  # the 地域 of each district, where known
    shelters: Sequence[ListedShelter]


def known_places(
    database: Database | None, municipalities: Collection[Municipality]
) -> dict[Municipality, KnownPlaces]:
    """Districts come from an imported list, or else the built-in criteria, or else postal data."""
    imported = districts_of(database, municipalities) if database else {}
    shelters = shelters_of(database, municipalities) if database else {}
    public = _public_districts(tuple(each for each in municipalities if each not in imported))
    known = {}
    for municipality in municipalities:
        own = imported.get(municipality, [])
        known[municipality] = KnownPlaces(
            districts=[each.name for each in own] or public[municipality],
            imported=bool(own),
            areas={**areas_of(municipality), **{each.name: each.area for each in own if each.area}},
            shelters=shelters.get(municipality, []),
        )
    return known


@lru_cache(maxsize=256)  # the postal data has no index, and a tool asks again for every page
def _public_districts(wanted: tuple[Municipality, ...]) -> Mapping[Municipality, Sequence[str]]:
    listed = {each: found.districts for each in wanted if (found := built_in_criteria(each))}
    rest = [each for each in wanted if each not in listed]
    return {**listed, **(postal_districts(rest) if rest else {})}

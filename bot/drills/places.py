"""Which districts, areas, shelters and readings a municipality has. Only this module decides."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from bot.store.database import Database
from bot.store.own_files import files_of
from bot.store.places import districts_of, shelters_of
from messages.broadcast.locality import Locality
from messages.drill.materials import Material
from scenarios.criteria import Criteria, areas_of, built_in_criteria, parse_criteria
from scenarios.japan.hazards import Designation
from scenarios.japan.kana import hiragana
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.japan.postal import PostalNames, postal_names
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.readers.lists.sites import by_site
from scenarios.situation.place_names import LONGEST_PLACE_NAME, is_reserved
from scenarios.situation.places import Shelter

# The postal data has no index, and a tool asks again for every page. A list for more than one
# prefecture is too large to keep.
_cached_postal_names = lru_cache(maxsize=64)(postal_names)
_MOST_CACHED = 200


@dataclass(frozen=True)
class KnownPlaces:
    municipality: Municipality
    own_districts: Sequence[District]
    listed_shelters: Sequence[ListedShelter]
    postal: PostalNames
    own_criteria: Criteria | None = None

    @property
    def criteria(self) -> Criteria | None:
        return self.own_criteria or built_in_criteria(self.municipality)

    @property
    def districts(self) -> Sequence[str]:
        """From an imported list, or else the criteria, or else postal data."""
        if self.own_districts:
            return [each.name for each in self.own_districts]
        return self.criteria.districts if self.criteria else self.postal.districts

    @property
    def areas(self) -> dict[str, str]:
        """The 地域 of each district, where known."""
        own = {each.name: each.area for each in self.own_districts if each.area}
        return {**areas_of(self.criteria), **own} if self.criteria else own

    @property
    def shelters(self) -> list[Shelter]:
        return _sites(self.listed_shelters)

    @property
    def locality(self) -> Locality:
        areas, shelters = self.areas, self.shelters
        names = (self.municipality.name, *self.districts, *self.postal.districts, *areas.values())
        readings = self.readings((*names, *(each.name for each in shelters)))
        return Locality(areas, readings, shelters, self._extents)

    @property
    def _extents(self) -> dict[str, tuple[str, ...]]:
        extents: dict[str, tuple[str, ...]] = {name: (name,) for name in self.districts}
        if criteria := self.criteria:
            extents |= criteria.district_groups
            spellings = criteria.spellings.items()
            extents |= {other: extents.get(name, (name,)) for other, name in spellings}
        return extents

    def readings(self, names: Collection[str]) -> dict[str, str]:
        """From a list, or else the postal data. A name that lists read in two ways has none."""
        listed: dict[str, str | None] = {}
        rows: Iterable[District | ListedShelter] = (*self.own_districts, *self.listed_shelters)
        for key, reading in ((normalise_name(r.name), r.reading) for r in rows if r.reading):
            if listed.setdefault(key, reading) != reading:
                listed[key] = None
        postal = self.postal.readings(names)
        found = {n: listed.get(normalise_name(n), postal.get(n) or hiragana(n)) for n in names}
        return {name: reading for name, reading in found.items() if reading}


def known_places(
    database: Database | None, municipalities: Collection[Municipality]
) -> dict[Municipality, KnownPlaces]:
    districts = districts_of(database, municipalities) if database else {}
    shelters = shelters_of(database, municipalities) if database else {}
    criteria = own_criteria(database, municipalities) if database else {}
    scan = _cached_postal_names if len(municipalities) <= _MOST_CACHED else postal_names
    postal = scan(tuple(municipalities))
    return {
        each: KnownPlaces(
            each,
            _fit_for_forms(districts.get(each, [])),
            shelters.get(each, []),
            postal[each],
            criteria.get(each),
        )
        for each in municipalities
    }


def known_of(database: Database | None, municipality: Municipality) -> KnownPlaces:
    return known_places(database, [municipality])[municipality]


def own_criteria(
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, Criteria]:
    by_code = {each.code: each for each in municipalities}
    return {
        by_code[code]: parse_criteria(content, name)
        for code, files in files_of(database, Material.CRITERIA, by_code).items()
        for name, content in files.items()
    }


def _fit_for_forms(stored: Sequence[District]) -> list[District]:
    """An earlier version imported any name."""
    return [
        replace(each, name=each.name[:LONGEST_PLACE_NAME])
        for each in stored
        if not is_reserved(each.name, each.municipality)
    ]


def _sites(listed: Sequence[ListedShelter]) -> list[Shelter]:
    """One for each site, however many lists it is in. Storing has made its rows agree."""
    sites = []
    for rows in ([listed[index] for index in site] for site in by_site(listed)):
        first = next((each for each in rows if each.address), rows[0])
        # Beside a designation, every other hazard is ruled out anyway.
        ruled_out: tuple[Designation, ...] = () if first.designations else first.ruled_out
        sites.append(
            Shelter(
                name=first.name,
                address=first.address,
                designations=first.designations,
                ruled_out=ruled_out,
            )
        )
    return sites

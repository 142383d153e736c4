"""Importing shelters and districts, and bringing them to the drills that exist already."""

import csv
import io
from abc import abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import ClassVar, TypeVar

from sqlalchemy import Table

from bot.drills.enrol import offer_districts, offer_shelters
from bot.drills.layouts import read_with_layout
from bot.drills.materials.base import HandedIn, Keeper, by_code
from bot.drills.places import KnownPlaces, known_places
from bot.store import places as stored
from bot.store import tables
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from messages.drill import creation
from messages.drill import lists as texts
from messages.drill.checked_files import Layout
from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import LIST_EXAMPLES, Material
from scenarios.base.refusal import Refusal
from scenarios.drill.events import PlacesSet
from scenarios.japan.municipalities import Municipality, find_municipality
from scenarios.readers.lists.districts import District, DistrictList, read_districts
from scenarios.readers.lists.merging import merge
from scenarios.readers.lists.shelters import ListedShelter, ShelterList, read_shelters

_Offer = Callable[[Transaction, Mapping[Municipality, KnownPlaces]], None]
_Place = TypeVar("_Place", District, ListedShelter)
_List = TypeVar("_List", DistrictList, ShelterList)


def shelter_clashes(database: Database, shelters: Sequence[ListedShelter]) -> list[str]:
    known = stored.shelters_of(database, _whose(shelters)).values()
    return texts.clashes(merge(list(chain.from_iterable(known)), shelters).clashes)


def import_shelters(drills: DrillStore, shelters: Sequence[ListedShelter]) -> list[str]:
    """Returns what to tell of it."""
    stored.store_shelters(drills.database, shelters)
    changes = _update_drills(drills, _whose(shelters), offer_shelters)
    return [*texts.about_shelters(shelters, stored=True), *changes]


def import_districts(drills: DrillStore, districts: Sequence[District]) -> list[str]:
    stored.store_districts(drills.database, districts)
    changes = _update_drills(drills, _whose(districts), offer_districts)
    return [*texts.about_districts(districts, stored=True), *changes]


class _ListKeeper(Keeper):
    material: ClassVar[Material]
    table: ClassVar[Table]

    @staticmethod
    @abstractmethod
    def offer(tx: Transaction, lists: Mapping[Municipality, KnownPlaces]) -> None: ...

    def held(self) -> dict[str, str]:
        return by_code(self._having(self.remit.municipalities))

    def subjects(self) -> dict[str, str]:
        return by_code(self.remit.municipalities)

    def example(self) -> Mapping[str, bytes]:
        name, headings = LIST_EXAMPLES[self.material]
        text, blanks = io.StringIO(), [""] * (len(headings) - 1)
        rows = ([each.full_name, *blanks] for each in self.remit.municipalities)
        csv.writer(text).writerows([headings, *rows])
        return {name: text.getvalue().encode("utf-8-sig")}

    def remove(self, keys: Collection[str]) -> list[str]:
        chosen = [each for each in self.remit.municipalities if each.code in keys]
        stored.remove_lists(self.drills.database, self.table, chosen)
        return _update_drills(self.drills, chosen, self.offer)

    def _having(self, municipalities: Collection[Municipality]) -> list[Municipality]:
        return stored.having_lists(self.drills.database, self.table, municipalities)

    def _own(
        self, file: HandedIn, found: ShelterList | DistrictList, places: Sequence[_Place]
    ) -> tuple[list[_Place], list[str]]:
        """The places that this person may import, and the warnings about the rest of the file."""
        others = [each for each in _whose(places) if not self.remit.covers(each)]
        foreign = set(others)
        if not (own := [each for each in places if each.municipality not in foreign]):
            raise Refusal(texts.not_yours(others))
        warnings: list[str] = [*found.warnings, *creation.skipped_rows(file.name, found.skipped)]
        return own, [texts.not_yours(others), *warnings] if others else warnings


class ShelterKeeper(_ListKeeper):
    material, table, offer = Material.SHELTERS, tables.shelters, staticmethod(offer_shelters)

    def check(self, file: HandedIn) -> CheckedMaterial:
        found, layout = _read(read_shelters, file)
        if found is None:
            return CheckedMaterial(layout=layout)
        shelters, warnings = self._own(file, found, found.shelters)
        return CheckedMaterial(
            [*texts.about_shelters(shelters, stored=False), texts.first_names(shelters)],
            [*warnings, *shelter_clashes(self.drills.database, shelters)],
            layout,
            partial(import_shelters, self.drills, shelters),
        )


class DistrictKeeper(_ListKeeper):
    material, table, offer = Material.DISTRICTS, tables.districts, staticmethod(offer_districts)

    def check(self, file: HandedIn) -> CheckedMaterial:
        found, layout = _read(read_districts, file)
        if found is None:
            return CheckedMaterial(layout=layout)
        districts, warnings = self._own(file, found, found.districts)
        return CheckedMaterial(
            [*texts.about_districts(districts, stored=False), texts.first_names(districts)],
            [*texts.districts_replaced(self._having(_whose(districts))), *warnings],
            layout,
            partial(import_districts, self.drills, districts),
        )


def _read(reader: Callable[..., _List], file: HandedIn) -> tuple[_List | None, Layout]:
    default = find_municipality(file.about) if file.about else None
    read = partial(reader, file.data, file.name, municipality=default)
    return read_with_layout(lambda columns: read(columns=columns), file.columns)


def _whose(places: Sequence[District | ListedShelter]) -> list[Municipality]:
    return list(dict.fromkeys(each.municipality for each in places))


def _update_drills(
    drills: DrillStore, listed: Collection[Municipality], offer: _Offer
) -> list[str]:
    """A line for each drill that the list bears on."""
    if not (unfinished := drills.unfinished_ids()):
        return []
    known = known_places(drills.database, listed)  # first, so that no drill is locked meanwhile

    def update(tx: Transaction) -> str | None:
        drill, before = tx.drill, len(tx.drill.journal)
        if not any(each.participant.municipality in known for each in drill.municipalities()):
            return None
        offer(tx, known)
        changed = [
            each.participant for each in drill.journal[before:] if isinstance(each, PlacesSet)
        ]
        return texts.drill_changed(drill, changed)

    return [line for each in unfinished if (line := drills.transact(each, update))]

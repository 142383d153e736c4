"""A list of shelters: the national open-data layouts, or one that an office made for itself."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import product
from typing import Self

from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists import designations, kana_texts, row_municipality, shelters_texts
from scenarios.readers.lists.designations import Columns, Marked, Marks
from scenarios.readers.lists.kana_column import kana_of, reading_of
from scenarios.readers.lists.row_municipality import Where
from scenarios.readers.lists.sites import by_site
from scenarios.readers.tables.listing import Listing, Record, Skipped, read_listing
from scenarios.situation.place_names import LONGEST_PLACE_NAME


class _Column(Enum):
    NAME = auto()
    ID = auto()
    CAPACITY = auto()
    SERIAL = auto()


_KINDS = (
    *("避難所", "避難場所", "避難先", "避難施設", "指定避難所", "指定緊急避難場所"),
    *("指定一般避難所", "緊急避難場所", "福祉避難所", "避難所等", "避難所・避難場所"),
)

_SYNONYMS: dict[Enum, tuple[str, ...]] = {
    _Column.NAME: (
        *("名称", "施設・場所名"),
        *map("".join, product((*_KINDS, "施設", "場所"), ("名", "名称", "の名称", "施設名"))),
        *(*_KINDS, "名前", "name"),
    ),
    _Column.ID: (
        *("共通ID", "ID", "避難所ID", "施設ID", "避難所コード", "施設コード"),
        *("避難所番号", "施設番号", "管理番号"),
    ),
    _Column.CAPACITY: (
        *("想定収容人数", "収容人数", "収容人員", "収容可能人数", "収容可能人員", "最大収容人数"),
        *("収容定員", "定員", "受入人数", "受入可能人数", "capacity"),
    ),
    # It helps to tell the header, but is no identity: it changes when a row is added.
    _Column.SERIAL: ("No", "番号", "項番", "連番"),
}

_Table = tuple[str | None, tuple[str, ...]]  # its sheet and its header

_MOST_PEOPLE = 9_999_999
# The first number of people, as in 1,400 or 100人2.0㎡あたり1人 or 屋内80人／屋外900人.
# 1.400 could be either of two numbers, and does not match.
_CAPACITY = re.compile(
    r"(?:約|最大|屋内)? ?(\d{1,3}(?:[, ]\d{3}){1,2}|\d{1,7})(?:\.(?:\d\d?|\d{4,}))? ?(?:[人名(]|$)"
)


@dataclass(frozen=True, slots=True)
class ListedShelter:
    """`key` is its identity within the municipality, the same each time the list is read."""

    municipality: Municipality
    key: str
    name: str
    address: str | None
    capacity: int | None
    designations: tuple[Designation, ...] = ()
    ruled_out: tuple[Designation, ...] = ()  # neither has a hazard that no list speaks of
    reading: str | None = None

    @property
    def marks(self) -> Marks:
        return dict.fromkeys(self.designations, True) | dict.fromkeys(self.ruled_out, False)

    def marked(self, marks: Marks) -> Self:
        return replace(
            self,
            designations=tuple(each for each in Designation if marks.get(each)),
            ruled_out=tuple(each for each in Designation if marks.get(each) is False),
        )


@dataclass(frozen=True)
class ShelterList:
    shelters: tuple[ListedShelter, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...] = ()  # about shelters that were read, but not in full


def read_shelters(
    data: bytes, name: str, *, municipality: Municipality | None = None
) -> ShelterList:
    """`municipality` is for the rows that name none."""
    synonyms = _SYNONYMS | row_municipality.SYNONYMS | designations.SYNONYMS
    listing: Listing[Enum] = read_listing(
        data, name, synonyms, main=_Column.NAME, example=shelters_texts.HEADER
    )
    named = listing.having(_Column.NAME, otherwise=shelters_texts.NO_NAME)
    shelters, records, warnings = [], [], []
    for record, found in row_municipality.locate(listing, named, municipality):
        shelters.append(shelter := _shelter(record, found))
        records.append(record)
        # One long name in a prefecture's open data must not keep the whole file out.
        if len(shelter.name) > LONGEST_PLACE_NAME:
            problem = shelters_texts.long_name(shelter.name, LONGEST_PLACE_NAME)
            warnings.append(listing.at(record, problem))
        if shelter.capacity is None and (written := record[_Column.CAPACITY]):
            warnings.append(
                listing.at(record, shelters_texts.unread_capacity(written, _MOST_PEOPLE))
            )
        if shelter.reading is None and (written := kana_of(record, _Column.NAME)):
            warnings.append(listing.at(record, kana_texts.unread(shelter.name, written)))
    if not shelters:
        raise listing.nothing_read(shelters_texts.no_shelters(name))
    columns, unread = _hazard_columns(listing, records)
    warnings += unread
    rows = [designations.read_marks(columns[_table(each)], each.whole) for each in records]
    for site in by_site(shelters):
        if marks := designations.pooled(rows[index] for index in site):
            for index in site:
                shelters[index] = shelters[index].marked(marks)
    warnings += _about_marks(listing, zip(records, shelters, rows, strict=True), columns)
    return ShelterList(_told_apart(shelters), listing.skipped, tuple(warnings))


def _table(record: Record[Enum]) -> _Table:
    return record.sheet, record.header.row.cells


def _hazard_columns(
    listing: Listing[Enum], records: Iterable[Record[Enum]]
) -> tuple[dict[_Table, Columns], list[str]]:
    """Those of each table, and a warning for each that was not read."""
    tables = defaultdict(list)
    for record in records:
        tables[_table(record)].append(record)
    columns, warnings = {}, []
    for table, under in tables.items():
        header, rows = under[0].header.row, [each.whole for each in under]
        columns[table] = designations.columns_of(header.cells, rows)
        warnings += [
            listing.at(replace(under[0], row=header.number), shelters_texts.unread_column(label))
            for label in designations.unread_labels(header.cells, rows, columns[table])
        ]
    return columns, warnings


def _about_marks(
    listing: Listing[Enum],
    rows: Iterable[tuple[Record[Enum], ListedShelter, Marked]],
    columns: Mapping[_Table, Columns],
) -> list[str]:
    """One warning for each problem, since a city may put △ in a hundred rows."""
    found = defaultdict(list)
    for record, shelter, row in rows:
        problems = list(map(shelters_texts.unread_mark, dict.fromkeys(row.unread)))
        if shelter.ruled_out and not shelter.designations:
            problems.append(shelters_texts.FIT_FOR_NONE)
        elif not shelter.marks and designations.has_designations(columns[_table(record)]):
            problems.append(shelters_texts.NO_MARKS)
        for problem in problems:
            found[problem].append(record)
    return [
        listing.at(first, problem + shelters_texts.also([each.row for each in others]))
        for problem, (first, *others) in found.items()
    ]


def _shelter(record: Record[Enum], municipality: Municipality) -> ListedShelter:
    name, own_id = record[_Column.NAME], normalise_name(record[_Column.ID])
    if own_id.isdecimal():
        own_id = own_id.lstrip("0") or "0"  # as it will be once a spreadsheet has saved it
    return ListedShelter(
        municipality=municipality,
        key=own_id or normalise_name(name),
        name=name,
        address=record[Where.ADDRESS] or None,
        capacity=_capacity(record[_Column.CAPACITY]),
        reading=reading_of(name, kana_of(record, _Column.NAME)),
    )


def _capacity(written: str) -> int | None:
    found = _CAPACITY.match(unicodedata.normalize("NFKC", written))
    if found and (people := int(re.sub("[, ]", "", found[1]))) <= _MOST_PEOPLE:
        return people
    return None


def _told_apart(shelters: list[ListedShelter]) -> tuple[ListedShelter, ...]:
    """Number the shelters that share a key, in an order that does not depend on the file's.

    The address stays out of the key, so that correcting one updates the shelter.
    """

    def identity(index: int) -> tuple[str, str]:
        return shelters[index].municipality.code, shelters[index].key

    def content(index: int) -> tuple[str, str, int]:
        each = shelters[index]
        return normalise_name(each.name), normalise_name(each.address or ""), each.capacity or 0

    counts = Counter(map(identity, range(len(shelters))))
    sharing = [index for index in range(len(shelters)) if counts[identity(index)] > 1]
    seen: Counter[tuple[str, str]] = Counter()
    apart = list(shelters)
    for index in sorted(sharing, key=content):
        seen[identity(index)] += 1
        if (place := seen[identity(index)]) > 1:
            # A folded key has no space, so this is no other shelter's key.
            apart[index] = replace(shelters[index], key=f"{shelters[index].key} {place}")
    return tuple(apart)

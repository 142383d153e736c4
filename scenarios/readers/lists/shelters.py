"""A list of shelters: the national open-data layouts, or one that an office made for itself."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists import designations, row_municipality, shelters_texts
from scenarios.readers.lists.designations import Marked, Marks
from scenarios.readers.lists.kana_column import find_readings, read_kana
from scenarios.readers.lists.shelter_words import CAPACITY, ID, NAME, SHELTERS
from scenarios.readers.lists.sites import by_site
from scenarios.readers.tables.columns import ColumnReading
from scenarios.readers.tables.listing import Columns, Listing, Record, Skipped, read_listing
from scenarios.readers.tables.listing.cells import one_line, without_bullet
from scenarios.readers.tables.listing.vocabulary import SERIAL
from scenarios.situation.place_names import LONGEST_PLACE_NAME

USES = SHELTERS.labels

_LONGEST_COUNT = 5  # digits
_MOST_PEOPLE = 9_999_999
# The first number of people, as in 1,400 or 100人2.0㎡あたり1人 or 屋内80人／屋外900人.
# 1.400 could be either of two numbers, and does not match.
_CAPACITY = re.compile(
    r"(?:約|最大|屋内)? ?(\d{1,3}(?:[, ]\d{3}){1,2}|\d{1,7})(?:\.(?:\d\d?|\d{4,}))? ?(?:[人名(]|$)"
)


@dataclass(frozen=True, slots=True)
class ListedShelter:
    """`key` is its id, or else its name. `merging` says how far that identifies it."""

    municipality: Municipality
    key: str
    name: str
    address: str | None
    capacity: int | None
    designations: tuple[Designation, ...] = ()
    ruled_out: tuple[Designation, ...] = ()  # neither has a hazard that no list speaks of
    reading: str | None = None
    has_id: bool = field(default=False, compare=False)  # one that does more than count rows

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
    columns: tuple[ColumnReading, ...] = ()


def read_shelters(
    data: bytes,
    name: str,
    *,
    municipality: Municipality | None = None,
    columns: Mapping[str, str] | None = None,
) -> ShelterList:
    """`municipality` is for the rows that name none."""
    listing = read_listing(data, name, SHELTERS, columns)
    named = listing.having(NAME, otherwise=shelters_texts.NO_NAME)
    located = list(row_municipality.locate(listing, named, municipality))
    if not located:
        raise listing.nothing_read(shelters_texts.no_shelters(name))
    sections = defaultdict(list)
    for record, _ in located:
        sections[record.columns].append(record)
    for section in sections:
        find_readings(section, NAME)
    counters = {section for section, records in sections.items() if _counts_rows(section, records)}
    shelters = [_shelter(listing, *each, counted=each[0].columns in counters) for each in located]
    for section in counters:
        section.give(section.of(ID)[0], SERIAL)
    _designate(listing, sections, [record for record, _ in located], shelters)
    return ShelterList(tuple(shelters), listing.skipped, listing.warnings, listing.columns)


def _counts_rows(columns: Columns, records: Sequence[Record]) -> bool:
    """Whether the ids are 1, 2, 3…, in any order and with gaps, or a later stretch of that."""
    ids = {_id(record) for record in records} - {""}
    if not ids or columns.of(ID)[0] in columns.chosen:
        return False
    if not all(each.isdecimal() and len(each) <= _LONGEST_COUNT for each in ids):
        return False
    first, last = min(map(int, ids)), max(map(int, ids))
    return (first <= 1 or len(ids) > 2) and last - first < 2 * len(ids)


def _id(record: Record) -> str:
    written = normalise_name(record[ID])
    # As it will be once a spreadsheet has saved it.
    return (written.lstrip("0") or "0") if written.isdecimal() else written


def _shelter(
    listing: Listing, record: Record, municipality: Municipality, *, counted: bool
) -> ListedShelter:
    name, own_id, capacity = listing.name_in(record, NAME), _id(record), _capacity(record[CAPACITY])
    # Under a header, the ① of ①倉庫 may be all that tells it from ②倉庫.
    if not record.columns.section.headings:
        name = without_bullet(name)
    # One long name in a prefecture's open data must not keep the whole file out.
    if len(name) > LONGEST_PLACE_NAME:
        listing.warn(record.sheet, record.row, shelters_texts.long_name(name, LONGEST_PLACE_NAME))
    if capacity is None and record[CAPACITY]:
        problem = shelters_texts.unread_capacity(record[CAPACITY], _MOST_PEOPLE)
        listing.warn(record.sheet, record.row, problem, kind=CAPACITY)
    return ListedShelter(
        municipality=municipality,
        key=own_id or normalise_name(name),
        name=name,
        address=one_line(record[row_municipality.ADDRESS]) or None,
        capacity=capacity,
        reading=read_kana(listing, record, name),
        has_id=bool(own_id) and not counted,
    )


def _designate(
    listing: Listing,
    sections: Mapping[Columns, Sequence[Record]],
    records: Sequence[Record],
    shelters: list[ListedShelter],
) -> None:
    """Give each shelter the marks of all the rows of its site."""
    hazards = {}
    for section, under in sections.items():
        hazards[section], unread = designations.find_hazards(section, [r.whole for r in under])
        for label in unread:
            listing.warn(section.sheet, section.section.row, shelters_texts.unread_column(label))
    rows = [designations.read_marks(hazards[each.columns], each.whole) for each in records]
    for site in by_site(shelters):
        if marks := designations.pooled(rows[index] for index in site):
            for index in site:
                shelters[index] = shelters[index].marked(marks)
    for record, shelter, row in zip(records, shelters, rows, strict=True):
        expected = designations.has_designations(hazards[record.columns])
        for problem in _about_marks(shelter, row, expected=expected):
            listing.warn(record.sheet, record.row, problem)


def _about_marks(shelter: ListedShelter, row: Marked, *, expected: bool) -> Iterator[str]:
    yield from map(shelters_texts.unread_mark, dict.fromkeys(row.unread))
    if shelter.ruled_out and not shelter.designations:
        yield shelters_texts.FIT_FOR_NONE
    elif expected and not shelter.marks:
        yield shelters_texts.NO_MARKS


def _capacity(written: str) -> int | None:
    found = _CAPACITY.match(unicodedata.normalize("NFKC", written))
    if found and (people := int(re.sub("[, ]", "", found[1]))) <= _MOST_PEOPLE:
        return people
    return None

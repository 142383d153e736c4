"""A municipality's own list of the districts that it gives orders to."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from scenarios.base.refusal import Refusal
from scenarios.base.yaml_texts import listed
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists import districts_texts, row_municipality
from scenarios.readers.lists.district_totals import totals
from scenarios.readers.lists.district_words import ABOLISHED, AREA, DISTRICTS, NAME, PART
from scenarios.readers.lists.kana_column import find_readings, read_kana
from scenarios.readers.lists.shelter_words import is_facility
from scenarios.readers.tables.columns import ColumnReading
from scenarios.readers.tables.listing import Listing, Record, Skipped, read_listing
from scenarios.readers.tables.listing.cells import one_line, without_bullet
from scenarios.readers.tables.listing.texts import TOTAL
from scenarios.situation.place_names import require_district_name

USES = DISTRICTS.labels

_NUMERAL = re.compile(r"[\d一二三四五六七八九十]+")
_NO_NAME = re.compile("[(（]大字なし[)）]")  # as 位置参照情報 writes it


@dataclass(frozen=True, slots=True)
class District:
    municipality: Municipality
    name: str
    area: str | None
    reading: str | None = None


@dataclass(frozen=True)
class DistrictList:
    districts: tuple[District, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...] = ()
    columns: tuple[ColumnReading, ...] = ()


def read_districts(
    data: bytes,
    name: str,
    *,
    municipality: Municipality | None = None,
    columns: Mapping[str, str] | None = None,
) -> DistrictList:
    """`municipality` is for the rows that name none."""
    listing = read_listing(data, name, DISTRICTS, columns)
    for section in listing.sections:
        find_readings(section, NAME, PART)
    parts = dict(_names(listing))
    names = {record: "".join(each) for record, each in parts.items()}
    located = list(row_municipality.locate(listing, list(names), municipality))
    sums = set(totals(located, names))
    districts: dict[tuple[str, str, str], District] = {}
    faults = []
    for record, found in located:
        district, area = names[record], one_line(record[AREA])
        identity = (found.code, normalise_name(area), normalise_name(district))
        if record in sums or identity in districts:
            reason = TOTAL if record in sums else districts_texts.REPEATED
            listing.skip(record.sheet, record.row, reason)
            continue
        try:
            require_district_name(district, found)
        except Refusal as refusal:
            faults.append(listing.at(record, refusal.message))
        reading = read_kana(listing, record, district, parts=len(parts[record]))
        districts[identity] = District(found, district, area or None, reading)
    if faults:
        raise Refusal(listed(faults))
    if not districts:
        raise listing.nothing_read(districts_texts.no_districts(name))
    warnings = (*_doubts(name, districts.values()), *listing.warnings)
    return DistrictList(tuple(districts.values()), listing.skipped, warnings, listing.columns)


def _doubts(name: str, districts: Collection[District]) -> Iterator[str]:
    """Only a warning, since some towns do call their districts 〇〇公民館."""
    facilities = [each.name for each in districts if is_facility(each.name)]
    if 2 * len(facilities) > len(districts):
        yield districts_texts.like_shelters(name, facilities[0])


def _names(listing: Listing) -> Iterator[tuple[Record, list[str]]]:
    """The parts of each row's name. A row that has none is noted as skipped."""
    above = ""
    for record in listing.records:
        name = without_bullet(_NO_NAME.sub("", listing.name_in(record, NAME)))
        parts = list(_parts(record))
        if not name and above and parts and parts[0].endswith("丁目"):
            name, problem = above, districts_texts.carried(above + parts[0])
            listing.warn(record.sheet, record.row, problem, kind=districts_texts.carried)
        above = name
        if parts and name.endswith(parts[0]):
            del parts[0]
        elif parts and parts[0].startswith(name):
            name = ""
        if record[ABOLISHED]:
            listing.skip(record.sheet, record.row, districts_texts.ABOLISHED)
        elif whole := list(filter(None, (name, *parts))):
            yield record, whole
        else:
            listing.skip(record.sheet, record.row, districts_texts.NO_NAME)


def _parts(record: Record) -> Iterator[str]:
    for index in record.columns.of(PART):
        part = one_line(record.cell(index))
        if part and part != "0":
            bare = _NUMERAL.fullmatch(part) and "小字" not in record.columns.labels[index]
            yield f"{part}丁目" if bare else part

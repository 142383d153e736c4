"""A municipality's own list of the districts that it gives orders to."""

from dataclasses import dataclass
from enum import Enum, auto

from scenarios.base.refusal import Refusal
from scenarios.base.yaml_texts import listed
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists import districts_texts, kana_texts, row_municipality
from scenarios.readers.lists.kana_column import kana_of, reading_of
from scenarios.readers.tables.listing import Listing, Skipped, read_listing
from scenarios.situation.place_names import require_district_name


class _Column(Enum):
    NAME = auto()
    AREA = auto()
    SERIAL = auto()


# From the smallest unit up, so that beside 自治会 a 地区 is the area that holds it.
_SYNONYMS: dict[Enum, tuple[str, ...]] = {
    _Column.NAME: (
        *("自治会・町内会名", "町内会・自治会名", "自治会等名", "自治会の名称", "自治区名"),
        *("自治会名", "自治会", "町内会名", "町内会", "町会名", "行政区名", "行政区", "集落名"),
        *("集落", "町丁目名", "町丁目", "町丁名", "町丁字名", "町字名", "大字名", "大字"),
        *("地区名", "地区名称", "地区", "対象地区", "発令対象地区", "町名", "名称", "district"),
    ),
    _Column.AREA: (
        *("地域名", "地域", "区域名", "区域", "エリア", "地区名", "地区"),
        *("小学校区", "校区", "学区", "area"),
    ),
    _Column.SERIAL: ("No", "番号", "項番", "連番"),
}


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
    warnings: tuple[str, ...] = ()  # about districts that were read, but not in full


def read_districts(
    data: bytes, name: str, *, municipality: Municipality | None = None
) -> DistrictList:
    """`municipality` is for the rows that name none."""
    synonyms = _SYNONYMS | row_municipality.SYNONYMS
    listing: Listing[Enum] = read_listing(
        data, name, synonyms, main=_Column.NAME, example=districts_texts.HEADER
    )
    named = listing.having(_Column.NAME, otherwise=districts_texts.NO_NAME)
    districts: dict[tuple[str, str, str], District] = {}
    faults, warnings = [], []
    for record, found in row_municipality.locate(listing, named, municipality):
        district, area = record[_Column.NAME], record[_Column.AREA]
        try:
            require_district_name(district, found)
        except Refusal as refusal:
            faults.append(listing.at(record, refusal.message))
        identity = (found.code, normalise_name(area), normalise_name(district))
        if identity in districts:
            listing.skip(record.sheet, record.row, districts_texts.repeated(district))
        else:
            written = kana_of(record, _Column.NAME)
            districts[identity] = District(
                found, district, area or None, reading_of(district, written)
            )
            if written and not districts[identity].reading:
                warnings.append(listing.at(record, kana_texts.unread(district, written)))
    if faults:
        raise Refusal(listed(faults))
    if not districts:
        raise listing.nothing_read(districts_texts.no_districts(name))
    return DistrictList(tuple(districts.values()), listing.skipped, tuple(warnings))

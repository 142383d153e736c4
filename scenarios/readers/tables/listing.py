"""A file that lists one thing a row, such as people or shelters, and the rows that are not."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Generic, TypeVar

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import texts
from scenarios.readers.tables.columns import UNUSED, ColumnReading, Overrides, UnknownLayout
from scenarios.readers.tables.formats import read_tables
from scenarios.readers.tables.header import Header, find_header, fold_label, match_header
from scenarios.readers.tables.table import Row, Table

K = TypeVar("K")

_DITTO = {"〃", "同上", "々", "″"}
_NOTHING = re.compile(r"[-‐‑–—―−ー－ｰ─/／]+|なし|無し|未定|不明")
_NOTE = re.compile(r"[※＊*#＃]|[(（]?注[)）:：\d\s]|(出典|備考|資料)[:：]|以上$|\W+$")
_HEADING = re.compile(r"[■□●◆◇▼]|【[^】]*】$")
_TOTAL = re.compile(r"((合|小|総|総合)?計|(grand|sub)?total)(\d+\D{0,3})?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Skipped:
    row: int
    reason: str
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class Record(Generic[K]):
    sheet: str | None
    row: int
    values: Mapping[K, str]
    # Every column, for a reader to which a dash is not a blank.
    header: Header[K]
    whole: Row

    def __getitem__(self, key: K) -> str:
        return self.values.get(key, "")


@dataclass
class Listing(Generic[K]):
    name: str
    sheets: list[str | None]
    records: list[Record[K]] = field(default_factory=list)
    columns: set[K] = field(default_factory=set)
    readings: list[ColumnReading] = field(default_factory=list)
    _skipped: list[Skipped] = field(default_factory=list)

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        order = {sheet: index for index, sheet in enumerate(self.sheets)}
        return tuple(sorted(self._skipped, key=lambda each: (order[each.sheet], each.row)))

    def skip(self, sheet: str | None, row: int, reason: str) -> None:
        # A row number alone says where only if there is one sheet.
        reason = texts.in_sheet(sheet, reason) if len(self.sheets) > 1 else reason
        self._skipped.append(Skipped(row, reason, sheet))

    def at(self, record: Record[K], problem: str) -> str:
        return texts.at(self.name, record.sheet, record.row, problem)

    def having(self, key: K, *, otherwise: str) -> list[Record[K]]:
        """The records with a value in a column. The others are skipped for the reason given."""
        for record in self.records:
            if not record[key]:
                self.skip(record.sheet, record.row, otherwise)
        return [record for record in self.records if record[key]]

    def nothing_read(self, problem: str) -> Refusal:
        """A refusal that also says why the last row was passed over."""
        last = [texts.at(self.name, None, each.row, each.reason) for each in self._skipped[-1:]]
        return Refusal("\n".join([problem, *last]))


def read_listing(
    data: bytes,
    name: str,
    synonyms: Mapping[K, Sequence[str]],
    *,
    main: K,
    example: str,
    uses: Mapping[K, str] | None = None,
    chosen: Mapping[str, str] | None = None,
) -> Listing[K]:
    """The rows under each header that has the `main` column. `example` is such a header."""
    uses = uses or {}
    overrides = Overrides(chosen or {}, [*uses.values(), UNUSED])
    tables = read_tables(data, name)
    listing = Listing[K](name, [table.sheet for table in tables])
    unread: list[ColumnReading] = []
    for table in tables:
        found = find_header(table.rows, synonyms, required=[main]) or find_header(
            table.rows, synonyms
        )
        named = (Header[K](row, {}) for row in table.rows if overrides.names_any(row.cells))
        header = _overridden(
            next(named, found) or Header(table.rows[0], {}), found, overrides, uses
        )
        readings = _readings(table, header, overrides, uses)
        if main in header.columns and not table.hidden:
            listing.readings += readings
            listing.records += _records(listing, table, header, synonyms, main)
        else:
            unread += readings
            reason = texts.HIDDEN_SHEET if table.hidden else texts.OTHER_SHEET
            for row in table.rows:
                listing.skip(table.sheet, row.number, reason)
    overrides.require_found(name, [*listing.readings, *unread])
    if not listing.columns:
        raise UnknownLayout(texts.no_header(name, example, tables[0].rows[0].cells), unread)
    return listing


def _overridden(
    header: Header[K], found: Header[K] | None, overrides: Overrides, uses: Mapping[K, str]
) -> Header[K]:
    given = {i: overrides.use_of(i, cell) for i, cell in enumerate(header.row.cells)}
    known = found.columns if found and found.row == header.row else {}
    columns = {key: i for key, i in known.items() if not given[i]}
    columns |= {key: i for key, use in uses.items() for i in given if given[i] == use}
    return Header(header.row, columns)


def _readings(
    table: Table, header: Header[K], overrides: Overrides, uses: Mapping[K, str]
) -> Iterator[ColumnReading]:
    used = {index: uses.get(key, UNUSED) for key, index in header.columns.items()}
    below = [row for row in table.rows if row.number > header.row.number]
    for index, heading in enumerate(header.row.cells):
        sample = next((row.cell(index) for row in below if row.cell(index)), "")
        if heading or sample:
            chosen = bool(overrides.use_of(index, heading))
            yield ColumnReading(
                table.sheet, index, heading, sample, used.get(index, UNUSED), chosen
            )


def _records(
    listing: Listing[K],
    table: Table,
    header: Header[K],
    synonyms: Mapping[K, Sequence[str]],
    main: K,
) -> Iterator[Record[K]]:
    _adopt(listing, table, header, main)
    start = header.row.number
    labels = set(map(fold_label, synonyms[main]))
    above: tuple[str, ...] = ()
    for written, row in zip(table.rows, table.filled(across=False).rows, strict=True):
        if row.number < start:
            listing.skip(table.sheet, row.number, texts.ABOVE_HEADER)
        elif row.number == start:
            continue
        elif again := _next_header(row, header, synonyms, main, labels):
            header = again
            _adopt(listing, table, header, main)
            listing.skip(table.sheet, row.number, texts.REPEATED_HEADER)
        elif reason := _aside(written, header.get(row, main)):
            listing.skip(table.sheet, row.number, reason)
        elif any(row.cells[len(header.row.cells) :]):
            raise Refusal(texts.at(listing.name, table.sheet, row.number, texts.TOO_WIDE))
        else:
            above = _without_dittos(row.cells, above)
            whole = Row(row.number, above)
            values = {key: blank_if_nothing(header.get(whole, key)) for key in header.columns}
            yield Record(table.sheet, row.number, values, header, whole)


def _next_header(
    row: Row, header: Header[K], synonyms: Mapping[K, Sequence[str]], main: K, labels: set[str]
) -> Header[K] | None:
    """The header after a page break, its second tier, or that of another table further down."""
    label, subject = header.get(header.row, main), header.get(row, main)
    below = row.number == header.row.number + 1
    if below and subject in (label, ""):
        tiers = zip_longest(header.row.cells, row.cells, fillvalue="")
        both = Row(row.number, tuple(lower or upper for upper, lower in tiers))
        found = match_header(row, synonyms)
        # Under a blank, one known word may be the value of a row that lacks its name.
        if found and (subject or len(found.columns) > 1):
            return Header(both, {**header.columns, **found.columns})
    if label not in row.cells and fold_label(subject) not in labels:
        return None
    found = match_header(row, synonyms, required=[main])
    # 避難所 may head the names, and also be a value in the column of kinds.
    if not found or (len(found.columns) == 1 and subject != label):
        return None
    return found


def _adopt(listing: Listing[K], table: Table, header: Header[K], main: K) -> None:
    label = header.get(header.row, main)
    if header.row.cells.count(label) > 1:
        problem = texts.side_by_side(label)
        raise Refusal(texts.at(listing.name, table.sheet, header.row.number, problem))
    listing.columns.update(header.columns)


def _aside(row: Row, subject: str) -> str | None:
    """Why a row is about the list and not in it."""
    first, *others = filter(None, row.cells)
    if not others and (_NOTE.match(first) or _HEADING.match(first)):
        return texts.NOTE
    if _TOTAL.fullmatch(fold_label(first)) or _TOTAL.fullmatch(fold_label(subject)):
        return texts.TOTAL
    return None


def _without_dittos(cells: tuple[str, ...], above: tuple[str, ...]) -> tuple[str, ...]:
    if _DITTO.isdisjoint(cells):
        return cells
    pairs = zip_longest(cells, above[: len(cells)], fillvalue="")
    return tuple(upper if cell in _DITTO else cell for cell, upper in pairs)


def blank_if_nothing(cell: str) -> str:
    return "" if _NOTHING.fullmatch(cell) else cell

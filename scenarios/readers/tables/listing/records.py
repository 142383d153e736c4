"""The rows of a list, and the rows that are only about it."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from scenarios.base.refusal import Refusal
from scenarios.readers.tables.columns import ColumnReading, Overrides, UnknownLayout
from scenarios.readers.tables.formats import read_tables
from scenarios.readers.tables.header import fold_label
from scenarios.readers.tables.listing import texts
from scenarios.readers.tables.listing.cells import blank_if_nothing, one_line
from scenarios.readers.tables.listing.columns import Columns
from scenarios.readers.tables.listing.layout import Layout, find_layout
from scenarios.readers.tables.listing.vocabulary import ListKind, Use
from scenarios.readers.tables.table import Row, Table
from scenarios.readers.tables.texts import at

_DITTO = {"〃", "同上", "々", "″"}
_NOTE = re.compile(
    r"[※＊*#＃`▼]|[(（]?注[)）:：\d\s]|(出典|備考|資料)[:：]|以上$|\W+$"
    r"|【[^】]*】$|[<＜〈《].*[>＞〉》]$"
)
_SUBHEADING = re.compile("[■□●◆◇]")
_BARE_TOTAL = re.compile(r"((合|小|総|総合)?計|(grand|sub)?total)(\d+\D{0,3})?")
# In place of a name. Not any 計 will do, since 加計 and 日計 are places.
_TOTAL = re.compile(
    rf"{_BARE_TOTAL.pattern}|.*(?:[区域部内所市町村合小総]|丁目)の?計(\d+\D{{0,3}})?|.*全体"
    "|総数|総人口|.*再掲.*|(うち|内)?(日本|外国)人(住民)?"
    "|対?前[月年].*|.*増減数?|転[入出]|出生|死亡|(混合|複数国籍)世帯"
)
_TOTAL_APART = re.compile(r"[\s(（]計[)）]?$")


@dataclass(frozen=True, slots=True)
class Skipped:
    row: int
    reason: str
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class Record:
    columns: Columns
    whole: Row  # for a reader to which a dash is not a blank

    @property
    def sheet(self) -> str | None:
        return self.columns.sheet

    @property
    def row(self) -> int:
        return self.whole.number

    def cell(self, index: int) -> str:
        return blank_if_nothing(self.whole.cell(index))

    def __getitem__(self, use: Use) -> str:
        indexes = self.columns.of(use)
        return self.cell(indexes[0]) if indexes else ""


@dataclass
class Listing:
    name: str
    sheets: list[str | None]
    sections: list[Columns] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    _skipped: list[Skipped] = field(default_factory=list)
    _warnings: dict[Hashable, tuple[str, list[int]]] = field(default_factory=dict)

    @property
    def columns(self) -> tuple[ColumnReading, ...]:
        return tuple(each for section in self.sections for each in section.readings)

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        order = {sheet: index for index, sheet in enumerate(self.sheets)}
        return tuple(sorted(self._skipped, key=lambda each: (order[each.sheet], each.row)))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(first + texts.also(rows[1:]) for first, rows in self._warnings.values())

    def skip(self, sheet: str | None, row: int, reason: str) -> None:
        # A row number alone says where only if there is one sheet.
        reason = texts.in_sheet(sheet, reason) if len(self.sheets) > 1 else reason
        self._skipped.append(Skipped(row, reason, sheet))

    def warn(self, sheet: str | None, row: int, problem: str, *, kind: Hashable = None) -> None:
        """One warning for each problem, or `kind` of problem: a city may have a hundred of it."""
        first = at(self.name, sheet, row, problem)
        self._warnings.setdefault((sheet, kind or problem), (first, []))[1].append(row)

    def at(self, record: Record, problem: str) -> str:
        return at(self.name, record.sheet, record.row, problem)

    def name_in(self, record: Record, use: Use) -> str:
        """A name on one line. The break might have parted two names, so the user is told."""
        name = one_line(record[use])
        if name != record[use]:
            self.warn(record.sheet, record.row, texts.joined_lines(name), kind=texts.joined_lines)
        return name

    def having(self, use: Use, *, otherwise: str) -> list[Record]:
        """The records with a value in a column. The others are skipped for the reason given."""
        for record in self.records:
            if not record[use]:
                self.skip(record.sheet, record.row, otherwise)
        return [record for record in self.records if record[use]]

    def nothing_read(self, problem: str) -> Refusal:
        """A refusal that also says why the last row was passed over."""
        last = [at(self.name, None, each.row, each.reason) for each in self._skipped[-1:]]
        return Refusal("\n".join([problem, *last]))


def lacking(
    name: str, columns: Sequence[ColumnReading], kind: ListKind, *uses: Use
) -> UnknownLayout:
    """The refusal of a file in which no column is any of `uses`."""
    labels = [use.label for use in uses]
    return UnknownLayout(texts.unknown_layout(name, labels, kind.example, columns), columns)


def read_listing(
    data: bytes, name: str, kind: ListKind, chosen: Mapping[str, str] | None
) -> Listing:
    """`chosen` is the user's word on columns: a use, by heading or by letter."""
    overrides = Overrides(chosen or {}, kind.labels)
    tables = read_tables(data, name)
    sheets = [_Sheet.of(table, kind, overrides) for table in tables if not table.hidden]
    if not sheets:
        raise Refusal(texts.only_hidden(name))
    every = [each for sheet in sheets for columns in sheet.sections for each in columns.readings]
    overrides.require_found(name, every)
    # Beside a sheet with a header, one without is a legend or a cover.
    surest = max(sheet.sureness(kind.main) for sheet in sheets)
    if not surest:
        raise lacking(name, every, kind, kind.main)
    listing = Listing(name, [table.sheet for table in tables])
    read = {sheet.table.sheet: sheet for sheet in sheets if sheet.sureness(kind.main) == surest}
    for table in tables:
        if table.sheet in read:
            _read_sheet(listing, read[table.sheet], kind)
        else:
            reason = texts.HIDDEN_SHEET if table.hidden else texts.OTHER_SHEET
            for row in table.rows:
                listing.skip(table.sheet, row.number, reason)
    return listing


@dataclass(frozen=True)
class _Sheet:
    table: Table
    layout: Layout
    sections: list[Columns]

    @classmethod
    def of(cls, table: Table, kind: ListKind, overrides: Overrides) -> "_Sheet":
        layout = find_layout(table.rows, kind, overrides)
        sections = [Columns(table.sheet, each, kind, overrides) for each in layout.sections]
        return cls(table, layout, sections)

    def sureness(self, main: Use) -> int:
        """0 without the main column, 1 where no heading names it, and 2 where one does."""
        return max(
            1 + bool(each.section.headings and each.of(main)[0] not in each.guessed)
            if each.of(main)
            else 0
            for each in self.sections
        )


def _read_sheet(listing: Listing, sheet: _Sheet, kind: ListKind) -> None:
    name = sheet.table.sheet
    for number, reason in sheet.layout.passed_over.items():
        listing.skip(name, number, reason)
    filled = {row.number: row for row in sheet.table.filled(across=False).rows}
    records: list[Record] = []
    for columns in sheet.sections:
        if not columns.of(kind.main):
            raise lacking(listing.name, columns.readings, kind, kind.main)
        if problem := columns.conflict:
            message = at(listing.name, name, columns.section.row, problem)
            raise UnknownLayout(message, columns.readings)
        listing.sections.append(columns)
        for remark in columns.remarks:
            listing.warn(name, columns.section.row, remark)
        records += _records(listing, columns, filled, kind.main)
    listing.records += sorted(records, key=lambda record: record.row)


def _records(
    listing: Listing, columns: Columns, filled: Mapping[int, Row], main: Use
) -> Iterator[Record]:
    (subject,), width = columns.of(main), len(columns.section.headings)
    above: tuple[str, ...] = ()
    # With no rows to stand over, ●池戸 is an item and not a subheading.
    subheadings = any(_aside(row, row.cell(subject)) is None for row in columns.section.rows)
    for written in columns.section.rows:
        row = filled[written.number]
        if reason := _aside(written, row.cell(subject), subheadings=subheadings):
            listing.skip(columns.sheet, row.number, reason)
        elif width and any(row.cells[width:]):
            raise Refusal(at(listing.name, columns.sheet, row.number, texts.TOO_WIDE))
        else:
            above = _without_dittos(row.cells, above)
            yield Record(columns, Row(row.number, above))


def _aside(row: Row, subject: str, *, subheadings: bool = True) -> str | None:
    """Why a row is about the list and not in it."""
    first, *others = filter(None, row.cells)
    if not others and (_NOTE.match(first) or (subheadings and _SUBHEADING.match(first))):
        return texts.NOTE
    named = _TOTAL.fullmatch(fold_label(subject)) or _TOTAL_APART.search(subject)
    return texts.TOTAL if named or _BARE_TOTAL.fullmatch(fold_label(first)) else None


def _without_dittos(cells: tuple[str, ...], above: tuple[str, ...]) -> tuple[str, ...]:
    if _DITTO.isdisjoint(cells):
        return cells
    pairs = zip_longest(cells, above[: len(cells)], fillvalue="")
    return tuple(upper if cell in _DITTO else cell for cell, upper in pairs)

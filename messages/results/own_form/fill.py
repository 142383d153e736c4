"""Filling a prefecture's own form: {{報告数}} is a figure, and {{不参加.理由}} repeats a row."""

import io
import re
import warnings
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date
from operator import itemgetter
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Font
from openpyxl.workbook.properties import CalcProperties
from openpyxl.worksheet.worksheet import Worksheet

from messages.results.cells import (
    Cell,
    Row,
    Table,
    as_text,
    escape_codes,
    for_spreadsheet,
    number_format,
)
from messages.results.own_form import texts
from messages.results.own_form.repeat_rows import cells_of, repeat_row
from messages.results.texts import DISCLAIMER
from messages.text import MARK
from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import normalise_name
from scenarios.readers.tables import limits
from scenarios.readers.tables.form import check_form

_PLACEHOLDER = re.compile(r"[{｛]{2}([^{}｛｝]*)[}｝]{2}")
_OPENING = re.compile(r"[{｛]{2}")
_DRAWING = re.compile(r"xl/drawings/drawing\d*\.xml")


@dataclass(frozen=True)
class Template:
    content: bytes
    name: str


@dataclass(frozen=True)
class _Field:
    """What a placeholder stands for: a column of a table, or else one figure."""

    written: str
    read: Callable[[Row], Cell]
    table: Table | None = None


@dataclass(frozen=True)
class _Blank:
    """A cell that holds placeholders."""

    column: int
    parts: list[str | _Field]

    def value(self, row: Row) -> Cell:
        values = [part if isinstance(part, str) else part.read(row) for part in self.parts]
        return values[0] if len(values) == 1 else "".join(map(as_text, values))


@dataclass(frozen=True)
class _Line:
    """A row that holds placeholders. It appears once for each record."""

    sheet: Worksheet
    number: int
    blanks: list[_Blank]
    records: Sequence[Row]


def fill(template: Template, figures: Mapping[str, Cell], tables: Sequence[Table]) -> bytes:
    book = _open(template)
    fields = _fields(figures, tables)
    # All are found first, so that a refusal names the user's own cell, and so that what a
    # participant typed is never read as a placeholder.
    found = [(sheet, _blanks(template, sheet, fields)) for sheet in book.worksheets]
    if not any(rows for _, rows in found):
        raise Refusal(texts.no_placeholder(template.name))
    for line in _lines(template, found):
        repeat_row(book, line.sheet, line.number, len(line.records))
        for index, record in enumerate(line.records, line.number):
            for blank in line.blanks:
                _put(line.sheet, index, blank.column, blank.value(record))
    _mark(book, template)
    book.template = False  # or an .xltx would give an .xlsx that Excel refuses
    book.calculation = CalcProperties(fullCalcOnLoad=True)  # openpyxl keeps no formula's value
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _open(template: Template) -> Workbook:
    check_form(template.content, template.name)
    with warnings.catch_warnings(action="ignore"):
        return load_workbook(io.BytesIO(template.content), rich_text=True)


def _fields(figures: Mapping[str, Cell], tables: Sequence[Table]) -> dict[str, _Field]:
    def constant(value: Cell) -> Callable[[Row], Cell]:
        return lambda _: value

    single = [_Field(label, constant(value)) for label, value in figures.items()]
    columns = [
        _Field(f"{table.name}.{label}", itemgetter(index), table)
        for table in tables
        for index, column in enumerate(table.columns)
        # A step's column also goes by its number alone, which outlasts a change of wording.
        for label in (column, *re.findall(r"^\d+(?= )", column))
    ]
    return {normalise_name(each.written): each for each in single + columns}


def _blanks(
    template: Template, sheet: Worksheet, fields: dict[str, _Field]
) -> dict[int, list[_Blank]]:
    rows = defaultdict(list)
    for cell in cells_of(sheet):
        text = str(cell.value)
        if not _OPENING.search(text):
            continue
        place = texts.place(template.name, sheet.title, cell.coordinate)
        if cell.data_type == "f":
            raise Refusal(texts.in_formula(place))
        parts: list[str | _Field] = []
        for index, part in enumerate(_PLACEHOLDER.split(text.strip() if _alone(text) else text)):
            if index % 2:
                if normalise_name(part) not in fields:
                    known = [each.written for each in fields.values()]
                    raise Refusal(texts.unknown(place, part, known))
                parts.append(fields[normalise_name(part)])
            elif _OPENING.search(part):
                raise Refusal(texts.unclosed(place))
            elif part:
                parts.append(part)
        rows[cell.row].append(_Blank(cell.column, parts))
    return rows


def _alone(text: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(text.strip()))


def _lines(
    template: Template, found: Sequence[tuple[Worksheet, dict[int, list[_Blank]]]]
) -> list[_Line]:
    """From the bottom up, so that repeating one moves none of those that are still to come."""
    lines, repeating, added = [], 0, 0
    for sheet, rows in found:
        widths = Counter(cell.row for cell in cells_of(sheet))
        for number in sorted(rows, reverse=True):
            table = _table_of(template, sheet, number, rows[number])
            records = table.rows or [[None] * len(table.columns)] if table else [()]
            repeating += len(records) > 1
            added += widths[number] * (len(records) - 1)
            if repeating > limits.MAX_REPEATING_ROWS:
                raise Refusal(texts.too_many_repeating(template.name, sheet.title, number))
            if added > limits.MAX_FORM_CELLS:
                raise Refusal(texts.grows_too_large(template.name, sheet.title, number))
            lines.append(_Line(sheet, number, rows[number], records))
    return lines


def _table_of(template: Template, sheet: Worksheet, row: int, blanks: list[_Blank]) -> Table | None:
    tall = {
        each.min_col for each in sheet.merged_cells.ranges if row == each.min_row != each.max_row
    }
    found = None
    for blank in blanks:
        place = texts.place(template.name, sheet.title, sheet.cell(row, blank.column).coordinate)
        for part in blank.parts:
            if isinstance(part, _Field) and part.table:
                if found and part.table is not found:
                    raise Refusal(texts.two_tables(place, found.name, part.table.name))
                if blank.column in tall:  # the merge would hide every row but the first
                    raise Refusal(texts.merged_downwards(place))
                found = part.table
    return found


def _put(sheet: Worksheet, row: int, column: int, value: Cell) -> None:
    cell = sheet.cell(row, column)
    assert isinstance(cell, SheetCell)  # a merged area keeps its text in its first cell
    value = for_spreadsheet(value)
    if isinstance(value, str):
        cell.value = escape_codes(value)
        cell.data_type = "s"  # or openpyxl would make a formula of "=…" and an error of "#N/A"
        cell.quotePrefix = True
        return
    if value is not None and cell.number_format in ("General", "@"):
        cell.number_format = number_format(value)
        if isinstance(value, date):  # too wide for most columns, which would show ###
            fitted: Any = copy(cell.alignment)
            fitted.shrink_to_fit, fitted.wrap_text = True, False
            cell.alignment = fitted
    cell.value = value


def _mark(book: Workbook, template: Template) -> None:
    """The form's own cells are not ours to change, so the 訓練 mark goes around them."""
    for sheet in book.worksheets:
        for header in (sheet.oddHeader, sheet.evenHeader, sheet.firstHeader):
            if header is not None:
                header.left.text = MARK + (header.left.text or "")
    notice = book.create_sheet(MARK)
    notice.sheet_properties.tabColor = "C00000"
    notice["A1"] = MARK + DISCLAIMER
    notice["A1"].font = Font(bold=True, size=14)
    with zipfile.ZipFile(io.BytesIO(template.content)) as archive:
        if any(_DRAWING.fullmatch(name) for name in archive.namelist()):
            notice["A2"] = texts.DRAWINGS

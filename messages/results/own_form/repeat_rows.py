"""Repeating a row of a worksheet as Excel would. openpyxl moves no formula, merge or rule."""

import re
from copy import copy, deepcopy
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.formatting import ConditionalFormattingList
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_REFERENCE = re.compile(
    r'"[^"]*"|'  # a text, which is passed over
    r"(?<![\w.\]$])(?:(?P<sheet>'(?:[^']|'')+'|[\w.]+)!)?"
    rf"(?P<area>{_CELL}(?::{_CELL})?|\$?\d+:\$?\d+)(?![\w(])"
)
_ROW = re.compile(r"(\$?)(\d+)")
_LAST_ROW = 1_048_576
# What stands before an argument that is a range to be totalled.
_TOTALLING = re.compile(
    r"\b(?:(?:SUM|AVERAGE|COUNTA?|MAX|MIN|SUBTOTAL)\((?:[^()]*,)?|COUNTIF\() *$"
)


@dataclass(frozen=True)
class _Growth:
    """Row `row` of the sheet `title` gets `extra` more rows below it."""

    title: str
    row: int
    extra: int

    def moved(self, row: int, *, is_end: bool = False) -> int:
        """A range that ends on the repeated row grows with it."""
        moves = row > self.row or (is_end and row == self.row)
        return min(row + self.extra, _LAST_ROW) if moves else row

    def formula(self, text: str, home: str, nth: int | None = None) -> str:
        """A formula of the sheet `home`; `nth` says which copy of the repeated row holds it."""

        def rewrite(found: re.Match[str]) -> str:
            if not found["area"]:
                return found[0]
            ends = [
                self._end(end, self._is_here(found, home), nth, is_end=index == 1)
                for index, end in enumerate(found["area"].split(":"))
            ]
            return found[0].removesuffix(found["area"]) + ":".join(ends)

        return _REFERENCE.sub(rewrite, text)

    def with_ranges(self, text: str, home: str) -> str:
        """AutoSum over the one row writes SUM(B2), which has to grow as SUM(B2:B2) does."""

        def widen(found: re.Match[str]) -> str:
            area = found["area"]
            grows = (
                area
                and [int(row) for _, row in _ROW.findall(area)] == [self.row]
                and self._is_here(found, home)
                and _TOTALLING.search(text, 0, found.start())
                and text[found.end() :].lstrip().startswith((",", ")"))
            )
            return f"{found[0]}:{area}" if grows else found[0]

        return _REFERENCE.sub(widen, text)

    def area(self, ranges: object) -> str:
        """Where a rule applies. Unlike a reference, one cell of the repeated row grows too."""
        spans = (each if ":" in each else f"{each}:{each}" for each in str(ranges).split())
        return " ".join(self.formula(span, self.title) for span in spans)

    def _is_here(self, reference: re.Match[str], home: str) -> bool:
        return (reference["sheet"] or home).strip("'").replace("''", "'") == self.title

    def _end(self, end: str, here: bool, nth: int | None, *, is_end: bool) -> str:
        def renumber(found: re.Match[str]) -> str:
            fixed, row = found[1], int(found[2])
            if nth is not None and not fixed and (row <= self.row or not here):
                return str(row + nth)  # as when a formula is filled down
            return f"{fixed}{self.moved(row, is_end=is_end) if here else row}"

        return _ROW.sub(renumber, end)


def cells_of(sheet: Any) -> list[Any]:
    return [cell for _, cell in sorted(_cell_table(sheet).items())]


def _cell_table(sheet: Any) -> dict[tuple[int, int], Any]:
    """The cells that exist, by row and column. openpyxl has no public way to them.

    Its `iter_rows` and `insert_rows` create every cell up to the furthest, and one formatted cell
    in the last row makes that millions.
    """
    table: dict[tuple[int, int], Any] = sheet._cells  # noqa: SLF001
    return table


def repeat_row(book: Workbook, sheet: Worksheet, row: int, times: int) -> None:
    if times == 1:
        return
    growth = _Growth(sheet.title, row, times - 1)
    originals = [(cell, cell.value) for cell in cells_of(sheet) if cell.row == row]
    for each in book.worksheets:
        _follow(each, growth)
    for name in book.defined_names.values():
        name.value = growth.formula(name.value, "")
    _make_room(sheet, growth)
    for nth in range(times):
        for original, value in originals:
            cell = _copied(sheet, original, row + nth) if nth else original
            if original.data_type == "f" and isinstance(value, str):
                cell.value = growth.formula(value, sheet.title, nth)
    _stretch_merges(sheet, growth)
    _stretch_rules(sheet, growth)
    _stretch_printing(sheet, growth)


def _copied(sheet: Worksheet, original: Any, row: int) -> Any:
    """With its value and style. Setting font, fill and the rest one by one is far slower."""
    cell = deepcopy(original, {id(sheet): sheet})
    if isinstance(cell, Cell):
        cell.hyperlink = cell.comment = None
    cell.row = row
    _cell_table(sheet)[row, cell.column] = cell
    return cell


def _follow(sheet: Any, growth: _Growth) -> None:
    """Keep a sheet's formulas pointing at the cells that they meant."""

    def follow(text: str) -> str:
        return growth.formula(text, sheet.title)

    for cell in cells_of(sheet):
        if isinstance(cell.value, ArrayFormula):
            cell.value.ref, cell.value.text = follow(cell.value.ref), follow(cell.value.text or "")
        elif cell.data_type == "f" and isinstance(cell.value, str):
            cell.value = follow(growth.with_ranges(cell.value, sheet.title))
    for name in sheet.defined_names.values():
        name.value = follow(name.value)
    for check in sheet.data_validations.dataValidation:
        check.formula1 = check.formula1 and follow(check.formula1)
        check.formula2 = check.formula2 and follow(check.formula2)
    for area in sheet.conditional_formatting:
        for rule in area.rules:
            rule.formula = [follow(each) for each in rule.formula]


def _make_room(sheet: Any, growth: _Growth) -> None:
    cells = cells_of(sheet)
    for cell in cells:
        cell.row = growth.moved(cell.row)
        if cell.hyperlink:
            cell.hyperlink.ref = cell.coordinate
    table = _cell_table(sheet)
    table.clear()
    table.update({(cell.row, cell.column): cell for cell in cells})
    heights = dict(sheet.row_dimensions)
    sheet.row_dimensions.clear()
    for old, height in heights.items():
        for new in range(growth.moved(old), growth.moved(old, is_end=True) + 1):
            sheet.row_dimensions[new] = copy(height) if old == growth.row else height
            sheet.row_dimensions[new].index = new


def _stretch_merges(sheet: Any, growth: _Growth) -> None:
    merges = []
    for area in sheet.merged_cells.ranges:
        if area.min_row == area.max_row == growth.row:
            for nth in range(1, growth.extra + 1):
                merges.append(CellRange(area.coord))
                merges[-1].shift(row_shift=nth)
            merges.append(area)
        else:
            merges.append(CellRange(growth.area(area.coord)))
    sheet.merged_cells = MultiCellRange(merges)


def _stretch_rules(sheet: Any, growth: _Growth) -> None:
    for check in sheet.data_validations.dataValidation:
        check.sqref = growth.area(check.sqref)
    formats, sheet.conditional_formatting = (
        sheet.conditional_formatting,
        ConditionalFormattingList(),
    )
    for area in formats:
        for rule in area.rules:
            sheet.conditional_formatting.add(growth.area(area.sqref), rule)
    tables = list(sheet.tables.values())
    for ranged in (sheet.auto_filter, *tables, *(table.autoFilter for table in tables)):
        if ranged is not None and ranged.ref:
            ranged.ref = growth.area(ranged.ref)


def _stretch_printing(sheet: Any, growth: _Growth) -> None:
    if sheet.print_area:
        sheet.print_area = growth.formula(sheet.print_area, sheet.title)
    for page_break in sheet.row_breaks.brk:
        page_break.id = growth.moved(page_break.id, is_end=True)

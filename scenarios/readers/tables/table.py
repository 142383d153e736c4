"""A table as text, whatever kind of file it came from."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace

_INVISIBLE = "\u200b\u2060\ufeff"
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c]")  # Word breaks a line inside a cell with \x0b


@dataclass(frozen=True, slots=True)
class Row:
    """`number` is the one a spreadsheet shows. Rows of a text file may differ in length."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Merge:
    """Merged cells, ends included. Rows are `Row.number`s and columns index `Row.cells`."""

    first_row: int
    last_row: int
    first_column: int
    last_column: int


@dataclass(frozen=True)
class Table:
    """A sheet or a text file. Empty rows are left out, and show as gaps in the numbers."""

    sheet: str | None
    rows: tuple[Row, ...]
    merges: tuple[Merge, ...] = ()
    hidden: bool = False

    def filled(self, *, across: bool = True) -> "Table":
        """With each merged value repeated over its range, or only down its first column."""
        return self._spread(down=True, across=across)

    def as_shown(self) -> "Table":
        """Without the values that a merge covers, which a file keeps but nobody sees."""
        table = self._spread(down=False, across=False)
        return replace(table, rows=tuple(row for row in table.rows if any(row.cells)))

    def _spread(self, *, down: bool, across: bool) -> "Table":
        if not self.merges:
            return self
        numbers = [row.number for row in self.rows]
        grid = {row.number: list(row.cells) for row in self.rows}
        for merge in self.merges:
            top, left = merge.first_row, merge.first_column
            value = grid[top][left] if left < len(grid.get(top, ())) else ""
            for number in numbers[
                bisect_left(numbers, top) : bisect_right(numbers, merge.last_row)
            ]:
                cells = grid[number]
                for column in range(left, min(merge.last_column + 1, len(cells))):
                    reached = (down or number == top) and (across or column == left)
                    cells[column] = value if reached else ""
        return replace(self, rows=tuple(Row(number, tuple(grid[number])) for number in numbers))


def tidy_row(number: int, cells: Iterable[str]) -> Row:
    return Row(number, tuple(map(_tidy, cells)))


def _tidy(cell: str) -> str:
    if not cell.isprintable():
        cell = _CONTROL.sub("", _LINE_BREAK.sub("\n", cell)).strip().strip(_INVISIBLE)
    return cell.strip()

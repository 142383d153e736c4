"""How wide a sheet's columns are, in half-width characters, and how tall its rows, in points."""

import math
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from itertools import chain, repeat
from operator import itemgetter

from messages.results.cells import Cell, Table, as_text, number_format

LINE_HEIGHT = 15
_PADDING, _TALLEST = 3, 409
_HEADING = 10  # a longer one wraps
_FILTER_BUTTON = 2


def measure(table: Table) -> tuple[list[int], list[int | None]]:
    """Each column's width, and each row's height."""
    widths, lines = [], [1] * len(table.rows)
    for index, heading in enumerate(table.columns):
        column = list(map(itemgetter(index), chain(table.rows, table.totals)))
        values = _distinct(column)
        least = min(width_of(heading) + _FILTER_BUTTON, _HEADING)
        widths.append(min(max([least, *map(_room_for, values)]), table.widest))
        if wrapped := {each: n for each in values if (n := lines_of(each, widths[-1])) > 1}:
            lines = list(map(max, lines, map(wrapped.get, column, repeat(1))))
    heights = (LINE_HEIGHT if row in table.folded else height_of(n) for row, n in enumerate(lines))
    return widths, list(heights)


def height_of(lines: int) -> int | None:
    """Not every viewer fits a row to its text. One line needs no height of its own."""
    return min(lines * LINE_HEIGHT + _PADDING, _TALLEST) if lines > 1 else None


def lines_of(value: Cell, width: int) -> int:
    if not isinstance(value, str):
        return 1
    return sum(math.ceil(width_of(line) / width) or 1 for line in value.split("\n"))


@lru_cache(maxsize=4096)  # the lines of long texts repeat
def width_of(line: str) -> int:
    """Japanese takes three bytes and two places."""
    return (len(line.encode(errors="replace")) + len(line)) // 2


def _distinct(column: Sequence[Cell]) -> list[Cell]:
    """One of each that could differ in size. 1 and 100.0% are equal, and yet do."""
    kinds = set(map(type, column)) - {type(None)}
    if kinds == {datetime}:  # all as wide, and slow to compare
        return [next(filter(None, column))]
    if len(kinds) < 2:
        return list(set(column))
    return [value for _, value in set(zip(map(type, column), column, strict=True))]


def _room_for(value: Cell) -> int:
    if isinstance(value, datetime):
        return len(number_format(value)) + 1
    return max(map(width_of, (value if isinstance(value, str) else as_text(value)).split("\n")))

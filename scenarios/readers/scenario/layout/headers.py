"""Tell a header from any other row: by its words, and against the rows below it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, takewhile

from scenarios.readers.scenario.cells import day_in, has_digit, number_in
from scenarios.readers.scenario.columns.contents import form_in
from scenarios.readers.scenario.columns.vocabulary import TIMING, WORDED, Column, naming, use_named
from scenarios.readers.scenario.layout.annex import members_header
from scenarios.readers.scenario.layout.lines import is_line
from scenarios.readers.scenario.names import owner_in
from scenarios.readers.scenario.relative_times import tells_time
from scenarios.readers.tables import Row, fold_label
from scenarios.readers.tables.columns import Overrides

LOOK_AHEAD = 8
_LONGEST_LABEL = 80
_LONGEST_SPAN = 12  # a longer first cell is a title
_ORDERING = (Column.NUMBER, *TIMING)


@dataclass(frozen=True)
class Headings:
    number: int  # of its first row
    height: int  # 0 for a table that has no header
    cells: tuple[str, ...]
    over: tuple[str, ...] = ()  # an upper tier, spread over the columns that it covers

    def blocks(self, width: int) -> list[range]:
        """The columns of each of the timetables that stand side by side."""
        ends = [fold_label(cell)[-2:] for cell in self.cells]
        clocks = [i for i, cell in enumerate(self.cells) if use_named(cell) is Column.START]
        gaps = [right - left for left, right in pairwise(clocks)]
        alike = len({tuple(ends[i : i + 2]) for i in clocks}) == 1
        uses = [use_named(cell) for cell in self.cells]
        worded = all({*uses[a:b]} - {Column.START, Column.DEADLINE} for a, b in pairwise(clocks))
        if not gaps or not worded or not (alike or len({self.cells[i] for i in clocks}) == 1):
            return [range(width)]
        lead = 0  # such as a number before each time
        while lead < min(clocks[0], min(gaps) - 1) and _repeats(self.cells, clocks, lead + 1):
            lead += 1
        return [range(*each) for each in pairwise([0, *(i - lead for i in clocks[1:]), width])]


def header_at(
    rows: Sequence[Row], overrides: Overrides, current: Headings | None
) -> Headings | None:
    """The header that begins at the first of these rows. `current` is that of the table above."""
    row = rows[0]
    if not _holds_labels(row):
        return None
    if len(rows) > 1 and _is_lower_tier(rows[1], row):
        width = range(max(len(row.cells), len(rows[1].cells)))
        both = Row(row.number, tuple(rows[1].cell(i) or row.cell(i) for i in width))
        if _heads(both, rows[2:], overrides, current):
            spread = accumulate(map(row.cell, width), _carried)
            over = (cell if rows[1].cell(i) else "" for i, cell in enumerate(spread))
            return Headings(row.number, 2, both.cells, tuple(over))
    heads = _heads(row, rows[1:], overrides, current)
    return Headings(row.number, 1, row.cells) if heads else None


def likeliest_header(rows: Sequence[Row]) -> Headings | None:
    """For a file in which no row is clearly one."""
    for nth, row in enumerate(rows):
        if breadth(row) > 1 and not is_line(row) and _timed(rows[nth : nth + LOOK_AHEAD]):
            return Headings(row.number, 0, ())
    tabular = [row for row in rows[:100] if not is_line(row)]
    widest = max(tabular, key=breadth, default=None)
    if widest is None:
        return None
    first = next(row for row in tabular if 2 * breadth(row) > breadth(widest))
    titled = _holds_labels(first) and (breadth(first) > 1 or any(map(naming, first.cells)))
    return Headings(first.number, 1, first.cells) if titled else Headings(first.number, 0, ())


def is_named_header(row: Row) -> bool:
    """Whether its words alone show it to be one."""
    if not _holds_labels(row):
        return False
    named = [each for each in map(naming, row.cells) if each and each.is_exact]
    if not any(each.column in _ORDERING for each in named):
        return False
    if members_header(row) or breadth(row) < 3:
        return any(each.column in WORDED for each in named)
    sides = sum(bool(owner_in(cell)) for cell in row.cells)
    return sides > 1 or any(use_named(cell) in WORDED for cell in row.cells)


def breadth(row: Row) -> int:
    return sum(map(bool, row.cells))


def _heads(row: Row, below: Sequence[Row], overrides: Overrides, current: Headings | None) -> bool:
    if is_named_header(row) or (current and row.cells == current.cells):
        return True
    if breadth(row) < 2 or (members_header(row) and not any(map(form_in, row.cells))):
        return False
    below = list(takewhile(lambda each: not is_named_header(each), below))
    uses = [use_named(cell) for cell in row.cells]
    ordering = [i for i, use in enumerate(uses) if use in _ORDERING]
    worded = any(use in WORDED for use in uses) and not any(map(has_digit, row.cells))
    if worded and any(_orders(each.cell(i)) for each in below for i in ordering):
        return True
    if current or is_line(row):
        return False
    known = any(uses) or breadth(row) > 2
    if sum(bool(form_in(cell)) for cell in row.cells) > 1 and not _timed(below):
        below = below[1:]  # under acts, a first row may give their districts
    return overrides.names_any(row.cells) or (known and _timed(below) and _covers(row, below))


def _holds_labels(row: Row) -> bool:
    return not any(
        len(cell) > _LONGEST_LABEL or _orders(cell) or day_in(cell, alone=True)
        for cell in row.cells
        if has_digit(cell) or len(cell) > _LONGEST_LABEL
    )


def _orders(cell: str) -> bool:
    return number_in(cell) is not None or tells_time(cell)


def _timed(rows: Sequence[Row]) -> bool:
    """Whether the first of some rows has a time, in a column that has little else."""
    rows = [row for row in rows if breadth(row) > 1]
    for index, cell in enumerate(rows[0].cells if rows else ()):
        if tells_time(cell):
            cells = [each for row in rows if (each := row.cell(index))]
            if 2 * sum(tells_time(each) for each in cells) > len(cells):
                return True
    return False


def _covers(row: Row, below: Sequence[Row]) -> bool:
    used = {index for each in below for index, cell in enumerate(each.cells) if cell}
    return 2 * sum(bool(row.cell(index)) for index in used) >= len(used)


def _is_lower_tier(row: Row, upper: Row) -> bool:
    """As 開始 and 終了 are under 時間, where one heading spans several."""
    filled = [index for index, cell in enumerate(row.cells) if cell]
    if row.number != upper.number + 1 or len(filled) < 2 or not _holds_labels(row):
        return False
    if is_line(row) or is_line(upper) or all(map(upper.cell, filled)):
        return False
    if any(len(cell) > _LONGEST_SPAN for cell in upper.cells[:1]):
        return False
    if is_named_header(row):  # so the row above it may be a mere title
        side_by_side = breadth(upper) > 1 and len(set(map(row.cell, filled))) < len(filled)
        return side_by_side or any(map(naming, upper.cells[filled[0] + 1 :]))
    spanned = all(not (upper.cell(index) and upper.cell(index + 1)) for index in filled)
    return breadth(upper) > 1 and (spanned or all(naming(row.cell(index)) for index in filled))


def _carried(left: str, cell: str) -> str:
    return cell or left


def _repeats(cells: Sequence[str], clocks: Sequence[int], before: int) -> bool:
    return len({cells[index - before] for index in clocks}) == 1

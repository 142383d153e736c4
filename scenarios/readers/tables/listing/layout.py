"""Where a sheet's headers are, and which rows stand under each."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

from scenarios.readers.tables.columns import Overrides
from scenarios.readers.tables.header import fold_label
from scenarios.readers.tables.listing import texts
from scenarios.readers.tables.listing.cells import blank_if_nothing, is_text
from scenarios.readers.tables.listing.vocabulary import ListKind
from scenarios.readers.tables.table import Row

_FARTHEST_HEADER = 200  # rows that hold anything
_ROWS_COMPARED = 10
_LONGEST_TITLE = 3  # rows, with the gap below it
_TITLE = re.compile("一覧|名簿|リスト|台帳|現在|時点|年度")


@dataclass(frozen=True)
class Heading:
    """Of one column. A header of one tier has no `upper`."""

    lower: str = ""
    upper: str = ""

    @property
    def label(self) -> str:
        return self.lower or self.upper

    @property
    def whole(self) -> str:
        return " ".join(dict.fromkeys(filter(None, (self.upper, self.lower))))


@dataclass
class Section:
    """The rows under one header, however often that is repeated. A bare list has no headings."""

    row: int
    headings: tuple[Heading, ...]
    rows: list[Row] = field(default_factory=list)


@dataclass
class Layout:
    sections: list[Section] = field(default_factory=list)
    passed_over: dict[int, str] = field(default_factory=dict)  # why, by row


def find_layout(rows: Sequence[Row], kind: ListKind, overrides: Overrides) -> Layout:
    first = _first_header(rows[:_FARTHEST_HEADER], kind, overrides)
    if first is None:
        return _bare(rows, kind)
    layout = Layout(passed_over={row.number: texts.ABOVE_HEADER for row in rows[:first]})
    sections: dict[tuple[Heading, ...], Section] = {}
    header, words = rows[first], kind.words | set(rows[first].cells) - {""}
    position = first
    while position < len(rows):
        row = rows[position]
        if row is header or (not words.isdisjoint(row.cells) and _heads_again(row, header, kind)):
            header, upper, lower = row, None, row
            above, below = rows[max(position - 1, 0)], rows[min(position + 1, len(rows) - 1)]
            if _is_lower_tier(row, below, kind):
                upper, lower, position = row, below, position + 1
            elif position == first and _is_upper_tier(above, row, kind):
                upper = above
            for each in {row.number, lower.number} - {rows[first].number}:
                layout.passed_over[each] = texts.REPEATED_HEADER
            headings = _headings(upper, lower)
            section = sections.setdefault(headings, Section(row.number, headings))
        else:
            section.rows.append(row)
        position += 1
    layout.sections += sections.values()
    return layout


def _first_header(rows: Sequence[Row], kind: ListKind, overrides: Overrides) -> int | None:
    """The first row that is surely one, or else the one that is most like a header."""
    widest = next((row for row in rows if _breadth(row) > 1), None)
    best, best_score = None, (0, True)
    for position, row in enumerate(rows):
        below = rows[position + 1 :][:_ROWS_COMPARED]
        heads_main = _heads_the_main_column(row, below, kind)
        words = (cell for cell in row.cells if heads_main or not kind.is_category(cell))
        uses = set(map(kind.use_headed, words)) - {None}
        values = sum(map(kind.is_value, row.cells))
        if overrides.names_any(row.cells) or (kind.main in uses and len(uses) > 1 and not values):
            return position
        evidence = (len(uses) if _breadth(row) > 1 else int(kind.main in uses)) - values
        if row is widest and not values:
            evidence += _contrasts(row, below, kind)
        if heads_main:  # whatever is beside it, such as years
            evidence = max(evidence, 1)
        if (score := (evidence, _breadth(row) > 1)) > best_score:
            best, best_score = position, score
    return best


def _contrasts(row: Row, below: Sequence[Row], kind: ListKind) -> int:
    """How many of its cells are unknown words over values, as 世帯数 is over numbers."""
    return sum(
        _mostly(lambda each: kind.is_value(each) or kind.is_category(each), below, index)
        for index, cell in enumerate(row.cells)
        if blank_if_nothing(cell) and not kind.use_headed(cell)
    )


def _heads_the_main_column(row: Row, below: Sequence[Row], kind: ListKind) -> bool:
    """指定避難所 may head the names, but over more of its like it is a value."""
    fits = kind.main.fits or is_text
    return any(_mostly(fits, below, index) for index, _ in kind.main.named(row.cells))


def _mostly(test: Callable[[str], object], rows: Sequence[Row], index: int) -> bool:
    cells = [row.cell(index) for row in rows if row.cell(index)]
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def _heads_again(row: Row, header: Row, kind: ListKind) -> bool:
    """The header after a page break, or that of another table further down."""
    if row.cells == header.cells:
        return True
    uses = set(map(kind.use_headed, filter(None, row.cells))) - {None}
    if kind.main not in uses:
        return False
    # 避難所 may head the names, and also be a value in the column of kinds.
    same = any(a == b and kind.main.heads(a) for a, b in zip(row.cells, header.cells, strict=False))
    return len(uses) + same > 1 + sum(map(kind.is_value, row.cells))


def _is_lower_tier(header: Row, row: Row, kind: ListKind) -> bool:
    if row.number != header.number + 1 or row.cells == header.cells:
        return False
    headed = [index for index, cell in enumerate(header.cells) if cell]
    main = next((index for index, _ in kind.main.named(header.cells)), headed[0])
    subject = row.cell(main)
    heads_main = kind.main.heads(subject) and not kind.is_category(subject)
    if subject not in ("", header.cell(main)) and not heads_main:
        return False
    known = sum(bool(kind.use_headed(c)) or fold_label(c) in kind.lower_tier for c in row.cells)
    spanned = any(cell and not header.cell(index) for index, cell in enumerate(row.cells))
    return known + spanned > sum(map(kind.is_value, row.cells))


def _is_upper_tier(row: Row, header: Row, kind: ListKind) -> bool:
    if row.number != header.number - 1 or any(map(kind.is_value, row.cells)):
        return False
    # Unlike a title, it leaves the first column to the header, or heads one all by itself.
    alone = any(cell and not header.cell(index) for index, cell in enumerate(row.cells))
    return (alone or not row.cell(0)) and not any(map(_TITLE.search, row.cells))


def _headings(upper: Row | None, lower: Row) -> tuple[Heading, ...]:
    """An upper heading reaches over the blanks to its right, since a CSV keeps no merges."""
    headings: list[Heading] = []
    for above, below in zip_longest(upper.cells if upper else (), lower.cells, fillvalue=""):
        reaches = not above and below and headings and headings[-1].lower
        headings.append(Heading(below, headings[-1].upper if reaches else above))
    return tuple(headings)


def _bare(rows: Sequence[Row], kind: ListKind) -> Layout:
    gaps = [below.number for row, below in pairwise(rows) if below.number > row.number + 1]
    # Above the only gap, near the top, a line that is unlike a name is a title.
    top = gaps[0] if len(gaps) == 1 and gaps[0] - rows[0].number <= _LONGEST_TITLE else 0

    def is_title(row: Row) -> bool:
        if any(map(_TITLE.search, row.cells)):
            return _breadth(row) <= 2
        # As 三木町の自治会 does, it may end in what would head the names.
        _, joint, last = row.cell(0).rpartition("の")
        apart = row.number < top and not any(map(kind.main.shown_by or is_text, row.cells))
        return _breadth(row) == 1 and (apart or (bool(joint) and kind.main.heads(last)))

    start = next((position for position, row in enumerate(rows) if not is_title(row)), 0)
    titles = {row.number: texts.TITLE for row in rows[:start]}
    return Layout([Section(rows[start].number, (), list(rows[start:]))], titles)


def _breadth(row: Row) -> int:
    return sum(map(bool, row.cells))

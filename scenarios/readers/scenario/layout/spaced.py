"""Give a pasted table its columns, where only bars or spaces part them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from scenarios.plan.checks import Finding, Place
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import has_digit, is_time, number_in
from scenarios.readers.scenario.columns.contents import form_in
from scenarios.readers.scenario.columns.vocabulary import TIMING, Column, use_named
from scenarios.readers.scenario.layout.headers import breadth, is_named_header
from scenarios.readers.scenario.relative_times import tells_time
from scenarios.readers.tables import Row, Table

_RULE = re.compile(r"[|｜\s:+\-─]+")
# Spaces that stand inside a cell: 避難指示 発令, レベル3 大雨警報, A 地区, 13:00 ～ 13:05.
_INSIDE = re.compile(
    r"(?<=\S) (?=(?:全?解除|発令|訂正|発表|設置|開設|閉鎖|解散)(?:\s|$|[(（])|地区|[(（※~～〜→])"
    r"|(?:(?<=レベル[1-5１-５])|(?<=[~～〜→、])) (?=\S)"
)
_BULLET = re.compile(r"^[・●○◆■*\-]\s*(?=\d)")
_KEPT = "\0"
_CLOCKS = (*TIMING, Column.DEADLINE)
_WITHOUT_HEADER = (
    Column.NUMBER,
    Column.START,
    Column.DEADLINE,
    Column.EVENT,
    Column.TITLE,
    Column.INSTRUCTION,
)

Uses = Sequence[Column | None]


def separated(table: Table, findings: list[Finding]) -> Table:
    if any(is_named_header(row) or _has_time_cell(row) for row in table.rows):
        return table
    lines = [(row.number, ",".join(filter(None, row.cells))) for row in table.rows]
    barred = tuple(
        Row(number, tuple(cell.strip() for cell in re.split("[|｜]", line.removeprefix("|"))))
        for number, line in lines
        if not _RULE.fullmatch(line) and line.strip("|｜ ")
    )
    if any(is_named_header(row) or _has_time_cell(row) for row in barred):
        return replace(table, rows=barred)
    uses: Uses = ()
    gap, rows, guessed = " ", [], False
    for row, (number, written) in zip(table.rows, lines, strict=True):
        line = _BULLET.sub("", written)
        words = Row(number, tuple(line.split()))
        if _is_header(words):
            uses, gap = [*map(use_named, words.cells)], min(re.findall(r"\s+", line), key=len)
            rows.append(words)
        elif _is_step(words.cells, headed=bool(uses)):
            cells = _split(line, gap)
            if not _fit(cells, uses, wide=gap != " "):
                cells = cells if gap == " " else _split(" ".join(line.split()), " ")
                cells = _placed(cells, uses or _WITHOUT_HEADER)
                if not guessed:
                    findings.append(texts.SPACED.at(Place(table.sheet, number)))
                guessed = True
            rows.append(Row(number, tuple(cells)))
        else:
            rows.append(Row(number, (line,)) if uses else row)
    return replace(table, rows=tuple(rows))


def _has_time_cell(row: Row) -> bool:
    return breadth(row) > 2 and any(map(is_time, row.cells))


def _is_header(words: Row) -> bool:
    uses = [use for use in map(use_named, words.cells) if use]
    timed = any(use in (Column.NUMBER, *TIMING) for use in uses)
    known = timed and len(uses) > max(1, len(words.cells) / 2)
    return is_named_header(words) or (known and not re.search(r"\d", "".join(words.cells)))


def _is_step(words: Sequence[str], *, headed: bool) -> bool:
    numbered = number_in(words[0]) is not None
    timed = any(map(tells_time, words[: 3 if headed else 1 + numbered]))
    return len(words) > 1 and (timed or (numbered and headed))


def _split(line: str, gap: str) -> list[str]:
    """Each tab became one `gap`, so an empty cell shows as two of them."""
    if gap == " " or gap not in line:
        line, gap = _INSIDE.sub(_KEPT, line), " "
        line = line.replace("\u3000", " ")
    return [cell.replace(_KEPT, " ").strip() for cell in line.split(gap)]


def _fit(cells: list[str], uses: Uses, *, wide: bool) -> bool:
    """Whether the cells can stand as they come. Empty ones at the end of a line leave no trace."""
    if not uses or len(cells) > len(uses):
        return False
    pairs = [(cell, use) for cell, use in zip(cells, uses, strict=False) if cell]
    clocks = [cell for cell, use in pairs if use in _CLOCKS and not tells_time(cell)]
    if any(len(cells) < len(uses) or has_digit(cell) for cell in clocks):
        return False
    acts = [use for cell, use in pairs if form_in(cell)]
    in_place = Column.TITLE in acts or Column.EXPECTED in acts or (wide and not acts)
    return in_place or len(cells) == len(uses)


def _placed(cells: list[str], uses: Uses) -> list[str]:
    """Put each cell under its column, where some were empty or others have spaces in them."""
    placed = [""] * len(uses)
    free = list(range(len(uses)))
    while cells and (index := _column_of(cells[0], uses, free)) is not None:
        placed[index] = cells.pop(0)
        free.remove(index)
    words = [cell for cell in cells if cell]
    free = [i for i in free if uses[i] not in (Column.NUMBER, *_CLOCKS)] or [len(uses) - 1]
    # The act anchors the rest: what precedes it is its cause, and what follows is its detail.
    column = next((i for i in free if uses[i] in (Column.TITLE, Column.EXPECTED)), None)
    act = next((nth for nth, text in enumerate(words) if form_in(text)), None)
    act = 0 if uses is _WITHOUT_HEADER and len(words) == 1 else act
    if column is None or act is None:
        return _spread(placed, words, free)
    before = [i for i in free if i < column]
    _spread(placed, words[:act], before[-act:] or [column])
    return _spread(placed, words[act:], [i for i in free if i >= column])


def _column_of(cell: str, uses: Uses, free: list[int]) -> int | None:
    """Where a leading number or time goes. A blank before a time is its empty start."""
    if not cell:
        clocks = [i for i in free if uses[i] in _CLOCKS]
        return clocks[0] if clocks else None
    wanted = (
        _CLOCKS if tells_time(cell) else (Column.NUMBER,) if number_in(cell) is not None else ()
    )
    return next((index for index in free if uses[index] in wanted), None)


def _spread(placed: list[str], cells: list[str], columns: list[int]) -> list[str]:
    for nth, cell in enumerate(cells):
        index = columns[min(nth, len(columns) - 1)]
        placed[index] = f"{placed[index]} {cell}".strip()
    return placed

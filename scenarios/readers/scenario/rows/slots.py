"""Join a table's rows into steps, and give each its number and times."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import time

from scenarios.base.refusal import Refusal
from scenarios.base.times import add_minutes
from scenarios.plan.checks import Finding
from scenarios.plan.from_yaml import MAX_STEP_NUMBER
from scenarios.plan.model import Role
from scenarios.plan.named_places import plain
from scenarios.plan.texts import step_number_too_large
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import (
    is_dash,
    is_ditto,
    is_too_large,
    number_in,
    says_more_than_a_time,
    times_in,
)
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftRow, lines
from scenarios.readers.scenario.labels import FIRST_START
from scenarios.readers.scenario.limits import LONGEST_TEXT
from scenarios.readers.scenario.relative_times import is_duration, offset_in
from scenarios.readers.scenario.words.classify import classify
from scenarios.readers.scenario.words.step_text import Words

_WITHIN = re.compile(r"\d{1,3}分以内(?![にで]?[^。\s]{0,8}(?:避難(?![所情指者])|到[達着]|来))")
_SPACING = 5
_LONGEST_DRILL = 600
# What a row takes from no merged cell: an event is announced only once.
_OWN = (Column.NUMBER, Column.START, Column.EVENT)
_UNSHARED = (Column.DATE, Column.GROUP, Column.ADDRESSEE, Column.TIMES, Column.ELAPSED)


@dataclass(frozen=True)
class Slot:
    """A step's row with its number and times settled."""

    row: DraftRow
    number: int
    start: time
    deadline: time | None
    findings: tuple[Finding, ...]


def slots(rows: list[DraftRow], file: str) -> list[Slot]:
    joined = _joined(rows, file)
    findings: list[list[Finding]] = [[] for _ in joined]
    numbers = _numbers(joined, findings)
    own = [_times_in(row, Column.START, file) for row in joined]
    starts = _starts(joined, [start for start, _ in own], findings)
    written = [
        (stated, _deadline(row, start, file) or end)
        for row, start, (stated, end) in zip(joined, starts, own, strict=True)
    ]
    deadlines = list(_deadlines_upward(joined, written))[::-1]
    return list(
        map(Slot, map(_with_remarks, joined), numbers, starts, deadlines, map(tuple, findings))
    )


def _with_remarks(row: DraftRow) -> DraftRow:
    """What a cell of times or numbers says besides, such as 随時 or 3-1, stays on the card."""
    for column in (Column.START, Column.DEADLINE):
        if says_more_than_a_time(row[column]):
            row = row.with_line(column.label, row[column])
    odd = number_in(row[Column.NUMBER]) is None and not is_dash(row[Column.NUMBER])
    return row.with_line(Column.NUMBER.label, row[Column.NUMBER]) if odd else row


def _joined(rows: list[DraftRow], file: str) -> list[DraftRow]:
    steps: list[DraftRow] = []
    for row in rows:
        _require_short(row, row, file)
        if is_too_large(row[Column.NUMBER]):
            raise texts.refusal(file, row.at(Column.NUMBER), step_number_too_large(MAX_STEP_NUMBER))
        if steps and _continues(steps[-1], row):
            steps[-1] = _extended(steps[-1], row)
        else:
            steps.append(_completed(row, steps[-1] if steps else None))
        _require_short(steps[-1], row, file)
    return steps


def _extended(above: DraftRow, row: DraftRow) -> DraftRow:
    cells = dict(above.cells)
    for column, text in row.cells.items():
        if column not in _UNSHARED and not (column is Column.DEADLINE and above[column]):
            cells[column] = lines(above[column], text)
    second = row[Column.DEADLINE] if above[Column.DEADLINE] else ""
    differs = second != above[Column.DEADLINE] and not is_ditto(second)
    return replace(above, cells=cells).with_line(Column.DEADLINE.label, second if differs else "")


def _require_short(step: DraftRow, row: DraftRow, file: str) -> None:
    for column, text in step.cells.items():
        if len(text) > LONGEST_TEXT and column not in (Column.MEMO, Column.ADDRESSEE, Column.TIMES):
            raise texts.refusal(file, row.at(column), texts.TOO_LONG)


def _continues(above: DraftRow, row: DraftRow) -> bool:
    if not row.may_continue or (row[Column.ADDRESSEE] and row.members != above.members):
        return False
    # An export has one row for each step, and so has a list that numbers none.
    if row[Column.EVENT] and (
        Column.MEMO in row.cells or (row.injected and not above[Column.NUMBER])
    ):
        return False
    if not row[Column.TITLE] or row.merged.get(Column.NUMBER):
        return True
    if Column.MEMO in row.cells or not above[Column.NUMBER]:
        return False
    # Two titles that each name an act are two steps, and one of them lacks its number.
    return not all(classify(Words(title=r[Column.TITLE]), Role.MUNICIPALITY) for r in (above, row))


def _completed(row: DraftRow, above: DraftRow | None) -> DraftRow:
    """With what merged cells share, and with the deadline that a 同上 stands for."""
    cells = row.merged | {each: row[each] for each in _OWN}
    if above and is_ditto(cells.get(Column.DEADLINE, "")):
        cells[Column.DEADLINE] = above[Column.DEADLINE]
    return replace(row, cells=cells)


def _numbers(rows: list[DraftRow], findings: list[list[Finding]]) -> list[int]:
    written = [number_in(row[Column.NUMBER]) for row in rows]
    if any(row.block for row in rows) and len(set(written) - {None}) not in (0, len(rows)):
        findings[0].append(texts.NUMBERED_TOGETHER)
        return list(range(1, len(rows) + 1))
    taken: dict[int, None] = {}
    for nth, number in enumerate(written):
        if number in taken:
            findings[nth].append(texts.renumbered(number))
        elif number is not None:
            taken[number] = None
    if None in written and any(row[Column.NUMBER] for row in rows):
        findings[written.index(None)].append(texts.NUMBERED)
    return list(taken) if len(taken) == len(rows) else list(range(1, len(rows) + 1))


def _times_in(row: DraftRow, column: Column, file: str) -> tuple[time | None, time | None]:
    try:
        return times_in(row[column])
    except Refusal as refusal:
        raise texts.refusal(file, row.at(column), refusal.message) from None


def _deadline(row: DraftRow, start: time, file: str) -> time | None:
    """5分以内 counts from the step's start."""
    cell = row[Column.DEADLINE]
    if not cell and (
        said := _WITHIN.search(plain(f"{row[Column.TITLE]} {row[Column.INSTRUCTION]}"))
    ):
        cell = said[0]
    if window := offset_in(cell, bare=is_duration(cell)):
        try:
            return add_minutes(start, window.minutes)
        except Refusal as refusal:
            raise texts.refusal(file, row.at(Column.DEADLINE), refusal.message) from None
    first, last = _times_in(row, Column.DEADLINE, file)
    return last or first


def _starts(
    rows: list[DraftRow], written: list[time | None], findings: list[list[Finding]]
) -> list[time]:
    """A blank start takes the start above."""
    if not rows:
        return []
    current = next(filter(None, written), None)
    if current is None:
        spacing = min(_SPACING, _LONGEST_DRILL // len(rows))
        findings[0].append(texts.spaced(FIRST_START, spacing))
        return [add_minutes(FIRST_START, nth * spacing) for nth in range(len(rows))]
    starts = []
    for nth, (row, start) in enumerate(zip(rows, written, strict=True)):
        current = start or current
        if not start and (nth == 0 or (row[Column.START] and not is_ditto(row[Column.START]))):
            findings[nth].append(texts.borrowed_start(current))
        starts.append(current)
    return starts


def _deadlines_upward(
    rows: list[DraftRow], written: list[tuple[time | None, time | None]]
) -> Iterator[time | None]:
    """A blank deadline takes the next one below, unless a row with its own start comes first."""
    below = None
    for row, (start, deadline) in zip(rows[::-1], written[::-1], strict=True):
        own = deadline if deadline or row[Column.DEADLINE] else below
        yield own
        below = None if start else own

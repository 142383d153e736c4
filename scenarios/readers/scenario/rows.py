"""Join a table's rows into steps, and give each its number and times."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import time

from scenarios.base.refusal import Refusal
from scenarios.base.times import add_minutes
from scenarios.plan.checks import Finding, Place
from scenarios.plan.from_yaml import MAX_STEP_NUMBER
from scenarios.plan.model import Role
from scenarios.plan.texts import step_number_too_large
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import has_digit, is_ditto, is_too_large, number_in, times_in
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.labels import Column
from scenarios.readers.scenario.limits import LONGEST_TEXT
from scenarios.readers.scenario.words.classify import classify
from scenarios.readers.scenario.words.step_text import Words

_FIRST_START = time(13)  # for a table with no times
_SPACING = 5
_LONGEST_DRILL = 600
_TEXTS = (Column.EVENT, Column.TITLE, Column.INSTRUCTION, Column.PROXY, Column.FORM)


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
    written = [_written_times(row, file) for row in joined]
    starts = _starts(joined, [start for start, _ in written], findings)
    deadlines = list(_deadlines_upward(joined, written))[::-1]
    return list(map(Slot, joined, numbers, starts, deadlines, map(tuple, findings)))


def words_of(row: DraftRow) -> Words:
    """A column that kunren has no field for is kept, as a line of the instruction."""
    extras = [f"{label}: {value}" for label, value in row.extras.items()]
    for column in (Column.START, Column.DEADLINE):
        if len(row[column]) > 1 and not (has_digit(row[column]) or row[column] in ("同上", "なし")):
            extras.append(f"{column.value[0]}: {row[column]}")  # such as 随時
    instruction = "\n".join(filter(None, [row[Column.INSTRUCTION], *extras]))
    return Words(row[Column.EVENT], row[Column.TITLE], instruction)


def _joined(rows: list[DraftRow], file: str) -> list[DraftRow]:
    steps: list[DraftRow] = []
    for row in rows:
        _require_short(row, row.place, file)
        if is_too_large(row[Column.NUMBER]):
            raise texts.refusal(file, row.place, step_number_too_large(MAX_STEP_NUMBER))
        if steps and _continues(steps[-1], row):
            above = steps[-1]
            for column in _TEXTS:
                above.cells[column] = _lines(above[column], row[column])
            above.cells[Column.DEADLINE] = above[Column.DEADLINE] or row[Column.DEADLINE]
            above.extras |= {k: _lines(above.extras.get(k, ""), v) for k, v in row.extras.items()}
        else:
            steps.append(_completed(row, steps[-1] if steps else None))
        _require_short(steps[-1], row.place, file)
    return steps


def _require_short(row: DraftRow, place: Place, file: str) -> None:
    words = words_of(row)
    if max(map(len, (words.event, words.title, words.instruction))) > LONGEST_TEXT:
        raise texts.refusal(file, place, texts.TOO_LONG)


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, lines))


def _continues(above: DraftRow, row: DraftRow) -> bool:
    if any(row[each] for each in (Column.NUMBER, Column.START, Column.FORM, Column.MEMO)):
        return False
    if Column.MEMO in row.cells and row[Column.EVENT]:  # an export has one row for each step
        return False
    if not row[Column.TITLE] or row.merged.get(Column.NUMBER):
        return True
    if Column.MEMO in row.cells or not above[Column.NUMBER]:
        return False
    # Two titles that each name an act are two steps, and one of them lacks its number.
    return not all(classify(Words(title=r[Column.TITLE]), Role.MUNICIPALITY) for r in (above, row))


def _completed(row: DraftRow, above: DraftRow | None) -> DraftRow:
    """With 同上 spelled out, and with what merged cells share. An event is announced only once."""
    cells, extras = dict(row.cells), dict(row.extras)
    for column in (Column.DEADLINE, Column.TITLE, Column.INSTRUCTION):
        cells[column] = row[column] or row.merged.get(column, "")
    if above:
        for column in (Column.DEADLINE, *_TEXTS):
            if is_ditto(cells.get(column, "")):
                cells[column] = above[column]
        extras = {k: above.extras.get(k, v) if is_ditto(v) else v for k, v in extras.items()}
    return replace(row, cells=cells, extras=extras)


def _numbers(rows: list[DraftRow], findings: list[list[Finding]]) -> list[int]:
    written = [number_in(row[Column.NUMBER]) for row in rows]
    taken: dict[int, None] = {}
    for nth, number in enumerate(written):
        if number in taken:
            findings[nth].append(texts.renumbered(number))
        elif number is not None:
            taken[number] = None
    if None in written and any(row[Column.NUMBER] for row in rows):
        findings[written.index(None)].append(texts.NUMBERED)
    return list(taken) if len(taken) == len(rows) else list(range(1, len(rows) + 1))


def _written_times(row: DraftRow, file: str) -> tuple[time | None, time | None]:
    try:
        start, end = times_in(row[Column.START])
        first, last = times_in(row[Column.DEADLINE])
    except Refusal as refusal:
        raise texts.refusal(file, row.place, refusal.message) from None
    return start, last or first or end


def _starts(
    rows: list[DraftRow], written: list[time | None], findings: list[list[Finding]]
) -> list[time]:
    """A blank start takes the start above."""
    if not rows:
        return []
    current = next(filter(None, written), None)
    if current is None:
        spacing = min(_SPACING, _LONGEST_DRILL // len(rows))
        findings[0].append(texts.spaced(_FIRST_START, spacing))
        return [add_minutes(_FIRST_START, nth * spacing) for nth in range(len(rows))]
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

"""Put a table's rows on the drill's clock: counted times become times of day, and days show."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import time
from itertools import product

from scenarios.base.times import hhmm, minute_of_day
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import CLOCK_TIME, day_in, is_time, times_in
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, Section, Written
from scenarios.readers.scenario.labels import FIRST_START, Label
from scenarios.readers.scenario.relative_times import ORIGIN, Offset, offset_in

_A_DAY = 24 * 60
_TODAY = "当日"
_STATED_ORIGINS = [
    re.compile(pattern.format(word=word, time=f"({CLOCK_TIME.pattern})"))
    for word in ("(?:発災|発生)", ORIGIN, "日時")
    for pattern in (r"{word}(?:[^\d\n]|\d+[年月日]){{0,20}}{time}", r"{time}\D{{0,12}}{word}")
]


def set_clock(draft: DraftPlan) -> None:
    for section in draft.sections:
        section.rows = in_order(list(_dated(_counted(section.rows, draft))))
    days = list(dict.fromkeys(row[Column.DATE] for each in draft.sections for row in each.rows))
    later = any(re.search("翌|前|後|最終|[2-9]日目", day) for day in days)
    if len([day for day in days if day or later]) > 1:
        draft.sections = _joined_over_days(draft.sections)
        return
    for section in draft.sections:
        for row in [row for row in section.rows if row[Column.DATE]][:1]:
            note = texts.day_note(row[Column.DATE])
            draft.facts[Label.NOTE].append(Written(note, row.at(Column.DATE)))
        section.rows = [row.with_cell(Column.DATE, "") for row in section.rows]


def _counted(rows: list[DraftRow], draft: DraftPlan) -> list[DraftRow]:
    offsets = [_offset(row) for row in rows]
    waiting = [row for row, each in zip(rows, offsets, strict=True) if each and not _start(row)]
    counts = any(each and each.minutes for each in offsets) or len(waiting) == len(rows)
    origin = minute_of_day(FIRST_START)
    if waiting and counts:
        stated = _origin(rows, offsets, draft)
        origin = origin if stated is None else stated
        say = texts.no_origin if stated is None else texts.counted_from
        draft.findings.append(say(_time(origin)).at(waiting[0].at(Column.START)))
    result = []
    for row, offset in zip(rows, offsets, strict=True):
        counted = offset and counts and not _start(row)
        timed = _at(row, origin + offset.minutes) if offset and counted else row
        result.append(_with_elapsed_told(timed, row[Column.START] if counted else ""))
    return [_with_deadline(row, origin) for row in result] if counts else result


def _offset(row: DraftRow) -> Offset | None:
    return offset_in(row[Column.START]) or offset_in(row[Column.ELAPSED], bare=True)


def _start(row: DraftRow) -> time | None:
    cell = row[Column.START]
    return times_in(cell)[0] if is_time(cell) and not offset_in(cell) else None


def _origin(
    rows: Sequence[DraftRow], offsets: Sequence[Offset | None], draft: DraftPlan
) -> int | None:
    """From a row that has both kinds of time, or a line such as 発災 9:00, or the first time."""
    starts = [(minute_of_day(at), n) for n, row in enumerate(rows) if (at := _start(row))]
    for minute, nth in starts:
        if offset := offsets[nth]:
            return minute - offset.minutes
    for pattern, line in product(_STATED_ORIGINS, draft.outside):
        for found in pattern.findall(plain(line.text)):
            if is_time(found) and (at := times_in(found)[0]):
                draft.used.add(line.place)
                return minute_of_day(at)
    marked = [each for each in starts if re.search(ORIGIN, rows[each[1]][Column.START])]
    starts = marked or starts
    return starts[0][0] if starts else None


def _at(row: DraftRow, minute: int) -> DraftRow:
    row = row.with_cell(Column.START, hhmm(_time(minute)))
    days = minute // _A_DAY
    return row.with_cell(Column.DATE, texts.days_after(days)) if days else row


def _with_elapsed_told(row: DraftRow, counted_start: str) -> DraftRow:
    """The time since the disaster is the story's time, where the table gives no other."""
    elapsed = row[Column.ELAPSED]
    elapsed = texts.elapsed(elapsed) if elapsed and not offset_in(elapsed) else elapsed
    told = " ".join(filter(None, [row[Column.STORY_TIME], counted_start, elapsed]))
    return row.with_cell(Column.STORY_TIME, told) if counted_start or elapsed else row


def _with_deadline(row: DraftRow, origin: int) -> DraftRow:
    offset = offset_in(row[Column.DEADLINE])
    if offset and offset.has_origin:
        return row.with_cell(Column.DEADLINE, hhmm(_time(origin + offset.minutes)))
    return row


def _time(minute: int) -> time:
    return time(*divmod(minute % _A_DAY, 60))


def _dated(rows: list[DraftRow]) -> Iterator[DraftRow]:
    """A blank day is the day above."""
    day = ""
    for row in rows:
        written = row[Column.DATE]
        if Column.MEMO in row.cells:  # an export states each step's
            yield row
            continue
        day = day_in(row[Column.START]) or day_in(written) or day
        more = "" if day_in(written, alone=True) else written
        yield row.with_cell(Column.DATE, day).with_line(Column.DATE.label, more)


def in_order(rows: list[DraftRow]) -> list[DraftRow]:
    """Timetables that stand side by side become one. A row without a time follows its own."""
    if not any(row.block for row in rows):
        return rows
    latest: dict[int, time] = {}
    keys = []
    for row in rows:
        latest[row.block] = _start(row) or latest.get(row.block, time())
        keys.append((row[Column.DATE], latest[row.block], row.block))
    return [row for _, row in sorted(zip(keys, rows, strict=True), key=lambda each: each[0])]


def _joined_over_days(sections: list[Section]) -> list[Section]:
    """A table for each day is one script, and its members are not listed twice."""
    joined: list[Section] = []
    for section in sections:
        rows = [
            row if row[Column.DATE] else row.with_cell(Column.DATE, _TODAY) for row in section.rows
        ]
        earlier = next((each for each in joined if _goes_on_in(each, section, rows)), None)
        if earlier:
            earlier.rows += rows
        else:
            joined.append(replace(section, rows=rows))
    return joined


def _goes_on_in(earlier: Section, section: Section, rows: list[DraftRow]) -> bool:
    members = [each.text for each in section.members]
    same = earlier.name == section.name and members in ([], [m.text for m in earlier.members])
    return bool(same and rows and earlier.rows) and (
        earlier.rows[-1][Column.DATE] != rows[0][Column.DATE]
    )

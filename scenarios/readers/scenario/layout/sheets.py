"""One sheet, row by row: a header, a step, a row of a 別表 or a line between the tables."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from scenarios.plan.checks import Place
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import day_in, has_digit, is_ditto, number_in
from scenarios.readers.scenario.columns.timetable import Timetable
from scenarios.readers.scenario.columns.vocabulary import SECRET, WORDED, Column
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, Section, Written
from scenarios.readers.scenario.labels import Label
from scenarios.readers.scenario.layout.annex import Annex, members_header
from scenarios.readers.scenario.layout.bodies import timetables_under
from scenarios.readers.scenario.layout.headers import (
    LOOK_AHEAD,
    Headings,
    breadth,
    header_at,
    likeliest_header,
)
from scenarios.readers.scenario.layout.lines import Lines, is_aside, is_line
from scenarios.readers.scenario.names import is_prefecture
from scenarios.readers.tables import Row, Table
from scenarios.readers.tables.columns import Overrides

_WORDS = (*WORDED, *SECRET, Column.INSTRUCTION, Column.FORM, Column.TIMES)
_NTH_DAY = re.compile(r"\d日目|初日|最終日")
_DATED = re.compile(r"\W*\w{0,8}\W+(\d{1,2}月\d{1,2}日)\W*\w?\W*")


class Sheet:
    def __init__(self, draft: DraftPlan, table: Table, overrides: Overrides) -> None:
        self._draft, self._table, self._overrides = draft, table, overrides
        self._lines = Lines(draft)
        self._sections: list[Section] = []
        self._listed: dict[str, Section] = {}
        self._headings: Headings | None = None
        self._timetables: list[Timetable] = []
        self._annex: Annex | None = None
        # For the next step, from which those below it take it.
        self._day = Written(_day_named(table.sheet or ""), Place(table.sheet, 0))

    def read(self, *, guessing: bool) -> None:
        """`guessing` takes the likeliest header, for a file that has no clear one."""
        rows, filled = self._table.rows, self._table.filled(across=False).rows
        guess = likeliest_header(rows) if guessing else None
        header_end = 0
        for nth, row in enumerate(rows):
            if nth < header_end:
                continue
            ahead = rows[nth : nth + LOOK_AHEAD]
            found = guess if guess and guess.number == row.number else None
            if headings := found or header_at(ahead, self._overrides, self._headings):
                header_end = nth + headings.height
                self._begin_table(headings, header_end)
            if nth >= header_end:
                self._take(ahead, filled[nth])
        self._finish(self._lines.take())

    def _take(self, rows: Sequence[Row], filled: Row) -> None:
        row, place = rows[0], Place(self._table.sheet, rows[0].number)
        # Above a 区分 line, 「グループ名 | 市町村」 names a group, and heads no 別表.
        is_label = any(each.cell(0) in Label.ROLE.value for each in rows[1:2])
        if not is_label and (header := members_header(row)):
            self._headings, self._timetables = None, []
            self._annex = Annex(header, place, self._draft, self._listed)
        elif not self._take_steps(row, filled) and not (
            self._annex and self._annex.take(row, place)
        ):
            self._annex = None
            if day := _day_named(
                " ".join(filter(None, row.cells)), in_table=bool(self._timetables)
            ):
                self._day = Written(day, place)
            self._lines.read(row, place)

    def _begin_table(self, headings: Headings, first: int) -> None:
        place = Place(self._table.sheet, headings.number)
        if not self._headings or replace(self._headings, number=headings.number) != headings:
            below = islice(self._table.rows, first, None)
            self._timetables = [
                *timetables_under(headings, below, place, self._overrides, self._draft)
            ]
        self._headings, self._annex = headings, None
        self._begin_section(place)

    def _begin_section(self, place: Place) -> None:
        section = self._lines.take()
        self._sections.append(replace(section, place=section.place or place))

    def _take_steps(self, row: Row, filled: Row) -> bool:
        parts = [(each, part) for each in self._timetables if breadth(part := each.part_of(row))]
        drafts = [each.read(part, each.part_of(filled), self._table.sheet) for each, part in parts]
        steps = [self._is_step(draft, part) for draft, (_, part) in zip(drafts, parts, strict=True)]
        if not any(steps):
            return False
        place = Place(self._table.sheet, row.number)
        if self._lines.names_a_group:  # under the header that the group above had
            if not self._sections[-1].rows:
                self._sections.pop()
            self._begin_section(place)
        for (timetable, part), draft, is_step in zip(parts, drafts, steps, strict=True):
            if is_step:
                timetable.remember(part)
                self._sections[-1].rows.append(self._dated(draft))
            else:
                self._draft.findings.append(texts.skipped(" ".join(part.cells)).at(place))
        return True

    def _dated(self, row: DraftRow) -> DraftRow:
        day, self._day = self._day, replace(self._day, text="")
        if row[Column.DATE] or not day.text:
            return row
        if any(
            each.place == day.place and day_in(each.text, alone=True)
            for each in self._draft.outside
        ):
            self._draft.used.add(day.place)
        return row.with_cell(Column.DATE, day.text)

    def _is_step(self, draft: DraftRow, row: Row) -> bool:
        """A step, or the rest of one, as against a line that merely lies under the columns."""
        alone = breadth(row) == 1
        if number_in(draft[Column.NUMBER]) is not None:
            return not alone
        if alone and day_in("".join(row.cells), alone=True):
            return False
        if alone and row.cell(0) and not any(draft[each] for each in _WORDS):
            return False
        clocks = (Column.START, Column.ELAPSED, Column.DEADLINE, Column.TIMES)
        timed = any(has_digit(draft[each]) or is_ditto(draft[each]) for each in clocks)
        if timed and not alone and not is_line(row):
            return True
        if is_aside(row, self._draft.group_names):
            return False
        worded = any(draft.merged.get(each) for each in _WORDS)
        own = draft[Column.NUMBER] or draft[Column.START]
        return worded or (bool(self._sections[-1].rows) and not own)

    def _finish(self, rest: Section) -> None:
        if rest.name:
            self._draft.groups.append(rest)
        elif self._sections:
            self._sections[-1].members += rest.members  # listed under their table
        elif rest.members:
            self._draft.groups.append(rest)
        joined: list[Section] = []
        for section in self._sections:
            if joined and _runs_on(joined[-1], section):
                joined[-1].rows += section.rows
            else:
                joined.append(section)
        self._draft.sections += [self._named(each) for each in joined] if joined[1:] else joined

    def _named(self, section: Section) -> Section:
        """One of several tables goes by the subheading above it, if by nothing else."""
        if section.name or not (above := section.subheading) or _day_named(above.text):
            return section
        self._draft.used.add(above.place)
        return replace(section, name=above.text)


def _day_named(line: str, *, in_table: bool = False) -> str:
    """Only between steps does a date with other words mark a day. Above, it may date the paper."""
    dated = _DATED.fullmatch(plain(line)) if in_table else None
    nth = _NTH_DAY.search(plain(line))
    return day_in(line, alone=True) or (day_in(dated[1]) if dated else nth[0] if nth else "")


def _runs_on(above: Section, section: Section) -> bool:
    """Whether a header is only repeated, as at the top of a new page."""
    first = number_in(section.rows[0][Column.NUMBER]) if section.rows else None
    same_members = [each.text for each in section.members] in ([], [m.text for m in above.members])
    sides = {is_prefecture(each.subheading.text) for each in (above, section) if each.subheading}
    return len(sides) < 2 and section.name in ("", above.name) and same_members and first != 1

"""Find the tables of steps, the 別表 of members and the lines between them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import time
from itertools import pairwise

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Place
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import (
    has_digit,
    is_ditto,
    municipal_names,
    number_in,
    times_in,
)
from scenarios.readers.scenario.columns import members_header, steps_header, with_second_tier
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, Section, Written
from scenarios.readers.scenario.headings import Headings, is_heading
from scenarios.readers.scenario.labels import TICKS, Column, Label
from scenarios.readers.scenario.names import is_prefecture, names_a_municipality
from scenarios.readers.scenario.pasted import with_columns
from scenarios.readers.scenario.splitting import split
from scenarios.readers.tables import Header, Row, Table, match_header
from scenarios.readers.tables.texts import no_header

_WORDS = (Column.EVENT, Column.TITLE, Column.PREFECTURE_TITLE, Column.INSTRUCTION, Column.FORM)


def lay_out(tables: Sequence[Table], file: str) -> DraftPlan:
    shaped = [table if table.hidden else with_columns(table, file) for table in tables]
    draft = _read(shaped, DraftPlan(file))
    if names := {normalise_name(group.name): group.name for group in draft.groups if group.name}:
        # A 別表 may come after the headings that use its names.
        draft = _read(shaped, DraftPlan(file, names))
    if not draft.sections:
        raise Refusal(no_header(file, texts.EXAMPLE_HEADER, tables[0].rows[0].cells))
    if not any(section.rows for section in draft.sections):
        raise texts.no_steps(file)
    return draft


def _read(tables: Sequence[Table], draft: DraftPlan) -> DraftPlan:
    for table in tables:
        if table.hidden:
            draft.findings.append(texts.HIDDEN_SHEET.at(Place(table.sheet, table.rows[0].number)))
        else:
            _Sheet(draft, table).read()
    return draft


class _Sheet:
    def __init__(self, draft: DraftPlan, table: Table) -> None:
        self._draft, self._table = draft, table
        self._headings = Headings(draft)
        self._sections: list[Section] = []
        self._listed: dict[str, Section] = {}
        self._steps: Header[Column] | None = None
        self._members: Header[Label] | None = None

    def read(self) -> None:
        rows = self._table.rows
        # Above a 区分 line, 「グループ名 | 市町村」 names a group, and heads no 別表.
        labels = {above.number for above, row in pairwise(rows) if row.cell(0) in Label.ROLE.value}
        for row, filled in zip(rows, self._table.filled(across=False).rows, strict=True):
            place = Place(self._table.sheet, row.number)
            if self._steps and (tiered := with_second_tier(self._steps, row)):
                self._steps = tiered
            elif header := steps_header(row):
                self._steps, self._members = header, None
                self._begin(place)
            elif row.number not in labels and (members := members_header(row)):
                self._steps, self._members = None, members
            elif not (self._take_step(row, filled, place) or self._take_members(row, place)):
                self._headings.read(row, place)
        self._finish(self._headings.take())

    def _begin(self, place: Place) -> None:
        section = self._headings.take()
        self._sections.append(replace(section, place=section.place or place))

    def _take_step(self, row: Row, filled: Row, place: Place) -> bool:
        if (header := self._steps) is None:
            return False
        cells = {column: row.cell(index) for column, index in header.columns.items()}
        extras = {
            header.row.cell(index) or str(index + 1): cell
            for index, cell in enumerate(row.cells)
            if cell and index not in header.columns.values()
        }
        merged = {column: header.get(filled, column) for column in cells if not cells[column]}
        drafted = DraftRow(place, cells, merged, extras)
        if not self._is_step(drafted, row):
            return False
        if self._headings.names_a_group:  # under the header that the group above had
            if not self._sections[-1].rows:
                self._sections.pop()
            self._begin(place)
        self._sections[-1].rows.append(drafted)
        return True

    def _is_step(self, drafted: DraftRow, row: Row) -> bool:
        """A step, or the rest of one, as against a line that merely lies under the columns."""
        worded = any(drafted[each] or drafted.merged.get(each) for each in _WORDS)
        if number_in(drafted[Column.NUMBER]) is not None:
            return sum(map(bool, row.cells)) > 1
        timed = any(
            has_digit(drafted[each]) or is_ditto(drafted[each])
            for each in (Column.START, Column.DEADLINE)
        )
        alone = sum(map(bool, row.cells)) == 1
        if alone and row.cell(0) and not any(map(drafted.__getitem__, _WORDS)):
            return False
        if timed and not alone and not drafted[Column.NUMBER]:
            return True
        continues = bool(self._sections[-1].rows) and not drafted[Column.NUMBER]
        if is_heading(row, self._draft.group_names):
            return False
        return worded or (continues and not drafted[Column.START])

    def _take_members(self, row: Row, place: Place) -> bool:
        if (header := self._members) is None:
            return False
        name, groups = header.get(row, Label.GROUP), self._draft.groups
        # Members may run on into the cells to the right, which have no heading of their own.
        first = header.columns[Label.MEMBERS]
        last = next((i for i, cell in enumerate(header.row.cells) if cell and i > first), None)
        members = "、".join(filter(None, row.cells[first:last]))
        if (
            not members
            or name in (*Label.GROUP.value, *Label.MEMBERS.value)
            or not (name or groups)
            or (row.cell(0) == members == "".join(row.cells) and not names_a_municipality(members))
        ):
            self._members = None
            return False
        group = groups[-1] if groups and (not name or is_ditto(name)) else None
        group = group or self._listed.get(normalise_name(name))
        if group is None:
            groups.append(group := Section(place, name, start=_start_of_group(header, row)))
            self._listed[normalise_name(name)] = group
        group.members.append(Written(members, place))
        for label, cell in zip(header.row.cells, row.cells, strict=False):
            if label.startswith(Column.PROXY.value):
                self._draft.proxied += municipal_names(members if cell in TICKS else cell)
        return True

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
        for section in joined:
            named = self._named(section) if len(joined) > 1 else section
            self._draft.sections += split(named, self._draft)

    def _named(self, section: Section) -> Section:
        """One of several tables goes by the subheading above it, if by nothing else."""
        if section.name or not (above := section.subheading):
            return section
        self._draft.findings[:] = [
            each for each in self._draft.findings if each.place != above.place
        ]
        return replace(section, name=above.text)


def _start_of_group(header: Header[Label], row: Row) -> time | None:
    with suppress(Refusal):
        if found := match_header(header.row, {Column.START: Column.START.value}):
            return times_in(found.get(row, Column.START))[0]
    return None


def _runs_on(above: Section, section: Section) -> bool:
    """Whether a header is only repeated, as at the top of a new page."""
    first = number_in(section.rows[0][Column.NUMBER]) if section.rows else None
    same_members = [each.text for each in section.members] in ([], [m.text for m in above.members])
    sides = {is_prefecture(each.subheading.text) for each in (above, section) if each.subheading}
    return len(sides) < 2 and section.name in ("", above.name) and same_members and first != 1

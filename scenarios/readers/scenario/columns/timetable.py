"""Columns whose uses are known, and a row read through them."""

import re
from collections import defaultdict
from itertools import groupby

from scenarios.plan.checks import Place
from scenarios.plan.model import Role
from scenarios.readers.scenario.cells import is_dash, is_ditto, is_none, is_tick
from scenarios.readers.scenario.columns.contents import Columns, TableColumn, act_under, form_in
from scenarios.readers.scenario.columns.vocabulary import (
    FOR_PLAYERS,
    HOUR_AND_MINUTE,
    RECEIVING,
    SECRET,
    WORDED,
    Column,
    is_detail,
)
from scenarios.readers.scenario.drafts import DraftRow, Headed, lines
from scenarios.readers.scenario.names import owner_in
from scenarios.readers.scenario.words.classify import has_several_acts
from scenarios.readers.scenario.words.step_text import Words
from scenarios.readers.tables import Row

# In these a dash or 同上 says something of its own.
_AS_TYPED = (Column.START, Column.DEADLINE, Column.TIMES, Column.NUMBER)
_SEPARATORS = {Column.ADDRESSEE: "、", Column.STORY_TIME: " "}


class Timetable:
    """A table of steps, or one of several that stand side by side."""

    def __init__(self, columns: Columns, owner: str, block: int) -> None:
        self._owner, self._block = owner, block
        self._injected = columns.is_inject_list
        self._exported = any(each.use is Column.MEMO for each in columns)
        self._above: dict[int, str] = {}
        self._indexes = {each.index for each in columns}
        self._columns: dict[Column, list[TableColumn]] = defaultdict(list)
        for each in sorted(columns, key=lambda c: self._is_labelled(c, first=True)):
            if each.use and each.use is not Column.UNUSED:
                self._columns[each.use].append(each)
        self._headings = {
            use: _label(first)
            for use, (first, *others) in self._columns.items()
            if first.heading and not (others or first.owner)
        }

    def part_of(self, row: Row) -> Row:
        own = (cell if index in self._indexes else "" for index, cell in enumerate(row.cells))
        return Row(row.number, tuple(own))

    def read(self, row: Row, filled: Row, sheet: str | None) -> DraftRow:
        """`filled` is the row with what merged cells above it share."""
        cells, merged = self._cells(row), self._cells(filled)
        indexes = {use: columns[0].index for use, columns in self._columns.items()}
        acting = (Column.TITLE, Column.EXPECTED, Column.EVENT)
        index = next((indexes[use] for use in acting if cells.get(use)), None)
        return DraftRow(
            Place(sheet, row.number, index),
            cells,
            merged,
            indexes,
            self._headings,
            acts=tuple(
                Headed(each.heading, act, each.index)
                for each in self._columns.get(Column.TITLE, ())
                for act in _acts_in(self._text(each, row))
            ),
            times=self._times(filled),
            injected=self._injected,
            block=self._block,
        )

    def remember(self, row: Row) -> None:
        """For a 同上 further down."""
        self._above |= {i: cell for i, cell in enumerate(row.cells) if cell and not is_ditto(cell)}

    def _times(self, row: Row) -> tuple[Headed, ...]:
        """開始 and 期限 under one name are the two ends of its time."""
        times = []
        for name, group in groupby(self._columns.get(Column.TIMES, ()), key=_whose_time):
            columns = list(group)
            start, *end = (row.cell(each.index) for each in columns)
            text = start if is_none(start) else "～".join([start, *filter(None, end)])
            times.append(Headed(name, text, columns[0].index))
        return tuple(times)

    def _cells(self, row: Row) -> dict[Column, str]:
        cells = {
            use: _SEPARATORS.get(use, "\n").join(
                f"{_label(each)}: {text}" if self._is_labelled(each, first=not nth) else text
                for nth, each in enumerate(columns)
                if (text := self._text(each, row))
            )
            for use, columns in self._columns.items()
        }
        starts = self._columns.get(Column.START, [])
        if tuple(each.heading for each in starts) == HOUR_AND_MINUTE and cells[Column.START]:
            hour, minute = (row.cell(each.index) for each in starts)
            cells[Column.START] = f"{hour or self._above.get(starts[0].index, '')}時{minute}"
        for each in self._columns.get(Column.ADDRESSEE, ())[:1]:
            sender, *arrow = re.split("[→⇒]", cells[Column.ADDRESSEE], maxsplit=1)
            if arrow and RECEIVING.search(each.heading) and not self._exported:
                cells[Column.SENDER] = lines(cells.get(Column.SENDER, ""), sender.strip())
                cells[Column.ADDRESSEE] = arrow[0].strip()
        if self._owner and not cells.get(Column.ADDRESSEE) and any(map(cells.get, WORDED)):
            cells[Column.ADDRESSEE] = self._owner
        elif self._owner and cells.get(Column.ADDRESSEE):
            cells[Column.ADDRESSEE] = f"{self._owner} {cells[Column.ADDRESSEE]}"
        return cells

    def _text(self, column: TableColumn, row: Row) -> str:
        cell = row.cell(column.index)
        if column.use in _AS_TYPED:
            return cell
        cell = self._above.get(column.index, cell) if is_ditto(cell) else cell
        if self._exported:
            return cell
        if column.use is Column.ADDRESSEE and is_tick(cell):
            return column.heading
        if column.use is Column.TITLE and column.assumed:
            cell = act_under(column.heading, cell)
        return "" if is_dash(cell) else cell

    @staticmethod
    def _is_labelled(column: TableColumn, *, first: bool) -> bool:
        """A text keeps its heading, unless the field that it goes to says as much."""
        if column.use in SECRET:
            return column.use is Column.EXPECTED or column.heading not in ("", Column.NOTES.label)
        if column.use is Column.INSTRUCTION:
            plain = column.is_named and first and not is_detail(column.heading)
            return bool(column.heading) and not plain
        further = column.use is Column.EVENT and not first
        return further and bool(column.heading) and not FOR_PLAYERS.search(column.heading)


def _whose_time(column: TableColumn) -> str:
    return column.over if owner_in(column.over) and not owner_in(column.heading) else column.heading


def _label(column: TableColumn) -> str:
    if column.use is Column.EXPECTED and not column.is_named:
        return Column.EXPECTED.label  # by which an exported step's answer is found again
    return " ".join(column.heading.split())


def _acts_in(cell: str) -> list[str]:
    """Lines that each ask for a form are as many acts, unless they are one: 避難指示⏎解除."""
    parts = cell.splitlines()
    several = parts[1:] and has_several_acts(Words(title=cell), Role.MUNICIPALITY)
    return parts if several and all(map(form_in, parts)) else [cell] * bool(cell)

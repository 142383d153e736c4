"""A file's tables and the lines around them, sorted but not yet understood."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import time
from itertools import accumulate, compress, count, pairwise
from typing import Self

from scenarios.plan.checks import Finding, Place
from scenarios.plan.model import Role
from scenarios.readers.scenario.cells import BY_PROXY, is_ditto, municipal_names, organisation_names
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.labels import Label
from scenarios.readers.tables.columns import ColumnReading


@dataclass(frozen=True)
class Written:
    text: str
    place: Place


@dataclass(frozen=True)
class Headed:
    """A cell that means something only together with its heading."""

    heading: str
    text: str
    index: int


@dataclass(frozen=True)
class DraftRow:
    place: Place  # of the cell that says what to do
    cells: dict[Column, str]
    merged: dict[Column, str]  # the same, with what reaches this row from merged cells above
    indexes: dict[Column, int]
    headings: dict[Column, str] = field(default_factory=dict)  # where one column has the use
    acts: tuple[Headed, ...] = ()
    times: tuple[Headed, ...] = ()
    injected: bool = False  # a row of a 状況付与 list
    block: int = 0  # among timetables side by side
    is_step: bool = False  # for certain, and not the rest of the row above
    members: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "")

    def at(self, column: Column) -> Place:
        return replace(self.place, column=self.indexes.get(column, self.place.column))

    def with_cell(self, column: Column, text: str) -> Self:
        cells, merged = ({**each, column: text} for each in (self.cells, self.merged))
        return replace(self, cells=cells, merged=merged)

    def with_line(self, label: str, text: str) -> Self:
        """What has no field of its own is kept, as a line of the instruction."""
        if not text:
            return self
        key, line = Column.INSTRUCTION, f"{label}: {text}" if label else text
        cells, merged = (
            {**each, key: lines(each.get(key, ""), line)} for each in (self.cells, self.merged)
        )
        return replace(self, cells=cells, merged=merged)

    @property
    def may_continue(self) -> bool:
        """Whether nothing marks it as a step of its own."""
        marks = (Column.NUMBER, Column.START, Column.SENDER, Column.FORM, Column.MEMO)
        ordered = self.cells.keys() & {Column.NUMBER, Column.START, Column.TIMES}
        return bool(ordered) and not (self.is_step or any(self[each] for each in marks))


def lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))


def rows_where(rows: list[DraftRow], keeps: Iterable[object]) -> list[DraftRow]:
    return rows_at(rows, start_rows(rows), compress(count(), keeps))


def rows_at(rows: list[DraftRow], starts: list[int], kept: Iterable[int]) -> list[DraftRow]:
    """Some of the rows. One that took its start from a row that is left out now states it."""
    return [
        rows[nth].with_cell(Column.START, rows[starts[nth]][Column.START])
        if nth > starts[nth] > above
        else rows[nth]
        for above, nth in pairwise([-1, *kept])
    ]


def start_rows(rows: list[DraftRow]) -> list[int]:
    """For each row, the index of the row that gives its start."""
    stated = (row[Column.START] and not is_ditto(row[Column.START]) for row in rows)
    return list(accumulate((nth if each else 0 for nth, each in enumerate(stated)), max))


@dataclass
class Section:
    """One table of steps and what is written above it, or one row of a 別表."""

    place: Place | None = None
    name: str = ""
    role: Role | None = None
    caption: str = ""
    subheading: Written | None = None  # such as ■東部, which may turn out to be its name
    start: time | None = None  # of a group in a 別表
    members: list[Written] = field(default_factory=list)
    rows: list[DraftRow] = field(default_factory=list)

    def each_member(self) -> list[Written]:
        """Its lines of members, name by name."""
        split = _towns_in if self.role in (None, Role.MUNICIPALITY) else organisation_names
        return [Written(name, each.place) for each in self.members for name in split(each.text)]


def _towns_in(line: str) -> list[str]:
    return municipal_names(BY_PROXY.sub(" ", line))


@dataclass
class DraftPlan:
    file: str
    group_names: dict[str, str] = field(default_factory=dict)  # of any 別表, by their folded form
    facts: dict[Label, list[Written]] = field(default_factory=lambda: {each: [] for each in Label})
    captions: list[Written] = field(default_factory=list)
    outside: list[Written] = field(default_factory=list)  # every line that is in no table
    groups: list[Section] = field(default_factory=list)  # listed apart from their steps
    sections: list[Section] = field(default_factory=list)
    proxied: list[str] = field(default_factory=list)  # by a 別表's 代行入力 column
    remarks: list[Written] = field(default_factory=list)  # ground rules only by their ※
    used: set[Place] = field(default_factory=set)  # lines that were skipped, and then found a use
    columns: list[ColumnReading] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

"""A file's tables and the lines around them, sorted but not yet understood."""

from dataclasses import dataclass, field, replace
from datetime import time
from typing import Self

from scenarios.plan.checks import Finding, Place
from scenarios.plan.model import Role
from scenarios.readers.scenario.labels import Column, Label


@dataclass(frozen=True)
class Written:
    text: str
    place: Place


@dataclass
class DraftRow:
    place: Place
    cells: dict[Column, str]
    merged: dict[Column, str]  # what reaches this row from a merged cell above
    extras: dict[str, str]  # columns that kunren has no field for, by their heading

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "")

    def with_start(self, start: str) -> Self:
        return replace(self, cells={**self.cells, Column.START: start})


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


@dataclass
class DraftPlan:
    file: str
    group_names: dict[str, str] = field(default_factory=dict)  # of any 別表, by their folded form
    facts: dict[Label, list[Written]] = field(default_factory=lambda: {each: [] for each in Label})
    captions: list[Written] = field(default_factory=list)
    groups: list[Section] = field(default_factory=list)  # listed apart from their steps
    sections: list[Section] = field(default_factory=list)
    proxied: list[str] = field(default_factory=list)  # by a 別表's 代行入力 column
    findings: list[Finding] = field(default_factory=list)

"""What a form asks about a table's columns, on any surface: one choice for each."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from messages.scenario.columns import Columns, audience, label, runs, sample, tables
from messages.text import group_by, listing
from scenarios.readers.tables.columns import ColumnReading
from scenarios.readers.tables.header import fold_label

SEPARATOR = "|"  # in no name, so that a form can keep several in one string

# With these, the names of one choice take at most 200 characters.
_LONGEST_HEADING = 90
_LONGEST_RUN = 40


@dataclass(frozen=True)
class ColumnChoice:
    """An override reaches a column in every table, so one choice stands for them all."""

    names: tuple[str, ...]  # by which an override calls them
    columns: Columns

    @property
    def use(self) -> str | None:
        """None where the tables differ."""
        first, *others = {each.use for each in self.columns}
        return None if others else first

    @property
    def chosen(self) -> bool:
        return all(each.chosen for each in self.columns)

    @property
    def label(self) -> str:
        return label(self.columns[: len(self.names)])

    @property
    def hint(self) -> str:
        read_as = "、".join(dict.fromkeys(each.use for each in self.columns))
        sheets = {f"「{each.sheet}」": None for each in self.columns if each.sheet}
        parts = (
            sample(self.columns),
            "" if self.use else f"表によって違います（{read_as}）",
            "指定した読み方" * self.chosen,
            f"シート{listing(sheets, 40, separator='')}" if len(sheets) > 1 else "",
        )
        return "｜".join(filter(None, parts))


def use_options(uses: Sequence[str]) -> dict[str, str]:
    """Each use says who will see the column, which stays true while the user is choosing."""
    return {use: f"{use}（{who}）" if (who := audience(use, uses)) else use for use in uses}


def column_choices(columns: Columns, most: int) -> list[ColumnChoice]:
    """A choice for each column, or, where that makes more than `most`, one for each long run."""
    found = tables(columns)
    each_alone = _choices([[[each] for each in table] for table in found])
    if len(each_alone) <= most:
        return each_alone
    return _choices([[part for run in runs(table) for part in _parts(run)] for table in found])


def _parts(run: Columns) -> list[Columns]:
    return [run[start : start + _LONGEST_RUN] for start in range(0, len(run), _LONGEST_RUN)]


def _choices(runs_by_table: Sequence[Sequence[Columns]]) -> list[ColumnChoice]:
    named = []
    for table in runs_by_table:
        headings = Counter(fold_label(each.heading) for run in table for each in run)
        for run in table:
            alone = len(run) == 1 and headings[fold_label(run[0].heading)] == 1
            named.append((tuple(_name(each, by_heading=alone) for each in run), run))
    alike = group_by(named, lambda each: tuple(map(fold_label, each[0])))
    return [
        ColumnChoice(same[0][0], [each for _, run in same for each in run])
        for same in alike.values()
    ]


def _name(column: ColumnReading, *, by_heading: bool) -> str:
    """A heading is the better name: it also tells the reader which row is the header."""
    fits = len(column.name) <= _LONGEST_HEADING and SEPARATOR not in column.name
    return column.name if by_heading and fits else f"{column.letter}列"

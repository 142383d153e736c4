"""The rows under a header, as columns with their uses."""

from collections.abc import Iterable, Iterator
from itertools import islice, takewhile

from scenarios.plan.checks import Place
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.contents import Columns, TableColumn
from scenarios.readers.scenario.columns.judging import judge
from scenarios.readers.scenario.columns.timetable import Timetable
from scenarios.readers.scenario.columns.vocabulary import FOR_PLAYERS, USES, Column, naming
from scenarios.readers.scenario.drafts import DraftPlan
from scenarios.readers.scenario.layout.annex import members_header
from scenarios.readers.scenario.layout.headers import Headings, breadth, is_named_header
from scenarios.readers.scenario.layout.lines import is_line
from scenarios.readers.tables import Row
from scenarios.readers.tables.columns import ColumnReading, Overrides

_SAMPLE_ROWS = 100  # by which columns are judged


def timetables_under(
    headings: Headings, below: Iterable[Row], place: Place, overrides: Overrides, draft: DraftPlan
) -> Iterator[Timetable]:
    """Also tells the draft how each column was read."""
    blocks = _blocks(headings, below)
    for block, columns in enumerate(blocks):
        for each in columns:
            if chosen := overrides.use_of(each.index, _name(each, columns)):
                each.use, each.settled = USES[chosen], True
        by_user = {each for each in columns if each.settled}
        judge(columns)
        for each in columns:
            _tell(each, _name(each, columns), place, draft, chosen=each in by_user)
        names = (each.over or each.owner for each in columns)
        owner = next(filter(None, names), "") if len(blocks) > 1 else ""
        for upper in dict.fromkeys(c.over for c in columns if c.use is not Column.TIMES):
            if upper not in ("", owner) and not (naming(upper) or FOR_PLAYERS.search(upper)):
                draft.findings.append(texts.skipped(upper).at(place))
        yield Timetable(columns, owner, block)


def _blocks(headings: Headings, below: Iterable[Row]) -> list[Columns]:
    def goes_on(row: Row) -> bool:
        return row.cells == headings.cells or not (is_named_header(row) or members_header(row))

    body = list(takewhile(goes_on, below))
    top, over = Row(0, headings.cells), Row(0, headings.over)
    used = {index for row in (top, *body) for index, cell in enumerate(row.cells) if cell}
    steps = (row for row in body if row.cells != top.cells and not is_line(row))
    sample = list(islice((row for row in steps if breadth(row) > (len(used) > 1)), _SAMPLE_ROWS))
    return [
        Columns(
            TableColumn(i, top.cell(i), over.cell(i), tuple(row.cell(i) for row in sample))
            for i in indexes
            if i in used
        )
        for indexes in headings.blocks(max(used, default=0) + 1)
    ]


def _name(column: TableColumn, columns: Columns) -> str:
    """With its upper tier where two share a heading, so that an override means only one."""
    shared = column.over and sum(each.heading == column.heading for each in columns) > 1
    return f"{column.over} {column.heading}" if shared else column.heading


def _tell(column: TableColumn, name: str, place: Place, draft: DraftPlan, *, chosen: bool) -> None:
    if column.use and column.use is not Column.MEMO:
        sample = next(iter(column.values), "")
        reading = ColumnReading(place.sheet, column.index, name, sample, column.use.label, chosen)
        draft.columns.append(reading)
        if column.assumed:
            cell = Place(place.sheet, place.row, column.index)
            draft.findings.append(texts.column_assumed(reading, column.use).at(cell))

"""Which column says whom a row is for."""

from scenarios.readers.scenario.cells import is_tick
from scenarios.readers.scenario.columns import vocabulary as words
from scenarios.readers.scenario.columns.contents import Columns, TableColumn
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.names import (
    names_towns,
    side_of,
    takes_part,
)

_NEARLY_ALL = 2 / 3


def find_addressees(columns: Columns) -> None:
    for each in columns.open(Column.SENDER):
        if _sends_to_lalert(each, columns):
            each.use = Column.ADDRESSEE
    for each in columns.open(None):
        receives = words.RECEIVER.search(each.heading) and columns.is_inject_list
        if receives or (each.owner and each.share(is_tick) == 1):
            each.use = Column.ADDRESSEE
        elif lists_participants(each):
            each.assume(Column.ADDRESSEE)
    naming = [each for each in columns.of(Column.ADDRESSEE) if not each.mostly(is_tick)]
    for each in sorted(naming, key=_doubt)[1:]:
        each.use = each.use if each.settled else Column.INSTRUCTION


def lists_participants(column: TableColumn) -> bool:
    if words.TOLD.search(column.heading) or not column.share(names_towns):
        return False
    if words.TARGET.search(column.heading):
        return column.share(side_of) >= 0.5 and not column.share(lambda cell: "地区" in cell)
    return column.share(takes_part) > _NEARLY_ALL


def _sends_to_lalert(column: TableColumn, columns: Columns) -> bool:
    """発信者 is who acts where participants fill it, and who writes to them where outsiders do."""
    if not words.DOER.search(column.heading) or column.share(takes_part) < _NEARLY_ALL:
        return False
    return bool(column.share(side_of)) or not columns.of(Column.ADDRESSEE)


def _doubt(column: TableColumn) -> tuple[float, ...]:
    """A column of participants beats one of departments, and who acts beats who is told."""
    acts = words.DOER.search(column.heading)
    return not column.settled, not column.share(takes_part), not acts, -column.share(names_towns)

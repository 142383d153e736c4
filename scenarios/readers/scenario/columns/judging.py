"""Give each column its use: by its heading, unless the user or what it holds says otherwise."""

from scenarios.readers.scenario.cells import day_in, has_digit
from scenarios.readers.scenario.columns import clocks, parties, prose
from scenarios.readers.scenario.columns import vocabulary as words
from scenarios.readers.scenario.columns.contents import Columns, TableColumn, form_in
from scenarios.readers.scenario.columns.vocabulary import WORDED, Column
from scenarios.readers.scenario.names import (
    lists_members,
    owner_in,
    takes_part,
)
from scenarios.readers.scenario.relative_times import is_duration

_SINGLE = (
    *(Column.NUMBER, Column.DATE, Column.ELAPSED, Column.DEADLINE),
    *(Column.GROUP, Column.PROXY, Column.FORM),
)


def judge(columns: Columns) -> None:
    """Each rule sees what those before it decided, and none changes a settled column."""
    exported = any(each.named and each.named.column is Column.MEMO for each in columns)
    for each in columns.open():
        each.use = each.named.column if each.named else None
        each.settled = exported and each.rank == 0
    _refute_headings(columns)
    clocks.find_own_times(columns)
    for use in _SINGLE:
        columns.keep_best(columns.of(use))
    clocks.find_the_clock(columns)
    clocks.find_numbers_and_dates(columns)
    prose.doubt_lone_remarks(columns)
    parties.find_addressees(columns)
    if not any(form_in(each.heading) for each in columns.of(Column.TIMES)):
        prose.find_acts(columns)
        prose.find_the_event(columns)
    prose.keep_secrets(columns)
    for each in columns.open(None):
        each.use = Column.INSTRUCTION


def _refute_headings(columns: Columns) -> None:
    timed = any(each.holds_times for each in columns)
    for each in (each for each in columns.open() if each.values):
        if (
            each.use in (None, Column.START)
            and each.holds_times
            and each.mostly(words.WITHIN.search)
        ):
            each.assume(Column.DEADLINE)
        elif each.use is Column.START and each.mostly(is_duration) and not each.holds_times:
            each.assume(None if timed else Column.ELAPSED)
        elif _is_misnamed(each, beside_times=timed):
            each.use = None


def _is_misnamed(column: TableColumn, *, beside_times: bool) -> bool:
    if column.holds_times:
        return column.use in (*WORDED, Column.DATE, Column.NUMBER, Column.ADDRESSEE)
    counted = (Column.ELAPSED, Column.NUMBER, Column.DATE)
    if column.use in counted or (column.use is Column.START and beside_times):
        return not (column.share(has_digit) or column.share(day_in))
    if column.use is Column.ADDRESSEE and owner_in(column.heading):  # 市町村, over what they do
        return not (column.share(lists_members) or column.share(takes_part))
    return column.use in WORDED and not column.is_exact and parties.lists_participants(column)

"""Which columns order the steps: the drill's clock, the story's, numbers and dates."""

from scenarios.readers.scenario.cells import day_in
from scenarios.readers.scenario.columns import vocabulary as words
from scenarios.readers.scenario.columns.contents import Columns, TableColumn, form_in
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.names import owner_in

_LONGEST_WINDOW = 60  # minutes from a start to what may be its deadline


def find_own_times(columns: Columns) -> None:
    """Times under the names of participants or of acts, in place of one column of starts."""
    several = len({each.owner for each in columns} - {""}) > 1
    for each in columns.open(None, Column.START, Column.DEADLINE):
        owner = each.owner if several else not each.named and owner_in(each.heading)
        if each.holds_times and (owner or form_in(each.heading)):
            each.use = Column.TIMES
    unnamed = [each for each in columns.open(None) if each.holds_times]
    if columns.of(Column.TIMES) or (len(unnamed) > 2 and not columns.of(Column.START)):
        idle = [each for each in columns.open() if owner_in(each.heading) and not each.values]
        for each in (*unnamed, *idle):
            each.use = Column.TIMES


def find_the_clock(columns: Columns) -> None:
    """One column is the drill's clock, and any other is the story's."""
    if columns.of(Column.TIMES) or _find_hours_and_minutes(columns):
        return
    clocks = [*columns.of(Column.START), *(c for c in columns.open(None) if c.holds_times)]
    story = [each for each in columns.open(Column.STORY_TIME) if each.holds_times]
    if not (clocks or columns.of(Column.ELAPSED)):
        clocks, story = story, []
    if not clocks:
        return
    start, *others = sorted(clocks, key=_doubt)
    rivals = any(each.values for each in others) or not all(each.is_exact for each in story)
    is_ours = start.heading == Column.START.label
    if not (start.settled or is_ours) and (rivals or start.use is not Column.START):
        start.assume(Column.START)
    for each in (each for each in others if not each.settled):
        if not columns.of(Column.DEADLINE) and _follows_closely(each, start):
            each.assume(Column.DEADLINE)
        else:  # a heading that says more, such as 前回の実績時刻, must stay beside its times
            each.assume(Column.STORY_TIME if _is_vague(each) else Column.INSTRUCTION)


def find_numbers_and_dates(columns: Columns) -> None:
    for each in columns.open(None):
        if each.index <= 1 and each.counts_up and not columns.of(Column.NUMBER):
            each.use = Column.NUMBER
        elif each.mostly(lambda cell: day_in(cell, alone=True)) and not columns.of(Column.DATE):
            each.assume(Column.DATE)
    for date in columns.open(Column.DATE):
        if any(each.index == date.index + 1 for each in columns.of(Column.STORY_TIME)):
            date.assume(Column.STORY_TIME)


def _find_hours_and_minutes(columns: Columns) -> bool:
    pair = [each for each in columns.open() if each.heading in words.HOUR_AND_MINUTE]
    if found := tuple(each.heading for each in pair) == words.HOUR_AND_MINUTE:
        for each in pair:
            each.use, each.assumed = Column.START, False
    return found


def _doubt(clock: TableColumn) -> tuple[int, ...]:
    """Where headings do not tell, a story runs for more hours than the drill that tells it."""
    return not clock.settled, not clock.holds_times, _is_vague(clock), clock.span // 60, clock.rank


def _is_vague(clock: TableColumn) -> bool:
    return clock.use is not Column.START or clock.heading in words.ANY_CLOCK


def _follows_closely(column: TableColumn, start: TableColumn) -> bool:
    pairs = zip(start.minutes, column.minutes, strict=True)
    gaps = [end - begin for begin, end in pairs if begin and end]
    beside = column.index > start.index and not column.named
    return beside and bool(gaps) and all(0 < gap <= _LONGEST_WINDOW for gap in gaps)

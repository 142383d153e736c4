"""Which columns of text are the event, the acts, and what only the controllers may read."""

from collections.abc import Sequence

from scenarios.readers.scenario.columns import vocabulary as words
from scenarios.readers.scenario.columns.contents import Columns, TableColumn
from scenarios.readers.scenario.columns.vocabulary import SECRET, WORDED, Column, is_detail
from scenarios.readers.scenario.names import (
    owner_in,
    takes_part,
)

_SHORTEST_EVENT = 5  # characters on average. Less is a label


def doubt_lone_remarks(columns: Columns) -> None:
    """Beside acts to be done, 目的 or 入力のポイント alone makes no 状況付与 list."""
    marks = columns.of(Column.SENDER, *SECRET)
    sure = [c for c in marks if c.values and (c.settled or not words.HINT.search(c.heading))]
    outsiders = [c for c in sure if c.use is not Column.SENDER or c.share(takes_part) < 1]
    if not outsiders and _has_acts(columns):
        for each in columns.open(Column.NOTES):
            if each.values:
                each.assume(Column.INSTRUCTION)


def find_acts(columns: Columns) -> None:
    """Any column of acts is one, unless it only says again what the main one does."""
    if columns.is_inject_list:
        return
    for each in columns.open(None):
        each.use = Column.TITLE if owner_in(each.heading) else None
    columns.keep_best([each for each in columns.of(Column.TITLE) if not owner_in(each.heading)])
    for each in sorted(columns.open(None), key=lambda c: -sum(map(bool, c.forms))):
        if _adds_acts(each, columns.of(Column.TITLE)):
            each.assume(Column.TITLE)
    if not any(each.values for each in columns.of(Column.TITLE)):
        texts = (
            c for c in columns.open(Column.EVENT, Column.INSTRUCTION) if not is_detail(c.heading)
        )
        for each in [*filter(_holds_acts, texts)][:1]:
            each.assume(Column.TITLE)


def find_the_event(columns: Columns) -> None:
    """Without a heading for it, the longest text is what happens."""
    titles = [each for each in columns.of(Column.TITLE) if each.values]
    if columns.of(Column.EVENT) or (titles and columns.is_inject_list):
        return
    free = [each for each in columns.open(None) if each.values]
    if titles:  # only sentences that stand before the acts can be their cause
        free = [
            each
            for each in free
            if each.index < titles[0].index and not each.named
            if each.length >= _SHORTEST_EVENT * len(set(each.values))
        ]
    elif columns.is_inject_list:
        free += [each for each in columns.open(Column.INSTRUCTION) if each.values]
    if free:
        max(free, key=lambda each: each.length).assume(Column.EVENT)


def keep_secrets(columns: Columns) -> None:
    """A 状況付与 list is the controllers' paper, so a column in doubt stays off the cards."""
    for each in columns.open(None, Column.INSTRUCTION):
        share = each.share(words.CONTROLLERS_WORDS.search)
        if (share and columns.is_inject_list) or (share >= 0.5 and not _has_acts(columns)):
            each.assume(Column.NOTES)
    texts = columns.of(Column.EVENT) or columns.of(Column.TITLE)
    if not (columns.is_inject_list and texts):
        return
    main = min(texts, key=lambda each: (not each.settled, not each.values, each.rank))
    if main.use is Column.TITLE and not (main.settled or _instructs(main)):
        main.use = Column.EVENT
    past_a_secret = False
    for each in columns:
        if each is not main and each in columns.open(
            None, Column.INSTRUCTION, Column.EVENT, Column.TITLE
        ):
            _place_in_list(each, main, past_a_secret=past_a_secret)
        past_a_secret |= each.index > main.index and each.use in SECRET


def _place_in_list(column: TableColumn, main: TableColumn, *, past_a_secret: bool) -> None:
    heading = column.over + column.heading
    tells = column.is_exact or words.TELLING.search(heading)
    if words.FOR_PLAYERS.search(heading):
        column.use = Column.EVENT if column.use in WORDED else column.use
    elif words.REACTION.search(heading) and column.use is not Column.INSTRUCTION:
        column.assume(Column.EXPECTED)
    elif column.use is Column.TITLE and _instructs(column):
        pass
    elif column.index > main.index and (past_a_secret or not tells):
        column.assume(Column.NOTES)
    elif column.use in WORDED:
        column.use = Column.EVENT if tells else None


def _has_acts(columns: Columns) -> bool:
    return any(any(each.forms) for each in columns.of(Column.TITLE))


def _instructs(column: TableColumn) -> bool:
    return bool(words.ENTERING.search(column.heading)) or _holds_acts(column)


def _holds_acts(column: TableColumn) -> bool:
    return 2 * sum(map(bool, column.forms)) > len(column.values)


def _adds_acts(column: TableColumn, titles: Sequence[TableColumn]) -> bool:
    new = again = 0
    for row, form in enumerate(column.forms):
        if form:
            beside = [each.forms[row] for each in titles if each.cells[row]]
            explains = bool(beside) and not any(beside) and column.named is not None
            again += form in beside or explains
            new += form not in beside and not explains
    return new > again

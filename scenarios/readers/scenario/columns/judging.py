"""Give each column its use. The rules run in order, and none overrules the user."""

from collections.abc import Iterable, Sequence

from scenarios.readers.scenario.cells import day_in, has_digit, is_tick
from scenarios.readers.scenario.columns.contents import TableColumn, form_in
from scenarios.readers.scenario.columns.vocabulary import (
    CONTROLLERS_WORDS,
    DOERS,
    REACTION,
    RECEIVER,
    SECRET,
    TARGET,
    WORDED,
    Column,
    is_detail,
)
from scenarios.readers.scenario.names import (
    lists_members,
    names_towns,
    owner_in,
    side_of,
    takes_part,
)
from scenarios.readers.scenario.relative_times import is_duration
from scenarios.readers.tables import fold_label

Columns = Sequence[TableColumn]

_LONGEST_WINDOW = 60  # minutes from a start to what may be its deadline
_SINGLE = (
    *(Column.NUMBER, Column.DATE, Column.ELAPSED, Column.DEADLINE),
    *(Column.GROUP, Column.PROXY, Column.FORM),
)


def judge(columns: Columns) -> None:
    exported = any(each.named and each.named.column is Column.MEMO for each in columns)
    for each in _open(columns):
        each.use = each.named.column if each.named else None
        each.settled = exported and each.rank == 0
    for rule in (_misnamed, _times, _counters, _people, _acts, _event, _injects):
        rule(columns)
    for each in _open(columns, None):
        each.use = Column.INSTRUCTION


def is_inject_list(columns: Columns) -> bool:
    """A 状況付与 list has a sender, an expected action or a column for the controllers."""
    return any(each.values for each in _of(columns, Column.SENDER, *SECRET))


def _misnamed(columns: Columns) -> None:
    """What a column holds can refute its heading."""
    timed = any(each.holds_times for each in columns)
    for each in _open(columns):
        if not each.values:
            continue
        if each.holds_times:
            wrong = each.use in (*WORDED, Column.DATE, Column.NUMBER, Column.ADDRESSEE)
        elif each.use is Column.START and each.mostly(is_duration):
            wrong = timed
            each.use, each.assumed = Column.ELAPSED, not timed
        elif each.use in (Column.START, Column.ELAPSED, Column.NUMBER, Column.DATE):
            wrong = not each.share(has_digit) and (timed or each.use is not Column.START)
            wrong = wrong and not each.share(day_in)
        else:  # 市町村 heads their names, or what they do
            theirs = each.use is Column.ADDRESSEE and owner_in(each.heading)
            wrong = bool(theirs) and not each.share(lists_members) and not each.share(takes_part)
        each.use = None if wrong else each.use
    for use in _SINGLE:
        _keep_best(_of(columns, use))


def _times(columns: Columns) -> None:
    """One column is the drill's clock. Any other is a participant's own, or the story's."""
    unnamed = [each for each in _open(columns, None) if each.holds_times]
    for each in _open(columns, None, Column.START):
        if each.holds_times and (owner_in(each.heading) or form_in(each.heading)):
            each.use = Column.TIMES
    if _of(columns, Column.TIMES) or (len(unnamed) > 2 and not _of(columns, Column.START)):
        for each in _open(unnamed, None):
            each.use = Column.TIMES
        for each in _open(columns, None):  # of someone who has no step
            each.use = Column.TIMES if owner_in(each.heading) and not each.values else None
        return
    clocks = [*_of(columns, Column.START), *_open(unnamed, None)]
    story = [each for each in _open(columns, Column.STORY_TIME) if each.holds_times]
    if not (clocks := clocks or ([] if _of(columns, Column.ELAPSED) else story)):
        return
    # A story runs for longer than the drill that tells it.
    start, *others = sorted(
        clocks, key=lambda c: (not c.settled, not c.holds_times, _is_vague(c), c.span // 60, c.rank)
    )
    guessed = start.use is not Column.START or any(each.values for each in (*others, *story))
    stated = start.rank < 99 and not others and all(each.rank < 3 for each in story)
    start.use, start.assumed = Column.START, guessed and not (stated or start.settled)
    for each in _open(others):
        ends = not _of(columns, Column.DEADLINE) and _follows_closely(each, start)
        each.use, each.assumed = Column.DEADLINE if ends else Column.STORY_TIME, bool(each.values)


def _is_vague(clock: TableColumn) -> bool:
    return clock.use is not Column.START or clock.heading in ("時刻", "時間", "日時")


def _follows_closely(column: TableColumn, start: TableColumn) -> bool:
    pairs = zip(start.minutes, column.minutes, strict=True)
    gaps = [end - begin for begin, end in pairs if begin and end]
    beside = column.index > start.index and not column.named
    return beside and bool(gaps) and all(0 < gap <= _LONGEST_WINDOW for gap in gaps)


def _counters(columns: Columns) -> None:
    """Numbers and dates need no heading."""
    for each in _open(columns, None):
        if each.index <= 1 and each.counts_up and not _of(columns, Column.NUMBER):
            each.use = Column.NUMBER
        elif each.mostly(lambda cell: day_in(cell, alone=True)) and not _of(columns, Column.DATE):
            each.use, each.assumed = Column.DATE, True
    for date in _open(columns, Column.DATE):
        if any(each.index == date.index + 1 for each in _of(columns, Column.STORY_TIME)):
            date.use, date.assumed = Column.STORY_TIME, True


def _people(columns: Columns) -> None:
    for each in _open(columns, Column.SENDER):
        # 発信者 sends to Lアラート where participants fill it, and to them where outsiders do.
        acts = each.share(takes_part) >= 2 / 3 and "発信" in each.heading
        if acts and (each.share(side_of) or not _of(columns, Column.ADDRESSEE)):
            each.use = Column.ADDRESSEE
    injects = is_inject_list(columns)
    for each in _open(columns, None):
        if injects and RECEIVER.search(each.heading):
            each.use = Column.ADDRESSEE
        elif _lists_participants(each):
            each.use, each.assumed = Column.ADDRESSEE, True
    ranked = sorted(
        (each for each in _of(columns, Column.ADDRESSEE) if not each.mostly(is_tick)),
        key=lambda c: (
            not c.settled,
            not c.share(takes_part),
            not _is_doer(c),
            -c.share(names_towns),
        ),
    )
    for each in _open(ranked[1:]):
        each.use = Column.INSTRUCTION
    for each in _open(columns, None, Column.ADDRESSEE):
        under = each.use is Column.ADDRESSEE and each.over
        if (under or owner_in(each.heading)) and each.share(is_tick) == 1:
            each.use = Column.ADDRESSEE


def _lists_participants(column: TableColumn) -> bool:
    if "先" in column.heading or not column.share(names_towns):
        return False
    if TARGET.search(column.heading):
        return column.share(side_of) >= 0.5 and not column.share(lambda cell: "地区" in cell)
    return column.share(takes_part) > 0.8


def _is_doer(column: TableColumn) -> bool:
    return fold_label(column.heading) in DOERS or "発信" in column.heading


def _acts(columns: Columns) -> None:
    """Any column of acts is one, unless it only says again what the main one does."""
    for each in _open(columns, None, Column.TITLE):
        if owner_in(each.heading) and not is_inject_list(columns):
            each.use = Column.TITLE
    _keep_best([each for each in _of(columns, Column.TITLE) if not owner_in(each.heading)])
    if is_inject_list(columns):
        return
    for each in sorted(_open(columns, None), key=lambda c: -sum(map(bool, c.forms))):
        if _adds_acts(each, _of(columns, Column.TITLE)):
            each.use, each.assumed = Column.TITLE, True
    if not any(each.values for each in _of(columns, Column.TITLE)):
        for each in _open(columns, Column.EVENT, Column.INSTRUCTION):
            if sum(map(bool, each.forms)) > len(each.values) / 2 and not is_detail(each.heading):
                each.use, each.assumed = Column.TITLE, True
                break


def _adds_acts(column: TableColumn, titles: Columns) -> bool:
    new = again = 0
    for row, form in enumerate(column.forms):
        if form:
            beside = [each.forms[row] for each in titles if each.cells[row]]
            explains = bool(beside) and not any(beside) and column.named is not None
            again += form in beside or explains
            new += form not in beside and not explains
    return new > again


def _event(columns: Columns) -> None:
    """Without a column for it, the longest text is what happens."""
    free = [each for each in _open(columns, None) if each.values]
    has_title = any(each.values for each in _of(columns, Column.TITLE))
    if has_title:  # only what stands before the acts can be their cause
        first = min(each.index for each in _of(columns, Column.TITLE))
        free = [c for c in free if c.index < first and not c.named]
    if free and not _of(columns, Column.EVENT):
        longest = max(free, key=lambda each: each.length)
        if not has_title or longest.length > 4 * len(set(longest.values)):
            longest.use, longest.assumed = Column.EVENT, True


def _injects(columns: Columns) -> None:
    """Such a list is the controllers' paper, so a column in doubt stays off the cards."""
    for each in _open(columns, None, Column.INSTRUCTION):
        if each.share(CONTROLLERS_WORDS.search) >= (0.01 if is_inject_list(columns) else 0.5):
            each.use, each.assumed = Column.NOTES, True
    if not is_inject_list(columns):
        return
    for each in _open(columns, Column.TITLE):
        told = "入力" in each.heading or sum(map(bool, each.forms)) > len(each.values) / 2
        if REACTION.search(each.heading) and _of(columns, Column.EVENT):
            each.use, each.assumed = Column.EXPECTED, True
        elif not told:
            each.use = Column.EVENT
    shown = max((each.index for each in _of(columns, Column.EVENT, Column.TITLE)), default=0)
    secret = min((c.index for c in _of(columns, *SECRET) if c.index > shown), default=None)
    for each in _open(columns, None, Column.INSTRUCTION):
        unknown = each.use is None and each.index > shown
        if each.values and (unknown or (secret is not None and each.index > secret)):
            answers = REACTION.search(each.heading) and not _of(columns, Column.EXPECTED)
            each.use, each.assumed = Column.EXPECTED if answers else Column.NOTES, True


def _keep_best(rivals: Columns) -> None:
    ranked = sorted(rivals, key=lambda each: (not each.settled, not each.values, each.rank))
    for each in _open(ranked[1:]):
        each.use = None


def _of(columns: Iterable[TableColumn], *uses: Column | None) -> list[TableColumn]:
    return [each for each in columns if each.use in uses]


def _open(columns: Iterable[TableColumn], *uses: Column | None) -> list[TableColumn]:
    return [each for each in columns if not each.settled and (not uses or each.use in uses)]

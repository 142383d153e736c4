"""A row that holds several steps: acts in columns of their own, or a time for each act or name."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scenarios.plan.checks import Finding
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import is_none, is_tick, is_time
from scenarios.readers.scenario.columns.vocabulary import WORDED, Column
from scenarios.readers.scenario.drafts import DraftRow, Headed
from scenarios.readers.scenario.names import is_prefecture, owner_in

_NAMING = (Column.NUMBER, Column.ADDRESSEE, Column.GROUP, Column.TIMES)
_PREFECTURES_SHARE = (Column.NUMBER, Column.DATE, Column.START, Column.STORY_TIME, Column.EVENT)


def one_act_each(rows: Sequence[DraftRow]) -> list[DraftRow]:
    """Under 県の対応 or a municipality's name, an act is also addressed to them."""
    owned = any(owner_in(act.heading) for row in rows for act in row.acts)
    if not owned and all(len(row.acts) < 2 for row in rows):
        return list(rows)
    has_sides = any(not is_prefecture(owner_in(a.heading)) for row in rows for a in row.acts)
    return [each for row in rows for each in _acts_of(row, owned=owned, has_sides=has_sides)]


def _acts_of(row: DraftRow, *, owned: bool, has_sides: bool) -> Iterator[DraftRow]:
    acts = list(row.acts)
    theirs = [act for act in acts if not is_prefecture(owner_in(act.heading))]
    if not theirs and (not acts or (row[Column.EVENT] and has_sides)):
        acts.append(Headed("", "", row.place.column or 0))  # the municipalities hear the event
        theirs = acts[-1:]
    seen: set[str] = set()
    for act in acts:
        owner = owner_in(act.heading)
        step = replace(row, place=replace(row.place, column=act.index), acts=(act,))
        if theirs and act not in theirs:
            shared = {each: row[each] for each in _PREFECTURES_SHARE}
            step = replace(step, cells=shared, merged=shared)
        if is_prefecture(owner) in map(is_prefecture, seen):  # the number is taken in its track
            step = replace(step, is_step=True).with_cell(Column.NUMBER, "")
        if owner in seen:  # and the event has been told
            step = step.with_cell(Column.EVENT, "")
        seen.add(owner)
        if owned and (is_prefecture(owner) or not step[Column.ADDRESSEE]):
            step = step.with_cell(Column.ADDRESSEE, owner or texts.EVERYONE)
        yield step.with_cell(Column.TITLE, act.text) if act.text or row.acts else step


def acts_of_headings(rows: Sequence[DraftRow], findings: list[Finding]) -> list[DraftRow]:
    """A row for each participant, with the time of each act under that act's name."""
    if not any(row.times for row in rows) or any(row[each] for row in rows for each in WORDED):
        return list(rows)
    # A row without times, such as that of 対象地区, says more of each act.
    details = [row for row in rows if not any(_is_answer(each.text) for each in row.times)]
    steps = []
    for row in (row for row in rows if row not in details):
        for number, each in enumerate(row.times, start=1):
            step = replace(row, place=replace(row.place, column=each.index), times=())
            if not each.text:
                findings.append(texts.left_out(_whose(row)).at(step.place))
            elif not is_none(each.text):
                for detail in details:
                    step = step.with_line(_whose(detail), detail.times[number - 1].text)
                steps.append(_as_act(step, each, number))
    for row in details:
        used = _NAMING if any(each.text for each in row.times) else ()
        if text := " ".join(text for key, text in row.cells.items() if text and key not in used):
            findings.append(texts.skipped(text).at(row.place))
    return steps


def _as_act(row: DraftRow, time: Headed, number: int) -> DraftRow:
    group = row[Column.GROUP] if row[Column.ADDRESSEE] else ""
    cells = {
        Column.NUMBER: str(number),
        Column.GROUP: _whose(row),
        Column.START: time.text,
        Column.TITLE: time.heading,
    }
    act = replace(row, cells=row.cells | cells, merged=row.merged | cells, indexes={})
    return act.with_line(Column.GROUP.label, group).with_line(texts.COMMON_START, row[Column.START])


def _whose(row: DraftRow) -> str:
    return row[Column.ADDRESSEE] or row[Column.GROUP] or row[Column.NUMBER]


def _is_answer(cell: str) -> bool:
    return is_time(cell) or is_none(cell)


def at_own_times(rows: Sequence[DraftRow], index: int, findings: list[Finding]) -> list[DraftRow]:
    """The rows as one column of times has them. A dash, or a lone blank, leaves a row out."""
    kept, leaving = [], False
    for row in rows:
        own = next((each for each in row.times if each.index == index), Headed("", "", index))
        others = any(each.text for each in row.times)
        if others or not row.may_continue or row[Column.TITLE]:
            leaving = is_none(own.text) or (others and not own.text)
        if leaving and not own.text and others:
            findings.append(texts.left_out(own.heading).at(replace(row.place, column=index)))
        if not leaving:
            timed = replace(row, indexes={**row.indexes, Column.START: index})
            kept.append(timed if is_tick(own.text) or not own.text else _starting(timed, own.text))
    return kept


def is_for_nobody(row: DraftRow) -> bool:
    cells = [each.text for each in row.times if each.text]
    return bool(cells) and all(map(is_none, cells))


def _starting(row: DraftRow, start: str) -> DraftRow:
    common = "" if row[Column.START] == start else row[Column.START]
    return row.with_line(texts.COMMON_START, common).with_cell(Column.START, start)

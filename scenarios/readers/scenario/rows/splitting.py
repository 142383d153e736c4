"""One table that holds several tracks: by who acts, by group, or with a time for each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.from_yaml import MAX_STEPS
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import (
    is_time,
    organisation_names,
    times_in,
)
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import (
    DraftPlan,
    DraftRow,
    Section,
    Written,
    rows_at,
    rows_where,
    start_rows,
)
from scenarios.readers.scenario.labels import PREFECTURES
from scenarios.readers.scenario.names import (
    group_key,
    is_everyone,
    is_prefecture,
    lists_members,
    name_of_sheet,
    owner_in,
)
from scenarios.readers.scenario.rows.addressees import addressed
from scenarios.readers.scenario.rows.unfolding import (
    acts_of_headings,
    at_own_times,
    is_for_nobody,
    one_act_each,
)


def split(section: Section, draft: DraftPlan) -> list[Section]:
    if any(Column.MEMO in row.cells for row in section.rows):
        return [replace(section, rows=[*map(_as_exported, section.rows)])]
    for row in filter(is_for_nobody, section.rows):
        draft.findings.append(texts.skipped(" ".join(row.cells.values())).at(row.place))
    rows = one_act_each(acts_of_headings(section.rows, draft.findings))
    if is_prefecture(section.name or name_of_sheet(section.place)):
        told = [_told(_told(row, Column.GROUP), Column.ADDRESSEE) for row in rows]
        return [replace(section, rows=_at_first_times(told))]
    pairs = list(addressed(rows, _known(section, draft), draft.findings))
    rows, parts = [row for row, _ in pairs], []
    # The prefecture gets a track of its own once a row is for it alone.
    if any(to.prefecture and not to.municipal for _, to in pairs):
        own = rows_where(rows, (to.prefecture for _, to in pairs))
        own = [replace(row, members=(), excepted=()) for row in _at_first_times(own)]
        parts.append(Section(section.place, PREFECTURES[0], rows=own))
        rows = rows_where(rows, (to.municipal for _, to in pairs))
    if rows or not parts:
        groups = _by_group(replace(section, rows=_grouped(rows, section, draft)), draft.file)
        parts += [_with_members(e, draft) for each in groups for e in _by_times(each, draft)]
    _report_idle(section, parts, draft)
    return parts


def _as_exported(row: DraftRow) -> DraftRow:
    names = organisation_names(row[Column.ADDRESSEE])
    return replace(row, members=tuple(name for name in names if not is_everyone(name)))


def _told(row: DraftRow, column: Column) -> DraftRow:
    """Where a name makes no track, the card says it."""
    return row.with_line(column.label, row[column]).with_cell(column, "")


def _at_first_times(rows: list[DraftRow]) -> list[DraftRow]:
    """One who is not among the columns of times acts at the earliest, and sees them all."""
    result = []
    for row in rows:
        own = [each for each in row.times if each.text]
        timed = row
        for each in own:
            timed = timed.with_line(each.heading, each.text)
        first = next((each.text for each in own if is_time(each.text)), "")
        result.append(timed.with_cell(Column.START, row[Column.START] or first))
    return result


def _names(section: Section) -> list[str]:
    return [each.text for each in section.each_member()]


def _known(section: Section, draft: DraftPlan) -> dict[str, list[str]]:
    known: dict[str, list[str]] = {}
    for each in (*draft.groups, section):
        names = _names(each)
        if each.name:
            known[normalise_name(each.name)] = known[group_key(each.name)] = names
        known |= {normalise_name(name)[:-1]: [name] for name in names if len(name) > 2}
        known |= {normalise_name(name): [name] for name in names}
    return known


def _grouped(rows: list[DraftRow], section: Section, draft: DraftPlan) -> list[DraftRow]:
    """Settle which names are groups. One town's 班 are not, and towns with a script each are."""
    names = {row[Column.GROUP] for row in rows} - {""}
    listed = {group_key(name) for name in draft.group_names}
    has_members = any(row.members for row in rows) or listed & set(map(group_key, names))
    injected = any(row.injected for row in rows)
    if names and not has_members and (injected or (section.members and len(names) > 1)):
        return [_told(row, Column.GROUP) for row in rows]
    sets = {row.members for row in rows}
    apart = all(sets) and sum(map(len, sets)) == len({name for each in sets for name in each})
    starts = [times_in(row[Column.START])[0] for row in rows if is_time(row[Column.START])]
    restarts = any(first and then and then < first for first, then in pairwise(starts))
    if not names and not draft.groups and apart and restarts:
        return [row.with_cell(Column.GROUP, "・".join(row.members)[:60]) for row in rows]
    return rows


def _by_group(section: Section, file: str) -> list[Section]:
    own: dict[str, list[int]] = defaultdict(list)
    common: list[int] = []
    name = section.name
    for nth, row in enumerate(section.rows):
        name = row[Column.GROUP] or name
        (common if is_everyone(name) and name != section.name else own[name]).append(nth)
    if len(own) < 2:
        return [replace(section, name=next(iter(own), section.name))]
    if len(own) * len(common) > MAX_STEPS:
        raise texts.too_many(file)
    starts, parts = start_rows(section.rows), []
    for name, kept in own.items():
        rows = rows_at(section.rows, starts, kept if is_prefecture(name) else sorted(kept + common))
        parts.append(Section(section.rows[kept[0]].place, name, rows=rows))
    return parts


def _by_times(section: Section, draft: DraftPlan) -> Iterator[Section]:
    """One script, with a column of start times under each participant's or group's name."""
    headings = {each.index: each.heading for row in section.rows for each in row.times}
    if len(headings) * len(section.rows) > MAX_STEPS:
        raise texts.too_many(draft.file)
    for index, heading in headings.items():
        name, place = owner_in(heading) or " ".join(heading.split()), section.rows[0].place
        members = [Written(name, replace(place, column=index))] if lists_members(name) else []
        rows = at_own_times(section.rows, index, draft.findings)
        own = section.members if is_everyone(name) else members
        yield Section(section.place, name, members=own, rows=rows)
    if not headings:
        yield section


def _with_members(section: Section, draft: DraftPlan) -> Section:
    """Take the members from the table's addressees, where nothing else lists them."""
    listed = {group_key(each.name) for each in draft.groups}
    if section.members or (listed and (not section.name or group_key(section.name) in listed)):
        return section
    places = {name: row.at(Column.ADDRESSEE) for row in section.rows[::-1] for name in row.members}
    names = dict.fromkeys(name for row in section.rows for name in row.members)
    return replace(section, members=[Written(name, places[name]) for name in names])


def _report_idle(section: Section, parts: list[Section], draft: DraftPlan) -> None:
    placed = {normalise_name(name) for each in (*parts, *draft.groups) for name in _names(each)}
    if idle := [name for name in _names(section) if normalise_name(name) not in placed]:
        draft.findings.append(texts.without_steps(idle).at(section.members[0].place))

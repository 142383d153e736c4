"""One table that holds several tracks: by group, by who acts, or with a time for each group."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import accumulate, compress, count, pairwise

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.from_yaml import MAX_STEPS
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import has_digit, is_ditto, municipal_names
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, Section, Written
from scenarios.readers.scenario.labels import DOERS, PREFECTURES, Column, Label
from scenarios.readers.scenario.names import group_in, is_prefecture, lists_members, name_of_sheet
from scenarios.readers.tables import fold_label

_EVERY_GROUP = re.compile("共通|全(?:体|員|部|グループ|班|ブロック|市区?町村?)(?:共通)?")


def split(section: Section, draft: DraftPlan) -> list[Section]:
    if is_prefecture(section.name or name_of_sheet(section.place)):
        return [replace(section, rows=[*map(_with_group_as_text, section.rows)])]
    prefectures_rows, rows = _by_column(section.rows) or _by_doer(section.rows)
    own = (
        [Section(section.place, PREFECTURES[0], rows=prefectures_rows)] if prefectures_rows else []
    )
    if own and not rows:
        return own
    parts = _by_group(replace(section, rows=rows), draft.file)
    return [*own, *(each for part in parts for each in _by_times(part, draft.group_names))]


def _with_group_as_text(row: DraftRow) -> DraftRow:
    """In the prefecture's own table, a group is whom the step is addressed to."""
    group = {Column.GROUP.value[0]: row[Column.GROUP]} if row[Column.GROUP] else {}
    return replace(row, extras=row.extras | group)


def _by_column(rows: list[DraftRow]) -> tuple[list[DraftRow], list[DraftRow]] | None:
    """県の対応 beside 市町村の対応. The event is both sides', and the rest the municipalities'."""
    if not any(row[Column.PREFECTURE_TITLE] for row in rows):
        return None
    shared = (Column.NUMBER, Column.START, Column.EVENT)

    def for_prefecture(row: DraftRow) -> DraftRow:
        cells = {each: row[each] for each in shared} if _is_shared(row) else dict(row.cells)
        cells[Column.TITLE] = row[Column.PREFECTURE_TITLE]
        return replace(row, cells=cells, merged={}, extras={} if _is_shared(row) else row.extras)

    return (
        _where([*map(for_prefecture, rows)], (row[Column.PREFECTURE_TITLE] for row in rows)),
        _where(rows, (_is_shared(row) or not row[Column.PREFECTURE_TITLE] for row in rows)),
    )


def _is_shared(row: DraftRow) -> bool:
    return bool(row[Column.TITLE] or (row[Column.EVENT] and Column.TITLE in row.cells))


def _by_doer(rows: list[DraftRow]) -> tuple[list[DraftRow], list[DraftRow]]:
    """The prefecture gets a track of its own once a row is for it alone."""
    sides: list[set[bool]] = []
    for row in rows:
        doer = next((cell for key, cell in row.extras.items() if fold_label(key) in DOERS), "")
        sender = re.split("[→⇒]", doer)[0]
        named = {is_prefecture(each) for each in re.split(r"[\s・、,/／]+|及び", sender) if each}
        sides.append(named if named and not is_ditto(doer) else sides[-1] if sides else {False})
    if {True} not in sides:
        return [], rows
    return _where(rows, map(any, sides)), _where(rows, (not all(each) for each in sides))


def _only(rows: list[DraftRow], starts: list[int], kept: Iterable[int]) -> list[DraftRow]:
    """Some of the rows. One that took its start from a row that is left out now states it."""
    return [
        rows[nth].with_start(rows[starts[nth]][Column.START] if starts[nth] > above else "")
        for above, nth in pairwise([-1, *kept])
    ]


def _starts(rows: list[DraftRow]) -> list[int]:
    """For each row, the index of the row that gives its start."""
    stated = (row[Column.START] and not is_ditto(row[Column.START]) for row in rows)
    return list(accumulate((nth if each else 0 for nth, each in enumerate(stated)), max))


def _where(rows: list[DraftRow], keeps: Iterable[object]) -> list[DraftRow]:
    return _only(rows, _starts(rows), compress(count(), keeps))


def _by_group(section: Section, file: str) -> list[Section]:
    own: dict[str, list[int]] = defaultdict(list)
    common: list[int] = []
    name = section.name
    for nth, row in enumerate(section.rows):
        name = name if is_ditto(row[Column.GROUP]) else row[Column.GROUP] or name
        (common if _EVERY_GROUP.fullmatch(name) else own[name]).append(nth)
    if len(own) < 2:
        return [_with_members(replace(section, name=next(iter(own), section.name)))]
    if len(own) * len(common) > MAX_STEPS:
        raise texts.too_many(file)
    starts, parts = _starts(section.rows), []
    for name, kept in own.items():
        rows = _only(section.rows, starts, kept if is_prefecture(name) else sorted(kept + common))
        parts.append(_with_members(Section(section.rows[kept[0]].place, name, rows=rows)))
    return parts


def _with_members(section: Section) -> Section:
    """Take the members from a column of the table, where no line lists them."""
    if section.members:
        return section
    members: dict[str, Written] = {}
    rows = []
    for row in section.rows:
        extras = dict(row.extras)
        for key, cell in row.extras.items():
            if fold_label(key) in Label.MEMBERS.value and lists_members(cell):
                for name in municipal_names(extras.pop(key)):
                    members.setdefault(name, Written(name, row.place))
        rows.append(replace(row, extras=extras))
    return replace(section, members=list(members.values()), rows=rows)


def _by_times(section: Section, groups: Collection[str]) -> list[Section]:
    """One script, with a column of start times under each group's name."""
    if any(row[Column.START] for row in section.rows):
        return [section]
    timed = (key for row in section.rows for key, cell in row.extras.items() if has_digit(cell))
    names = [key for key in dict.fromkeys(timed) if group_in(key) or normalise_name(key) in groups]

    def for_group(row: DraftRow, name: str) -> DraftRow:
        others = {key: cell for key, cell in row.extras.items() if key not in names}
        return replace(row.with_start(row.extras.get(name, "")), extras=others)

    return [
        Section(section.place, name, rows=[for_group(row, name) for row in section.rows])
        for name in names
    ] or [section]

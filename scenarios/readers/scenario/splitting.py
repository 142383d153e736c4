"""One table that holds several tracks: by group, by who acts, or with a time for each group."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace

from scenarios.municipalities import fold
from scenarios.readers.scenario.cells import has_digit, is_ditto, municipal_names
from scenarios.readers.scenario.drafts import DraftRow, Section, Written
from scenarios.readers.scenario.names import group_in, is_prefecture, lists_members, name_of_sheet
from scenarios.readers.scenario.vocabulary import DOERS, PREFECTURES, Column, Label
from scenarios.readers.tables import fold_label

_EVERY_GROUP = re.compile("共通|全(?:体|員|部|グループ|班|ブロック|市区?町村?)(?:共通)?")


def split(section: Section, groups: Collection[str]) -> list[Section]:
    """`groups` are the names that a 別表 gives."""
    if is_prefecture(section.name or name_of_sheet(section.place)):
        return [replace(section, rows=[*map(_with_group_as_text, section.rows)])]
    prefectures_rows, rows = _by_column(section.rows) or _by_doer(section.rows)
    own = (
        [Section(section.place, PREFECTURES[0], rows=prefectures_rows)] if prefectures_rows else []
    )
    if own and not rows:
        return own
    parts = _by_group(replace(section, rows=rows))
    return [*own, *(each for part in parts for each in _by_times(part, groups))]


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
        _only([*map(for_prefecture, rows)], lambda nth: bool(rows[nth][Column.PREFECTURE_TITLE])),
        _only(rows, lambda nth: _is_shared(rows[nth]) or not rows[nth][Column.PREFECTURE_TITLE]),
    )


def _is_shared(row: DraftRow) -> bool:
    return bool(row[Column.TITLE] or (row[Column.EVENT] and Column.TITLE in row.cells))


def _by_doer(rows: list[DraftRow]) -> tuple[list[DraftRow], list[DraftRow]]:
    """The prefecture gets a track of its own once a row is for it alone."""
    sides: list[set[bool]] = []
    for row in rows:
        doer = next((cell for key, cell in row.extras.items() if fold_label(key) in DOERS), "")
        named = {is_prefecture(each) for each in re.split(r"[\s・、,/／]+|及び", doer) if each}
        sides.append(named if named and not is_ditto(doer) else sides[-1] if sides else {False})
    if {True} not in sides:
        return [], rows
    return _only(rows, lambda nth: True in sides[nth]), _only(rows, lambda nth: False in sides[nth])


def _only(rows: list[DraftRow], keeps: Callable[[int], bool]) -> list[DraftRow]:
    """Some of the rows. One that took its start from a row that is left out now states it."""
    kept, missed = [], ""
    for nth, row in enumerate(rows):
        start = "" if is_ditto(row[Column.START]) else row[Column.START]
        if keeps(nth):
            kept.append(row.with_start(start or missed))
            missed = ""
        else:
            missed = start or missed
    return kept


def _by_group(section: Section) -> list[Section]:
    names: list[str] = []
    for row in section.rows:
        own = "" if is_ditto(row[Column.GROUP]) else row[Column.GROUP]
        names.append(own or (names[-1] if names else section.name))
    common = [bool(_EVERY_GROUP.fullmatch(name)) for name in names]
    groups = dict.fromkeys(name for name in names if not _EVERY_GROUP.fullmatch(name))
    if len(groups) < 2:
        return [_with_members(replace(section, name=next(iter(groups), section.name)))]

    def part(group: str) -> Section:
        keeps = [shared and not is_prefecture(group) for shared in common]
        rows = _only(section.rows, lambda nth: keeps[nth] or names[nth] == group)
        return _with_members(Section(section.rows[names.index(group)].place, group, rows=rows))

    return list(map(part, groups))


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
    known = set(map(fold, groups))
    timed = (key for row in section.rows for key, cell in row.extras.items() if has_digit(cell))
    names = [key for key in dict.fromkeys(timed) if group_in(key) or fold(key) in known]

    def for_group(row: DraftRow, name: str) -> DraftRow:
        others = {key: cell for key, cell in row.extras.items() if key not in names}
        return replace(row.with_start(row.extras.get(name, "")), extras=others)

    return [
        Section(section.place, name, rows=[for_group(row, name) for row in section.rows])
        for name in names
    ] or [section]

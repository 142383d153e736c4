"""Tell a header from any other row."""

import re

from scenarios.readers.scenario.cells import has_digit
from scenarios.readers.scenario.labels import MUNICIPALITIES, PREFECTURES, Column, Label
from scenarios.readers.scenario.names import group_in
from scenarios.readers.tables import Header, Row, match_header

_STEPS = {column: column.value for column in Column}
_ORDERING = {column: column.value for column in (Column.NUMBER, Column.START)}
_MEMBERS = {label: label.value for label in (Label.GROUP, Label.MEMBERS)}
_SIDES = {Column.TITLE: MUNICIPALITIES, Column.PREFECTURE_TITLE: PREFECTURES}
# People word their headings freely, but each column's nearly always has one of these.
_LIKENESSES = {
    Column.DEADLINE: re.compile("期限|締め?切|〆切|(?:終了|完了).{0,2}時[刻間]"),
    Column.START: re.compile("^(?!所要|経過|想定).{1,4}時[刻間]"),
    Column.EVENT: re.compile("(?:付与|想定|気象|事象)(?!.*(?:時[刻間]|先|者|元|方法))"),
    Column.TITLE: re.compile(
        r"(?:内容|事項|対応|作業|操作|行動|項目|業務|活動|こと)(?:\(.*\)|（.*）)?$"
    ),
}
_LONGEST_HEADING = 20
_WORDS = {Column.TITLE, Column.EVENT, Column.PREFECTURE_TITLE}


def steps_header(row: Row) -> Header[Column] | None:
    ordered = match_header(row, _ORDERING) or any(map(_LIKENESSES[Column.START].search, row.cells))
    if not ordered or (header := match_header(row, _STEPS)) is None:
        return None
    columns = dict(header.columns)
    if Column.TITLE not in columns and (sides := match_header(row, _SIDES, required=_SIDES)):
        columns |= sides.columns
    for column, likeness in _LIKENESSES.items():
        for index, cell in enumerate(row.cells):
            free = index not in columns.values() and len(cell) <= _LONGEST_HEADING
            if free and likeness.search("".join(cell.split())) and not group_in(cell):
                columns.setdefault(column, index)
    # A step may hold a word such as 対応 too, but it also has a number or a time.
    sure = header.columns.keys() & _ORDERING or (
        Column.START in columns
        and header.columns.keys() & _WORDS
        and not any(map(has_digit, row.cells))
    )
    worded = Column.TITLE in columns or header.columns.keys() & _WORDS
    return Header(row, columns) if sure and worded else None


def with_second_tier(header: Header[Column], row: Row) -> Header[Column] | None:
    """The header completed by the row under it, such as 開始 and 終了 under 時間."""
    lower = match_header(row, _STEPS) if row.number == header.row.number + 1 else None
    if lower is None or len(lower.columns) < max(2, sum(map(bool, row.cells))):
        return None
    width = max(len(row.cells), len(header.row.cells))
    cells = (row.cell(index) or header.row.cell(index) for index in range(width))
    return steps_header(Row(row.number, tuple(cells)))


def members_header(row: Row) -> Header[Label] | None:
    header = match_header(row, _MEMBERS, required=_MEMBERS)
    # In 「グループ名 | 東部 | 市町村名 | …」 the labels have their values beside them.
    if header is None or (sum(map(bool, row.cells)) > 3 and _has_values(header)):
        return None
    return header


def _has_values(header: Header[Label]) -> bool:
    return header.row.cell(header.columns[Label.MEMBERS] + 1).endswith(tuple("市町村区"))

"""Tell a header from any other row."""

from scenarios.readers.scenario.vocabulary import MUNICIPALITIES, PREFECTURES, Column, Label
from scenarios.readers.tables import Header, Row, match_header

_STEPS = {column: column.value for column in Column}
_ORDERING = {column: column.value for column in (Column.NUMBER, Column.START)}
_MEMBERS = {label: label.value for label in (Label.GROUP, Label.MEMBERS)}
_SIDES = {Column.TITLE: MUNICIPALITIES, Column.PREFECTURE_TITLE: PREFECTURES}
_TITLE_ENDINGS = ("内容", "事項", "対応", "作業", "操作", "行動")
_WORDS = {Column.TITLE, Column.EVENT, Column.PREFECTURE_TITLE}


def steps_header(row: Row) -> Header[Column] | None:
    header = match_header(row, _ORDERING) and match_header(row, _STEPS)
    if header is None:
        return None
    columns = dict(header.columns)
    if Column.TITLE not in columns and (sides := match_header(row, _SIDES, required=_SIDES)):
        columns |= sides.columns
    if Column.TITLE not in columns:
        # People word this heading freely, but it nearly always ends the same way.
        for index, cell in enumerate(row.cells):
            if cell.endswith(_TITLE_ENDINGS) and index not in columns.values():
                columns.setdefault(Column.TITLE, index)
    return Header(row, columns) if columns.keys() & _WORDS else None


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

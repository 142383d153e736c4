"""Tell a header from any other row."""

from scenarios.readers.scenario.vocabulary import Column, Label
from scenarios.readers.tables import Header, Row, match_header

_STEPS = {column: column.value for column in Column}
_MEMBERS = {label: label.value for label in (Label.GROUP, Label.MEMBERS)}


def steps_header(row: Row) -> Header[Column] | None:
    header = match_header(row, _STEPS)
    if header is None or not header.columns.keys() & {Column.NUMBER, Column.START}:
        return None
    columns = dict(header.columns)
    if Column.TITLE not in columns:
        # People word this heading freely, but it nearly always ends the same way.
        for index, cell in enumerate(row.cells):
            if cell.endswith(("内容", "事項")) and index not in columns.values():
                columns.setdefault(Column.TITLE, index)
    return Header(row, columns) if columns.keys() & {Column.TITLE, Column.EVENT} else None


def members_header(row: Row) -> Header[Label] | None:
    header = match_header(row, _MEMBERS, required=_MEMBERS)
    # In 「グループ名 | 東部 | 市町村名 | …」 the labels have their values beside them.
    if header is None or (sum(map(bool, row.cells)) > 3 and _has_values(header)):
        return None
    return header


def _has_values(header: Header[Label]) -> bool:
    return header.row.cell(header.columns[Label.MEMBERS] + 1).endswith(tuple("市町村区"))

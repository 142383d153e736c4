"""Give a pasted table its rows back, and its columns if only bars or spaces part them."""

import re
from dataclasses import replace

from scenarios.plan.checks import Place
from scenarios.plan.named_places import mentions, plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import number_in
from scenarios.readers.scenario.columns import steps_header
from scenarios.readers.scenario.headings import is_heading
from scenarios.readers.scenario.labels import Column
from scenarios.readers.scenario.limits import LONGEST_TEXT
from scenarios.readers.tables import Header, Row, Table

_LINES_A_CELL = 20
_RULE = re.compile(r"[|｜\s:+\-─]+")
_TIME = r"\d{1,2}(?:[:：]\d\d|時(?:\d{1,2}分)?)"
_STEP = re.compile(
    rf"(?:(?P<number>\d+)\s+)?(?:(?P<first>{_TIME})\s+)?(?:(?P<second>{_TIME})\s+)?"
    r"(?P<event>.{0,30}?(?:警報|注意報|警戒情報)\s?(?:発表|解除)(?!\S))?\s*(?P<rest>.*)",
    re.DOTALL,
)
# What is to be entered ends in one of these, and whatever follows it is the 備考.
_TITLE = re.compile(
    r"(.*?(?:発令|解除|訂正|設置|開設|閉鎖|解散|入力|登録|終了)\S*)\s+(.*)", re.DOTALL
)


def with_columns(table: Table, file: str) -> Table:
    table = _separated(table, file)
    return table if table.sheet else replace(table, rows=_rejoined(table.rows))


def _rejoined(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """Pasting does not quote a cell, so a line break inside one breaks its row in two."""
    joined: list[Row] = []
    header = None
    for nth, row in enumerate(rows):
        header = steps_header(row) or header
        above = joined[-1] if joined else row
        if header and _begins_step(header, above) and _is_rest_of(header, above, rows, nth):
            cell = f"{above.cells[-1]}\n{row.cells[0]}".strip()
            joined[-1] = Row(above.number, (*above.cells[:-1], cell, *row.cells[1:]))
        else:
            joined.append(row)
    return tuple(joined)


def _begins_step(header: Header[Column], row: Row) -> bool:
    numbered = number_in(header.get(row, Column.NUMBER)) is not None
    timed = re.match(_TIME, header.get(row, Column.START))
    return len(row.cells) > 1 and bool(numbered or timed or not row.cells[0])


def _is_rest_of(header: Header[Column], above: Row, rows: tuple[Row, ...], nth: int) -> bool:
    row = rows[nth]
    fits = len(above.cells) + len(row.cells) - 1 <= len(header.row.cells)
    if len(above.cells[-1]) > LONGEST_TEXT:  # enough to be refused
        return False
    if not fits or row.number != rows[nth - 1].number + 1 or _begins_step(header, row):
        return False
    text = row.cells[0]
    if text.startswith("※"):  # after the last step, it is a note on the whole table
        return _table_goes_on(header, rows, nth)
    if is_heading(row) or steps_header(row) or text.startswith(("■", "【")):
        return False
    return len(row.cells) > 1 or bool(mentions(plain(text))) or _table_goes_on(header, rows, nth)


def _table_goes_on(header: Header[Column], rows: tuple[Row, ...], nth: int) -> bool:
    for distance, row in enumerate(rows[nth : nth + _LINES_A_CELL]):
        if row.number != rows[nth].number + distance or steps_header(row):
            return False
        if _begins_step(header, row):
            return True
    return False


def _separated(table: Table, file: str) -> Table:
    if any(map(steps_header, table.rows)):
        return table
    lines = [(row.number, ",".join(filter(None, row.cells))) for row in table.rows]
    barred = tuple(
        Row(number, tuple(cell.strip() for cell in re.split("[|｜]", line.removeprefix("|"))))
        for number, line in lines
        if not _RULE.fullmatch(line)
    )
    if any(map(steps_header, barred)):
        return replace(table, rows=barred)
    header, rows = None, []
    for row, (number, line) in zip(table.rows, lines, strict=True):
        if found := steps_header(Row(number, tuple(line.split()))):
            header = found
            rows.append(found.row)
        else:
            rows.append(_spaced(header, line, Place(table.sheet, number), file) if header else row)
    return replace(table, rows=tuple(rows))


def _spaced(header: Header[Column], line: str, place: Place, file: str) -> Row:
    step = _STEP.fullmatch(line)
    if not step or not (step["number"] or step["first"]):
        return Row(place.row, (line,))
    if step["first"] and not step["second"] and Column.DEADLINE in header.columns:
        raise texts.refusal(file, place, texts.LONE_TIME)
    split = _TITLE.fullmatch(step["rest"])
    values = {
        Column.NUMBER: step["number"],
        Column.START: step["first"],
        Column.DEADLINE: step["second"],
        Column.EVENT: step["event"],
        Column.TITLE: split[1] if split else step["rest"],
        Column.INSTRUCTION: split[2] if split else "",
    }
    cells = [""] * len(header.row.cells)
    spare = header.columns.get(Column.TITLE, header.columns.get(Column.EVENT, 0))
    for column, value in values.items():
        index = header.columns.get(column, spare)
        cells[index] = f"{cells[index]} {value or ''}".strip()
    return Row(place.row, tuple(cells))

"""Give columns back to a table that was pasted with bars or with nothing but spaces."""

import re
from dataclasses import replace

from scenarios.checks import Place
from scenarios.readers.scenario import problems
from scenarios.readers.scenario.columns import steps_header
from scenarios.readers.scenario.vocabulary import Column
from scenarios.readers.tables import Header, Row, Table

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
        raise problems.refusal(file, place, problems.LONE_TIME)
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

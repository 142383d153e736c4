"""Give a pasted table its rows back, where a line break inside a cell has broken them."""

from dataclasses import dataclass, replace

from scenarios.plan.checks import Finding
from scenarios.plan.named_places import mentions, plain
from scenarios.readers.scenario.cells import day_in, is_time, number_in
from scenarios.readers.scenario.columns.vocabulary import Column, use_named
from scenarios.readers.scenario.layout.headers import is_named_header
from scenarios.readers.scenario.layout.lines import is_aside
from scenarios.readers.scenario.layout.spaced import separated
from scenarios.readers.scenario.limits import LONGEST_TEXT
from scenarios.readers.tables import Row, Table

_LINES_A_CELL = 20


@dataclass(frozen=True)
class _Header:
    uses: tuple[Column | None, ...]

    def begins_step(self, row: Row) -> bool:
        cells = dict(
            zip(self.uses[::-1], map(row.cell, reversed(range(len(self.uses)))), strict=True)
        )
        numbered = number_in(cells.get(Column.NUMBER, "")) is not None
        timed = is_time(cells.get(Column.START, ""))
        return len(row.cells) > 1 and (numbered or timed or not row.cells[0])


def with_columns(table: Table, findings: list[Finding]) -> Table:
    table = separated(table, findings)
    return table if table.sheet else replace(table, rows=_rejoined(table.rows))


def _rejoined(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """Pasting does not quote a cell, so a line break inside one breaks its row in two."""
    joined: list[Row] = []
    header = None
    for nth, row in enumerate(rows):
        header = _Header(tuple(map(use_named, row.cells))) if is_named_header(row) else header
        above = joined[-1] if joined else row
        if header and header.begins_step(above) and _is_rest_of(header, above, rows, nth):
            cell = f"{above.cells[-1]}\n{row.cells[0]}".strip()
            joined[-1] = Row(above.number, (*above.cells[:-1], cell, *row.cells[1:]))
        else:
            joined.append(row)
    return tuple(joined)


def _is_rest_of(header: _Header, above: Row, rows: tuple[Row, ...], nth: int) -> bool:
    row = rows[nth]
    fits = len(above.cells) + len(row.cells) - 1 <= len(header.uses)
    if len(above.cells[-1]) > LONGEST_TEXT:  # enough to be refused
        return False
    if not fits or row.number != rows[nth - 1].number + 1 or header.begins_step(row):
        return False
    text = row.cells[0]
    if text.startswith("※"):  # after the last step, it is a note on the whole table
        return _table_goes_on(header, rows, nth)
    if is_aside(row) or is_named_header(row) or text.startswith(("■", "【")):
        return False
    if day_in(text, alone=True):
        return False
    return len(row.cells) > 1 or bool(mentions(plain(text))) or _table_goes_on(header, rows, nth)


def _table_goes_on(header: _Header, rows: tuple[Row, ...], nth: int) -> bool:
    for distance, row in enumerate(rows[nth : nth + _LINES_A_CELL]):
        if row.number != rows[nth].number + distance or is_named_header(row):
            return False
        if header.begins_step(row):
            return True
    return False

"""Laying the results out as an Excel workbook."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import groupby
from operator import itemgetter
from typing import Any, BinaryIO

from xlsxwriter import Workbook

from messages.results.cells import (
    SAMPLES,
    Cell,
    Row,
    Table,
    as_text,
    for_spreadsheet,
    number_format,
)
from messages.results.questionnaire import Questionnaire
from messages.results.sheet_rows import Body, add_rows
from messages.results.sheet_sizes import LINE_HEIGHT, height_of, lines_of, measure, width_of
from messages.results.summary import Summary
from messages.results.texts import DISCLAIMER, MARKS, WRONG
from messages.text import MARK
from scenarios.drill.results.outcomes import Mark

_A3, _A4 = 8, 9
_HEADER_ROW = 2  # below the title and the note
_A4_UPRIGHT, _A4_ACROSS, _A3_ACROSS = 115, 175, 320  # the most that is still legible on a page
_MOST_LINES = 25  # that the tallest row shows
_PAGE = "&P / &N"
_EMPTY = "該当するものはありません。"
_FOLDED = (
    "項番と題名が同じ文は、2件目から1行に畳んでいます。"
    "全文は、Excel で行の高さを自動調整すると読めます。"
)

_BOX = {"border": 1, "border_color": "#BFC5CC", "valign": "top", "text_wrap": True}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14},
    "caption": {"bold": True},
    "note": {"font_color": "#555555"},
    "long-note": {"font_color": "#555555", "text_wrap": True, "valign": "top"},
    "header": {**_BOX, "bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F"},
    "body": _BOX,
    "answer": {**_BOX, "align": "left"},
    "total": {**_BOX, "bold": True, "bg_color": "#E9EDF2"},
    "to-fill": {**_BOX, "bg_color": "#FFF8CC"},
}
_SHADES = {
    MARKS[Mark.MISSING]: "#F4B6B0",
    WRONG: "#DCCDF0",
    MARKS[Mark.LATE]: "#FFE2A0",
    MARKS[Mark.UNABLE]: "#D5D9DE",
}


def workbook(
    summary: Summary,
    questionnaire: Questionnaire,
    tables: Iterable[Table],
    now: datetime,
    file: BinaryIO,
) -> None:
    with _writing(file, "結果", now) as writer:
        figures = [(part, *figure) for part, each in summary.items() for figure in each.items()]
        writer.listing(Table("概要", DISCLAIMER, ("区分", "項目", "値"), figures), "answer")
        writer.questionnaire(questionnaire)
        for table in tables:
            if table.rows or not table.optional:
                writer.listing(table, "body")


def questionnaire_workbook(questionnaire: Questionnaire, now: datetime, file: BinaryIO) -> None:
    with _writing(file, questionnaire.form.name, now) as writer:
        writer.questionnaire(questionnaire)


@contextmanager
def _writing(file: BinaryIO, title: str, now: datetime) -> Iterator["_Writer"]:
    laid_out = io.BytesIO()
    with Workbook(laid_out, {"in_memory": True}) as book:
        book.set_properties({"title": MARK + title, "created": now.astimezone(UTC)})
        writer = _Writer(book)
        yield writer
    add_rows(laid_out, writer.bodies, file)


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[str, str], object] = {}
        self.bodies: dict[int, Body] = {}  # by the sheet's number

    def listing(self, table: Table, style: str) -> None:
        widths, heights = measure(table)
        sheet = self._sheet(table, widths)
        first, last_column = _HEADER_ROW + 1, len(widths) - 1
        last_row = _HEADER_ROW + len(table.rows)
        # The empty row keeps the totals out of sorting and filtering.
        for index, row in enumerate(table.totals, last_row + 2):
            self._row(sheet, index, row, "total", widths)
        sheet.autofilter(_HEADER_ROW, 0, last_row, last_column)
        if not table.rows:
            return
        for column, sample in enumerate(SAMPLES):
            self._cell(sheet, first, column, sample, style)
        end = last_row + 1 + len(table.totals) if table.totals else last_row
        body = Body(first, table.rows, heights, (end, last_column))
        self.bodies[len(self._book.worksheets())] = body
        if table.shaded:
            for word, colour in _SHADES.items():
                shade = self._book.add_format({"bg_color": colour})
                rule = {"type": "text", "criteria": "containing", "value": word, "format": shade}
                sheet.conditional_format(first, 2, last_row, last_column, rule)
        if table.folded:  # said beside a selected text, and at the foot of each page
            hint = {"validate": "any", "input_message": _FOLDED}
            sheet.data_validation(first, last_column, last_row, last_column, hint)
            sheet.set_footer(f"&L{_FOLDED}&R{_PAGE}")

    def questionnaire(self, questionnaire: Questionnaire) -> None:
        form, media = questionnaire.form, questionnaire.media
        # A row has a greatest height, so a long list of absences needs a wider column.
        longest = (max(width_of(as_text(row[n])) for row in form.rows) for n in (2, 3))
        answers = (min(max(22, each // _MOST_LINES + 1), form.widest) for each in longest)
        widths = (26, 24, *answers, 10)
        sheet = self._sheet(form, widths)
        below = _HEADER_ROW + len(form.rows) + 3
        self._cell(sheet, below - 1, 0, media.name, "caption")
        self._row(sheet, below, media.columns, "header", widths)
        for first, table in ((_HEADER_ROW + 1, form), (below + 1, media)):
            for index, row in enumerate(table.rows, first):
                self._row(sheet, index, row, "answer", widths, empty="to-fill")
        self._merge_items(sheet, form)
        # Its note can be wider than the page.
        sheet.merge_range(1, 0, 1, len(widths) - 1, form.note, self._format("long-note", "@"))
        sheet.set_row(1, 2 * LINE_HEIGHT)

    def _merge_items(self, sheet: Any, form: Table) -> None:
        """As on the guideline's form, an item is written once beside all of its rows."""
        first = _HEADER_ROW + 1
        for item, rows in groupby(form.rows, key=itemgetter(0)):
            details = [row[1] for row in rows]
            last, right = first + len(details) - 1, 0 if any(details) else 1
            if last > first or right:
                sheet.merge_range(first, 0, last, right, item, self._format("answer", "@"))
            first = last + 1

    def _sheet(self, table: Table, widths: Sequence[int]) -> Any:
        sheet = self._book.add_worksheet(table.name)
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width + 1)
        self._cell(sheet, 0, 0, MARK + table.name, "title")
        self._cell(sheet, 1, 0, table.note if table.rows else _EMPTY, "note")
        self._row(sheet, _HEADER_ROW, table.columns, "header", widths)
        sheet.freeze_panes(_HEADER_ROW + 1, 1)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_paper(_A3 if sum(widths) > _A4_ACROSS else _A4)
        if sum(widths) > _A4_UPRIGHT:
            sheet.set_landscape()
        sheet.fit_to_pages(math.ceil(sum(widths) / _A3_ACROSS), 0)
        sheet.set_margins(left=0.4, right=0.4)
        sheet.repeat_rows(_HEADER_ROW)
        sheet.repeat_columns(0)
        sheet.set_header(f"&L{MARK}&A")
        sheet.set_footer(f"&C{_PAGE}")
        return sheet

    def _row(
        self, sheet: Any, index: int, row: Row, style: str, widths: Sequence[int], empty: str = ""
    ) -> None:
        for column, value in enumerate(row):
            self._cell(sheet, index, column, value, empty if empty and value is None else style)
        if height := height_of(max(map(lines_of, row, widths))):
            sheet.set_row(index, height)

    def _cell(self, sheet: Any, row: int, column: int, value: Cell, style: str) -> None:
        value = for_spreadsheet(value)
        look = self._format(style, number_format(value))
        if not isinstance(value, str):
            sheet.write(row, column, value, look)
        elif value.startswith("<r>"):
            # XlsxWriter would take this for its own markup and write it unescaped.
            sheet.write_rich_string(row, column, value[:1], value[1:2], value[2:], look)
        else:
            sheet.write_string(row, column, value, look)

    def _format(self, style: str, numbers: str) -> object:
        if (style, numbers) not in self._formats:
            # The quote keeps a text that starts with = a text, also after someone edits it.
            kind = {"quote_prefix": True} if numbers == "@" else {"num_format": f"{numbers}_ "}
            look = {"font_name": "游ゴシック", "font_size": 10, **_STYLES[style], **kind}
            self._formats[style, numbers] = self._book.add_format(look)
        return self._formats[style, numbers]

"""Writing a Word file from the top down."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import BinaryIO, NamedTuple

from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from messages.results.papers import page_setup as look
from messages.results.papers.markup import Blank, Element, Text, add_cell, add_row, write
from scenarios.base.times import TOKYO

_UNKNOWN = "－"
_SHADE = "E9EDF2"
_SHORT = 400  # characters of a row that is kept on one page; Word would cut off a taller one
_FEW_ROWS = 12  # of a table that is kept on one page


class _Table(NamedTuple):
    element: Element
    twips: list[int]  # each column's width


class Word:
    def __init__(self, kind: str, subject: str, author: str, notice: str, now: datetime) -> None:
        self._document = look.empty_document(f"{subject} {kind}", author, notice, now)
        self._styles = {each.name: each.style_id for each in self._document.styles}
        self._sections = 0
        self._after_table = False
        self.paragraph(now.astimezone(TOKYO).date(), look.SENDER)
        self.paragraph(author, look.SENDER)
        self.paragraph(subject, "Subtitle")
        self.paragraph(kind, "Title")

    def save(self, file: BinaryIO) -> None:
        self._document.save(file)

    def section(self, title: str) -> None:
        self._sections += 1
        self.paragraph(f"{self._sections}　{title}", "Heading 1")

    def annex(self, title: str) -> None:
        self.paragraph(title, "Heading 1").paragraph_format.page_break_before = True

    def heading(self, title: str) -> None:
        self.paragraph(title, "Heading 2")

    def paragraph(self, text: Text, style: str = look.BODY) -> Paragraph:
        paragraph = self._document.add_paragraph()
        write(paragraph.paragraph_format.element, text, self._styles[style])
        if self._after_table and style in (look.BODY, look.BULLET):
            paragraph.paragraph_format.space_before = Pt(6)
        self._after_table = False
        return paragraph

    def caption(self, text: str) -> None:
        """Words that stay on the page of the table below them."""
        self.paragraph(text).paragraph_format.keep_with_next = True

    def note(self, text: str) -> None:
        self.paragraph(text, look.NOTE)

    def bullets(self, texts: Iterable[Text]) -> None:
        for text in texts:
            self.paragraph(text, look.BULLET)

    def table(
        self, widths: Sequence[float], header: Sequence[str], rows: Iterable[Sequence[Text]]
    ) -> None:
        """`widths` are in proportion. Without a `header`, the first column heads each row."""
        table, body = self._table(widths), list(rows)
        together = len(body) <= _FEW_ROWS and all(map(_is_short, body))
        if header:
            self._row(table, header, headings=len(header), stays=True, repeats=True)
        for number, row in enumerate(body, 1):
            self._row(table, row, headings=not header, stays=together and number < len(body))

    def frames(self, rows: int, content: Blank, caption: Blank, height: int) -> None:
        """Two across, each `height` millimetres tall with a line below it."""
        table = self._table((1, 1))
        for row in range(1, rows + 1):
            self._row(table, (content, content), stays=True, height=height)
            self._row(table, (caption, caption), stays=row < rows)

    def _table(self, widths: Sequence[float]) -> _Table:
        if self._after_table:  # or Word would join the two
            self.paragraph("", look.CELL)
        self._after_table = True
        table = self._document.add_table(0, len(widths), look.TABLE)
        table.autofit = False
        sizes = [Mm(look.TEXT_WIDTH * width / sum(widths)) for width in widths]
        for column, size in zip(table.columns, sizes, strict=True):
            column.width = size
        return _Table(self._document.element.body.tbl_lst[-1], [size.twips for size in sizes])

    def _row(
        self,
        table: _Table,
        values: Sequence[Text],
        *,
        headings: int = 0,
        stays: bool = False,
        repeats: bool = False,
        height: int = 0,
    ) -> None:
        whole = _is_short(values)
        row = add_row(table.element, whole=whole, repeats=repeats, twips=Mm(height).twips)
        for column, (twips, value) in enumerate(zip(table.twips, values, strict=True)):
            heads, counts = column < headings, isinstance(value, int | float | timedelta | None)
            write(
                add_cell(row, twips, _SHADE if heads else None),
                _UNKNOWN if value is None else value,
                self._styles[look.HEADING_CELL if heads else look.CELL],
                stays=stays,
                align="center" if repeats else "right" if counts else None,
            )


def _is_short(row: Sequence[Text]) -> bool:
    texts = (each for each in row if isinstance(each, str))
    return all(len(text) + 20 * text.count("\n") <= _SHORT for text in texts)

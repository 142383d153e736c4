"""Writing a Word file from the top down. Every value goes in as text and nothing else."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, BinaryIO

from docx.enum.table import WD_ROW_HEIGHT_RULE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.shared import Mm, Pt
from docx.table import Table
from docx.text.paragraph import Paragraph

from messages.results.cells import Cell, as_text
from messages.results.papers import page_setup as look
from messages.results.papers.page_setup import element, empty_document
from scenarios.base.times import TOKYO

_UNKNOWN = "－"
_SHADE = "E9EDF2"
_SHORT = 400  # characters of a row that is kept on one page; Word would cut off a taller one
_FEW_ROWS = 12  # of a table that is kept on one page


@dataclass(frozen=True)
class Blank:
    """A place for the prefecture to fill in."""

    what: str


Text = Cell | Blank


class Word:
    def __init__(self, kind: str, subject: str, author: str, notice: str, now: datetime) -> None:
        self._document = empty_document(f"{subject} {kind}", author, notice, now)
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
        paragraph = self._write(self._document.add_paragraph(), text, style)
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
        for _ in range(rows):
            self._row(table, (content, content), stays=True)
            frame = table.rows[-1]
            frame.height, frame.height_rule = Mm(height), WD_ROW_HEIGHT_RULE.AT_LEAST
            self._row(table, (caption, caption))

    def _table(self, widths: Sequence[float]) -> Table:
        if self._after_table:  # or Word would join the two
            self.paragraph("", look.CELL)
        self._after_table = True
        table: Table = self._document.add_table(0, len(widths), look.TABLE)
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(look.TEXT_WIDTH * width / sum(widths))
        return table

    def _row(
        self,
        table: Table,
        values: Sequence[Text],
        *,
        headings: int = 0,
        stays: bool = False,
        repeats: bool = False,
    ) -> None:
        """python-docx has no names for a row's page breaks or a cell's shade."""
        cells = table.add_row().cells  # type: ignore[no-untyped-call]
        rules = _xml(cells[0].paragraphs[0]).getparent().getparent().get_or_add_trPr()
        if _is_short(values):
            rules.append(element("cantSplit"))
        if repeats:
            rules.append(element("tblHeader"))
        for column, (cell, value) in enumerate(zip(cells, values, strict=True)):
            heads = column < headings
            text = _UNKNOWN if value is None else value
            paragraph = self._write(
                cell.paragraphs[0], text, look.HEADING_CELL if heads else look.CELL
            )
            if heads:
                shade = element("shd", val="clear", fill=_SHADE)
                _xml(paragraph).getparent().get_or_add_tcPr().append(shade)
            if stays:
                paragraph.paragraph_format.keep_with_next = True
            if repeats:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
            elif isinstance(value, int | float | timedelta | None):
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def _write(self, paragraph: Paragraph, text: Text, style: str) -> Paragraph:
        _xml(paragraph).style = self._styles[style]  # by name, each one would search the styles
        if isinstance(text, Blank):
            paragraph.add_run(f"【記入：{text.what}】").font.highlight_color = WD_COLOR_INDEX.YELLOW
        else:
            paragraph.add_run(as_text(text))
        return paragraph


def _xml(paragraph: Paragraph) -> Any:
    return paragraph.paragraph_format.element


def _is_short(row: Sequence[Text]) -> bool:
    texts = (each for each in row if isinstance(each, str))
    return all(len(text) + 20 * text.count("\n") <= _SHORT for text in texts)

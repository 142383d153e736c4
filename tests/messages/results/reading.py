"""The result files, read back with libraries other than those that wrote them."""

import io
import json
import re
from functools import cached_property
from html.parser import HTMLParser

import openpyxl
from python_calamine import CalamineWorkbook

from messages.results.files import feedback_file, result_files
from messages.results.own_form.fill import Template


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def contents(drill, **options):
    """Each result file's bytes, by its name."""
    return {name: written(write) for name, write in result_files(drill, **options).items()}


def feedback_sheets(drill, participants, now):
    """The name and bytes of these participants' feedback sheets."""
    name, write = feedback_file(drill, participants, now)
    return name, written(write)


class Files:
    def __init__(self, journal, **options):
        self.all = contents(journal.drill, now=journal.now, **options)
        self.book = CalamineWorkbook.from_filelike(io.BytesIO(self.named("結果.xlsx")))
        self._report = self.named("結果報告書.html")
        self._feedback = self.named("振り返りシート.html")

    @cached_property
    def report(self):
        return Page(self._report)

    @cached_property
    def feedback(self):
        return Page(self._feedback)

    def named(self, ending):
        (content,) = (content for name, content in self.all.items() if name.endswith(ending))
        return content

    def rows(self, sheet):
        """The rows between the header and the first empty row, by column. A blank is ""."""
        return self._blocks(sheet)[0]

    def totals(self, sheet):
        return {next(iter(row.values())): row for row in self._blocks(sheet)[1]}

    def row(self, sheet, **cells):
        (found,) = (row for row in self.rows(sheet) if cells.items() <= row.items())
        return found

    @property
    def summary(self):
        return {row["項目"]: row["値"] for row in self.rows("概要")}

    @property
    def questionnaire(self):
        rows = self.rows("実施調査票")
        return {row["記入欄"] or row["項目"]: (row["予定"], row["実績"]) for row in rows}

    @property
    def lines(self):
        return [json.loads(line) for line in self.named("記録.jsonl").decode().splitlines()]

    def styled(self, ending="結果.xlsx"):
        return openpyxl.load_workbook(io.BytesIO(self.named(ending)))

    def _blocks(self, sheet):
        _, _, header, *rows = self.book.get_sheet_by_name(sheet).to_python()
        blocks = [[]]
        for row in rows:
            if all(cell == "" for cell in row):
                blocks.append([])
            else:
                blocks[-1].append(dict(zip(header, row, strict=True)))
        return blocks


class Page(HTMLParser):
    """A page's tags, its text, and the text of each row's cells."""

    def __init__(self, content):
        super().__init__()
        self.html = content.decode()
        self.tags, self.rows, self.text, self._in_cell = set(), [], "", False
        self.feed(re.sub(r"<style>.*?</style>", "", self.html, count=1, flags=re.DOTALL))
        self.rows = [[cell.strip() for cell in row] for row in self.rows]

    def row(self, first):
        return next(row[1:] for row in self.rows if row[0] == first)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        self.text += data
        if self._in_cell:
            self.rows[-1][-1] += data


def form(cells, prepare=None):
    """A prefecture's own workbook, with these cells on its sheet 様式."""
    book = openpyxl.Workbook()
    book.active.title = "様式"
    for address, value in cells.items():
        book.active[address] = value
    if prepare:
        prepare(book.active)
    content = io.BytesIO()
    book.save(content)
    return Template(content.getvalue(), "県様式.xlsx")

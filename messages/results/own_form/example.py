"""A form to start from: every figure, and every table's columns, beside its placeholder."""

import io

from openpyxl import Workbook
from openpyxl.styles import Font

from messages.results.cells import printable
from messages.results.own_form import texts
from messages.results.questionnaire import questionnaire
from messages.results.summary import by_label, summary
from messages.results.tables import listings
from scenarios.drill.results.figures import Results


def example_form(results: Results) -> dict[str, bytes]:
    """By the file's name."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = texts.EXAMPLE_SHEET
    for line in texts.HOW_TO:
        sheet.append([line])
    sheet.append([])
    for label in by_label(summary(results)) | questionnaire(results).answers():
        sheet.append([label, _placeholder(label)])
    sheet.column_dimensions["A"].width = sheet.column_dimensions["B"].width = 48
    for table in listings(results):
        # A step's own column would tie the form to one scenario.
        columns = [printable(each) for each in table.columns if not each[:1].isdecimal()]
        sheet = book.create_sheet(table.name)
        sheet.append(columns)
        sheet.append([_placeholder(f"{table.name}.{each}") for each in columns])
        for cell in sheet[1]:
            cell.font = Font(bold=True)
            sheet.column_dimensions[cell.coordinate[:-1]].width = 28
    content = io.BytesIO()
    book.save(content)
    return {texts.EXAMPLE_NAME: content.getvalue()}


def _placeholder(name: str) -> str:
    return "{{" + name + "}}"

"""A plan as a workbook: to edit and import again, and to print for the day that Slack is down."""

import io
import re
from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any

from rich.cells import cell_len
from xlsxwriter import Workbook

from messages.scenario.tasks import describe_task
from messages.text import MARK
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.labels import NO_DEADLINE, ROLE_NAMES, Label
from scenarios.readers.scenario.round_trip import Memo

_WIDTHS = {
    Column.NUMBER: 11,
    Column.START: 10,
    Column.DEADLINE: 10,
    Column.DATE: 10,
    Column.STORY_TIME: 12,
    Column.ADDRESSEE: 12,
    Column.SENDER: 12,
    Column.MEANS: 10,
    Column.EVENT: 24,
    Column.TITLE: 26,
    Column.INSTRUCTION: 46,
    Column.NOTES: 46,
    Column.FORM: 32,
    Column.PROXY: 11,
}
# Written only where a step has them: a sender or notes would make any table a 状況付与 list.
_OPTIONAL = {
    Column.DATE,
    Column.STORY_TIME,
    Column.ADDRESSEE,
    Column.SENDER,
    Column.MEANS,
    Column.NOTES,
}
_RECORD, _RECORD_WIDTH = "実施の記録", 14  # left blank, to be filled in on paper
_COVER_WIDTHS = (12, 120)
_MEMBERS_A_ROW = 30
_LINE_POINTS = 14
_TALLEST_ROW = 409
_A4 = 9
_LONGEST_SHEET_NAME = 28  # Excel's 31, less room for a number


def plan_workbook(plan: Plan) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        writer = _Writer(book)
        writer.cover(plan)
        for track in plan.tracks:
            writer.track(track)
    return file.getvalue()


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._names = {"history"}  # which Excel keeps for itself
        base = {"font_name": "游ゴシック", "font_size": 10, "valign": "top", "text_wrap": True}
        ruled = base | {"border": 1, "border_color": "#999999"}
        self._text = book.add_format(ruled | {"num_format": "@"})
        self._number = book.add_format(ruled | {"align": "center"})
        self._time = book.add_format(ruled | {"align": "center", "num_format": "hh:mm"})
        self._label = book.add_format(ruled | {"bold": True, "bg_color": "#E8EDF2"})

    def cover(self, plan: Plan) -> None:
        sheet = self._sheet("概要", _COVER_WIDTHS)
        facts = {
            Label.TITLE: [plan.title],
            Label.PREFECTURE: [plan.prefecture],
            Label.RULE: plan.ground_rules,
            Label.ABORT: plan.abort_conditions,
            Label.NOTE: plan.notes,
            Label.SOURCE: [plan.source],
        }
        lines = [(label, text) for label, texts in facts.items() for text in texts or [""]]
        for row, (label, text) in enumerate(lines):
            sheet.write_string(row, 0, label.value[0], self._label)
            self._put(sheet, row, 1, text)
            sheet.set_row(row, _height([text], _COVER_WIDTHS[1:]))

    def track(self, track: Track) -> None:
        used = {column for step in track.steps for column, text in _texts(step).items() if text}
        columns = [each for each in _WIDTHS if each in used or each not in _OPTIONAL]
        widths = [*map(_WIDTHS.__getitem__, columns), _RECORD_WIDTH]
        sheet = self._sheet(track.name, widths)
        last, row = len(widths) - 1, 0
        for label, text in _about(track):
            sheet.write_string(row, 0, label, self._label)
            sheet.merge_range(row, 1, row, last, "", self._text)
            self._put(sheet, row, 1, text)
            sheet.set_row(row, _height([text], [sum(widths[1:])]))
            row += 1
        header = row + 1
        labels = [*(each.label for each in columns), _RECORD, Column.MEMO.label]
        sheet.write_row(header, 0, labels, self._label)
        for row, step in enumerate(track.steps, start=header + 1):
            self._step(sheet, row, step, columns)
        sheet.set_column(last + 1, last + 1, None, None, {"hidden": True})
        sheet.freeze_panes(header + 1, 0)
        sheet.repeat_rows(header)

    def _step(self, sheet: Any, row: int, step: Step, columns: Sequence[Column]) -> None:
        cells = _texts(step)
        sheet.write_number(row, 0, step.number, self._number)
        sheet.write_datetime(row, 1, step.start, self._time)
        sheet.write(row, 2, step.deadline or NO_DEADLINE, self._time)
        texts = [cells[each] for each in columns[3:]]
        for column, text in enumerate(texts, start=3):
            self._put(sheet, row, column, text)
        sheet.write_blank(row, len(columns), None, self._text)
        memo = Memo.of(step, cells[Column.FORM]).model_dump_json(by_alias=True)
        sheet.write_string(row, len(columns) + 1, memo)
        sheet.set_row(row, _height(texts, [_WIDTHS[each] for each in columns[3:]]))

    def _put(self, sheet: Any, row: int, column: int, text: str) -> None:
        """Always as text, whatever it begins with."""
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup
            sheet.write_rich_string(row, column, text[0], self._text, text[1:], self._text)
        else:
            sheet.write_string(row, column, text, self._text)

    def _sheet(self, wanted: str, widths: Sequence[int]) -> Any:
        stem = name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "_", wanted)[:_LONGEST_SHEET_NAME]
        copy = 1
        while name.lower() in self._names:
            copy += 1
            name = f"{stem[:-2]}_{copy}"
        self._names.add(name.lower())
        sheet = self._book.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.6)
        sheet.set_header(f"&L{MARK}&R&A")
        sheet.set_footer("&C&P / &N")
        sheet.hide_gridlines(2)
        return sheet


def _texts(step: Step) -> dict[Column, str]:
    return {
        Column.DATE: step.day,
        Column.STORY_TIME: step.story_time,
        Column.ADDRESSEE: "、".join(step.members),
        Column.SENDER: step.sender,
        Column.MEANS: step.means,
        Column.EVENT: step.event,
        Column.TITLE: step.title,
        Column.INSTRUCTION: step.instruction,
        Column.NOTES: step.notes,
        Column.FORM: describe_task(step.task),
        Column.PROXY: "、".join(step.proxy),
    }


def _about(track: Track) -> Iterator[tuple[str, str]]:
    yield Label.GROUP.value[0], track.name
    yield Label.ROLE.value[0], ROLE_NAMES[track.role]
    label = Label.MEMBERS.value[0 if track.role is Role.MUNICIPALITY else 1]
    for first in range(0, len(track.members) or 1, _MEMBERS_A_ROW):
        yield label, "、".join(track.members[first : first + _MEMBERS_A_ROW])


def _height(texts: Sequence[str], widths: Sequence[int]) -> int:
    """Excel fits no row to merged cells, and other programs fit none at all until it is edited."""
    lines = max(
        sum(ceil(cell_len(line) / (width - 2)) or 1 for line in text.split("\n"))
        for text, width in zip(texts, widths, strict=True)
    )
    return min(lines * _LINE_POINTS + 6, _TALLEST_ROW)

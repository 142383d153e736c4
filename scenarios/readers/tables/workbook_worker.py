"""A script: a workbook on stdin, and on stdout its sheets, or the name of a problem, as JSON.

It imports nothing of kunren's, so that it starts quickly. Any other failure is its exit status.
"""

import io
import json
import sys
import zipfile
from collections import defaultdict
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

Range = tuple[int, int, int, int]
Sheet = tuple[str, bool, list[tuple[int, list[str]]], list[Range]]

_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def main() -> None:
    max_rows, max_cells, max_memory = map(int, sys.argv[1:])
    _limit_memory(max_memory)
    try:
        answer = _read(sys.stdin.buffer.read(), max_rows, max_cells)
    except PasswordError:
        answer = "encrypted"
    sys.stdout.buffer.write(json.dumps(answer, ensure_ascii=False).encode())


def _limit_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS, or a limit that is lower already
            resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _read(data: bytes, rows_left: int, cells_left: int) -> list[Sheet] | str:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    ods_merges = None
    sheets: list[Sheet] = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        if (ranges := sheet.merged_cell_ranges) is not None:
            merges = [(top + 1, end + 1, left, right) for (top, left), (end, right) in ranges]
        else:
            ods_merges = _ods_merges(data) if ods_merges is None else ods_merges
            merges = ods_merges.get(about.name, [])
        rows_left -= height
        # Only ranges that overlap can cover more than the sheet, and each costs time to fill.
        cells_left -= max(height * width, sum(_area(each, height, width) for each in merges))
        if rows_left < 0 or cells_left < 0:
            return "rows" if rows_left < 0 else "cells"
        rows = [
            (number, [_text(value) for value in values])
            for number, values in enumerate(sheet.to_python(skip_empty_area=False), start=1)
        ]
        sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows, merges))
    return sheets


def _area(merge: Range, height: int, width: int) -> int:
    top, bottom, left, right = merge
    return max(min(bottom, height) - top + 1, 1) * max(min(right + 1, width) - left, 1)


def _text(value: object) -> str:
    match value:
        case bool():
            return str(value).upper()
        case float():
            return f"{value:.15g}"  # the digits that a spreadsheet keeps
        case timedelta():
            # A time computed by a formula is often a hair short of its minute.
            minutes = round(value.total_seconds()) // 60
            return f"{minutes // 60:02}:{minutes % 60:02}"
        case time():
            return _text(datetime.combine(date.min, value) - datetime.combine(date.min, time()))
        case datetime() if value.year <= 1904:  # a bare time, on a spreadsheet's day zero
            return _text(value.time())
        case datetime():
            return f"{value.date()} {_text(value.time())}"
        case _:
            return str(value)


def _ods_merges(data: bytes) -> dict[str, list[Range]]:
    """calamine reports merged cells for Excel's formats only."""
    from defusedxml.ElementTree import iterparse

    merges = defaultdict(list)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" not in archive.namelist():
            return {}
        sheet, row, column = "", 1, 0
        for event, node in iterparse(archive.open("content.xml"), events=("start", "end")):
            match event, node.tag.removeprefix(_ODS):
                case "start", "table":
                    sheet, row = node.get(f"{_ODS}name", ""), 1
                case "end", "table-row":
                    row, column = row + int(node.get(f"{_ODS}number-rows-repeated", 1)), 0
                    node.clear()
                case "end", "table-cell" | "covered-table-cell":
                    down = int(node.get(f"{_ODS}number-rows-spanned", 1))
                    across = int(node.get(f"{_ODS}number-columns-spanned", 1))
                    if down > 1 or across > 1:
                        merges[sheet].append((row, row + down - 1, column, column + across - 1))
                    column += int(node.get(f"{_ODS}number-columns-repeated", 1))
    return merges


if __name__ == "__main__":
    main()

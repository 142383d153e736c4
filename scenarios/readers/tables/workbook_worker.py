"""A script for `run_worker`: a workbook's sheets, as text."""

import io
import json
import sys
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

Range = tuple[int, int, int, int]
Sheet = tuple[str, bool, list[tuple[int, list[str]]], list[Range]]

_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_VALUE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


@dataclass
class _Layout:
    height: int = 0
    width: int = 0
    merges: list[Range] = field(default_factory=list)


def main() -> None:
    try:
        _say(result=_read(sys.stdin.buffer.read(), json.loads(sys.argv[1])))
    except PasswordError:
        _say(problem="encrypted")


def _say(**what: object) -> None:
    sys.stdout.buffer.writelines([json.dumps(what, ensure_ascii=False).encode(), b"\n"])
    sys.stdout.buffer.flush()


def _spend(left: dict[str, int], area: Range | None, **costs: int) -> None:
    """Ends the script when the limit of that name is passed."""
    for limit, cost in costs.items():
        left[limit] -= cost
        if left[limit] < 0:
            _say(problem=limit, area=area and _address(area))
            sys.exit()


def _measure(left: dict[str, int], name: str, height: int, width: int) -> None:
    _say(sheet=name)
    _spend(left, (1, height, 0, width - 1), rows=height, cells=height * width)


def _read(data: bytes, left: dict[str, int]) -> list[Sheet]:
    # calamine unrolls all the repeated rows and columns of an .ods as it opens it.
    layouts, left_of_ods = _ods_layouts(data), dict(left)
    for name, layout in layouts.items():
        _measure(left_of_ods, name, layout.height, layout.width)
    _say(sheet=None)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: list[Sheet] = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        _say(sheet=about.name)
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        _measure(left, about.name, height, width)
        merges = [
            (top + 1, bottom + 1, first, last)
            for (top, first), (bottom, last) in sheet.merged_cell_ranges or ()
        ] or layouts.get(about.name, _Layout()).merges
        rows = [list(map(_text, values)) for values in sheet.to_python(skip_empty_area=False)]
        _weigh(left, rows, merges)
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append((about.name, hidden, list(enumerate(rows, start=1)), merges))
    return sheets


def _weigh(left: dict[str, int], rows: list[list[str]], merges: list[Range]) -> None:
    """A small file can give one long text to any number of cells."""
    for number, row in enumerate(rows, start=1):
        sizes = list(map(len, row))
        column = sizes.index(max(sizes))
        _spend(dict(left), (number, number, column, column), cell_characters=sizes[column])
        _spend(left, None, characters=sum(sizes))
    height, width = len(rows), len(rows[0])
    for merge in merges:
        top, bottom, first, _ = merge
        # Only ranges that overlap can cover more than the sheet, and each costs time to fill.
        _spend(left, merge, overlaps=_area(merge, height, width))
        if top <= height and first < width:
            below = min(bottom, height) - top
            _spend(left, merge, characters=len(rows[top - 1][first]) * max(below, 0))


def _address(area: Range) -> str:
    top, bottom, left, right = area
    return ":".join(dict.fromkeys([f"{_letters(left)}{top}", f"{_letters(right)}{bottom}"]))


def _letters(column: int) -> str:
    return _letters(column // 26 - 1) + chr(ord("A") + column % 26) if column >= 0 else ""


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


def _ods_layouts(data: bytes) -> dict[str, _Layout]:
    """Empty for Excel's formats, the only ones whose merged cells calamine reports."""
    if not data.startswith(b"PK"):
        return {}
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "content.xml" not in archive.namelist():
        return {}
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise PasswordError  # calamine would call the format unknown
    from defusedxml.ElementTree import iterparse

    layouts = defaultdict[str, _Layout](_Layout)
    sheet, row, column, rows = _Layout(), 1, 0, 1
    for event, node in iterparse(archive.open("content.xml"), events=("start", "end")):
        match event, node.tag.removeprefix(_ODS):
            case "start", "table":
                sheet, row = layouts[node.get(f"{_ODS}name", "")], 1
            case "start", "table-row":
                rows = int(node.get(f"{_ODS}number-rows-repeated", 1))
            case "end", "table-row":
                row, column = row + rows, 0
                node.clear()
            case "end", "table-cell" | "covered-table-cell":
                down = int(node.get(f"{_ODS}number-rows-spanned", 1))
                across = int(node.get(f"{_ODS}number-columns-spanned", 1))
                if down > 1 or across > 1:
                    sheet.merges.append((row, row + down - 1, column, column + across - 1))
                column += int(node.get(f"{_ODS}number-columns-repeated", 1))
                if node.get(_ODS_VALUE):
                    sheet.height, sheet.width = row + rows - 1, max(sheet.width, column)
    return layouts


if __name__ == "__main__":
    main()

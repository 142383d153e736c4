"""A script for `run_worker`: whether openpyxl can open a workbook.

The usual causes of a long wait are counted first, so that they are named at once. Opening the
workbook then puts every other cause under the limits of this process.
"""

import io
import json
import posixpath
import sys
from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import fromstring, iterparse
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

_BOOK, _RELATIONS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


def main() -> None:
    data = sys.stdin.buffer.read()
    answer: dict[str, str | None] | None
    try:
        if not (answer := _excess(ZipFile(io.BytesIO(data)), json.loads(sys.argv[1]))):
            load_workbook(io.BytesIO(data), rich_text=True)
    except MemoryError:
        raise
    except Exception:  # openpyxl has no error class of its own for a file that it cannot read
        answer = {"problem": "unreadable"}
    print(json.dumps(answer or {"result": None}))


def _excess(archive: ZipFile, bounds: dict[str, int]) -> dict[str, str | None] | None:
    used = Counter[str]()
    largest = 0, "", "", ""
    for sheet, part in _sheets(archive):
        for _, node in iterparse(archive.open(part)):
            tag, area = node.tag.removeprefix(_MAIN), node.get("ref", "")
            if tag in ("c", "row"):
                used["cells"] += 1
                if used["cells"] > bounds["cells"]:
                    return {"problem": "cells", "sheet": sheet}
            elif tag in ("mergeCell", "hyperlink"):
                used.update(ranges=1, cells_in_ranges=_size(area))
                largest = max(largest, (_size(area), tag, sheet, area))
                if used["ranges"] > bounds["ranges"]:
                    return {"problem": "ranges", "sheet": sheet}
                if used["cells_in_ranges"] > bounds["cells_in_ranges"]:
                    _, tag, sheet, area = largest
                    return {"problem": tag, "sheet": sheet, "area": area}
            node.clear()
    return None


def _sheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    """Each sheet's name, and its file in the archive."""
    present = set(archive.namelist())
    if not {_BOOK, _RELATIONS} <= present:  # the format allows other names
        return
    relations = fromstring(archive.read(_RELATIONS))
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    for sheet in fromstring(archive.read(_BOOK)).iter(f"{_MAIN}sheet"):
        part = posixpath.normpath(posixpath.join("/xl", targets.get(sheet.get(_ID), "")))[1:]
        if part in present:
            yield sheet.get("name", ""), part


def _size(area: str) -> int:
    """`B:H` and `2:5` run to the edge of the sheet."""
    left, top, right, bottom = range_boundaries(area)
    return (abs((right or 16_384) - (left or 1)) + 1) * (abs((bottom or 2**20) - (top or 1)) + 1)


if __name__ == "__main__":
    main()

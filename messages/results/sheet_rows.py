"""Putting the rows of long lists into a workbook that XlsxWriter has laid out.

A national drill has over a million cells, and XlsxWriter alone would take longer over them than
all the files may. Most cells repeat another, so here each value is turned into XML once.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import lru_cache
from io import TextIOWrapper
from operator import itemgetter
from typing import BinaryIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.utils.datetime import to_excel
from xlsxwriter.utility import xl_col_to_name, xl_rowcol_to_cell

from messages.results.cells import (
    SAMPLES,
    Cell,
    Row,
    escape_codes,
    for_spreadsheet,
    number_format,
)

_STRINGS = "xl/sharedStrings.xml"
_COMPRESSION = 1  # of 9; the usual 6 takes several times as long
_REMEMBERED = 2**14  # values
_ROWS_AT_ONCE = 2000


@dataclass(frozen=True)
class Body:
    """The rows of one sheet. They replace a row of `SAMPLES`, whose styles they take."""

    first: int  # the place of that row, counted from 0
    rows: Sequence[Row]
    heights: Sequence[int | None]  # None for the usual one
    last_cell: tuple[int, int]  # of the whole sheet


def add_rows(laid_out: BinaryIO, bodies: Mapping[int, Body], file: BinaryIO) -> None:
    """Copy a workbook to `file`, with a body for each of these sheets, counted from 1."""
    by_part = {f"xl/worksheets/sheet{number}.xml": body for number, body in bodies.items()}
    with (
        ZipFile(laid_out) as old,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as new,
    ):
        strings = _Strings(old.read(_STRINGS).decode())
        for name in old.namelist():
            if name in by_part:
                _write(new, name, _sheet(old.read(name).decode(), by_part[name], strings))
            elif name != _STRINGS:
                _write(new, name, [old.read(name).decode()])
        _write(new, _STRINGS, strings.xml())


class _Strings:
    """The workbook's table of texts, to which cells refer by number."""

    def __init__(self, xml: str) -> None:
        self._laid_out = xml.removesuffix("</sst>")
        self._first = xml.count("<si>")
        self._added: dict[str, int] = {}

    def number(self, text: str) -> int:
        return self._added.setdefault(text, self._first + len(self._added))

    def xml(self) -> Iterator[str]:
        # The counts are optional, and no longer true.
        yield re.sub(r' count="\d+" uniqueCount="\d+"', "", self._laid_out, count=1)
        for text in self._added:
            yield f'<si><t xml:space="preserve">{escape(escape_codes(text))}</t></si>'
        yield "</sst>"


def _sheet(xml: str, body: Body, strings: _Strings) -> Iterator[str]:
    size = f'<dimension ref="A1:{xl_rowcol_to_cell(*body.last_cell)}"/>'
    xml = re.sub("<dimension [^>]*>", size, xml, count=1)
    before, samples, after = re.split(f'(<row r="{body.first + 1}".*?</row>)', xml)
    found = re.findall(r' s="(\d+)"', samples)
    styles = dict(zip(map(number_format, SAMPLES), found, strict=True))

    @lru_cache(_REMEMBERED, typed=True)
    def cell(value: Cell) -> str:
        value = for_spreadsheet(value)
        style = f's="{styles[number_format(value)]}"'
        match value:
            case None:
                return f"{style}/>"
            case str():
                return f'{style} t="s"><v>{strings.number(value)}</v></c>'
            case date() | time() | timedelta():
                value = to_excel(value)  # type: ignore[no-untyped-call]
        return f"{style}><v>{value:.16G}</v></c>"

    columns = range(body.last_cell[1] + 1)
    cells = "".join(f'<c r="{xl_col_to_name(n)}#" %s' for n in columns)
    pattern = f'<row r="#"%s>{cells}</row>'  # no text is in a row, so # is only its number
    yield before
    heights = (f' ht="{each}" customHeight="1"' if each else "" for each in body.heights)
    rows = zip(heights, *(_column(body.rows, n, cell) for n in columns), strict=True)
    for number, row in enumerate(rows, body.first + 1):
        yield (pattern % row).replace("#", str(number))
    yield after


def _column(rows: Sequence[Row], index: int, cell: Callable[[Cell], str]) -> Iterator[str]:
    """Most values are the very object of another row, and identities are quick to compare."""
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        values = list(map(itemgetter(index), rows[first : first + _ROWS_AT_ONCE]))
        distinct = dict(zip(map(id, values), values, strict=True))
        xml = {identity: cell(value) for identity, value in distinct.items()}
        yield from map(xml.__getitem__, map(id, values))


def _write(archive: ZipFile, name: str, pieces: Iterable[str]) -> None:
    with TextIOWrapper(archive.open(name, "w"), "utf-8", newline="") as part:
        part.writelines(pieces)

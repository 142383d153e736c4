"""One table, as each kind of file that an office would save."""

import csv
import io
from pathlib import Path

import pytest

from tests.scenarios.readers.tables.files import xlsx

CASES = Path(__file__).with_name("cases")


def _workbook(text):
    def typed(cell):
        return int(cell) if cell.isascii() and cell.isdecimal() else cell or None

    return xlsx({"一覧": [list(map(typed, row)) for row in csv.reader(io.StringIO(text))]})


in_each_format = pytest.mark.parametrize(
    "save",
    [str.encode, lambda text: text.replace("\n", "\r\n").encode("cp932"), _workbook],
    ids=["csv", "cp932", "xlsx"],
)


def case(prefix):
    (path,) = CASES.glob(f"{prefix}*")
    return path.read_text("utf-8")

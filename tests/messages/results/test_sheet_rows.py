"""A list's rows, which XlsxWriter does not write, as another library reads them."""

import errno
import io
from datetime import UTC, date, datetime, time, timedelta

import openpyxl
import pytest

from messages.results.cells import Share, Table
from messages.results.files import result_files
from messages.results.questionnaire import questionnaire
from messages.results.texts import ResultFile
from messages.results.workbook import workbook
from scenarios.drill.results.figures import Results
from tests.support.journals import Journal


@pytest.fixture(scope="module")
def listed():
    drill = Journal("lalert-proxy")
    form = questionnaire(Results(drill.drill, drill.now))

    def sheet(rows, *, read_only=False, **options):
        file, columns = io.BytesIO(), [f"列{n}" for n, _ in enumerate(rows[0])]
        workbook({}, form, [Table("表", "注", columns, rows, **options)], drill.now, file)
        return openpyxl.load_workbook(file, read_only=read_only)["表"]

    return sheet


def test_values_that_are_equal_keep_their_own_kind_and_format(listed):
    noon = datetime(2026, 5, 21, 3, 0, 0, 999, tzinfo=UTC)
    kinds = [
        (1, 1, "#,##0_ "),
        (1.0, 1, "0.0_ "),
        (Share(1), 1, "0.0%_ "),
        ("1", "1", "General"),
        ("", None, "General_ "),
        (noon, datetime.fromisoformat("2026-05-21 12:00"), "yyyy/mm/dd hh:mm:ss_ "),
        (date(2026, 5, 21), datetime.fromisoformat("2026-05-21"), "yyyy/mm/dd_ "),
        (time(13, 25), time(13, 25), "hh:mm_ "),
        (timedelta(hours=25), timedelta(hours=25), "[h]:mm:ss_ "),
    ]

    cells = listed([[value] for value, *_ in kinds])["A"][3:]

    assert [(each.value, each.number_format) for each in cells] == [kind[1:] for kind in kinds]
    assert {each.border.left.style for each in cells} == {"thin"}


@pytest.mark.parametrize(("width", "length"), [(1, 4100), (30, 40)])
def test_a_reader_that_trusts_the_sheets_size_gets_every_row_and_the_totals(listed, width, length):
    rows = [tuple(range(n, n + width)) for n in range(length)]

    sheet = listed(rows, totals=[("計",) * width], read_only=True)

    assert list(sheet.values)[3:] == [*rows, (None,) * width, ("計",) * width]


def test_a_row_is_as_tall_as_its_longest_text(listed):
    sheet = listed([("一行", 1), ("一行", "二\n行"), ("あ" * 61, None), ("\n" * 99, None)])

    assert [sheet.row_dimensions[n].height for n in (4, 5, 6, 7)] == [None, 33, 48, 409]


def test_a_text_is_cut_where_excel_would_refuse_it(listed):
    assert listed([["🌊" * 20_000]])["A4"].value == "🌊" * 16_383 + "…"


@pytest.mark.parametrize("room", [0, 2_000, 30_000])
def test_a_disk_that_fills_up_is_told_as_such(played, room):
    class Filling(io.BytesIO):
        def write(self, data):
            if self.tell() + len(data) > room:
                raise OSError(errno.ENOSPC, "full")
            return super().write(data)

    (write,) = result_files(played.drill, now=played.now, kinds=[ResultFile.WORKBOOK]).values()

    with pytest.raises(OSError, match="full"):
        write(Filling())

import sys

import pytest

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits
from scenarios.readers.tables.form import check_form
from tests.scenarios.readers.tables import files

pytestmark = pytest.mark.slow

FORM = files.xlsx({"様式": [["{{報告数}}"]], "別紙": [["a"]]})


def refusal(data):
    with pytest.raises(Refusal) as refused:
        check_form(data, "県.xlsx")
    return refused.value.message


@pytest.mark.parametrize("area", ["B1:H1048576", "A2:XFD20", "B1:B200000"])
def test_too_much_merging_is_refused_by_the_largest_range(area):
    message = refusal(files.with_merges(FORM, area, "J30:K30"))
    assert message.startswith(f"県.xlsx のシート「様式」の {area}: この結合で")


@pytest.mark.parametrize("area", ["B1:H1048576", "B:B", "2:50"])
def test_a_link_over_whole_columns_or_rows_is_refused_by_its_range(area):
    link = f'</sheetData><hyperlinks><hyperlink ref="{area}" location="A1"/></hyperlinks>'
    message = refusal(files.edited(FORM, "</sheetData>", link, "xl/worksheets/sheet2.xml"))
    assert message.startswith(f"県.xlsx のシート「別紙」の {area}: このハイパーリンクで")


def test_too_many_small_merges_are_refused():
    areas = (f"B{row}:C{row}" for row in range(1, limits.MAX_FORM_RANGES + 2))
    assert "上限の 20,000 か所" in refusal(files.with_merges(FORM, *areas))


def test_formatted_cells_and_rows_count_over_all_sheets_though_empty(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FORM_CELLS", 6)
    ruled = '<row r="8" ht="30"/><row r="9"><c r="A9" s="0"/></row></sheetData>'
    message = refusal(files.edited(FORM, "</sheetData>", ruled))
    assert "シート「別紙」: 値や書式のあるセルと行が上限の 6 個" in message


@pytest.mark.skipif(sys.platform != "linux", reason="memory is limited only on Linux")
def test_a_cause_that_nothing_counts_is_stopped_by_the_limit_on_memory(monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEMORY_BYTES", 300_000_000)
    monkeypatch.setattr(limits, "MAX_FORM_CELLS_IN_RANGES", 10**12)
    assert "上限を超えて" in refusal(files.with_merges(FORM, "B1:XFD1048576"))


@pytest.mark.parametrize("data", [files.steps_xls(), files.steps_ods(), b"a,b\n"], ids=len)
def test_a_table_in_another_format_is_no_form(data):
    assert refusal(data).startswith("県.xlsx は様式として読めません")

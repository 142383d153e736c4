"""Whatever has happened to a scenario's file, it gives a usable plan or a refusal that names it."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from messages.scenario.timeline import timeline
from messages.scenario.workbook import plan_workbook
from scenarios.base.refusal import Refusal
from scenarios.plan.to_yaml import dump_plan
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.lists.test_damaged import EDITS, damage
from tests.scenarios.readers.scenario.scripts import HEADER, SCRIPT, read
from tests.scenarios.readers.tables import files

PHRASES = [
    *HEADER.split(","),
    *["", "", "1", "2", "13:00", "9時", "23:59", "0.9999", "同上", "―", "※", "■東", "長" * 61],
    *["グループ", "グループ1", "共通", "県", "市町村", "県の対応", "実施主体", "市町村名", "区分"],
    *["高松市", "府中市", "中止条件", "代行入力", "kunren用", "フォームの設定", "対象地区"],
    *["避難指示", "警戒レベル3", "解除", "訂正", "避難所開設", "A地区", "C〜A地区", "全域", "→"],
]
CELLS = st.lists(st.sampled_from(PHRASES), min_size=1, max_size=2).map("".join)
PLAN = read(SCRIPT).plan


def attempt(data, name="表"):
    try:
        plan = read_scenario(data, name).plan
    except Refusal as refusal:
        message = refusal.message
    else:
        assert list(timeline(plan))
        assert read_scenario(dump_plan(plan).encode(), "x.yaml").plan == plan
        return
    assert message.startswith(f"{name} ")
    assert "ください" in message


@pytest.mark.parametrize("separator", [",", "\t", " "])
@given(edits=EDITS, encoding=st.sampled_from(["utf-8", "cp932", "utf-16"]))
def test_damaged_text_is_read_or_refused(separator, edits, encoding):
    attempt(damage(SCRIPT.replace(",", separator).encode(encoding), edits))


@given(edits=EDITS)
def test_damaged_yaml_is_read_or_refused(edits):
    attempt(damage(dump_plan(PLAN).encode(), edits), "表.yaml")


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 7), CELLS), max_size=14))
def test_a_table_with_the_right_words_in_the_wrong_cells_is_read_or_refused(changes):
    rows = [[*line.split(","), *[""] * 8][:8] for line in f"{SCRIPT}\n\n".splitlines()]
    for row, column, cell in changes:
        rows[row][column] = cell
    csv.writer(saved := io.StringIO()).writerows(rows)
    attempt(saved.getvalue().encode())


@pytest.mark.parametrize("member", ["xl/sharedStrings.xml", "xl/worksheets/sheet2.xml"])
@settings(max_examples=15)
@given(edits=EDITS)
def test_a_damaged_export_is_read_or_refused(member, edits):
    members = files.unpack(plan_workbook(PLAN))
    members[member] = damage(members[member], edits)
    attempt(files.archive(members))

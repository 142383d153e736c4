"""Whatever is written in any cell ends up on a card, in notes, in a setting or in a finding."""

import csv
import io

from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.base.refusal import Refusal
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import SCRIPT, case, found, shown

OTHER_LAYOUTS = [
    SCRIPT,
    "グループ名,開始時刻,市町村名\n東,9:00,高松市\n西,9:05,丸亀市\n\n時刻,内容\n9:00,本部設置",
    "時刻,県の対応,市町の対応\n9:00,災害名登録,\n,,本部設置\n9:30,被害情報,被害情報",
    "グループ,市町村名,時刻,内容\n共通,,9:00,本部設置\nA班,山形市,9:10,被害情報\nB班,米沢市,9:13,被害情報",
    "市町村名,本部設置,本部解散\n鳥取市,13:00,13:55\n米子市,13:02,―",
    "No,時間,,内容,代行入力\n,開始,終了,,\n1,9:00,9:05,本部設置,\n2,9:10,5分以内,被害情報,",
    "経過時間,日付,内容,フォームの設定\n0:00,5月1日,本部設置,\n0:10,,被害情報,",
]
LAYOUTS = [*OTHER_LAYOUTS, *map(case, [2, 4, 5, 7, 8, 9, 12, 13, 14, 15, 16])]
MARKS = "甲乙丙丁"
EDITS = st.lists(st.tuples(st.integers(0, 99), st.integers(0, 99), st.booleans()), max_size=4)


def marked(text, edits):
    """The table with a mark in, or in place of, some of its cells and of those around it."""
    rows = list(csv.reader(io.StringIO(text)))
    width = max(map(len, rows)) + 1
    rows = [[*row, *[""] * width][:width] for row in (*rows, [])]
    for mark, (row, column, replaces) in zip(MARKS, edits, strict=False):
        cells = rows[row % len(rows)]
        if not replaces and cells[column % width].endswith(("時刻", "時間")):
            continue  # it would still head the times, and so be a setting
        cells[column % width] = ("" if replaces else cells[column % width]) + f"印{mark}"
    csv.writer(saved := io.StringIO()).writerows(rows)
    return saved.getvalue()


@settings(max_examples=600)
@given(st.sampled_from(LAYOUTS), EDITS)
def test_no_cell_vanishes(layout, edits):
    text = marked(layout, edits)
    try:
        reading = read_scenario(text.encode(), "表.csv")
    except Refusal as refusal:
        assert "表.csv" in refusal.message  # noqa: PT017 - either outcome is right
        return
    said = [each.message for each in reading.findings]
    headings = [each.heading for each in reading.columns]
    kept = "".join([reading.plan.model_dump_json(), *said, *headings])
    rows = list(csv.reader(io.StringIO(text)))
    kept += "".join(
        row[e.place.column] for e in found(reading, "skipped-column") for row in rows[:3]
    )
    assert [mark for mark in MARKS if f"印{mark}" in text and f"印{mark}" not in kept] == []


@given(st.sampled_from([(4, 5), (5, 3), (5, 4), (5, 5)]), st.integers(3, 7), EDITS)
def test_a_secret_stays_off_the_cards_whatever_other_steps_say(secret, row, edits):
    number, column = secret
    rows = list(csv.reader(io.StringIO(case(number))))
    rows[row][column] += "極秘"
    edits = [(3 + row % 5, column, replaces) for row, column, replaces in edits]
    try:
        plan = read_scenario(marked("\n".join(map(",".join, rows)), edits).encode(), "表").plan
    except Refusal:
        return
    seen = [shown(step) for track in plan.tracks for step in track.steps]
    assert "極秘" not in "".join([*seen, *plan.ground_rules, *plan.notes])

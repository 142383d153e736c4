"""高知県's scenario and the national guideline's example, as their publishers wrote them."""

import csv
import io
from datetime import time

import pytest
from openpyxl import Workbook

from scenarios.plan.checks import Severity, has_errors
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Role
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import found, read, times, tracks_of

MENDS = {
    "梶原町": "梼原町",
    "橋原町": "梼原町",
    "\t地区に発令": "\tF 地区に発令",
    "※E 地区の": "※F 地区の",
}


@pytest.fixture(scope="module")
def text(shared):
    return (shared / "sources/kochi-2026-scenario.txt").read_text("utf-8")


@pytest.fixture(scope="module")
def kochi(text):
    return read(text)


@pytest.fixture(scope="module")
def example(shared):
    guideline = (shared / "sources/lalert-2025-guideline.txt").read_text("utf-8")
    return read(guideline.split("【別紙2-2】")[1].split("※")[0])


def test_kochi_has_123_steps_with_the_built_in_times_and_deadlines(kochi):
    assert (kochi.plan.prefecture, kochi.plan.step_count) == ("高知県", 123)
    for ours, built_in in zip(kochi.plan.tracks, load_plan("kochi-2026").tracks, strict=True):
        assert (ours.name, ours.role) == (built_in.name, built_in.role)
        assert times(ours.steps) == times(built_in.steps)
        assert [(s.number, s.task.kind, s.proxy) for s in ours.steps] == [
            (s.number, s.task.kind, s.proxy) for s in built_in.steps
        ]


def test_every_instruction_is_kept_as_it_was_written(kochi, text):
    written = [line.split("\t")[5] for line in text.splitlines() if line.count("\t") == 5]
    steps = [step for track in kochi.plan.tracks[1:] for step in track.steps]
    assert [step.instruction for step in steps] == [each for each in written if each != "備考"]


def test_the_errors_are_the_two_misspellings_and_the_two_slips_of_step_11(kochi, text):
    lines = text.split("\n")
    errors = [each for each in kochi.findings if each.severity is Severity.ERROR]
    assert sorted((each.code, each.track, each.step) for each in errors) == [
        ("district-not-under-order", "グループ5", 11),
        ("missing-district", "グループ1", 11),
        ("unknown-municipality", "グループ2", None),
        ("unknown-municipality", "グループ2", None),
    ]
    at_their_rows = [
        wrong for each in errors for wrong in MENDS if wrong in lines[each.place.row - 1]
    ]
    assert sorted(at_their_rows) == sorted(MENDS)


def test_each_error_suggests_its_mend(kochi):
    assert all("。梼原町" in each.message for each in found(kochi, "unknown-municipality"))
    assert "「F地区」" in found(kochi, "missing-district")[0].message
    assert found(kochi, "district-not-under-order")[0].message.startswith("E地区")


@pytest.mark.parametrize(
    ("code", "places"),
    [
        ("retired-term", [("高知県", 5)]),
        ("lift-before-warning", [(f"グループ{n}", 16) for n in range(1, 6)]),
        ("simultaneous-send", [("グループ1", 3)]),
        ("no-abort-conditions", [(None, None)]),
        ("damage-checked-early", [("高知県", 10)]),
        ("unclassified", []),
        ("hazard-assumed", []),
    ],
)
def test_departures_from_the_guideline_are_warnings(kochi, code, places):
    assert [(each.track, each.step, each.severity) for each in found(kochi, code)] == [
        (*place, Severity.WARNING) for place in places
    ]


def test_once_mended_it_sets_the_groups_the_built_in_tasks(text):
    for wrong, right in MENDS.items():
        assert text.count(wrong) == 1
        text = text.replace(wrong, right)
    mended, built_in = read(text), load_plan("kochi-2026")
    assert not has_errors(mended.findings)
    assert tracks_of(mended.plan) == tracks_of(built_in)
    for ours, theirs in zip(mended.plan.tracks, built_in.tracks, strict=True):
        if ours.role is Role.MUNICIPALITY:
            assert [step.task for step in ours.steps] == [step.task for step in theirs.steps]


def test_it_reads_the_same_as_cp932_csv(kochi, text):
    rows = [line.split("\t") for line in text.split("\n")]
    saved = io.StringIO()
    csv.writer(saved).writerows(row + [""] * (6 - len(row)) for row in rows)
    assert read_scenario(saved.getvalue().encode("cp932"), "高知.csv") == kochi


@pytest.mark.parametrize("sheet_per_table", [False, True])
def test_it_reads_the_same_as_a_workbook_with_merged_cells(kochi, text, sheet_per_table):
    book = Workbook()
    sheet = book.active
    for line in text.split("\n"):
        if sheet_per_table and line.endswith("訓練シナリオ"):
            sheet = book.create_sheet()
        sheet.append([_typed(cell) for cell in line.split("\t")])
    assert sum(map(_merge_times, book.worksheets)) > 40
    book.save(saved := io.BytesIO())
    reading = read_scenario(saved.getvalue(), "高知.xlsx")
    assert reading.plan == kochi.plan
    assert [each.message for each in reading.findings] == [each.message for each in kochi.findings]


def _typed(cell):
    if cell.isdecimal():
        return int(cell)
    return time.fromisoformat(cell) if cell.replace(":", "").isdecimal() else cell or None


def _merge_times(sheet):
    """Merge each start over the blanks below it, and each deadline over the blanks above it."""
    steps = [row for row in sheet.iter_rows(min_col=1, max_col=3) if isinstance(row[0].value, int)]
    spans, start, waiting = [], None, None
    for number, begins, due in steps:
        if begins.value:
            spans.append(start := ["B", number.row, number.row])
        start[2] = number.row
        waiting = number.row if begins.value else waiting or number.row
        if isinstance(due.value, time):
            sheet.cell(waiting, 3).value = due.value
            spans.append(["C", waiting, number.row])
            waiting = None
    merged = [f"{column}{top}:{column}{bottom}" for column, top, bottom in spans if bottom > top]
    for cells in merged:
        sheet.merge_cells(cells)
    return len(merged)


def test_the_guidelines_example_gives_21_steps_five_minutes_apart(example):
    (track,) = example.plan.tracks
    assert [step.number for step in track.steps] == list(range(1, 22))
    assert times(track.steps)[::20] == [("13:00", None), ("14:40", None)]
    assert [each.step for each in found(example, "duplicate-number")] == [21]
    assert "5分おき" in found(example, "no-times")[0].message


def test_the_guidelines_example_is_understood(example):
    tasks = [step.task for step in example.plan.tracks[0].steps]
    assert " ".join(task.kind for task in tasks) == (
        "notice headquarters-open order shelter-open notice order shelter-open correction order "
        "evacuees order order damage order lift lift shelter-close shelter-close damage notice "
        "headquarters-close"
    )
    assert [(task.level, *task.districts) for task in tasks if task.kind == "order"] == [
        (3, "A"),
        (3, "B", "C"),
        (3, "全域"),
        (4, "A"),
        (4, "全域"),
        (5, "A"),
    ]
    assert (tasks[14].districts, tasks[14].excepted) == (("全域",), ("A",))


def test_the_guidelines_example_lacks_only_its_places(example):
    assert [(e.code, e.step) for e in example.findings if e.severity is Severity.ERROR] == [
        ("unknown-prefecture", None),
        ("no-members", None),
        ("missing-district", 17),
    ]
    steps = example.plan.tracks[0].steps
    assumed = {e.step: steps[e.step - 1].task for e in found(example, "shelter-district-assumed")}
    assert {step: task.districts for step, task in assumed.items()} == {4: ("A",), 7: ("B", "C")}

"""One small file for each layout that offices use, saved in each of the usual ways."""

import csv
import io

import pytest

from messages.scenario.workbook import plan_workbook
from scenarios.base.times import hhmm
from scenarios.plan.checks import Severity, has_errors
from scenarios.plan.to_yaml import dump_plan
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import (
    SAVINGS,
    case,
    found,
    outline,
    parts_of,
    read,
    scripts_of,
    shown,
)

RUNNABLE = [2, 3, 4, 5, 6, 7, 8, 12, 13, 14, 15, 16, 22]


@pytest.fixture(params=SAVINGS)
def opened(request):
    return lambda number: read_scenario(SAVINGS[request.param](case(number)), "表")


@pytest.fixture
def steps(opened):
    def steps(number):
        (track,) = opened(number).plan.tracks
        return track.steps

    return steps


def rows(number, skipped):
    return list(csv.reader(io.StringIO(case(number))))[skipped:]


def test_a_row_is_for_its_addressees(opened):
    assert {name: [s.number for s in own] for name, own in parts_of(opened(2).plan).items()} == {
        "高山市": [1, 2, 5, 6],
        "飛騨市": [1, 3, 5, 6],
        "下呂市": [1, 6],
        "岐阜県": [4],
    }


def test_one_citys_river_does_not_make_anothers_order_a_flood(opened):
    assert parts_of(opened(2).plan)["飛騨市"][1].task.hazard == "landslide"


def test_a_tsunami_a_fire_and_a_surge_keep_their_hazards(steps):
    assert [step.task.hazard for step in (*steps(3)[1:3], steps(22)[1])] == [
        "tsunami",
        "other",
        "surge",
    ]


def test_the_expected_action_decides_the_form_and_is_not_on_the_card(steps):
    taken = steps(4)
    kinds = ["headquarters-open", "order", "response", "damage", "lift"]
    assert [step.task.kind for step in taken] == kinds
    assert (taken[1].task.level, taken[1].task.districts) == (3, ("A",))
    for step, (_, _, sender, means, event, expected) in zip(taken, rows(4, 3), strict=True):
        assert shown(step) == f"{sender}\n{means}\n{event}"
        assert expected in step.notes


def test_the_controllers_columns_go_to_the_notes(steps):
    for step, (_, _, event, *secrets) in zip(steps(5), rows(5, 3), strict=True):
        assert (step.task.kind, shown(step)) == ("response", event)
        assert all(each in step.notes for each in secrets)


def test_every_district_of_a_joined_list_is_ordered(steps):
    assert [step.task.districts for step in steps(6)[1:3]] == [
        ("斗賀野地区", "尾川地区", "黒岩地区"),
        ("斗賀野地区", "尾川地区"),
    ]


def test_timetables_side_by_side_become_one_in_the_order_of_their_times(steps):
    names, _, *body = rows(7, 1)
    written = {
        (row[i].zfill(5), row[i + 1], f"担当: {names[i]}") for row in body for i in (0, 2, 4, 6)
    }
    taken = steps(7)
    assert [(hhmm(s.start), s.title, s.instruction) for s in taken] == sorted(
        written, key=lambda each: (each[0], names.index(each[2].removeprefix("担当: ")))
    )
    assert [hhmm(s.start) for s in taken if s.task.kind == "headquarters-open"] == ["09:05"]


def test_cards_follow_the_drills_clock_and_show_the_storys(opened, steps):
    assert [(hhmm(step.start), step.story_time.zfill(5)) for step in steps(8)] == [
        (drill, story.zfill(5)) for _, story, drill, *_ in rows(8, 3)
    ]
    assert [each.place.column for each in found(opened(8), "column-assumed")] == [2]


def test_two_days_are_one_error_that_a_saved_file_keeps(opened):
    plan = (reading := opened(9)).plan
    again = [read_scenario(each, "x") for each in (dump_plan(plan).encode(), plan_workbook(plan))]
    for each in (reading, *again):
        (error,) = (e for e in each.findings if e.severity is Severity.ERROR)
        assert (error.code, error.step) == ("several-days", 3)
        assert "1日ずつ訓練を作って" in error.message


def test_acts_are_known_under_any_heading(steps):
    tasks = [step.task for step in steps(12)]
    assert [each.kind for each in tasks] == [
        *("headquarters-open", "order", "order", "lift", "headquarters-close")
    ]
    assert [(each.level, each.districts) for each in tasks[1:3]] == [(3, ("A",)), (4, ("A",))]


def test_each_city_has_the_times_under_its_name(opened):
    (_, _, _, *cities), *body = rows(13, 1)
    assert {
        name: [(str(step.number), hhmm(step.start)) for step in own]
        for name, own in parts_of(opened(13).plan).items()
    } == {
        city: [(row[0], row[3 + nth]) for row in body if row[3 + nth] != "―"]
        for nth, city in enumerate(cities)
    }


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_a_row_for_each_city_reads_as_a_column_for_each_does(save):
    turned = list(zip(*rows(13, 1), strict=True))[1:]
    text = "\n".join(["鳥取県 訓練", *map(",".join, turned)]).replace("入力項目", "市町村名")
    plan, upright = read_scenario(save(text), "表").plan, read(case(13)).plan
    assert scripts_of(plan) == scripts_of(upright)
    assert plan.tracks == upright.tracks


def test_times_are_counted_from_the_disaster_in_the_title(steps):
    assert [hhmm(s.start) for s in steps(14)] == ["09:00", "09:10", "09:30", "10:00", "10:30"]


def test_a_header_may_begin_with_the_label_of_a_setting(steps):
    assert [(s.task.kind, s.event) for s in steps(15)] == [("response", r[4]) for r in rows(15, 3)]


def test_a_time_needs_no_heading_and_no_cell_is_lost(steps):
    for step, (start, *cells) in zip(steps(16), rows(16, 2), strict=True):
        assert hhmm(step.start) == start.zfill(5)
        assert all(cell in shown(step) for cell in cells)


@pytest.mark.parametrize("number", [2, 3, 4, 5, 6, 8, 12, 14, 15, 22])
@pytest.mark.parametrize("gap", [" ", "\u3000", "    "], ids=["space", "wide", "four"])
def test_a_table_pasted_with_spaces_for_tabs_gives_the_same_steps(number, gap):
    pasted = read(*(gap.join(row) for row in rows(number, 0))).plan
    assert pasted.tracks == read(case(number)).plan.tracks


@pytest.mark.parametrize("number", RUNNABLE)
def test_each_comes_back_the_same_from_an_export_and_from_yaml(number):
    plan = read(case(number)).plan
    assert read_scenario(plan_workbook(plan), "x.xlsx").plan == plan
    assert read_scenario(dump_plan(plan).encode(), "x.yaml").plan == plan


@pytest.mark.parametrize("number", RUNNABLE)
def test_each_has_no_error(number):
    reading = read(case(number))
    assert not has_errors(reading.findings), outline(reading.plan.tracks[0])

"""A row's number and times, rows that run on, and text that was pasted."""

from datetime import datetime, time

import pytest

from scenarios.base.refusal import Refusal
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import HEADER, SCRIPT, found, read, steps_of, times
from tests.scenarios.readers.tables import files

SPELLINGS = ["13:35", "13時35分", "１３：３５", "午後1時35分", "1:35 PM", "13:35:00", "13:35頃"]


@pytest.mark.parametrize("start", [*SPELLINGS, "1335", "5/20 13:35", "0.565972222"])
def test_a_time_is_read_however_it_is_spelled(start):
    assert times(steps_of(f"1,{start},,,本部設置,")) == [("13:35", None)]


@pytest.mark.parametrize("start", [time(13, 35), datetime.fromisoformat("2027-05-20T13:35"), 0.566])
def test_a_time_may_be_a_spreadsheets_value(start):
    data = files.xlsx({"表": [["時刻", "内容"], [start, "本部設置"]]})
    assert times(read_scenario(data, "表").plan.tracks[0].steps) == [("13:35", None)]


def test_a_span_gives_the_deadline_too():
    assert times(steps_of("1,13:35～13:40,,,本部設置,")) == [("13:35", "13:40")]


def test_a_blank_start_looks_up_and_a_blank_deadline_looks_down_to_the_next_start():
    rows = ["1,13:00,,,あ", "2,13:10,,,い", "3,,,,う", "4,〃,13:20,,え", "5,13:30,―,,お"]
    assert times(steps_of(*rows)) == [
        ("13:00", None),
        *[("13:10", "13:20")] * 3,
        ("13:30", None),
    ]


def test_a_start_in_words_is_kept_and_the_borrowed_time_is_pointed_out():
    reading = read(HEADER, "1,13:00,,,本部設置", "2,随時,,,被害情報")
    assert reading.plan.tracks[0].steps[1].instruction == "開始時間: 随時"
    assert [each.step for each in found(reading, "no-start")] == [2]


@pytest.mark.parametrize(
    ("written", "numbers", "code"),
    [
        (["①", "(2)", "No.5"], [1, 2, 5], None),
        (["1", "2", "2"], [1, 2, 3], "duplicate-number"),
        (["3", "3-1", "4"], [1, 2, 3], "numbered"),
    ],
)
def test_numbers_are_kept_unless_they_repeat_or_are_missing(written, numbers, code):
    reading = read(HEADER, *(f"{each},13:00,,,被害情報" for each in written))
    assert [step.number for step in reading.plan.tracks[0].steps] == numbers
    assert {each.code for each in reading.findings} & {"duplicate-number", "numbered"} == (
        {code} - {None}
    )


def test_a_row_without_number_or_start_continues_the_step_above():
    (step,) = steps_of("1,13:00,,,避難指示 発令,A地区", ",,,,,B地区")
    assert (step.instruction, step.task.districts) == ("A地区\nB地区", ("A", "B"))


def test_a_second_act_is_a_step_although_it_lacks_a_number():
    steps = steps_of("1,13:00,,,本部設置,", ",,,,被害情報,")
    assert [step.task.kind for step in steps] == ["headquarters-open", "damage"]


def test_a_column_that_kunren_has_no_field_for_is_kept_in_the_instruction():
    plan = read("時刻,内容,持ち物", "9:00,本部設置,腕章", "9:05,,無線機").plan
    assert [step.instruction for step in plan.tracks[0].steps] == ["持ち物: 腕章", "持ち物: 無線機"]


@pytest.mark.parametrize("separator", ["\t", ";", " | "])
def test_any_separator_gives_the_same_plan(separator):
    assert read(SCRIPT.replace(",", separator)).plan == read(SCRIPT).plan


def test_a_line_break_in_a_cell_pasted_from_word_stays_in_its_cell():
    reading = read(
        "項番\t時刻\t内容\t備考",
        "1\t9:00\t避難指示\n発令\tA地区\n※時刻も入れる",
        "2\t9:10\t避難所開設\tA地区\nB地区",
        "以上\n※訓練モードで行う",
    )
    assert [(step.title, step.instruction) for step in reading.plan.tracks[0].steps] == [
        ("避難指示\n発令", "A地区\n※時刻も入れる"),
        ("避難所開設", "A地区\nB地区"),
    ]
    assert reading.plan.ground_rules == ("訓練モードで行う",)
    assert [each.place.row for each in found(reading, "skipped-row")] == [7]


def test_text_from_a_pdf_may_have_only_spaces_between_its_cells():
    plan = read("番号 時刻 内容 備考", "1 9:00 避難所開設 A地区", "に2か所", "2 9:10 本部設置").plan
    first, second = plan.tracks[0].steps
    assert (first.title, first.instruction) == ("避難所開設", "A地区\nに2か所")
    assert (second.start, second.task.kind) == (time(9, 10), "headquarters-open")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{HEADER}\n1,25:61,,,本部設置", "2行目.*25:61"),
        (f"{HEADER}\n1,13:00,,,{'あ' * 2001}", "2行目.*2,000文字"),
        ("班,時刻,内容\n" + "".join(f"共通,,あ\n{n}班,,い\n" for n in range(300)), "50,000件"),
        (HEADER, "項目がありません"),
        ("名称,住所\n公民館,下切", "項番、開始時間"),
        ("%PDF-1.7", "PDF"),
        ("", "空"),
    ],
    ids=range(7),
)
def test_a_file_that_gives_no_plan_is_refused_with_the_place_and_the_cause(text, said):
    with pytest.raises(Refusal, match=said):
        read(text)


def test_a_district_too_long_for_a_form_is_refused_with_its_row():
    with pytest.raises(Refusal, match=r"2行目.*60文字"):
        steps_of(f"1,13:00,,,警戒レベル3 発令,対象地区：{'長' * 61}")


def test_a_small_number_that_a_spreadsheet_shows_with_an_exponent_is_not_too_large():
    assert [step.number for step in steps_of("1.00E+00,13:00,,,本部設置,")] == [1]

"""The hazard of each order, lifting and correction in a coordinator's table."""

from pathlib import Path

import pytest

from scenarios.plan.checks import has_errors
from scenarios.readers.scenario import open_scenario
from tests.scenarios.readers.scenario.scripts import HEADER, found, read

CASES = Path(__file__).parent / "cases"
COMPOUND = ("洪水警報,避難指示,A地区、B地区", "土砂災害警報,高齢者等避難,A地区、C地区")


def script(*rows):
    """Each row is 想定事象, 入力する内容 and 備考."""
    return read(HEADER, *(f"{n},13:{n:02},,{row}" for n, row in enumerate(rows, 1)))


def tasks(reading):
    return [step.task for step in reading.plan.tracks[0].steps]


def test_a_tsunami_and_a_fire_are_ordered_and_all_is_lifted():
    reading = open_scenario(str(CASES / "03-tsunami.csv"))
    _, tsunami, fire, lifting, _ = tasks(reading)
    assert (tsunami.hazard, tsunami.districts, tsunami.reason) == ("tsunami", ("A",), None)
    assert (fire.hazard, fire.reason) == ("other", "火が燃え広がるため")
    assert fire.hazard.needs(fire.reason) == {"fire"}
    assert (lifting.districts, lifting.hazard) == (("全域",), None)
    assert [each.step for each in found(reading, "reason-taken")] == [3]
    assert not has_errors(reading.findings)
    assert not found(reading, "hazard-assumed")


def test_the_water_of_a_storm_surge_is_no_flood():
    reading = open_scenario(str(CASES / "22-surge.csv"))
    assert tasks(reading)[1].hazard == "surge"
    assert not found(reading, "hazard-assumed")


@pytest.mark.parametrize(
    ("rows", "hazard"),
    [
        (["津波注意報発表,避難指示,A地区"], "tsunami"),
        (["津波による浸水,避難指示,A地区"], "tsunami"),
        (["地震による津波で川が氾濫,避難指示,A地区"], "tsunami"),
        (["津波の高さは少なくとも10m,避難指示,A地区"], "tsunami"),
        (["大津波警報発表,避難指示,A地区（浸水想定区域）"], "tsunami"),
        (["臨時情報（巨大地震警戒）,避難指示,C地区（津波の事前避難対象地域）"], "other"),
        (["臨時情報（巨大地震警戒）,避難指示,C地区（津波のおそれがある地域）"], "other"),
        (["臨時情報,本部設置,", ",避難指示,C地区。津波に備えて事前避難"], "other"),
        (["大津波警報,避難指示,C地区（津波の事前避難対象地域）"], "tsunami"),
        (["津波のおそれがないとは言えない,避難指示,A地区"], "tsunami"),
        (["洪水警報,避難指示,A地区。理由「危険が高まったため」"], "flood"),
        (["洪水警報が継続,避難指示,A地区"], "flood"),
        ([",大津波警報発表,", ",避難指示,A地区"], "tsunami"),
        (["大津波警報発表,本部設置,", "崖崩れの前兆,避難指示,A地区"], "landslide"),
        (["大雨洪水警報,避難指示,A地区（土砂災害警戒区域）"], "landslide"),
        (["堤防が決壊。土砂災害のおそれはない,避難指示,A地区"], "flood"),
        (["洪水警報,避難指示,A地区。災害名は「大雨と土砂災害」"], "flood"),
        (["土砂災害警報,避難指示（洪水）,A地区。理由「土砂で川がせき止められたため」"], "flood"),
        (["臨時情報（巨大地震警戒）発表,高齢者等避難,A地区（津波浸水想定区域）"], "other"),
        (["津波警報は継続中。市街地で火災,避難指示,A地区"], "other"),
    ],
)
def test_an_order_is_for_the_hazard_that_its_row_names_or_else_the_rows_above(rows, hazard):
    reading = script(*rows)
    assert tasks(reading)[-1].hazard == hazard
    assert not found(reading, "hazard-assumed")


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (
            ["この地震による津波の心配はありません。B地区で火災が発生しました,避難指示,B地区"],
            "火災が発生したため",
        ),
        (["余震で崖崩れのおそれ,避難指示,A地区"], "余震で崖崩れのおそれのため"),
        (["噴火警戒レベル5に引き上げ,避難指示,A地区"], "噴火警戒レベル5に引き上げのため"),
        (["噴火警報発表,本部設置,", ",避難指示,A地区"], "噴火警報発表のため"),
        (["危険物が漏えい,避難指示,A地区"], "危険物が漏えいのため"),
        ([",ガス漏れによる避難指示,A地区"], "ガス漏れのため"),
        (["火災発生,避難指示,A地区。理由「煙が迫っているため」"], "煙が迫っているため"),
    ],
)
def test_an_order_for_another_cause_takes_its_reason_from_the_script(rows, reason):
    task = tasks(script(*rows))[-1]
    assert (task.hazard, task.reason) == ("other", reason)


@pytest.mark.parametrize(
    ("rows", "hazard"),
    [
        ([",避難指示,A地区"], "landslide"),
        (["大津波警報発表,本部設置,", "浸水が広がる,避難指示,A地区"], "tsunami"),
        (["遠地地震に関する情報,高齢者等避難,A地区"], "tsunami"),
        (["噴火警報,本部設置,", ",避難指示,A地区（土砂災害警戒区域）"], "landslide"),
        (["床上浸水の通報,避難指示,A地区"], "flood"),
        (["洪水警報、土砂災害警報,避難指示,A地区"], "landslide"),
        (["地震発生。津波の心配はありません,避難指示,A地区"], "other"),
        (["津波注意報,本部設置,", "津波 のおそれなし,避難指示,A地区"], "landslide"),
        (["津波注意報,本部設置,", "大雨警報発表,避難指示,A地区"], "landslide"),
        ([*COMPOUND, "状況が悪化,避難指示,D地区"], "landslide"),
        (["大津波警報,避難指示,A地区", ",火災による避難指示,B地区", ",避難指示,C地区"], "tsunami"),
    ],
)
def test_a_hazard_that_had_to_be_assumed_is_pointed_out(rows, hazard):
    reading = script(*rows)
    assert tasks(reading)[-1].hazard == hazard
    assert [each.step for each in found(reading, "hazard-assumed")] == [len(rows)]


@pytest.mark.parametrize(
    ("event", "hazard"),
    [
        ("後川が溢水", "flood"),
        ("堤防から漏水", "flood"),
        ("ダムの緊急放流", "flood"),
        ("レベル4大雨危険警報", "flood"),
        ("レベル３ 大雨警報", "flood"),
        ("大雨警報（浸水害）", "flood"),
        ("レベル3 大雨警報（土砂災害）", "landslide"),
        ("工場から有毒ガスが流出", "other"),
        ("不発弾が見つかる", "other"),
    ],
)
def test_an_event_of_another_hazard_ends_the_earlier_one(event, hazard):
    reading = script("土砂災害警戒情報,避難指示,A地区", f"{event},避難指示,B地区")
    assert tasks(reading)[-1].hazard == hazard
    assert not found(reading, "hazard-assumed")


@pytest.mark.parametrize(
    "rows",
    [
        ["タンクローリーが横転,避難指示,B地区"],
        ["大雨特別警報,避難指示,B地区"],
        ["土砂災害警戒情報は継続中。黒い煙が上がる,避難指示,B地区"],
        ["タンクローリーが横転,,", ",避難指示,B地区"],
        [",避難指示,B地区。理由「薬品が流れ出たため」"],
        [",薬品の流出に伴う避難指示,B地区"],
    ],
)
def test_a_hazard_carried_past_a_cause_that_does_not_name_it_is_pointed_out(rows):
    reading = script("土砂災害警戒情報,避難指示,A地区", *rows)
    assert tasks(reading)[-1].hazard == "landslide"
    assert [each.step for each in found(reading, "hazard-assumed")] == [len(rows) + 1]


@pytest.mark.parametrize("before", ["津波注意報", "洪水警報", "土砂災害警戒情報", "火災が発生"])
@pytest.mark.parametrize(
    ("event", "hazard"),
    [
        ("工場のタンクから危険物が漏えい", "other"),
        ("LPガスが漏洩", "other"),
        ("裏山に亀裂", "landslide"),
        ("裏山が崩れる", "landslide"),
        ("山から濁った水", "landslide"),
        ("のり面に地割れ", "landslide"),
        ("川が増水", "flood"),
        ("岡山で川が増水し濁っている", "flood"),
    ],
)
def test_the_signs_of_a_hazard_name_it_whatever_came_before(before, event, hazard):
    reading = script(f"{before},避難指示,A地区", f"{event},避難指示,B地区")
    assert tasks(reading)[-1].hazard == hazard
    assert not found(reading, "hazard-assumed")


def test_one_finding_names_every_assumed_step_and_its_fix_works():
    (finding,) = found(script(",本部設置,", ",避難指示,A地区", ",避難指示,B地区"), "hazard-assumed")
    assert (finding.step, finding.place.row) == (2, 3)
    assert "項番2、3の発令は土砂災害" in finding.message
    assert "「避難指示 発令（洪水）」" in finding.message
    mended = script(",本部設置,", ",避難指示 発令（洪水）,A地区", ",避難指示,B地区")
    assert [task.hazard for task in tasks(mended)[1:]] == ["flood", "flood"]
    assert not found(mended, "hazard-assumed")


@pytest.mark.parametrize(
    "row", ["大津波警報,警戒レベル5 発令,A地区", "大雨警報,避難指示（その他の災害）,A地区"]
)
def test_an_order_that_its_hazard_does_not_allow_is_an_error_at_its_row(row):
    assert [each.place.row for each in found(script(row), "bad-order")] == [2]


def test_one_report_can_give_each_district_its_own_hazard():
    (task,) = tasks(script(",発令,A地区に洪水の避難指示、B地区に土砂災害の避難指示"))
    assert [(each.districts, each.hazard or task.hazard) for each in task.targets] == [
        (("A",), "flood"),
        (("B",), "landslide"),
    ]


@pytest.mark.parametrize(
    ("row", "hazard"),
    [
        (",洪水の避難指示を解除,A地区", "flood"),
        ("洪水警報解除,避難指示 解除,A地区、B地区", "flood"),
        ("氾濫のおそれがなくなる,避難指示 解除,A地区", "flood"),
        (",避難指示 解除,A地区の洪水の分。土砂災害は継続", "flood"),
        (",洪水の避難指示を全て解除,", "flood"),
        (",避難情報 訂正（土砂災害）,A地区→D地区", "landslide"),
        (",洪水の避難指示を解除,B地区", None),
        (",洪水と土砂災害の避難情報を解除,A地区", None),
        (",避難情報 解除,A地区", None),
    ],
)
def test_a_lifting_or_correction_keeps_the_hazard_it_names_where_there_are_several(row, hazard):
    reading = script(*COMPOUND, row)
    assert tasks(reading)[-1].hazard == hazard
    assert not found(reading, "district-not-under-order")


@pytest.mark.parametrize(
    ("rows", "hazard"),
    [
        (["雨が弱まる,高齢者等避難 解除,A地区"], "landslide"),
        ([",警戒レベル4 解除,A地区、B地区"], "flood"),
        ([",避難情報 解除,A地区の避難指示"], "flood"),
        ([",高齢者等避難 解除（避難指示は継続）,A地区"], "landslide"),
        (["洪水警報解除,高齢者等避難 解除,A地区"], "landslide"),
        ([",避難指示を全て解除,"], "flood"),
        ([",避難指示 訂正,A地区→D地区"], "flood"),
        ([",緊急安全確保（土砂災害）,A地区", ",緊急安全確保 解除,A地区"], "landslide"),
        ([",緊急安全確保（洪水）,全域", ",緊急安全確保 解除,C地区"], "flood"),
        ([",高齢者等避難 訂正,C地区→B地区", ",高齢者等避難 解除,B地区"], "landslide"),
        (
            [
                ",避難指示（洪水）,全域",
                ",洪水 避難指示 解除,C地区を除く全域",
                ",避難指示 解除,C地区",
            ],
            "flood",
        ),
        ([",避難情報 全解除,A地区"], None),
        ([",避難指示と高齢者等避難を解除,A地区"], None),
        ([",洪水と土砂災害の避難情報を解除,A地区"], None),
        ([",避難情報 解除,B地区、C地区"], None),
    ],
)
def test_the_order_that_a_lifting_or_correction_names_chooses_its_hazard(rows, hazard):
    reading = script(*COMPOUND, *rows)
    assert tasks(reading)[-1].hazard == hazard
    assert not found(reading, "order-assumed")
    assert not found(reading, "district-not-under-order")


def test_lifting_one_order_leaves_the_other_for_its_own_row():
    reading = script(*COMPOUND, ",高齢者等避難 解除,A地区", ",避難指示 解除,A地区、B地区")
    assert not found(reading, "district-not-under-order")


@pytest.mark.parametrize(
    "rows",
    [
        [",避難情報 解除,A地区"],
        [",緊急安全確保 解除,A地区"],
        [",避難指示 解除,A地区、C地区"],
        [",避難指示（土砂災害）,A地区", ",避難指示 解除,A地区"],
        [",避難情報 訂正,A地区→D地区"],
    ],
)
def test_a_lifting_or_correction_that_does_not_choose_is_pointed_out_and_its_fix_works(rows):
    reading = script(*COMPOUND, *rows)
    (finding,) = found(reading, "order-assumed")
    assert (tasks(reading)[-1].hazard, finding.step) == (None, len(rows) + 2)
    for fix in finding.message.split("「")[1:]:
        mended = f",{fix.split('」')[0]},{rows[-1].split(',')[-1]}"
        assert not found(script(*COMPOUND, *rows[:-1], mended), "order-assumed")

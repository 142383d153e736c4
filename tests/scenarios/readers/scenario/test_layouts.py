"""Where a coordinator may put the tables, the groups, the members and the notes."""

from datetime import time

import pytest

from scenarios.plan.model import Role
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import SCRIPT, found, outline, read, times, tracks_of
from tests.scenarios.readers.tables import files

HEADER = ("No.", "時刻", "実施内容", "備考")
STEPS = [(1, time(9), "本部設置"), (2, time(9, 10), "避難指示の発令", "Ａ地区")]
OUTLINE = ["09:00 headquarters-open", "09:10 order"]
TABLE = "No.,時刻,実施内容,備考\n1,9:00,本部設置,\n2,9:10,避難指示の発令,A地区"


def workbook(sheets, **options):
    return read_scenario(files.xlsx(sheets, **options), "表.xlsx")


def test_a_sheet_for_each_group_is_named_by_its_tab():
    plan = workbook(
        {
            "東讃": [["対象市町", "さぬき市、三木町"], [], HEADER, *STEPS],
            "西讃シナリオ": [["対象市町：観音寺市・三豊市"], HEADER, *STEPS],
            "県": [HEADER, (1, time(9), "災害名の登録", "「台風第5号」")],
        }
    ).plan
    assert tracks_of(plan) == {
        "東讃": ["さぬき市", "三木町"],
        "西讃": ["観音寺市", "三豊市"],
        "香川県": ["香川県"],
    }
    assert [outline(track) for track in plan.tracks] == [OUTLINE, OUTLINE, ["09:00 disaster-name"]]
    assert (plan.prefecture, plan.tracks[2].role) == ("香川県", Role.PREFECTURE)


@pytest.mark.parametrize("order", [1, -1], ids=["before", "after"])
def test_an_annex_gives_members_to_tables_one_under_another(order):
    annex = [["ブロック", "市町名"], ["東部", "鳥取市"], [None, "岩美町"], ["西部", "米子市"]]
    tables = [["東部の流れ"], HEADER, *STEPS, [], ["西部の流れ"], HEADER, *STEPS]
    indented = [[None, *row] for row in tables]
    plan = workbook(dict([("別表", annex), ("シナリオ", indented)][::order])).plan
    assert tracks_of(plan) == {"東部": ["鳥取市", "岩美町"], "西部": ["米子市"]}
    assert [outline(track) for track in plan.tracks] == [OUTLINE, OUTLINE]


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("第{n}グループ（{members}）", "第{n}グループ"),
        ("グループ名,北{n},市町村名,{members}", "北{n}"),
        ("【グループ{n}】\n{members}", "グループ{n}"),
        ("■湖{n}\n市町名：{members}", "湖{n}"),
    ],
)
def test_a_heading_names_the_table_under_it(heading, name):
    groups = {1: "大津市、草津市", 2: "彦根市"}
    reading = read(*(f"{heading.format(n=n, members=m)}\n{TABLE}" for n, m in groups.items()))
    assert tracks_of(reading.plan) == {name.format(n=n): m.split("、") for n, m in groups.items()}
    assert not found(reading, "skipped-row")


def test_groups_may_share_one_header():
    plan = read(
        "No.,時刻,実施内容,備考",
        "グループ1\n市町村名,大津市\n1,9:00,本部設置\n2,9:10,避難指示の発令,A地区",
        "グループ2\n市町村名,彦根市\n1,9:05,本部設置",
    ).plan
    assert tracks_of(plan) == {"グループ1": ["大津市"], "グループ2": ["彦根市"]}
    assert [outline(track) for track in plan.tracks] == [OUTLINE, ["09:05 headquarters-open"]]


def test_a_remark_about_a_group_is_no_heading():
    reading = read(TABLE, "", "グループ2は5分後に", "", "3,9:20,本部解散")
    assert [len(track.steps) for track in reading.plan.tracks] == [3]
    assert [each.place.row for each in found(reading, "skipped-row")] == [5]


def test_a_header_that_is_repeated_on_a_new_page_starts_no_new_track():
    (track,) = read(TABLE, "", "No.,時刻,実施内容,備考", "3,9:20,本部解散").plan.tracks
    assert outline(track) == [*OUTLINE, "09:20 headquarters-close"]


def test_one_table_serves_every_group_of_an_annex_from_its_own_start():
    reading = read("班,開始時刻,市町村名", "1班,9:00,秋田市", "2班,9:03,横手市", "", TABLE)
    assert tracks_of(reading.plan) == {"1班": ["秋田市"], "2班": ["横手市"]}
    assert [times(track.steps)[1][0] for track in reading.plan.tracks] == ["09:10", "09:13"]
    assert [each.track for each in found(reading, "delayed")] == ["2班"]


def test_each_group_may_have_a_column_of_times():
    plan = read(
        "グループ名,市町村名\nグループ1,秋田市\nグループ2,横手市\n",
        "項番,内容,グループ1,グループ2\n1,本部設置,9:00,9:05\n2,本部解散,9:30,9:35",
    ).plan
    assert tracks_of(plan) == {"グループ1": ["秋田市"], "グループ2": ["横手市"]}
    assert outline(plan.tracks[1]) == ["09:05 headquarters-open", "09:35 headquarters-close"]


def test_groups_and_their_members_may_be_columns_of_the_table():
    plan = read(
        "グループ,市町村名,時刻,内容",
        "共通,,9:00,本部設置",
        "A班,山形市、天童市,9:10,被害情報",
        ",,9:20,本部解散",
        "B班,米沢市,9:13,被害情報",
    ).plan
    assert tracks_of(plan) == {"A班": ["山形市", "天童市"], "B班": ["米沢市"]}
    assert [outline(track) for track in plan.tracks] == [
        ["09:00 headquarters-open", "09:10 damage", "09:20 headquarters-close"],
        ["09:00 headquarters-open", "09:13 damage"],
    ]


@pytest.mark.parametrize(
    "table",
    [
        "時刻,実施主体,内容\n9:00,県,災害名登録\n,市町村,本部設置\n9:30,県・市町村,被害情報",
        "時刻,県の対応,市町の対応\n9:00,災害名登録,\n,,本部設置\n9:30,被害情報,被害情報",
        "時刻,県,市町村\n9:00,災害名登録,本部設置\n9:30,被害情報,被害情報",
        "【県】\n時刻,内容\n9:00,災害名登録\n9:30,被害情報\n"
        "【市町村】\n時刻,内容\n9:00,本部設置\n9:30,被害情報",
    ],
)
def test_the_prefectures_steps_are_told_from_the_municipalities(table):
    plan = read(table, "参加市町村：奈良市").plan
    assert tracks_of(plan) == {"奈良県": ["奈良県"], "市町村": ["奈良市"]}
    assert [outline(track) for track in plan.tracks] == [
        ["09:00 disaster-name", "09:30 damage"],
        ["09:00 headquarters-open", "09:30 damage"],
    ]


def test_in_the_prefectures_table_a_group_is_only_an_addressee():
    rows = [("時刻", "内容", "対象グループ"), ("9:00", "伝達", "1班"), ("9:05", "伝達", "2班")]
    (track,) = workbook({"奈良県": rows}).plan.tracks
    assert [step.instruction for step in track.steps] == ["グループ名: 1班", "グループ名: 2班"]


def test_columns_come_in_any_order_under_any_of_their_names():
    rows = [line.split(",") for line in SCRIPT.splitlines()]
    rows[2] = ["順番", "時刻", "締切", "状況付与", "内容", "指示"]
    reordered = read(*(",".join(row[::-1] if len(row) == 6 else row) for row in rows))
    assert reordered.plan == read(SCRIPT).plan


def test_a_header_may_have_two_tiers():
    rows = [["No", "時間", None, "内容"], [None, "開始", "終了"], [1, "9:00", "9:05", "本部設置"]]
    plan = workbook({"Sheet1": rows}, merged=["B1:C1", "A1:A2", "D1:D2"]).plan
    assert times(plan.tracks[0].steps) == [("09:00", "09:05")]


@pytest.mark.parametrize("make", [files.steps_xlsx, files.steps_xls, files.steps_ods])
def test_every_kind_of_workbook_gives_its_merged_times(make):
    (track,) = read_scenario(make(), "表").plan.tracks
    assert times(track.steps) == [("13:35", None), ("13:35", None)]


def test_the_lines_of_a_notice_give_the_title_members_and_abort_conditions():
    reading = read(
        "佐賀県Lアラート訓練\n１　日時　5月20日\n２　参加団体　佐賀市、唐津市\n３　訓練の中止",
        "　(1) 災害が起きた場合\n　(2) 警報が出た場合\n４　流れ",
        TABLE,
        "※ 訓練モードで入力します。",
    )
    plan = reading.plan
    assert (plan.title, tracks_of(plan)) == (
        "佐賀県Lアラート訓練",
        {"市町村": ["佐賀市", "唐津市"]},
    )
    assert plan.abort_conditions == ("災害が起きた場合", "警報が出た場合")
    assert plan.ground_rules == ("訓練モードで入力します。",)
    assert [each.place.row for each in found(reading, "skipped-row")] == [2, 7]


def test_a_hidden_sheet_is_left_out_and_named():
    reading = workbook({"今年": [HEADER, *STEPS], "去年": [HEADER, *STEPS]}, hidden=["去年"])
    assert [track.name for track in reading.plan.tracks] == ["今年"]
    assert [each.place.sheet for each in found(reading, "skipped-row")] == ["去年"]


def test_a_member_on_only_one_of_two_lists_takes_part_with_a_warning():
    reading = read("班,市町村名\n1班,秋田市\n", "1班\n市町村名,秋田市、能代市", TABLE)
    assert tracks_of(reading.plan) == {"1班": ["秋田市", "能代市"]}
    assert [each.message[:3] for each in found(reading, "members-differ")] == ["能代市"]


def test_a_note_outside_the_table_puts_a_first_order_by_proxy():
    reading = read(SCRIPT, "※三木町は県が代理入力します。")
    assert [step.proxy for step in reading.plan.tracks[0].steps] == [(), ("三木町",), (), ()]
    assert [each.step for each in found(reading, "proxy-from-note")] == [2]


@pytest.mark.parametrize(
    "header",
    ["No.,付与時間,完了期限,付与内容,市町村が行うこと", "通し,入力時刻,入力締切,気象情報等,内容"],
)
def test_headings_that_are_not_listed_are_known_by_their_wording(header):
    (step,) = read(header, "1,9:00,9:05,大雨警報発表,本部設置").plan.tracks[0].steps
    assert times([step]) == [("09:00", "09:05")]
    assert (step.event, step.title) == ("大雨警報発表", "本部設置")


def test_a_line_about_the_day_is_no_header():
    assert tracks_of(read("日時,気象状況により変更", "市町村名,高松市", TABLE).plan) == {
        "市町村": ["高松市"]
    }


@pytest.mark.parametrize(
    ("listed", "heading"),
    [
        ("ブロック,市町村\n県央,盛岡市", "訓練シナリオ（県央ブロック）"),
        ("市町村名,グループ\n盛岡市,県央", "県央"),
        ("(1) 県央グループ：盛岡市", "(1) 県央グループ"),
    ],
)
def test_a_table_finds_its_members_however_the_list_words_its_group(listed, heading):
    (track,) = read("岩手県の訓練", listed, heading, TABLE).plan.tracks
    assert (track.members, outline(track)) == (("盛岡市",), OUTLINE)


@pytest.mark.parametrize(
    ("doer", "tracks"),
    [
        ("県本部", 2),
        ("佐賀県（防災課）", 2),
        ("県→市町", 2),
        ("県北部", 1),
        ("佐賀県唐津市防災課", 1),
    ],
)
def test_an_office_of_the_prefecture_is_the_prefecture(doer, tracks):
    rows = ["時刻,実施機関,内容", f"9:00,{doer},災害名登録", "9:05,各市町,本部設置"]
    assert len(read("参加市町,唐津市", *rows).plan.tracks) == tracks


@pytest.mark.parametrize(
    "listed",
    [
        "市町村名,倉敷市、新庄村（代行入力）",
        "グループ,市町村名,代行入力対象\n西,倉敷市、新庄村,新庄村",
        "グループ,市町村名,代理入力\n西,倉敷市,×\n西,新庄村,○",
    ],
)
def test_a_list_of_members_may_say_whom_the_prefecture_enters_for(listed):
    (track,) = read(listed, TABLE).plan.tracks
    assert track.members == ("倉敷市", "新庄村")
    assert [step.proxy for step in track.steps] == [(), ("新庄村",)]


def test_a_merged_addressee_covers_its_rows():
    rows = [
        ["市町村名", "日南市、串間市"],
        ["時刻", "付与区分", None, "付与内容"],
        [None, "発", "着"],
        *([time(9), "気象台", "全市", "大雨"], [time(9, 5), "住民", "日南市", "冠水"]),
        [time(9, 10), "警察", None, "水没"],
    ]
    reading = workbook({"付与": rows}, merged=["A2:A3", "B2:C2", "D2:D3", "C5:C6"])
    steps = reading.plan.tracks[0].steps
    assert [(s.sender, s.members) for s in steps] == [
        *(("気象台", ()), ("住民", ("日南市",)), ("警察", ("日南市",)))
    ]
    assert not found(reading, "addressee-assumed")


def test_each_city_may_stand_over_its_own_start_and_deadline():
    plan = read(
        "入力項目,鳥取市,,米子市,\n,開始,期限,開始,期限",
        "本部設置,13:00,13:05,13:02,13:07\n被害情報,13:10,13:15,－,－",
    ).plan
    assert {track.name: times(track.steps) for track in plan.tracks} == {
        "鳥取市": [("13:00", "13:05"), ("13:10", "13:15")],
        "米子市": [("13:02", "13:07")],
    }


def test_hours_and_minutes_may_have_a_column_each():
    plan = read("No,付与時刻,,付与内容\n,時,分,\n1,9,5,冠水\n2,,20,倒木\n3,10,0,浸水").plan
    assert [start for start, _ in times(plan.tracks[0].steps)] == ["09:05", "09:20", "10:00"]


def test_two_acts_on_two_lines_of_a_cell_are_two_steps():
    (track,) = read("時刻,内容", '9:00,"避難指示（A地区）\n避難所開設（A地区）"').plan.tracks
    assert outline(track) == ["09:00 order", "09:00 shelter-open"]


def test_the_sheets_of_one_towns_departments_are_one_track():
    top = [["交野市 図上訓練"], ["時刻", "通報者", "内容"]]
    sheets = {
        "総務班": [*top, ["10:00", "住民", "避難所はどこ"], ["10:10", "府", "報告を"]],
        "土木班": [*top, ["10:05", "警察", "倒木"]],
    }
    (track,) = workbook(sheets).plan.tracks
    assert [step.instruction[4:] for step in track.steps] == ["総務班", "土木班", "総務班"]


def test_a_sheet_of_answers_becomes_no_cards():
    script = [["御船町 図上訓練"], HEADER, *STEPS]
    reading = workbook({"付与": script, "回答集": [["No", "質問", "内容"], [1, "深さは", "30cm"]]})
    assert "30cm" not in reading.plan.model_dump_json()
    assert [each.place.sheet for each in found(reading, "skipped-table")] == ["回答集"]


def test_a_sheet_for_each_day_is_only_the_error_of_several_days():
    members = ["市町村名", "延岡市"]
    closing = (1, time(8), "本部解散")
    reading = workbook({"1日目": [members, HEADER, *STEPS], "2日目": [members, HEADER, closing]})
    assert [each.code for each in reading.findings if each.severity == "error"] == ["several-days"]

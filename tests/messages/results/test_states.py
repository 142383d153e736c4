"""The files at each stage of a drill, and with each kind of participant."""

from datetime import timedelta
from typing import Literal

import pytest
from pydantic import TypeAdapter

from scenarios.drill import events as e
from tests.messages.results.reading import Files
from tests.support.journals import COORDINATOR, Journal

pytestmark = pytest.mark.slow


def test_before_the_drill_the_questionnaire_has_the_plan_and_no_results():
    files = Files(Journal())
    assert files.questionnaire["参加市区町村数"] == (34, "")
    assert files.questionnaire["代行入力の実施"] == ("〇", "")
    assert {actual for _, actual in files.questionnaire.values()} == {""}
    wanted = {"状態": "開始前", "予定報告数": 714, "未報告": 0, "参加市町村数": ""}
    assert wanted.items() <= files.summary.items()
    assert files.rows("不参加") == []
    assert "この訓練は始まっていません" in files.report.text


def test_what_kunren_cannot_know_is_empty_and_shaded(files):
    rows = files.styled()["実施調査票"].iter_rows(min_row=4, max_row=23, min_col=2, max_col=4)
    cells = {label.value: (actual.value, actual.fill.fgColor.rgb) for label, _, actual in rows}
    assert cells["具体的な実施方法"] == cells["Lアラートビューワ"] == (None, "FFFFF8CC")
    assert cells["不参加市区町村数"] == (0, "00000000")


def test_the_questionnaire_says_what_only_the_prefecture_sends(files):
    assert files.questionnaire["お知らせ"] == ("〇（県のみ）", "〇（県のみ）")
    assert files.questionnaire["被害情報"] == ("〇", "〇")


def test_the_questionnaire_says_who_did_not_take_part_and_why():
    drill = Journal().play(silent=["馬路村", "北川村"]).close()
    for reason in ("不明", "庁舎の移転のため"):
        drill.add(e.AbsenceExplained, by=COORDINATOR, municipality="馬路村", reason=reason)
    files = Files(drill)
    assert files.questionnaire["参加市区町村数"] == (34, 32)
    assert files.questionnaire["不参加市区町村数"] == (0, 2)
    who = "馬路村（庁舎の移転のため）、北川村（理由は未確認）"
    assert files.questionnaire["不参加市区町村名 不参加理由"] == ("－", who)
    assert "（2団体）馬路村（庁舎の移転のため）、北川村\n" in files.report.text


def test_a_drill_with_no_reports_has_714_missing_and_claims_nothing():
    drill = Journal()
    drill.post_until("23:59")
    files = Files(drill.close())
    wanted = {"報告数": 0, "未報告": 714, "不参加市町村数": 34, "期限内の割合": 0, "死者（人）": ""}
    assert wanted.items() <= files.summary.items()
    assert files.rows("報告一覧") == []
    assert "34市町村で714件を予定しましたが、報告はありませんでした。" in files.report.text
    assert files.questionnaire["避難情報"] == ("〇", "－")
    assert 300 < files.styled()["実施調査票"].row_dimensions[8].height < 409  # all 34 names show
    assert "誤りはありません" not in files.report.text + files.feedback.text
    assert "項目はありません" not in files.report.text


def test_an_abort_blames_nobody_for_what_it_cut_short():
    drill = Journal()
    drill.post_until("13:35")
    drill.report("大月町", 1)
    drill.add(e.Aborted, by=COORDINATOR, reason="地震のため")
    drill.wait(days=3)
    files = Files(drill)
    wanted = {"状態": "中止", "中止の理由": "地震のため", "未報告": 0, "不参加市町村数": 0}
    assert wanted.items() <= files.summary.items()
    assert (files.summary["中止で未了"], files.summary["未配信"]) == (34 * 4 - 1, 34 * 17)
    assert "この訓練は中止しました。理由: 地震のため" in files.report.text
    assert (
        "報告のない33団体は、実績の自治体数に含みません" in files.styled()["実施調査票"]["A2"].value
    )
    assert "中止で未了 135件、未配信 578件があります" in files.report.text


def test_a_drill_aborted_before_its_start_has_no_results():
    drill = Journal()
    drill.add(e.Aborted, by=COORDINATOR, reason="")
    files = Files(drill)
    assert files.questionnaire["参加市区町村数"] == (34, "")
    assert "この訓練は中止しました" in files.report.text
    assert "する予定です" not in files.report.text


def test_files_made_mid_drill_say_so():
    drill = Journal()
    drill.post_until("13:25")
    assert "この訓練は実施中です" in Files(drill).report.text


def test_proxy_input_names_who_decided_who_entered_and_how_long_it_took():
    drill = Journal("lalert-proxy").play().close()
    files = Files(drill)
    rows = [(r["項番"], r["決定者"], r["入力者"], r["所要時間"]) for r in files.rows("代行入力")]
    town, wait = drill.users["立山町"], timedelta(seconds=20)
    assert rows == [(number, town, COORDINATOR, wait) for number in (6, 7, 8, 9)]
    assert files.questionnaire["不参加市区町村数"] == (14, 14)
    assert files.questionnaire["被害情報"] == ("－", "－")


def test_returned_open_and_telephoned_proxy_input_is_each_listed_once():
    drill = Journal()
    drill.post_until("13:35")
    for name in ("三原村", "大川村", "東洋町"):
        drill.request(name, 3)
    drill.add(e.ProxyReturned, by=COORDINATOR, request=0, reason="地区が不明")
    for name in ("東洋町", "大月町"):
        drill.report(name, 3, by=COORDINATOR, proxy=e.Proxy(decided_by="町長"))
    assert [(row["市町村"], row["状態"]) for row in Files(drill).rows("代行入力")] == [
        ("三原村", "差し戻し: 地区が不明"),
        ("大川村", "依頼中"),
        ("東洋町", "入力済み"),
        ("大月町", "入力済み（電話で依頼）"),
    ]


def test_media_and_lifelines_are_reported_apart_from_municipalities():
    files = Files(Journal("lalert-standard").play(silent=["新聞社"]).close())
    assert (files.summary["報告数"], files.summary["事業者・メディアの報告数"]) == (15 * 24, 15)
    media = ("テレビ局、ラジオ局、新聞社", "テレビ局、ラジオ局")
    assert files.questionnaire["訓練参加メディア名"] == media
    receipt = files.row("受信確認", メディア="テレビ局", 発信者="ガス事業者", 項番=1)
    took = receipt["確認日時"] - receipt["発信日時"]
    assert took > timedelta(0)
    assert abs(receipt["所要時間"] - took) <= timedelta(seconds=1)
    assert files.report.row("通信事業者") == ["○"] * 3
    assert ["新聞社", "0", "－", "－"] in files.report.rows


def test_the_journal_reads_back_from_its_lines(played, files):
    lines = files.lines
    assert {line.pop("mode") for line in lines} == {"訓練"}
    assert TypeAdapter(list[e.AnyEvent]).validate_python(lines) == played.drill.journal


def test_an_event_that_no_table_shows_goes_to_the_archive_and_changes_no_figure():
    class Novel(e.Event):
        type: Literal["novel"] = "novel"

    drill = Journal("lalert-proxy").play().close()
    before = Files(drill).all
    drill.drill.journal.append(Novel(at=drill.now))
    after = Files(drill)
    assert after.lines[-1]["type"] == "novel"
    assert [name for name in before if before[name] != after.all[name]] == ["訓練1_記録.jsonl"]


@pytest.mark.parametrize("name", ["lalert-standard", "lalert-proxy", "ueda-decisions"])
def test_no_page_shows_a_python_value(name):
    files = Files(Journal(name).play(mistakes=0.3, silent=["富山市"]).close().look_back())
    for word in ("None", "Mark.", "Slip.", "datetime", "{", "["):
        assert word not in files.report.text + files.feedback.text

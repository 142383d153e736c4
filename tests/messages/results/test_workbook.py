from collections import Counter
from datetime import date, datetime, time, timedelta

import pytest

from scenarios.drill import events as e
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.damage import ITEMS, DamageReported
from scenarios.situation.kinds.shelters import EvacueesCounted, Headcount
from scenarios.situation.kinds.staffing import DelayAnnounced
from tests.messages.results.reading import Files
from tests.support.journals import COORDINATOR, Journal

pytestmark = pytest.mark.slow


def municipal(played):
    return [each for each in played.drill.reports if each.participant != "高知県"]


def test_kochi_has_34_municipalities_714_reports_and_3_by_proxy(files):
    reports = files.rows("報告一覧")
    assert len(files.rows("実施状況")) == len(files.rows("市町村別")) == 34
    assert len({(row["市町村"], row["項番"]) for row in reports}) == len(reports) == 714
    proxied = {row["市町村"] for row in reports if "代行" in row["結果"]}
    assert proxied == {"三原村", "大川村", "東洋町"}
    wanted = {"参加市町村数": 34, "報告数": 714, "代行入力数": 3, "都道府県の報告数": 18}
    assert wanted.items() <= files.summary.items()


def test_the_summary_and_the_matrix_count_what_the_journal_holds(played, files):
    late = sum(each.late for each in municipal(played))
    wrong = sum(bool(each.differences) for each in municipal(played))
    cells = [cell for row in files.rows("実施状況") for cell in list(row.values())[2:]]
    words = Counter(word for cell in cells for word in cell.split("・"))
    assert words == {"期限内": 714 - late, "遅れ": late, "誤り": wrong, "代行": 3}
    assert (files.summary["遅れ"], files.summary["誤りのある報告数"]) == (late, wrong)


def test_damage_totals_equal_what_was_typed(played, files):
    typed = [r.entry.figures for r in municipal(played) if isinstance(r.entry, DamageReported)]
    totals = files.totals("被害情報")
    for item in ITEMS:
        given = [each[item.key] for each in typed if item.key in each]
        assert totals["合計"][item.label] == files.summary[item.label] == sum(given)
        assert totals["不明の市町村数"][item.label] == 34 - len(given)


def test_blank_damage_is_not_zero_and_a_later_report_replaces_the_last():
    drill = Journal("lalert-standard")
    drill.post_until("15:00")
    drill.report("富山市", 15, DamageReported(at=drill.now, figures={"dead": 5, "minor": 1}))
    drill.report("富山市", 21, DamageReported(at=drill.now, figures={"dead": 0}))
    files = Files(drill)
    rows = (files.row("被害情報", 市町村="富山市"), *files.totals("被害情報").values())
    assert [(row["死者（人）"], row["軽傷（人）"]) for row in rows] == [(0, ""), (0, ""), (14, 15)]
    assert files.report.row("死者") == ["0人（14団体不明）"]
    assert files.report.row("軽傷") == ["不明"]


def test_an_uncounted_shelter_is_not_an_empty_one():
    drill = Journal()
    drill.post_until("14:00")
    first, second, *_ = drill.report("大月町", 6).entry.shelters
    counts = (Headcount(shelter=first, households=0, people=0), Headcount(shelter=second, people=7))
    drill.report("大月町", 9, EvacueesCounted(at=drill.now, counts=counts))
    files = Files(drill)
    rows = (*files.rows("避難者")[:3], *files.totals("避難者").values())
    counted = [(row["世帯数"], row["人数"]) for row in rows]
    assert counted == [(0, 0), ("", 7), ("", ""), (0, 7), (4, 3)]


def test_orders_and_shelters_keep_their_whole_history():
    files = Files(Journal().play())

    def history(sheet, column, **cells):
        rows = [row for row in files.rows(sheet) if cells.items() <= row.items()]
        return [(row["区分"], row[column]) for row in rows if row["市町村"] == "大月町"]

    assert history("避難情報", "警戒レベル", 地区="山手") == [("発令", 3), ("訂正（誤）", 3)]
    assert history("避難情報", "警戒レベル", 地区="浜田") == [
        ("訂正（正）", 3),
        ("引上げ", 4),
        ("解除", 4),
    ]
    assert history("避難所", "項番", 地区="旭町") == [
        ("開設", 6),
        ("避難者", 9),
        ("避難者", 12),
        ("閉鎖", 15),
    ]


def test_a_report_has_its_times_operator_and_content_as_real_values():
    drill = Journal()
    drill.add(e.RosterAdded, people=[e.Person(participant="大月町", name="当直", slack_id="U9")])
    drill.post_until("13:35")
    drill.wait(minutes=4, seconds=5)
    drill.report("大月町", 3, by="U9")
    files = Files(drill)
    assert files.rows("報告一覧") == [
        {
            "市町村": "大月町",
            "グループ": "グループ1",
            "項番": 3,
            "項目": "警戒レベル3 発令",
            "予定時刻": time(13, 35),
            "期限": time(13, 38),
            "配信日時": datetime.fromisoformat("2026-05-21 13:35"),
            "報告日時": datetime.fromisoformat("2026-05-21 13:39:05"),
            "所要時間": timedelta(minutes=4, seconds=5),
            "結果": "遅れ",
            "入力者": "当直",
            "内容": "避難情報 発令（13:39・土砂災害）\n"
            "警戒レベル3 高齢者等避難: 本町、栄町、旭町、川原、山手",
            "想定との違い": "",
        }
    ]
    assert files.summary["実施日"] == date(2026, 5, 21)
    assert files.row("市町村別", 市町村="大月町")["団体コード"] == "394246"


def test_the_matrix_tells_every_outcome_apart():
    drill = Journal()
    drill.add(e.StepSkipped, tracks=("グループ1",), step=7)
    drill.post_until("13:35")
    drill.report("三原村", 1)
    drill.report("三原村", 2, Unable(at=drill.now, reason="停電"))
    drill.request("三原村", 3)
    drill.post_until("13:40")
    files = Files(drill)
    asking, silent = (list(files.row("実施状況", 市町村=n).values()) for n in ("三原村", "大月町"))
    assert asking[2:7] == ["期限内", "実施できず", "代行待ち", "代行待ち", "受付中"]
    assert silent[2:11:2] == ["受付中", "未報告", "受付中", "省略", "未配信"]


def test_time_taken_leaves_out_pauses_and_is_in_scenario_time():
    drill = Journal(speed=10)
    drill.post_until("13:25")
    drill.wait(seconds=3)
    drill.add(e.Paused)
    drill.wait(hours=1)
    drill.add(e.Resumed)
    drill.wait(seconds=3)
    drill.report("大月町", 1)
    assert Files(drill).rows("報告一覧")[0]["所要時間"] == timedelta(minutes=1)


def test_each_broadcast_is_kept_exactly_as_shown():
    drill = Journal()
    drill.post_until("13:35")
    parts = [("【訓練】1/2", " 訓練です。\n\n　本町 "), ("【訓練】2/2", "栄町\n")]
    drill.report("大月町", 3, broadcasts=[e.Broadcast(title=t, body=b) for t, b in parts])
    assert [(row["題名"], row["本文"]) for row in Files(drill).rows("伝達文")] == parts


def test_the_coordinators_actions_and_unscripted_reports_are_listed():
    drill = Journal()
    drill.post_until("13:25")
    drill.add(e.Shifted, by=COORDINATOR, minutes=-5)
    drill.add(e.Announced, by=e.COMMAND_LINE, tracks=("グループ2",), text="続けます")
    delay = DelayAnnounced(at=drill.now, minutes=10)
    drill.add(e.Reported, by="U1", participant="大月町", step=None, entry=delay)
    drill.add(e.DelayRelayed, by=COORDINATOR, contact=0)
    files = Files(drill)
    assert [tuple(row.values())[1:] for row in files.rows("進行の記録")[2:]] == [
        (COORDINATOR, "時刻の変更", "5分繰り上げ"),
        ("コマンド", "連絡", "グループ2: 続けます"),
        (COORDINATOR, "遅延の周知", "大月町"),
    ]
    assert files.row("その他の報告", 団体="大月町")["項目"] == "シナリオ外"
    assert files.summary["報告数"] == 0


def test_every_sheet_is_marked_frozen_filtered_and_set_up_for_printing(files):
    for sheet in files.styled():
        assert sheet["A1"].value == f"【訓練】{sheet.title}"
        assert "【訓練】" in sheet.oddHeader.left.text
        assert (sheet.freeze_panes, sheet.print_title_rows) == ("B4", "$3:$3")
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.auto_filter.ref or sheet.title == "実施調査票"
        assert all(6 < column.width < 65 for column in sheet.column_dimensions.values())


def test_sorting_damage_cannot_take_the_totals_along(files):
    assert files.styled()["被害情報"].auto_filter.ref == "A3:U37"

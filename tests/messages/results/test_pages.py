import re
from collections import Counter
from datetime import timedelta

import pytest
from playwright.async_api import async_playwright

from messages.drill.entries import SLIP_NAMES
from messages.drill.survey import QUESTIONS
from messages.results.cells import Share, as_text
from messages.results.earlier import Earlier
from messages.results.lessons import PRACTICE
from messages.results.timeline import timeline
from scenarios.drill import events as e
from scenarios.drill.results.figures import Results
from scenarios.situation.grading import Difference, Slip
from tests.messages.results.reading import Files, Page, feedback_sheets
from tests.support.journals import START, Journal


def with_a_forgotten_district(*names, **options):
    drill = Journal(**options)
    drill.post_until("13:35")
    for name in names:
        entry = drill.expected(name, 3)
        target = entry.targets[0].model_copy(update={"districts": ("本町", "栄町", "旭町", "川原")})
        drill.report(name, 3, entry.model_copy(update={"targets": (target,)}))
    return drill


@pytest.mark.slow
def test_the_heat_map_shows_each_outcome_without_colour(played, files):
    for name, member in played.drill.participants.items():
        (cells,) = (row[1:] for row in files.report.rows if row[0] == name and "○" in row)
        reports = [member.reports[number] for number in sorted(member.reports)]
        assert [("▲" in c, "誤" in c, "代" in c) for c in cells] == [
            (each.late, bool(each.differences), bool(each.proxy)) for each in reports
        ]


def test_the_commonest_mistake_comes_first(played, files):
    slips = Counter(d.slip for each in played.drill.reports for d in each.differences)
    ((slip, count),) = slips.most_common(1)
    below_header = files.report.rows.index(["誤り", "件数", "防ぎ方"]) + 1
    assert files.report.rows[below_header] == [SLIP_NAMES[slip], str(count), PRACTICE[slip]]


def test_mistakes_that_are_equally_common_are_all_named():
    drill = with_a_forgotten_district("大月町")
    drill.report("宿毛市", 3, differences=[Difference(slip=Slip.WRONG_LEVEL)])
    assert "最も多い誤りは「地区の漏れ」「警戒レベルの誤り」です。" in Files(drill).report.text


def test_absent_municipalities_do_not_make_a_step_look_hard():
    drill = with_a_forgotten_district("大月町", "宿毛市")
    drill.report("大月町", 2)
    drill.wait(minutes=3, seconds=30)
    hardest = Results(drill.drill, drill.now).hardest_steps
    assert [(s.step.number, s.counts.troubled, s.counts.due) for s in hardest] == [
        (3, 2, 2),
        (2, 1, 2),
    ]


def test_the_timeline_puts_reports_against_their_window():
    drill = Journal()
    drill.post_until("13:40")
    for name, minutes in (("大月町", 5), ("宿毛市", 5), ("黒潮町", 25)):
        drill.wait(minutes=minutes)
        drill.report(name, 6)
    drawn = timeline(Results(drill.drill, drill.now))
    x = {label: position for position, label in drawn.ticks}
    lane = drawn.tracks["グループ1"][2]
    five_minutes = (x["14:00"] - x["13:45"]) / 3
    assert lane.planned == pytest.approx((x["13:45"] - five_minutes, x["14:00"]))
    assert lane.actual == pytest.approx((x["13:45"], x["13:45"] + five_minutes, x["14:15"]))


def test_the_survey_counts_each_persons_latest_answer():
    drill = Journal("lalert-proxy").play().close()
    for user, rating in (("U1", 1), ("U2", 4), ("U1", 5)):
        answer = {"ratings": {"pace": rating}, "comment": f"{rating}点です"}
        drill.add(e.SurveyAnswered, by=user, participant="立山町", **answer)
    report = Files(drill).report
    assert report.row(QUESTIONS["pace"]) == ["0", "0", "0", "1", "1", "4.5"]
    assert report.row(QUESTIONS["realism"])[-1] == "－"
    assert "5点です（立山町）" in report.text
    assert "1点です" not in report.text


def test_improvement_items_have_an_owner_and_a_date(files):
    assert files.report.row("訂正の手順を操作研修で練習する") == ["危機管理課", "2026年9月1日"]


def test_an_earlier_drill_shows_what_changed(files):
    last_year = {"start": START - timedelta(days=364), "speed": 2}
    earlier = with_a_forgotten_district("大月町", "宿毛市", "黒潮町", **last_year)
    drill = with_a_forgotten_district("大月町")
    before = Earlier.of(earlier.close().look_back().drill, drill.now)
    report = Files(drill.close(), earlier=before).report
    assert report.row("誤りのある報告数") == ["3", "1", "2 減"]
    assert report.row("期限内の割合") == ["2.2%", "0.7%", "1.5ポイント 減"]
    assert report.row("遅れ") == ["0", "0", "変化なし"]
    assert report.row("地区の漏れ")[:2] == ["1", "3"]
    for words in ("前回（2025年5月22日", "前回の改善事項", "前回は条件が異なります"):
        assert words in report.text
    assert "前回" not in files.report.text


def test_nearly_all_is_never_shown_as_all():
    assert [as_text(Share(part)) for part in (0.9999, 1)] == ["99.9%", "100.0%"]


def test_a_feedback_sheet_says_what_was_sent_what_was_expected_and_what_to_practise():
    drill = with_a_forgotten_district("大月町")
    name, content = feedback_sheets(drill.drill, ["大月町"], drill.now)
    sheet = Page(content)
    expected, sent, verdict = sheet.row("3")
    assert name == "訓練1_振り返りシート_グループ1.html"
    assert expected.endswith("本町、栄町、旭町、川原、山手")
    assert sent.endswith("本町、栄町、旭町、川原地区の漏れ: 山手")
    assert verdict.startswith("期限内・誤り")
    assert f"地区の漏れ（項番3）　{PRACTICE[Slip.MISSING_DISTRICT]}" in sheet.text
    assert "宿毛市" not in sheet.text


def test_a_feedback_sheet_holds_long_entries_whole_and_prints_no_half_of_a_figure(files):
    assert files.feedback.text.count("特記事項: 裏山が崩れた") == 34
    before_cuts = re.findall(r'(.)<span class="cut">', files.feedback.html)
    assert len(before_cuts) > 34
    assert set(before_cuts) <= set("、。　")


def test_every_slip_has_something_to_practise():
    assert set(Slip) <= PRACTICE.keys()


@pytest.mark.parametrize(("ending", "pages"), [("結果報告書.html", 5), ("振り返りシート.html", 34)])
async def test_a_page_prints_on_a4_with_the_network_off(chromium, files, tmp_path, ending, pages):
    path = tmp_path / "page.html"
    path.write_bytes(files.named(ending))
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        page = await browser.new_page(offline=True)
        asked, complaints = [], []
        page.on("request", lambda request: asked.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        await page.goto(path.as_uri())
        too_wide = await page.locator("article").evaluate_all(
            "all => all.filter(each => each.scrollWidth > each.clientWidth).length"
        )
        pdf = await page.pdf(prefer_css_page_size=True)
        await browser.close()
    assert (asked, complaints, too_wide) == ([path.as_uri()], [], 0)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    millimetres = [tuple(round(float(points) * 25.4 / 72) for points in size) for size in sizes]
    assert millimetres == [(210, 297)] * pages

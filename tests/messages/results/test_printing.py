"""How much paper the results take, and that nothing runs off it."""

import re
from datetime import time

import pytest
from playwright.async_api import async_playwright

from messages.results.files import result_files
from messages.results.texts import ResultFile
from scenarios.drill import events as e
from tests.messages.results.lifelike import Lifelike
from tests.messages.results.reading import Files, Page, written
from tests.support.journals import Journal

pytestmark = pytest.mark.slow

A4 = 9
A4_ACROSS = 590  # points of rows on a page, at the scale to which the 伝達文 sheet is fitted


def report_after(injects):
    """高知県's, with a step of each number for those groups."""
    drill = Journal()
    first = drill.drill.tracks["グループ1"].steps[0]
    for nth, (number, groups) in enumerate(injects.items()):
        times = {"start": time(14, nth % 50), "deadline": time(14, 55)}
        step = first.model_copy(update={"number": number, "title": "国道の通行止め", **times})
        drill.add(e.StepInjected, tracks=[f"グループ{n}" for n in groups], step=step)
    drill.post_until("23:59")
    (write,) = result_files(drill.drill, now=drill.now, kinds=[ResultFile.REPORT]).values()
    return written(write)


@pytest.fixture
async def page(chromium):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        yield await browser.new_page(offline=True)
        await browser.close()


async def pages_of(page, report, chapter):
    await page.set_content(report.decode())
    await page.add_style_tag(content=f"article:not(:has({chapter})) {{ display: none }}")
    await page.add_style_tag(content="article { break-before: auto !important }")
    return len(re.findall(rb"/MediaBox", await page.pdf(prefer_css_page_size=True)))


async def test_the_grid_and_the_timeline_keep_to_a_page_each_after_injects(page):
    everyone = range(1, 6)
    report = report_after({101: [2], 102: everyone, 103: [4], 104: everyone, 105: [2]})

    assert await pages_of(page, report, ".heat") == 1
    assert await pages_of(page, report, ".timeline") == 1


@pytest.mark.parametrize("first", [101, 10_001, 10**30])
async def test_the_grid_has_every_step_within_the_margins_whatever_their_numbers(page, first):
    numbers = range(first, first + 40)
    await page.set_content(report_after(dict.fromkeys(numbers, (1,))).decode())

    spilt = await page.locator("article:has(.heat), .heat th, .heat td").evaluate_all(
        "all => all.filter(each => each.scrollWidth > each.clientWidth).length"
    )
    heads = page.locator(".heat thead:has-text('グループ1') th:not(.who)")
    heights = await heads.evaluate_all("all => all.map(each => each.offsetHeight)")
    assert spilt == 0
    assert await heads.all_inner_texts() == [str(n) for n in (*range(1, 22), *numbers)]
    assert max(heights) < 20  # pixels: no number is broken over two lines


def test_groups_share_a_key_and_the_prefecture_has_its_own():
    report = Page(report_after({101: [2]}))

    assert report.html.count('class="note key"') == 2
    assert report.html.count("<b>101</b> 国道の通行止め") == 1


def test_a_repeated_broadcast_is_folded_on_paper_and_whole_in_its_cell():
    drill = Lifelike("kochi-2026")
    files = Files(drill)
    sheet, rows = files.styled()["伝達文"], files.rows("伝達文")
    heights = [sheet.row_dimensions[n].height for n in range(4, sheet.max_row + 1)]

    shown = [part.body for report in drill.drill.reports for part in report.broadcasts]
    assert [row["本文"] for row in rows] == shown
    open_rows = [(row, height) for row, height in zip(rows, heights, strict=True) if height > 15]
    assert [row["項番"] for row, _ in open_rows] == [3, 4, 7, 11, 14, 16, 18]
    assert all(15 * row["本文"].count("\n") < height < 409 for row, height in open_rows)
    assert (sheet.page_setup.paperSize, sheet.page_setup.orientation) == (A4, "landscape")
    assert sum(heights) < 10 * A4_ACROSS
    assert "1行に畳んでいます" in sheet.oddFooter.left.text

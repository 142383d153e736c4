import re

import pytest
from playwright.async_api import async_playwright, expect

from bot.drills.create import NewDrill
from handlers.cli.demo import open_room
from scenarios.readers.scenario import open_scenario

pytestmark = pytest.mark.usefixtures("valid_views")


@pytest.fixture
async def page(chromium):
    new = NewDrill(scenario="ueda-decisions", reading=open_scenario("ueda-decisions"), start=None)
    async with open_room(new) as room, async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        page = await browser.new_page(locale="ja-JP")
        page.set_default_timeout(20_000)
        complaints = []
        page.on("pageerror", complaints.append)
        await page.goto(room.url)
        yield page
        await browser.close()
    assert complaints == room.violations == []


async def test_an_officer_goes_from_a_reading_to_an_area_mail_text(page):
    await page.get_by_role("navigation").get_by_role("button", name="ホーム").click()
    await page.get_by_role("button", name="発令の判断").click()
    dialog = page.get_by_role("dialog")

    await dialog.get_by_label("生田の水位").fill("高い")
    await dialog.get_by_role("button", name="判断する").click()
    await dialog.get_by_role("alert").filter(has_text="数として読めません").wait_for()
    await dialog.get_by_label("生田の水位").fill("４．０ｍ")
    await dialog.get_by_role("button", name="判断する").click()
    await dialog.get_by_text("41地区、20,244世帯").wait_for()

    await dialog.get_by_role("button", name="伝達文を作る").first.click()
    await dialog.get_by_role("button", name="緊急速報メール").click()
    await dialog.get_by_role("button", name="✓ 緊急速報メール").wait_for()

    await expect(dialog).to_contain_text(re.compile(r"【訓練】.*レベル4.*踏入", re.DOTALL))
    lengths = re.findall(r"本文 (\d+)/200文字", await dialog.inner_text())
    assert lengths
    assert max(map(int, lengths)) <= 200

"""The pages at each size, and without an emoji font."""

import re
from pathlib import Path

import pytest
from playwright.async_api import expect

import handlers.web
import messages
from bot.drills import controls
from tests.browser.linking import LAPTOP, PHONE, WALL
from tests.support.journals import plan_for

# The blocks of Unicode that hold emoji, without the signs that Japanese fonts have.
EMOJI = re.compile("[⏩-⏺☀-☄☇-☍☏-➿⬀-⯿\U0001f000-\U0001faff]")


async def test_both_pages_are_accessible_and_fit_a_phone_a_laptop_and_a_wall(harness, visit):
    await harness.open_links(slack=True)
    await harness.start()
    await harness.play_to("13:52", leaving=["高知県", "土佐町"])
    await harness.control(controls.call_roll)
    await harness.control(controls.announce, "聞こえますか")
    town, prefecture = await visit("土佐町"), await visit("高知県")
    await expect(prefecture.page.locator("[data-request]")).to_have_count(1)

    for size in (PHONE, LAPTOP, WALL):
        for tab in (town, prefecture):
            await tab.resize(size)
            assert await tab.faults() == [], size
            assert EMOJI.findall(await tab.page.locator("body").inner_text()) == []
    await town.resize(PHONE)
    await town.open(3)
    await town.dialog.wait_for()
    assert await town.faults() == []
    await harness.control(controls.abort, "地震のため")
    await town.page.get_by_role("alertdialog").wait_for()
    assert await town.faults() == []


@pytest.mark.parametrize("count", [34, 179])
async def test_the_wall_shows_every_cell_without_scrolling(harness, visit, count):
    await harness.open_links()
    await harness.start("kochi-2026" if count == 34 else plan_for(count))
    await harness.go_to("13:45")
    wall = await visit(harness.team.prefecture)
    await wall.resize(WALL)

    await wall.press("壁面表示")

    cells = wall.page.locator("[data-cell]")
    await expect(cells).to_have_count(count * 21)
    corners = await cells.evaluate_all("all => all.map((cell) => cell.getBoundingClientRect())")
    totals = await wall.page.locator(".totals").bounding_box()
    assert max(each["right"] for each in corners) <= totals["x"]
    assert max(each["bottom"] for each in corners) <= WALL[1]
    assert min(each["height"] for each in corners) >= 12
    await expect(
        wall.page.get_by_role("heading", name=re.compile("期限超過 [1-9]"))
    ).to_be_visible()


def test_every_emoji_in_a_message_has_its_sign():
    sources = (path.read_text("utf-8") for path in Path(messages.__file__).parent.rglob("*.py"))
    signs = Path(handlers.web.__file__).with_name("page").joinpath("signs.js").read_text("utf-8")
    used = {each for source in sources for each in EMOJI.findall(source)}

    assert "✅" in used
    assert used - set(signs) == set()

from contextlib import AsyncExitStack

import pytest
from playwright.async_api import async_playwright, expect

from bot.drills.create import NewDrill
from handlers.cli.demo import open_room
from scenarios.readers.scenario import Reading, open_scenario
from tests.browser.linking import Tab
from tests.browser.visiting import PATIENCE, visiting
from tests.support.harness import small_kochi


class Visitor:
    """Someone at the demo, who has only the page."""

    def __init__(self, page):
        self.page = page
        self.clock = page.get_by_role("timer")
        self.guide = page.get_by_role("region", name="案内")
        self.channel = page.get_by_role("log", name="メッセージ")
        self.board = page.get_by_role("complementary", name="進行ボード")
        self.dialog = page.get_by_role("dialog")
        self.report = page.frame_locator("iframe").locator("body")

    def message(self, text):
        return self.channel.get_by_role("article").filter(has_text=text).last

    async def press(self, label, within=None):
        await (within or self.page).get_by_role("button", name=label, exact=True).last.click()

    async def tool(self, label):
        await self.press(label, self.page.locator(".toolbar"))

    async def become(self, role):
        await self.page.get_by_label("あなたの役").select_option(label=role)
        await expect(self.page.locator(".sidebar .me")).to_contain_text(role)

    async def open_channel(self, name):
        await self.page.get_by_role("navigation").get_by_role("button", name=name).click()

    async def go_to(self, *cards):
        """Press 次のカードへ once for each of these start times."""
        for start in cards:
            await self.tool("次のカードへ")
            await expect(self.channel.get_by_role("heading", name=start)).to_be_in_viewport()

    async def send(self, submit, **typed):
        for label, text in typed.items():
            await self.dialog.get_by_label(label).fill(text)
        await self.press(submit, self.dialog)

    async def send_and_return(self, submit, **typed):
        await self.send(submit, **typed)
        await expect(self.dialog).to_have_count(0)

    async def finish(self):
        await self.tool("最後まで進める")
        await self.press("最後まで進める", self.page.get_by_role("alertdialog"))


@pytest.fixture
async def demo(chromium):
    """Start `kunren demo`, by default on a small plan, and open its page."""

    async def start(scenario=None, *, blind=False, **browser):
        reading = open_scenario(scenario) if scenario else Reading(small_kochi(), [])
        new = NewDrill(scenario="demo", reading=reading, start=None, blind=blind)
        room = await stack.enter_async_context(open_room(new))
        return Visitor(await stack.enter_async_context(visiting(chromium, room, **browser)))

    async with AsyncExitStack() as stack:
        yield start


@pytest.fixture
async def visit(chromium, harness):
    """Open a holder's link. No page may fail in a script, or ask anything of another address."""
    complaints, requests = [], []

    def logged(line):
        if line.type == "error" and "Failed to load resource" not in line.text:
            complaints.append(line.text)

    async def open_link(holder, *, context=None, **options):
        context = context or await browser.new_context(locale="ja-JP", **options)
        page = await context.new_page()
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("console", logged)
        page.on("request", lambda request: requests.append(request.url))
        await page.goto((await harness.links())[holder])
        await page.get_by_role("heading", level=1).wait_for()
        return Tab(page)

    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        yield open_link
        await browser.close()
    assert complaints == []
    assert all(url.startswith(harness.settings.base_url) for url in requests)

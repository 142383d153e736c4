"""Someone at a link's page in Chromium. They find things as outside scripts are told to."""

from contextlib import asynccontextmanager

from axe_playwright_python.async_playwright import Axe
from playwright.async_api import async_playwright, expect

from tests.browser.visiting import PATIENCE

PHONE, LAPTOP, WALL = (390, 844), (1366, 768), (1920, 1080)


class Tab:
    def __init__(self, page):
        self.page = page
        self.dialog = page.get_by_role("dialog")
        self.due = page.get_by_role("region", name="いま行うこと")

    def step(self, number):
        return self.page.locator(f'[data-step="{number}"]')

    def cell(self, participant, number):
        return self.page.locator(f'[data-participant="{participant}"][data-cell="{number}"]')

    async def press(self, label, within=None):
        await (within or self.page).get_by_role("button", name=label, exact=True).first.click()

    async def open(self, number):
        await self.step(number).locator("button").first.click()

    async def send(self):
        """Fill in what must be filled, and send."""
        submit = self.dialog.locator("button[type=submit]")
        await submit.wait_for()
        for field in await self.dialog.locator("[required]:not([type=radio])").all():
            if not await field.input_value():
                await field.fill("3" if await field.get_attribute("type") == "number" else "テスト")
        await submit.click()

    async def finish(self):
        """Send the form, and close its receipt if it has one."""
        await self.send()
        await expect(self.dialog.locator("button[type=submit]")).to_have_count(0)
        if await self.dialog.count():
            await self.page.keyboard.press("Escape")

    async def report(self, step, **typed):
        await self.open(step.number)
        for label, text in typed.items():
            await self.dialog.get_by_label(label).fill(text)
        if step.task.has_form:
            await self.finish()
        await expect(self.step(step.number)).to_contain_text("記録を見る")

    async def resize(self, size):
        await self.page.set_viewport_size({"width": size[0], "height": size[1]})

    async def faults(self):
        """What axe-core finds serious, and whether the page is wider than the window."""
        found = (await Axe().run(self.page)).response["violations"]
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        is_wide = await self.page.evaluate("document.documentElement.scrollWidth > innerWidth")
        return [(each["id"], each["nodes"][0]["html"]) for each in serious] + ["wide"] * is_wide


@asynccontextmanager
async def tab_at(chromium, url):
    """A tab in a browser of its own, in which no script may fail."""
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        context = await browser.new_context(locale="ja-JP")
        context.set_default_timeout(PATIENCE)
        complaints = []
        context.on("weberror", lambda error: complaints.append(str(error.error)))
        page = await context.new_page()
        await page.goto(url)
        yield Tab(page)
        await browser.close()
    assert complaints == []

"""A practice room in Chromium."""

from contextlib import asynccontextmanager

from playwright.async_api import async_playwright, expect

PATIENCE = 60_000  # milliseconds; only a failure waits this long

expect.set_options(timeout=PATIENCE)


@asynccontextmanager
async def visiting(chromium, room, *, expected=None, **options):
    """The page may log no error but `expected`, and may ask nothing of any other address."""
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        page = await browser.new_page(locale="ja-JP", **options)
        page.set_default_timeout(PATIENCE)
        complaints, requests = [], []
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
        page.on("request", lambda request: requests.append(request.url))
        await page.goto(room.url)
        yield page
        await browser.close()
    assert [each for each in complaints if not (expected and expected in each)] == []
    assert room.violations == []
    assert all(url.startswith(room.url) for url in requests)

"""A drill's dates, from the coordinator's page."""

from datetime import timedelta

from playwright.async_api import expect

from bot.drills import controls
from tests.support.harness import at


async def test_a_coordinator_postpones_starts_early_and_makes_up_for_an_abort(harness, visit):
    await harness.open_links()
    await harness.start()
    office, town = await visit("高知県"), await visit("大月町")

    await office.press("延期・日時の変更")
    await office.dialog.get_by_label("新しい日").fill("2027-05-20")
    await office.send()
    await expect(office.dialog).to_contain_text("過ぎています")
    await office.dialog.get_by_label("新しい日").fill("2027-07-16")
    await office.finish()
    await expect(town.page.get_by_text("2027年7月16日（金）13:15 に延期します")).to_be_visible()
    harness.clock.jump_to(at("09:00") + timedelta(days=55))
    await expect(town.page.get_by_text("13:15 に始まります")).to_be_visible()

    await office.press("いますぐ開始")
    await office.finish()
    await expect(office.step(1)).to_be_visible()
    await harness.control(controls.abort, "地震")
    await office.press("了解しました")
    await office.press("振替訓練を作る")
    await office.send()
    async with office.page.context.expect_page() as opened:
        await office.dialog.get_by_text("訓練 2 の進行役のページを開く").click()

    await expect((await opened.value).get_by_role("banner")).to_contain_text("7月15日分の振替訓練")

"""A municipality gets ready on a phone."""

from playwright.async_api import expect

from tests.browser.linking import PHONE


async def test_a_municipality_names_its_shelters_and_practises_its_first_steps(harness, visit):
    await harness.open_links()
    await harness.start()
    tab = await visit("大月町")
    await tab.resize(PHONE)
    to_do = tab.page.get_by_role("region", name="始まる前の準備")
    await expect(to_do).to_be_in_viewport()

    await tab.press("避難所名を変える", to_do)
    await tab.dialog.get_by_role("textbox").first.wait_for()
    for number, field in enumerate(await tab.dialog.get_by_role("textbox").all(), 1):
        await field.fill(f"第{number}小学校")
    await tab.finish()
    await expect(to_do).not_to_contain_text("仮の名前")

    await tab.press("ひとりで練習する", to_do)
    await tab.press("練習を始める")
    for number in (1, 2, 3):
        await expect(tab.dialog).to_contain_text(f"練習：項番{number}")
        await tab.press(f"{number}. 入力する")
        await tab.send()
        if number < 3:
            await tab.press("次の項目へ")

    await expect(tab.dialog).to_contain_text("第1小学校")
    await expect(tab.dialog.get_by_text("これは練習です")).to_be_in_viewport()
    assert await tab.faults() == []
    assert harness.drill.reports == []

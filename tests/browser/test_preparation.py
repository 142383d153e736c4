"""準備と提出 on a page, on a `serve` without Slack."""

from playwright.async_api import expect

from bot.drills import controls
from tests.browser.linking import PHONE
from tests.handlers.preparation.test_lists import SHELTERS


async def test_a_coordinator_imports_shelters_and_at_last_erases_the_names(harness, visit):
    await harness.open_links()
    await harness.start()
    tab = await visit("高知県")
    file = {"name": "避難所.csv", "mimeType": "text/csv", "buffer": SHELTERS.encode()}

    await tab.press("準備と提出")
    await expect(tab.dialog).to_contain_text("避難所：一覧はまだありません")
    await tab.press("避難所を登録", tab.dialog)
    await tab.dialog.locator("input[type=file]").set_input_files(file)
    await tab.press("確かめる", tab.dialog)
    await expect(tab.dialog).to_contain_text("避難所を9件読みました")
    await tab.press("登録する", tab.dialog)
    await expect(tab.dialog).to_contain_text("三原村に反映しました")
    await tab.press("← 準備と提出", tab.dialog)
    await tab.press("点検する", tab.dialog)
    await expect(tab.dialog).to_contain_text("リンクだけで訓練を進めます")

    await harness.go_to("13:30")
    await harness.control(controls.close)
    await expect(tab.page.get_by_text("様式に結果を入れたものは、「準備と提出」で")).to_be_visible()
    await tab.press("← 準備と提出", tab.dialog)
    await expect(tab.dialog).to_contain_text("個人情報")
    await tab.resize(PHONE)
    assert await tab.faults() == []
    await tab.press("氏名を消す", tab.dialog)
    await tab.dialog.get_by_label("必要なファイルは、すべて保存しました").check()
    await tab.press("消す", tab.dialog)

    await expect(tab.page.get_by_text("Slack の ID を消しました")).to_be_visible()
    assert harness.drill.anonymised

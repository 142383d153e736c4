"""The papers on the pages, in Chromium."""

from playwright.async_api import expect

from tests.browser.test_links_drill import downloaded
from tests.messages.results.word_files import WordFile


async def test_the_coordinator_fills_in_the_outline_and_a_village_downloads_it(harness, visit):
    await harness.open_links()
    await harness.start()
    village, prefecture = await visit("三原村"), await visit("高知県")
    report = prefecture.page.get_by_role("link", name="結果報告書.docx")

    await prefecture.press("実施要領に記入")
    await prefecture.dialog.get_by_label("担当部署").fill("防災課")
    await prefecture.finish()
    await prefecture.press("不参加の理由を書く")
    await prefecture.dialog.get_by_label("参加しない市町村").select_option("三原村")
    await prefecture.finish()

    _, outline = await downloaded(village, "実施要領.docx")
    assert WordFile(outline).row("担当部署") == ["防災課"]
    await expect(report).to_have_count(0)

    await harness.go_to("13:25")
    await expect(report).to_be_visible()
    await expect(prefecture.cell("三原村", 1)).to_have_text("欠")
    await village.report(harness.drill.tracks["グループ1"].steps[0])
    await expect(prefecture.cell("三原村", 2)).to_have_text("・")

"""From the start page to a drill, with files going both ways."""

import asyncio

import pytest
from openpyxl import load_workbook
from playwright.async_api import expect

from bot.drills.start_page import start_link
from messages.slack.kit.files import MOST_BYTES
from tests.browser.linking import PHONE, tab_at

pytestmark = pytest.mark.slow

ROSTER = "所属,メールアドレス\n高松市,a@takamatsu.example\n"


@pytest.fixture
async def start(chromium, harness):
    await harness.open_links()
    url = start_link(harness.store.drills.database, harness.settings.base_url).url
    async with tab_at(chromium, url) as tab:
        yield tab


async def choose(tab, label, path):
    await tab.dialog.get_by_label(label).set_input_files(path)


async def test_the_standard_drill_is_edited_in_excel_and_leads_to_its_page(
    harness, start, tmp_path
):
    await expect(start.page.get_by_text("訓練は、まだありません。")).to_be_visible()
    assert await start.faults() == []
    await start.press("標準・内蔵のシナリオを Excel で出す")
    await start.dialog.get_by_label("標準シナリオの都道府県").select_option("香川県")
    await start.dialog.get_by_label("グループの数").fill("2")
    async with start.page.expect_download() as downloading:
        await start.press("Excel で出す", start.dialog)
    download = await downloading.value
    await download.save_as(path := tmp_path / download.suggested_filename)
    book = load_workbook(path)
    (title,) = (cell for row in book.worksheets[0] for cell in row if "標準訓練" in str(cell.value))
    title.value = "さぬきの訓練"
    book.save(path)

    await start.press("訓練を作成", start.dialog)
    await choose(start, "シナリオのファイル", path)
    await start.press("点検する")
    await start.dialog.get_by_label("開始の日").fill("2027-05-20")
    await start.press("作成する")
    await expect(start.dialog.get_by_role("alert")).to_contain_text("過ぎています")
    path.unlink()  # the page has its own copy
    await start.dialog.get_by_label("開始の日").fill("2027-06-21")
    await start.press("作成する")
    async with start.page.context.expect_page() as opening:
        await start.press("進行役のページを開く", start.dialog)

    coordinator = await opening.value
    await expect(coordinator.get_by_role("heading", level=1)).to_have_text("香川県 進行役")
    await expect(coordinator.get_by_role("banner")).to_contain_text("さぬきの訓練")
    assert len(harness.store.drills.read(1).municipalities()) == 17
    await start.press("閉じる")
    await start.resize(PHONE)
    await expect(start.page.get_by_role("region", name="作成した訓練")).to_contain_text("6月21日")
    assert await start.faults() == []


async def test_a_refused_file_is_chosen_again_and_the_rest_of_the_form_stays(
    harness, start, tmp_path
):
    roster, huge = tmp_path / "名簿.csv", tmp_path / "写真.xlsx"
    roster.write_text(ROSTER.replace("高松市", "高末市"), "cp932")
    huge.write_bytes(bytes(MOST_BYTES + 1))
    await start.press("訓練を作成")
    await start.dialog.get_by_label("標準シナリオの都道府県").select_option("香川県")

    await choose(start, "名簿のファイル", huge)
    await expect(start.dialog.get_by_role("alert")).to_contain_text("写真.xlsx は上限の 20 MB")
    await choose(start, "名簿のファイル", roster)
    await start.press("点検する")
    await expect(start.dialog.get_by_role("alert")).to_contain_text("名簿.csv 2行目")
    await expect(start.dialog.get_by_label("名簿のファイル")).to_have_value("")
    roster.write_text(ROSTER, "cp932")
    await choose(start, "名簿のファイル", roster)
    await start.press("点検する")

    await expect(start.dialog).to_contain_text("この訓練に加わるのは1人です")
    assert harness.store.drills.ids() == []


async def test_a_reload_that_loses_the_files_creates_nothing_and_asks_for_them(
    harness, start, tmp_path
):
    (roster := tmp_path / "名簿.csv").write_text(ROSTER, "utf-8")
    await start.press("訓練を作成")
    await start.dialog.get_by_label("標準シナリオの都道府県").select_option("香川県")
    await choose(start, "名簿のファイル", roster)
    await start.press("点検する")
    await start.dialog.get_by_label("開始の日").wait_for()

    await start.page.reload()
    await start.press("作成する")

    await expect(start.dialog).to_contain_text("名簿.csv が届きませんでした")
    await expect(start.dialog.get_by_label("標準シナリオの都道府県")).to_have_value("香川県")
    assert harness.store.drills.ids() == []


async def test_someone_who_closed_the_form_while_it_worked_still_gets_the_way_to_the_drill(start):
    await start.press("訓練を作成")
    await start.dialog.get_by_label("標準シナリオの都道府県").select_option("香川県")
    await start.press("点検する")
    await start.dialog.get_by_label("開始の日").wait_for()
    held = asyncio.Queue()
    await start.page.route("**/act", lambda route: held.put_nowait(route), times=1)

    await start.press("作成する")
    request = await held.get()
    await start.press("やめる")
    await expect(start.dialog).to_have_count(0)
    await request.continue_()

    await expect(start.dialog.get_by_role("button", name="進行役のページを開く")).to_be_visible()


async def test_a_roster_is_added_on_the_coordinator_s_page(harness, visit, tmp_path):
    await harness.open_links()
    await harness.start()
    (roster := tmp_path / "名簿.csv").write_text(ROSTER.replace("高松市", "三原村"), "utf-8")
    tab = await visit("高知県")
    await tab.resize(PHONE)

    await tab.press("準備と提出")
    await tab.press("名簿を加える", tab.dialog)
    await choose(tab, "名簿のファイル", roster)
    await expect(tab.dialog.get_by_role("button", name="外す")).to_be_visible()
    assert await tab.faults() == []
    await tab.press("点検する", tab.dialog)
    await tab.press("名簿に加える", tab.dialog)

    await expect(tab.dialog).to_contain_text("1人を加えました")
    assert "a@takamatsu.example" in harness.drill.addresses_of("三原村")

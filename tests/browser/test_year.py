"""A coordinator's year, in a browser, with no command but `serve`."""

from datetime import datetime, timedelta
from io import BytesIO

import docx
import openpyxl
import pytest
from playwright.async_api import expect

from handlers.practice.room import Room
from scenarios.base.times import TOKYO
from tests.browser.linking import Tab, tab_at
from tests.faults.serving import LinkServe

pytestmark = pytest.mark.slow

ROSTER = """所属,氏名,メールアドレス
香川県,,bousai@pref.example
高松市,,kiki@takamatsu.example
直島町,,soumu@naoshima.example
"""
NAOSHIMA_SHELTERS = [f"直島第{number}集会所" for number in range(1, 7)]
REMARKS = "訂正の手順が定着した。<b>&</b> 次回は全市町の参加を目指す。"
LAST_STEP = 24


@pytest.fixture
async def start_page(chromium, tmp_path):
    """What the installer hands over: the link in the file that `serve` leaves by its database."""
    async with (
        Room() as room,
        LinkServe(room, f"sqlite:///{tmp_path}/kunren.db", slack=False) as serve,
    ):
        assert await serve.ready(), serve.log
        url = (tmp_path / "kunren.db-start-link.txt").read_text("utf-8").split()[0]
        async with tab_at(chromium, url) as tab:
            yield tab
    assert "Traceback" not in serve.log
    assert room.calls == []


async def test_a_coordinator_goes_from_nothing_to_the_filed_results(start_page, shared, tmp_path):
    planned = datetime.now(TOKYO) + timedelta(days=60)
    postponed = planned + timedelta(days=7)
    (roster := tmp_path / "名簿.csv").write_text(ROSTER, "cp932")

    prefecture = await create_standard_drill(start_page, planned)
    await add_roster(prefecture, roster)
    await import_shelters(prefecture, shared / "data/shelters/takamatsu_evacuation_space.xlsx")
    city, town = await hand_out(prefecture, "高松市"), await hand_out(prefecture, "直島町")
    await name_shelters(town, NAOSHIMA_SHELTERS)

    await prepare(prefecture, "実施要領に記入")
    await save(prefecture, 担当部署="危機管理課", 操作練習ができる日程="前の週の平日")
    outline = await word_text(prefecture, "実施要領.docx")
    for expected in (day(planned), "危機管理課", "前の週の平日", "直島町", "13:10", "職員交代"):
        assert expected in outline
    await expect(prefecture.page.get_by_role("link", name="結果")).to_have_count(0)

    await postpone(prefecture, postponed)
    await expect(city.page.locator("main")).to_contain_text("台風が近づいているため")
    outline = await word_text(prefecture, "実施要領.docx")
    assert day(postponed) in outline

    await control(prefecture, "いますぐ開始")
    for number in range(1, LAST_STEP + 1):
        await report(city, number)
    await control(prefecture, "訓練を終了")

    await prepare(prefecture, "所見を書く")
    await save(prefecture, 所見=REMARKS)
    assert REMARKS in await word_text(prefecture, "結果報告書.docx")
    book = openpyxl.load_workbook(await downloaded(prefecture, "結果.xlsx"))
    summary = dict(row[1:3] for row in book["概要"].values)
    assert summary["報告数"] == LAST_STEP
    broadcasts = str(list(book["伝達文"].values))
    assert "日新小学校跡施設" in broadcasts
    assert "（仮）" not in broadcasts

    make_up = await create_make_up(prefecture)
    await expect(make_up.cell("高松市", 1)).to_have_count(0)
    town = await hand_out(make_up, "直島町")
    for number in range(1, 5):
        await report(town, number)
    await make_up.cell("直島町", 4).click()
    await expect(make_up.dialog).to_contain_text(NAOSHIMA_SHELTERS[0])


def day(moment):
    return f"{moment.month}月{moment.day}日"


async def create_standard_drill(tab, start):
    await tab.press("訓練を作成")
    await tab.dialog.get_by_label("標準シナリオの都道府県").select_option("香川県")
    await tab.dialog.get_by_label("グループの数").fill("2")
    await tab.press("点検する")
    await tab.dialog.get_by_label("開始の日").fill(f"{start:%Y-%m-%d}")
    await tab.dialog.get_by_label("最初のカードの時刻").fill("13:00")
    await tab.dialog.get_by_label("速さ").fill("600")
    await tab.press("作成する")
    return await follow(tab, tab.dialog.get_by_role("button", name="進行役のページを開く"))


async def follow(tab, opener):
    async with tab.page.context.expect_page() as opening:
        await opener.click()
    await tab.page.keyboard.press("Escape")
    return Tab(await opening.value)


async def prepare(tab, label):
    await tab.press("準備と提出")
    await tab.press(label, tab.dialog)


async def add_roster(tab, path):
    await prepare(tab, "名簿を加える")
    await tab.dialog.get_by_label("名簿のファイル").set_input_files(path)
    await tab.press("点検する", tab.dialog)
    await tab.press("名簿に加える", tab.dialog)
    await expect(tab.dialog).to_contain_text("3人")
    await expect(tab.dialog.locator("button[type=submit]")).to_have_count(0)
    await tab.page.keyboard.press("Escape")


async def import_shelters(tab, path):
    await prepare(tab, "避難所を登録")
    await tab.dialog.get_by_label("ファイル").set_input_files(path)
    await tab.press("確かめる", tab.dialog)
    await tab.press("登録する", tab.dialog)
    await tab.press("← 準備と提出", tab.dialog)
    await expect(tab.dialog).to_contain_text("17市町村のうち1市町村の一覧を登録済み")
    await tab.page.keyboard.press("Escape")


async def hand_out(tab, participant):
    await tab.press("リンクの配布")
    await tab.dialog.get_by_label("団体").select_option(participant)
    await tab.press("表示する")
    return await follow(tab, tab.dialog.get_by_role("link", name=participant))


async def name_shelters(tab, names):
    await tab.press("避難所名を変える")
    fields = tab.dialog.get_by_role("textbox")
    await expect(fields).to_have_count(len(names))
    for field, name in zip(await fields.all(), names, strict=True):
        await field.fill(name)
    await tab.finish()


async def save(tab, **typed):
    for label, text in typed.items():
        await tab.dialog.get_by_label(label).fill(text)
    await tab.finish()


async def postpone(tab, start):
    await tab.press("延期・日時の変更")
    await save(tab, 新しい日=f"{start:%Y-%m-%d}", 理由="台風が近づいているため")


async def control(tab, label):
    await tab.press(label)
    await tab.finish()


async def report(tab, number):
    await tab.open(number)
    await tab.finish()
    await expect(tab.step(number)).to_contain_text("記録を見る")


async def create_make_up(tab):
    await tab.press("補完訓練を作る")
    await tab.dialog.get_by_label("いますぐ始める").check()
    await tab.press("作成する", tab.dialog)
    return await follow(tab, tab.dialog.get_by_role("button", name="進行役のページを開く"))


async def downloaded(tab, label):
    async with tab.page.expect_download() as coming:
        await tab.page.get_by_role("link", name=label).click()
    return BytesIO((await (await coming.value).path()).read_bytes())


async def word_text(tab, label):
    document = docx.Document(await downloaded(tab, label))
    cells = (cell for table in document.tables for row in table.rows for cell in row.cells)
    return "\n".join(each.text for each in (*document.paragraphs, *cells))

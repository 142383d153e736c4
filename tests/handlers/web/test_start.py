"""The start page and its link."""

import asyncio
import json
import stat
from datetime import timedelta
from http import HTTPStatus
from pathlib import Path

import pytest

from bot.drills import controls, links
from bot.drills.start_page import start_link
from bot.logs import redacted
from messages.drill.materials import Material
from messages.slack.new_drill_buttons import workbook_button
from messages.slack.preparation.materials import FILE, PAGES
from messages.slack.preparation.scope import preparation_button
from tests.handlers.web.uploading import downloads, holders_page, offering, page_at, start_page
from tests.support.links import button, buttons, fetch, visit, words


@pytest.fixture
async def start(harness):
    await harness.open_links()
    return await start_page(harness)


async def ways_in(start):
    return [each["url"] for each in buttons(await start.listing()) if "url" in each]


async def status(page):
    return (await fetch(page)).status


async def test_the_link_outlasts_a_restart_and_lies_beside_the_database_for_its_owner(
    harness, start
):
    await harness.restart()

    link = start_link(harness.store.drills.database, harness.settings.base_url)

    assert link.url == start.url == link.file.read_text("utf-8").splitlines()[0]
    assert stat.S_IMODE(link.file.stat().st_mode) == 0o600
    assert link.file.parent == Path(harness.store.drills.database.name).parent
    assert await status(start) == HTTPStatus.OK
    assert redacted(link.url).endswith("/l/0-0-0-***")


async def test_a_file_that_cannot_be_written_costs_only_the_file(harness, start):
    database = harness.store.drills.database
    (path := start_link(database, "http://a").file).unlink()
    path.mkdir()

    assert start_link(database, "http://a").file is None
    assert not list(path.parent.glob(".kunren-*"))


async def test_no_other_code_opens_it(harness, start):
    await harness.start()
    base, _, code = start.url.rpartition("/")
    secret, own = code.rpartition("-")[2], (await harness.links())["高知県"].rpartition("-")[2]

    for wrong in (f"0-0-0-{own}", f"0-0-1-{secret}", f"1-0-0-{secret}", f"0-0-0-{'a' * 26}"):
        assert await status(await page_at(harness, f"{base}/{wrong}")) == HTTPStatus.NOT_FOUND
    assert (await fetch(start, "/files/links")).status == HTTPStatus.NOT_FOUND


async def test_it_lists_the_latest_drill_first_with_each_coordinator_s_current_link(harness, start):
    await harness.start()
    first = (await harness.links())["高知県"]
    await harness.start()
    await harness.control(links.renew, "高知県", harness.settings.base_url, mail=False)
    journal = harness.drill.journal

    assert await ways_in(start) == [(await harness.links())["高知県"], first]
    assert "開始前　開始 2027年5月21日 13:15　4団体" in words(await start.listing())
    assert harness.drill.journal == journal


async def test_next_year_it_reopens_the_coordinator_s_page_until_it_is_itself_renewed(
    harness, start
):
    await harness.start()
    await harness.go_to("13:15")
    await harness.control(controls.close)
    old = await holders_page(harness, "高知県")
    harness.clock.jump_to(harness.clock() + timedelta(days=365))

    (url,) = await ways_in(start)
    page = await (await page_at(harness, url)).open()

    assert await status(old) == HTTPStatus.NOT_FOUND
    assert page.me["coordinates"]
    assert downloads(await page.press(offering(workbook_button(harness.drill))))
    assert (await fetch(page, "/files/journal")).status == HTTPStatus.OK
    start_link(harness.store.drills.database, harness.settings.base_url, renew=True)
    assert await status(page) == HTTPStatus.NOT_FOUND
    (renewed,) = await ways_in(await start_page(harness))
    assert await status(await page_at(harness, renewed)) == HTTPStatus.OK


async def test_a_drill_s_names_can_be_erased_next_year_and_its_page_then_opens_without_them(
    harness, start
):
    await harness.start()
    await harness.go_to("13:35")
    await (await visit(harness, "大月町", "山田太郎")).report(2)
    await harness.control(controls.close)
    harness.clock.jump_to(harness.clock() + timedelta(days=365))
    (url,) = await ways_in(start)
    page = await page_at(harness, url)
    assert "山田太郎" in await (await fetch(page, "/files/journal")).text("utf-8")

    preparation = await page.form(offering(preparation_button(harness.drill)))
    await page.sent(await page.form(preparation, "氏名を消す"), {"sure": ["yes"]})

    journal = await fetch(await page.open(), "/files/journal")
    assert "大月町" in await journal.text("utf-8")
    assert "山田太郎" not in await journal.text("utf-8") + json.dumps(
        page.parts, ensure_ascii=False
    )


async def test_shelters_that_are_imported_before_any_drill_are_the_first_drill_s(harness, start):
    shelters = start.file("避難所.csv", "市区町村名,名称\n直島町,直島小学校".encode())
    asking = await start.form(await start.listing(), "避難所・文例などの準備")
    preparation = await start.sent(asking, {"prefecture": "香川県"})

    form = await start.form(preparation, PAGES[Material.SHELTERS].button)
    await start.sent(await start.sent(form, {FILE: shelters}))
    creating = await start.form(preparation, "訓練を作成")
    await start.sent(await start.sent(creating, {"prefecture": "香川県"}))

    places = harness.store.drills.read(1).participants["直島町"].situation.places
    assert "直島小学校" in [each.name for each in places.shelters]


async def test_renewing_it_on_the_page_ends_the_old_link_and_no_drill_s(harness, start):
    await harness.start()

    done = await start.sent(await start.form(await start.listing(), "リンクを作り直す"))

    renewed = await page_at(harness, button(done)["url"])
    pages = start, renewed, await holders_page(harness, "高知県")
    assert [await status(each) for each in pages] == [404, 200, 200]
    beside = Path(f"{harness.store.drills.database.name}-start-link.txt")
    assert renewed.url in await asyncio.to_thread(beside.read_text, "utf-8")


async def test_the_command_shows_the_same_link_and_renews_it(harness, start, kunren, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", harness.database_url)
    assert "KUNREN_URL" in (await asyncio.to_thread(kunren, "start-link")).err
    monkeypatch.setenv("KUNREN_URL", harness.settings.base_url)

    shown = await asyncio.to_thread(kunren, "start-link")
    renewed = await asyncio.to_thread(kunren, "start-link", "--renew", "--json")

    assert start.url in shown.out
    assert await status(start) == HTTPStatus.NOT_FOUND
    assert await status(await page_at(harness, renewed.json["url"])) == HTTPStatus.OK

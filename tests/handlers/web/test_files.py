"""The files that a page offers, and where a link's secret must never be."""

import json
import logging
from urllib.parse import unquote

import pytest

from bot.drills import controls, links
from bot.logs import redacted
from scenarios.drill.standing import Standing
from tests.handlers.slack.test_secrets import unpacked
from tests.support.links import fetch, visit
from tests.support.screens import follow

pytestmark = pytest.mark.slow


async def reported(harness, **settings):
    await harness.open_links(**settings)
    await harness.start()
    await harness.go_to("13:35")
    page = await visit(harness, "大月町", "山田")
    await page.report(3)
    return page, await visit(harness, "高知県")


def listed(page):
    return dict(page.parts["files"]["files"])


async def download(page, name):
    response = await fetch(page, f"/files/{name}")
    assert response.status == 200, await response.text()
    kind, _, file = response.headers["Content-Disposition"].partition("; filename*=UTF-8''")
    assert kind == "attachment"
    return unquote(file), unpacked(await response.read())


async def test_the_coordinator_downloads_each_result_as_the_drill_stands(harness):
    _, coordinator = await reported(harness)

    for name, ending in listed(coordinator).items():
        file, content = await download(coordinator, name)
        assert file.endswith("リンク.html" if name == "links" else ending)
        assert "大月町" in content

    assert "山田（大月町のリンク）" in (await download(coordinator, "workbook"))[1]


async def test_a_page_s_files_follow_the_drill_without_a_reload(harness):
    await harness.open_links()
    await harness.start()
    page, coordinator = await visit(harness, "大月町"), await visit(harness, "高知県")
    assert [*listed(coordinator)] == ["outline", "scenario", "questionnaire", "links"]
    for name in ("outline", "scenario", "questionnaire"):
        assert "高知県" in (await download(coordinator, name))[1]
    assert (await download(page, "outline"))[0] == "訓練1_実施要領.docx"
    assert (await fetch(page, "/files/questionnaire")).status == 403
    for name in ("workbook", "report", "word_report", "sheets", "journal"):
        early = await fetch(coordinator, f"/files/{name}")
        assert (early.status, "始まっていない" in await early.text()) == (403, True)

    await harness.go_to("13:15")
    await coordinator.until(lambda: "word_report" in listed(coordinator))
    assert "questionnaire" not in listed(coordinator)
    assert [*listed(await page.poll())] == ["outline", "scenario"]

    await harness.control(controls.close)
    await page.until(lambda: "feedback" in listed(page))


async def test_the_page_s_forms_reach_the_report(harness):
    _, coordinator = await reported(harness)

    form = await coordinator.form(coordinator.parts["review"], "所見を書く")
    await coordinator.submit(form, {"text": "訂正に時間がかかった。"})

    for name in ("workbook", "report", "word_report"):
        assert "訂正に時間がかかった。" in (await download(coordinator, name))[1]


async def test_an_announced_absentee_s_page_is_never_overdue_and_can_still_report(harness):
    await harness.open_links()
    await harness.start()
    page, coordinator = await visit(harness, "大月町"), await visit(harness, "高知県")
    form = await coordinator.form(coordinator.parts["review"], "不参加の理由を書く")
    await coordinator.submit(form, {"municipality": "大月町", "reason": "選挙"})
    await harness.go_to("13:39")
    await coordinator.until(lambda: coordinator.cell("三原村", 2) == "未報告")
    assert coordinator.cell("大月町", 2) == "不参加"
    assert (await page.poll()).standing(2) is Standing.ABSENT

    await page.report(1)

    await page.until(lambda: page.standing(2) is Standing.OVERDUE)


async def test_a_mistyped_year_does_not_spoil_the_results(harness):
    _, coordinator = await reported(harness)

    for due in ("0001-01-01", "0027-06-01", "9999-12-31"):
        form = await coordinator.form(coordinator.parts["review"], "改善事項を書く")
        assert "view" in await coordinator.submit(form, {"text": f"訓練{due}", "due": due})

    for name in ("workbook", "report"):
        assert "訓練0027-06-01" in (await download(coordinator, name))[1]


async def test_a_municipality_gets_its_own_feedback_sheet_once_the_drill_is_closed(harness):
    page, _ = await reported(harness)
    early = await fetch(page, "/files/feedback")
    assert early.status == 403
    assert "訓練が終わってから" in await early.text()

    await harness.control(controls.close)

    _, sheet = await download(page, "feedback")
    assert "大月町" in sheet
    assert "三原村" not in sheet


async def test_a_file_that_is_not_offered_cannot_be_named(harness):
    _, coordinator = await reported(harness)

    for name in ("feedback", "kunren.db", "..%2Fkunren.db", "WORKBOOK"):
        assert (await fetch(coordinator, f"/files/{name}")).status == 403, name


async def test_the_sheets_hold_each_current_link_with_the_coordinator_s_last(harness):
    page, coordinator = await reported(harness)
    await harness.control(links.renew, "大月町", harness.settings.base_url, mail=False)

    _, html = await download(coordinator, "links")

    urls, sheets = await harness.links(), html.split("<section>")[1:]
    holders = [[name for name, url in urls.items() if url in sheet] for sheet in sheets]
    assert holders == [["大月町"], ["三原村"], ["土佐町"], ["高知県"]]
    assert ["配らないでください" in sheet for sheet in sheets] == [False, False, False, True]
    assert page.url not in html


async def test_no_secret_enters_the_journal_a_result_the_log_or_a_channel(harness, caplog):
    for package in ("bot", "handlers", "aiohttp"):
        caplog.set_level(logging.DEBUG, package)
    page, coordinator = await reported(harness, slack=True)
    urls = [*(await harness.links()).values()]
    await harness.quiet()
    shown = await follow_board(harness)
    await (await follow(shown, "作り直す")).submit()
    urls.append((await harness.links())["高知県"])
    coordinator = await visit(harness, "高知県")
    await fetch(page, "/act", "POST", data="{")
    await harness.control(controls.close)
    await harness.quiet()

    room = harness.room
    with harness.store.drills.database.reading() as connection:
        journal = connection.exec_driver_sql("select * from journal").all()
    results = listed(coordinator).keys() - {"links"}
    places = {
        "journal": journal,
        "downloads": [await download(coordinator, name) for name in results],
        "uploads": [unpacked(file.content) for each in room.messages() for file in each.files],
        "messages": [call.arguments for call in room.calls if not call.method.startswith("views.")],
        "parts": json.dumps([(await each.open()).parts for each in (page, coordinator)]),
    }
    assert all(places.values())
    places["log"] = caplog.text
    key = await harness.store.transact(harness.id, lambda tx: tx.link_key)
    secrets = [key, *(url.rpartition("-")[2] for url in urls)]
    assert [name for name, held in places.items() if any(s in str(held) for s in secrets)] == []


async def follow_board(harness):
    pressed = await harness.prefecture.press(
        harness.message("kunren_board"), label="進行役のページ"
    )
    return await pressed.modal()


async def test_a_link_that_a_library_writes_to_the_log_is_masked(harness):
    page, _ = await reported(harness)

    line = redacted(f"Invalid method: b'GET {page.url}/changes HTTP/1.1' at 2027-05-21")

    assert page.url.rpartition("-")[2] not in line
    assert line.endswith("*** HTTP/1.1' at 2027-05-21")

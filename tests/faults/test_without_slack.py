"""`kunren serve` with KUNREN_URL and no Slack token."""

import asyncio
from http import HTTPStatus

import pytest

from scenarios.drill.standing import Standing
from tests.faults.script import create_drill
from tests.faults.serving import LinkServe
from tests.faults.visitors import secret_of
from tests.faults.watching import health_becomes
from tests.support.links import Page
from tests.support.postgres import only_sqlite

pytestmark = [pytest.mark.slow, only_sqlite]


@pytest.fixture
async def serve(room, drills, team, database_url):
    """Its SLACK_API_URL is the room's, and the roster has Slack ids."""
    async with LinkServe(room, database_url, slack=False) as serve:
        assert await serve.ready(), serve.log
        create_drill(drills, team.roster)
        yield serve


@pytest.fixture
async def page(serve, session, kunren, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", serve.address)
    printed = await asyncio.to_thread(kunren, "drill", "links", "--json")
    (url,) = (each["url"] for each in printed.json["links"] if each["participant"] == "大月町")
    return await Page(session, url).open()


async def test_a_stop_answers_the_waiting_pages_and_a_restart_keeps_their_links(room, serve, page):
    assert await page.report(1) == {}
    await page.until(lambda: page.standing(1) is Standing.DONE)
    waiting = [asyncio.create_task(page.poll(wait=True)) for _ in range(5)]
    await health_becomes(serve.port, 200, ok=True, database=True, slack=True)
    assert not (await asyncio.wait(waiting, timeout=0.5))[0]

    assert await serve.terminate() == 0

    await asyncio.gather(*waiting)  # one that had held up the stop would have been cut off
    await serve.start()
    await serve.ready()
    assert (await Page(page.session, page.url).open()).standing(1) is Standing.DONE
    assert room.calls == []


async def test_the_log_holds_no_secret_whatever_is_asked_of_a_link(serve, page, session):
    await page.report(1)
    async with session.post(f"{page.url}/act", data=b"{") as unreadable:
        assert unreadable.status == HTTPStatus.BAD_REQUEST
    async with session.get(f"{page.url}。") as miscopied:
        assert miscopied.status == HTTPStatus.NOT_FOUND
    # aiohttp logs a request that it cannot parse, and quotes the line.
    reader, writer = await asyncio.open_connection("127.0.0.1", serve.port)
    writer.write(f"GET {page.url.removeprefix(serve.address)} x HTTP/1.1\r\n\r\n".encode())
    assert b" 400 " in await reader.readline()
    writer.close()

    await serve.terminate()

    assert "/l/1-1-0-***" in serve.log
    assert secret_of(page.url) not in serve.log

"""Two `serve` processes on one PostgreSQL, either of which a page may be sent to."""

import asyncio
from datetime import timedelta
from http import HTTPStatus

import aiohttp
import pytest
from yarl import URL

from scenarios.base.times import utc_now
from scenarios.drill.standing import Standing
from tests.faults.script import DAMAGE_STEP, PREFECTURE, WEST, create_drill, links_of
from tests.faults.serving import LinkServe
from tests.support.links import Page, words
from tests.support.postgres import only_postgresql

pytestmark = [pytest.mark.slow, only_postgresql]


@pytest.fixture
async def serves(room, drills, database_url):
    async with (
        LinkServe(room, database_url, slack=False) as first,
        LinkServe(room, database_url, slack=False, base_url=first.address) as second,
    ):
        assert all(await asyncio.gather(first.ready(), second.ready()))
        # Four cards are due at once, and the fifth follows in two seconds.
        create_drill(drills, start=utc_now() - timedelta(seconds=6), speed=30)
        yield first, second


@pytest.fixture
def page_at(serves, drills, session):
    async def page_at(serve, holder):
        url = links_of(drills, serves[0].address)[holder]
        return await move(Page(session, url), serve).open()

    return page_at


def move(page, serve):
    """As a load balancer would, with no reload."""
    page.url = str(URL(page.url).with_port(serve.port))
    return page


async def damage_form(page):
    return await page.form(await page.until(lambda: page.step(DAMAGE_STEP)))


def stored(drills):
    return [(each.participant, each.step) for each in drills.read(1).reports]


@pytest.mark.parametrize("killed", [0, 1])
async def test_a_page_and_its_open_form_go_on_at_the_survivor_of_a_kill(
    serves, page_at, drills, killed
):
    victim, survivor = serves[killed], serves[1 - killed]
    page, neighbour = await page_at(victim, "大月町"), await page_at(survivor, "三原村")
    form = await damage_form(page)

    assert await page.report(1) == {}
    victim.kill()
    await victim.exit_status()
    with pytest.raises(aiohttp.ClientConnectionError):
        await page.submit(form, {"remarks": "橋が落ちた"})
    await move(page, survivor).submit(form, {"remarks": "橋が落ちた"})

    await page.until(lambda: page.standing(DAMAGE_STEP) is Standing.DONE and page.step(5))
    await neighbour.until(lambda: "✅ 済 大月町" in words(neighbour.step(1) or {}))
    assert page.standing(1) is Standing.DONE
    assert stored(drills) == [("大月町", 1), ("大月町", DAMAGE_STEP)]
    assert "橋が落ちた" in drills.read(1).reports[1].entry.model_dump_json()


async def test_a_form_sent_to_both_is_taken_by_both_recorded_once_and_seen_at_each(
    serves, page_at, drills
):
    pages = [await page_at(serve, "大月町") for serve in serves]
    boards = [await page_at(serve, PREFECTURE) for serve in serves]
    form = await damage_form(pages[0])

    answers = await asyncio.gather(*(page.submit(form) for page in pages))

    assert all(answer.keys() <= {"view"} for answer in answers), answers
    assert stored(drills) == [("大月町", DAMAGE_STEP)]
    for board in boards:
        await board.until(
            lambda b=board: b.parts[f"group-{WEST}"]["progress"].startswith("報告 1/")
        )


async def test_a_renewal_at_one_ends_the_link_and_its_open_form_at_the_other(
    serves, page_at, drills
):
    board, leaked = await page_at(serves[0], PREFECTURE), await page_at(serves[1], "大月町")
    form = await damage_form(leaked)
    following = asyncio.create_task(leaked.until(lambda: False))
    whose = await board.form(board.parts["controls"], "リンクの配布")
    shown = (await board.submit(whose, {"holder": "大月町"}))["view"]

    await board.submit(await board.form(shown, "作り直す"))

    # At once, while the other process may not have heard of it.
    _, ended = await asyncio.gather(leaked.submit(form), following, return_exceptions=True)
    assert ended.status == HTTPStatus.NOT_FOUND
    assert stored(drills) == []
    renewed = await page_at(serves[1], "大月町")
    assert await renewed.report(1) == {}
    assert stored(drills) == [("大月町", 1)]

"""Slack fails in the middle of a drill that has links too."""

import pytest

from handlers.practice.room import Hang, ServerError
from scenarios.drill.events import Reported
from scenarios.drill.standing import Standing
from tests.faults.mischief import no_slack
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST, create_drill, links_of
from tests.faults.serving import LinkServe
from tests.faults.watching import PATIENCE, eventually, health_becomes, is_a, tick
from tests.support.links import Page, words
from tests.support.postgres import only_sqlite

pytestmark = [pytest.mark.slow, only_sqlite]

# Ten seconds for a step, so the first deadline falls before a dead socket is told of.
SPEED = 6


@pytest.fixture
async def serve(room, drills, database_url):
    async with LinkServe(room, database_url) as serve:
        assert await serve.ready(), serve.log
        yield serve


@pytest.fixture
async def begun(serve, drills, team):
    """Slack has the first cards."""
    create_drill(drills, team.roster, speed=SPEED)
    await eventually(lambda: sum(key.startswith("card-") for key in drills.read(1).posted) >= 3)


@pytest.fixture
def page_of(serve, begun, drills, session):
    return lambda holder: Page(session, links_of(drills, serve.address)[holder]).open()


def cards(room, track):
    return room.messages(event_type="kunren_card", track=track)


def lateness(drills):
    reports = (each for each in drills.read(1).journal if isinstance(each, Reported))
    return [(each.participant, each.step, each.late) for each in reports]


async def catches_up_once(room):
    await room.until(lambda: all(len(cards(room, t)) >= 2 for t in (WEST, NORTH)), PATIENCE)
    assert [card.payload["start"] for card in cards(room, WEST)[:2]] == ["13:00", "13:01"]
    keys = [(message.channel.id, message.payload["key"]) for message in room.messages()]
    assert len(keys) == len(set(keys))


async def test_pages_go_on_while_slack_is_down_and_nobody_is_late_for_it(
    room, team, serve, drills, page_of
):
    async with no_slack(room):
        board = await page_of(PREFECTURE)
        await board.until(lambda: "ボタン" in words(board.of_kind("task")))
        await health_becomes(serve.port, 200, ok=True, database=True, slack=False)
        switched = await page_of("大月町")  # only now, past the first deadline
        await switched.report(1)
        await switched.report(2)
        assert len(cards(room, WEST)) == 1

    await room.until(lambda: room.sockets.connected, PATIENCE)
    first = cards(room, WEST)[0]
    await team.players["三原村"].person.press(first, "step-1")

    assert lateness(drills) == [("大月町", 1, False), ("大月町", 2, False), ("三原村", 1, False)]
    await catches_up_once(room)
    await room.until(
        lambda: all("✅ 済 大月町" in c.shown for c in cards(room, WEST)[:2]), PATIENCE
    )
    await board.until(lambda: not board.of_kind("task"))


async def test_a_card_that_slack_cannot_take_reaches_the_pages_and_its_deadline_waits(
    room, team, serve, drills, session
):
    room.faults.add(ServerError(), times=None, when=is_a("kunren_card"))
    create_drill(drills, team.roster, speed=120)
    page = await Page(session, links_of(drills, serve.address)["大月町"]).open()

    await page.until(lambda: page.step(3))  # a minute of the script after the first deadline
    assert page.standing(1) is Standing.OPEN
    await page.report(1)

    assert (lateness(drills), cards(room, WEST)) == ([("大月町", 1, False)], [])
    room.faults.clear()
    await catches_up_once(room)
    assert "✅ 済 大月町" in cards(room, WEST)[0].shown


async def test_serve_starts_for_the_pages_while_slack_hangs_and_joins_it_later(
    room, team, serve, drills, page_of
):
    serve.kill()
    await serve.exit_status()
    room.faults.add(Hang(), times=None)

    await serve.start()

    assert await serve.ready(), serve.log
    await health_becomes(serve.port, 200, ok=True, database=True, slack=False)
    page = await page_of("大月町")
    await page.report(2)
    await page.until(lambda: page.standing(2) is Standing.DONE)

    room.faults.clear()
    await health_becomes(serve.port, 200, ok=True, database=True, slack=True)
    await team.players["三原村"].person.press(cards(room, WEST)[0], "step-1")
    assert lateness(drills) == [("大月町", 2, False), ("三原村", 1, False)]
    await catches_up_once(room)


async def test_a_deadline_waits_for_slack_again_once_a_participant_has_gone_back_to_it(
    harness, session
):
    await harness.open_links(slack=True)
    await harness.start(PLAN)
    await harness.go_to("13:02")
    await (await Page(session, (await harness.links())["土佐町"]).open()).report(1)
    harness.room.faults.add(ServerError(), times=None, when=is_a("kunren_card"))

    async def deadline_runs(start, step):
        tick(harness, start)
        card, _ = await eventually(
            lambda: (found := harness.drill.schedule.find(NORTH, step))[0].released_at and found
        )
        return card.delivered_at is not None

    assert await deadline_runs("13:03", 4)
    await harness["土佐町"].press(harness.card("土佐町", 3), "step-3")
    assert not await deadline_runs("13:04", 5)
    harness.room.faults.clear()

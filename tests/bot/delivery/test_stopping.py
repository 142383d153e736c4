"""A pause or an abort takes effect whatever state the outbox is in."""

import pytest

from bot.drills import controls
from handlers.practice.room import Dropped, Hang, RateLimited, Slow
from tests.faults.script import NORTH, PLAN, WEST
from tests.faults.watching import POST, calls, control, is_a, starts, tick, until

pytestmark = pytest.mark.slow

CARD = is_a("kunren_card", WEST)


def since_the_briefing(harness):
    return [message.event_type for message in harness.channel(WEST).messages[1:]]


async def test_an_abort_goes_ahead_of_a_rate_limited_card_and_the_queue_behind_it(harness):
    await harness.start(PLAN)
    harness.room.faults.add(RateLimited(1), POST, times=None, when=CARD)
    tick(harness, "13:05")
    await until(harness, lambda: calls(harness.room, POST, "ratelimited"))

    await harness.control(controls.abort, "地震")
    await harness.quiet()

    assert since_the_briefing(harness) == ["kunren_abort"]


async def test_an_abort_goes_ahead_of_a_card_that_hangs(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Hang(), POST, when=CARD)
    tick(harness, "13:05")
    await until(harness, lambda: calls(harness.room, POST, "hung"))

    await control(harness, controls.abort, "地震")
    tick(harness, "13:06")
    await harness.quiet()

    assert since_the_briefing(harness) == ["kunren_abort"]
    assert harness.store.drills.agenda() == []
    (hung,) = calls(harness.room, POST, "hung")
    assert harness.channel(WEST).messages[-1].arrived < hung.arrived + 10  # when the call gives up
    harness.room.faults.release()


async def test_an_abort_comes_after_a_card_that_is_just_arriving(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Slow(0.6), POST, when=CARD)
    tick(harness, "13:05")
    await until(harness, lambda: any(map(CARD, calls(harness.room, POST))))

    await harness.control(controls.abort, "地震")

    assert since_the_briefing(harness) == ["kunren_card", "kunren_abort"]


async def test_an_abort_goes_ahead_of_cards_that_a_pause_is_holding(harness):
    await harness.start(PLAN)
    harness.room.faults.add(RateLimited(1), POST, times=None, when=CARD)
    tick(harness, "13:02")
    await until(harness, lambda: calls(harness.room, POST, "ratelimited"))
    await control(harness, controls.pause)
    await harness.control(controls.abort, "地震")
    await harness.quiet()

    assert since_the_briefing(harness)[-1] == "kunren_abort"
    assert starts(harness, WEST) == []


async def test_no_card_starts_after_a_pause_not_even_one_that_was_being_searched_for(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Dropped(stored=False), POST, when=CARD)
    harness.room.faults.add(Slow(0.6), "conversations.history")
    tick(harness, "13:01")
    await until(harness, lambda: calls(harness.room, "conversations.history"))

    await control(harness, controls.pause)
    tick(harness, "13:30")
    channel = harness.channel(WEST)
    await until(harness, lambda: any("一時停止" in message.text for message in channel.messages))
    assert (starts(harness, WEST), starts(harness, NORTH)) == ([], ["13:00", "13:01"])

    await harness.control(controls.resume)
    assert starts(harness, WEST) == starts(harness, NORTH) == ["13:00", "13:01"]

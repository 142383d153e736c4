"""A pause or an abort takes effect whatever state the outbox is in."""

from bot.drills import controls
from handlers.practice.room import Dropped, Hang, RateLimited, Slow
from tests.faults.script import NORTH, PLAN, WEST
from tests.faults.watching import POST, calls, is_a, starts, steer, tick, until

CARD = is_a("kunren_card", WEST)


def since_the_briefing(stage):
    return [message.event_type for message in stage.channel(WEST).messages[1:]]


async def test_an_abort_goes_ahead_of_a_rate_limited_card_and_the_queue_behind_it(stage):
    await stage.start(PLAN)
    stage.room.faults.add(RateLimited(1), POST, times=None, when=CARD)
    tick(stage, "13:05")
    await until(stage, lambda: calls(stage.room, POST, "ratelimited"))

    await stage.steer(controls.abort, "地震")
    await stage.quiet()

    assert since_the_briefing(stage) == ["kunren_abort"]


async def test_an_abort_goes_ahead_of_a_card_that_hangs(stage):
    await stage.start(PLAN)
    stage.room.faults.add(Hang(), POST, when=CARD)
    tick(stage, "13:05")
    await until(stage, lambda: calls(stage.room, POST, "hung"))

    await steer(stage, controls.abort, "地震")
    tick(stage, "13:06")
    await stage.quiet()

    assert since_the_briefing(stage) == ["kunren_abort"]
    assert stage.ledger.drills.agenda() == []
    (hung,) = calls(stage.room, POST, "hung")
    assert stage.channel(WEST).messages[-1].arrived < hung.arrived + 10  # when the call gives up
    stage.room.faults.release()


async def test_an_abort_comes_after_a_card_that_is_just_arriving(stage):
    await stage.start(PLAN)
    stage.room.faults.add(Slow(0.6), POST, when=CARD)
    tick(stage, "13:05")
    await until(stage, lambda: any(map(CARD, calls(stage.room, POST))))

    await stage.steer(controls.abort, "地震")

    assert since_the_briefing(stage) == ["kunren_card", "kunren_abort"]


async def test_an_abort_goes_ahead_of_cards_that_a_pause_is_holding(stage):
    await stage.start(PLAN)
    stage.room.faults.add(RateLimited(1), POST, times=None, when=CARD)
    tick(stage, "13:02")
    await until(stage, lambda: calls(stage.room, POST, "ratelimited"))
    await steer(stage, controls.pause)
    await stage.steer(controls.abort, "地震")
    await stage.quiet()

    assert since_the_briefing(stage)[-1] == "kunren_abort"
    assert starts(stage, WEST) == []


async def test_no_card_starts_after_a_pause_not_even_one_that_was_being_searched_for(stage):
    await stage.start(PLAN)
    stage.room.faults.add(Dropped(stored=False), POST, when=CARD)
    stage.room.faults.add(Slow(0.6), "conversations.history")
    tick(stage, "13:01")
    await until(stage, lambda: calls(stage.room, "conversations.history"))

    await steer(stage, controls.pause)
    tick(stage, "13:30")
    channel = stage.channel(WEST)
    await until(stage, lambda: any("一時停止" in message.text for message in channel.messages))
    assert (starts(stage, WEST), starts(stage, NORTH)) == ([], ["13:00", "13:01"])

    await stage.steer(controls.resume)
    assert starts(stage, WEST) == starts(stage, NORTH) == ["13:00", "13:01"]

"""Every message arrives once, whatever becomes of the call that carries it."""

import asyncio
from contextlib import ExitStack

import pytest

from bot.drills import controls
from bot.drills.review import upload_results
from handlers.app import running
from handlers.practice.room import Dropped, ErrorCode, Hang, RateLimited, ServerError, Slow
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST
from tests.faults.watching import POST, calls, control, is_a, starts, tick, until
from tests.support.postgres import locked

pytestmark = pytest.mark.slow

CARD = is_a("kunren_card", WEST)
FIRST_FOUR = ["13:00", "13:01", "13:02", "13:03"]


@pytest.mark.parametrize(
    ("fault", "posts"),
    [
        pytest.param(Dropped(), 1, id="dropped-after-stored"),
        pytest.param(Slow(0.5, answered=False), 1, id="dropped-before-stored"),
        pytest.param(ServerError(502, stored=True), 1, id="5xx-stored"),
        pytest.param(ServerError(503), 2, id="5xx-lost"),
        pytest.param(ErrorCode("fatal_error"), 2, id="fatal-error"),
        pytest.param(ServerError(200), 2, id="plain-text-from-a-proxy"),
    ],
)
async def test_a_card_with_no_verdict_is_sent_again_only_if_it_is_not_there(harness, fault, posts):
    await harness.start(PLAN)
    harness.room.faults.add(fault, POST, when=CARD)

    await harness.go_to("13:00")

    assert starts(harness, WEST) == ["13:00"]
    assert len([call for call in calls(harness.room, POST) if CARD(call)]) == posts
    assert harness.drill.posted["card-1-1300"].ts == harness.cards(WEST)[0].ts
    assert harness.drill.told == set()


async def test_a_card_is_found_behind_more_than_a_page_of_talk(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Dropped(), POST, when=CARD)
    tick(harness, "13:00")
    (card,) = await until(harness, lambda: harness.cards(WEST))
    for number in range(250):
        harness.room._workspace.post(card.channel, f"雑談{number}", None)

    await harness.go_to("13:00")

    assert harness.cards(WEST) == [card]
    assert len(calls(harness.room, "conversations.history")) == 2


async def test_a_429_holds_its_channel_for_retry_after_and_no_other(harness):
    await harness.start(PLAN)
    harness.room.faults.add(RateLimited(2), POST, when=CARD)

    await harness.go_to("13:00")

    (refused,) = calls(harness.room, POST, "ratelimited")
    (card,) = harness.cards(WEST)
    assert card.arrived - refused.arrived >= 2
    assert harness.cards(NORTH)[0].ts < card.ts
    assert calls(harness.room, "conversations.history") == []


async def test_cards_keep_their_order_through_faults_of_every_kind(harness):
    await harness.start(PLAN)
    for fault in (Dropped(stored=False), RateLimited(1), Dropped()):
        harness.room.faults.add(fault, POST, when=CARD)
    harness.room.faults.add(ServerError(), "conversations.history")

    tick(harness, "13:03")
    await harness.simulation.look()

    assert starts(harness, WEST) == starts(harness, NORTH) == FIRST_FOUR


async def test_a_call_that_hangs_holds_up_only_its_own_channel(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Hang(stored=True), POST, when=CARD)

    tick(harness, "13:03")
    await until(harness, lambda: starts(harness, NORTH) == FIRST_FOUR)
    assert starts(harness, WEST) == ["13:00"]
    harness.room.faults.release()
    await harness.simulation.look()

    assert starts(harness, WEST) == FIRST_FOUR


async def test_a_second_process_leaves_a_slow_call_alone_after_the_database_was_locked(harness):
    await harness.start(PLAN)
    await harness.stack.enter_async_context(running(harness.settings, clock=harness.clock))
    harness.room.faults.add(Slow(5.5), POST, when=CARD)
    tick(harness, "13:00")
    await until(harness, lambda: any(map(CARD, calls(harness.room, POST))))

    with ExitStack() as stack:
        await asyncio.to_thread(stack.enter_context, locked(harness.database_url))
        await asyncio.sleep(3.2)  # longer than a lease
    await until(harness, lambda: not calls(harness.room, POST, "pending"))
    await harness.go_to("13:00")

    assert starts(harness, WEST) == ["13:00"]


async def test_a_reminder_with_no_verdict_is_found_in_its_thread(harness):
    await harness.start(PLAN)
    harness.room.faults.add(Dropped(), POST, times=3, when=is_a("kunren_reminder"))

    await harness.go_to("13:00")
    await harness.go_to("13:01")

    assert [len(harness.cards(track)[0].replies) for track in (PREFECTURE, WEST, NORTH)] == [
        1,
        1,
        1,
    ]
    assert len(calls(harness.room, POST, "dropped")) == 3


async def test_an_update_that_fails_is_made_again(harness):
    await harness.start(PLAN)
    await harness.go_to("13:00")
    harness.room.faults.add(ServerError(), "chat.update", times=2, when=CARD)

    await harness["大月町"].press(harness.card("大月町", 1), "step-1")
    await harness.quiet()

    assert "✅ 済 大月町" in harness.card("大月町", 1).shown


async def test_results_with_no_verdict_are_not_doubled_nor_taken_for_earlier_ones(harness):
    def uploads():
        return [message for message in harness.room.messages() if message.files]

    await harness.start(PLAN)
    await harness.go_to("13:00")
    harness.room.faults.add(Dropped(), "files.completeUploadExternal", times=3)
    await harness.control(controls.close)
    assert len(uploads()) == len({message.channel for message in uploads()}) == 3

    harness.room.faults.add(Dropped(stored=False), "files.completeUploadExternal")
    await control(harness, upload_results)
    await harness.quiet()
    assert len(uploads()) == 4

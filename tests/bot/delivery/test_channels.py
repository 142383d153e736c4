"""Channels that cannot be made, entered or written to, and who hears of it."""

import asyncio

import pytest

from bot.drills import controls
from handlers.app import running
from handlers.practice.room import Dropped, ErrorCode, Room, ServerError, Slow
from handlers.practice.wiring import room_settings
from scenarios.drill.events import Person
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST, create_drill
from tests.faults.watching import (
    POST,
    calls,
    complaints,
    control,
    is_a,
    recoveries,
    standing,
    starts,
    tick,
    until,
)

pytestmark = pytest.mark.slow

CREATE = "conversations.create"


async def test_a_channel_whose_creation_got_no_answer_is_found_and_not_made_twice(harness):
    await harness.open()
    for number in range(1200):
        harness.room.add_channel(f"other-{number}")
    harness.room.faults.add(Dropped(), CREATE)

    await harness.start(PLAN)

    ours = {channel.id for channel in harness.room.channels[1200:]}
    assert len(ours) == 3
    assert set(harness.drill.channels.values()) == ours
    assert len(calls(harness.room, "conversations.list")) == 2


async def test_an_archived_channel_holds_up_no_other_and_is_told_of_each_time(harness):
    await harness.start(PLAN)
    channel = harness.channel(WEST)
    harness.room.archive(channel)

    tick(harness, "13:01")
    await until(harness, lambda: complaints(harness) and len(starts(harness, NORTH)) == 2)
    await until(harness, lambda: len(calls(harness.room, POST, "is_archived")) > 2)
    harness.room.archive(channel, archived=False)
    await harness.quiet()

    assert starts(harness, WEST) == ["13:00", "13:01"]
    (complaint,) = complaints(harness)
    assert (
        f"投稿（{WEST}）*\nチャンネルがアーカイブされています。アーカイブを解除" in complaint.shown
    )
    assert (len(recoveries(harness)), standing(harness)) == (1, [])
    harness.room.archive(channel)
    await harness["大月町"].press(
        harness.card("大月町", 1), "step-1"
    )  # chat.update has its own code
    await until(harness, lambda: len(complaints(harness)) == 2)
    assert standing(harness) == ["is_archived"]


async def test_a_bot_that_was_removed_goes_back_in_for_a_card_or_an_update(harness):
    await harness.start(PLAN)
    harness.room.remove_bot(harness.channel(WEST))
    await harness.go_to("13:00")
    assert starts(harness, WEST) == ["13:00"]
    assert "/invite @kunren" in complaints(harness)[0].shown

    harness.room.remove_bot(harness.channel(WEST))
    await harness["大月町"].press(harness.card("大月町", 1), "step-1")
    await harness.quiet()
    assert "✅ 済 大月町" in harness.card("大月町", 1).shown


async def test_coordinators_get_one_direct_message_when_their_own_channel_is_broken(harness):
    await harness.start(PLAN)
    coordinators = [harness.prefecture, harness.admin]
    for person, fault in zip(coordinators, [Dropped(), Dropped(stored=False)], strict=True):
        harness.room.faults.add(fault, POST, when=lambda c, to=person.id: c.text("channel") == to)
    harness.room.archive(harness.channel(PREFECTURE))

    tick(harness, "13:00")
    await until(harness, lambda: all(person.direct_messages for person in coordinators))
    harness.room.archive(harness.channel(PREFECTURE), archived=False)
    await harness.quiet()

    for person in coordinators:
        (message,) = person.direct_messages
        assert "アーカイブを解除してください" in message.shown


async def test_a_coordinator_known_only_by_address_hears_once_that_no_channel_can_be_made(
    database_url, kunren, monkeypatch
):
    monkeypatch.setenv("DATABASE_URL", database_url)
    async with Room() as room, running(room_settings(room, database_url)) as store:
        person = room.add_person("防災課", "bousai@pref.example")
        room.faults.add(ErrorCode("restricted_action"), CREATE, times=None)
        room.faults.add(Slow(0.4), "users.lookupByEmail")
        roster = [Person(coordinator=True, email=person.email)]
        await asyncio.to_thread(create_drill, store.drills, roster)
        await room.until(lambda: person.direct_messages, 30)

        (trouble,) = kunren("drill", "status", "--json").json["troubles"]
        assert trouble["code"] == "restricted_action"
        assert f"[要対応] {trouble['message']}" in kunren("drill", "status").out
        assert trouble["message"].startswith("チャンネルの作成")

        room.faults.clear()
        await room.until(lambda: any("解消しました" in m.text for m in room.messages()), 30)
        assert kunren("drill", "status", "--json").json["troubles"] == []
        (message,) = person.direct_messages
        assert "Slack の管理者に頼んでください" in message.shown


async def test_a_group_that_cannot_hear_of_the_abort_is_told_to_the_coordinators(harness):
    await harness.start(PLAN)
    harness.room.archive(harness.channel(WEST))
    await control(harness, controls.abort, "地震")

    (complaint,) = await until(harness, lambda: complaints(harness))
    assert WEST in complaint.shown


async def test_a_deleted_board_is_posted_again_and_the_coordinators_hear_once(harness):
    await harness.start(PLAN)
    await harness.quiet()
    harness.room.delete(harness.message("kunren_board"))
    await harness.go_to("13:00")
    await harness.quiet()
    await harness["大月町"].press(harness.card("大月町", 1), "step-1")
    await harness.quiet()

    (board,) = harness.room.messages(event_type="kunren_board")
    (notice,) = (m for m in harness.room.messages() if "進行ボードが削除されていた" in m.shown)
    assert "報告 1/16" in board.shown
    assert notice.notified == {harness.prefecture.id, harness.admin.id}


async def test_a_deleted_card_comes_back_with_the_deadline_that_it_had(harness):
    await harness.start(PLAN)
    await harness.go_to("13:00")
    await harness.quiet()
    before = harness.drill.schedule.of_track(WEST)[0]
    harness.room.delete(harness.card("大月町", 1))
    await harness.go_to("13:01")
    await harness.quiet()

    after = harness.drill.schedule.of_track(WEST)[0]
    assert sorted(starts(harness, WEST)) == ["13:00", "13:01"]
    assert (after.delivered_at, after.deadlines) == (before.delivered_at, before.deadlines)


async def test_what_is_deleted_after_the_end_stays_deleted(harness):
    await harness.start(PLAN)
    await harness.quiet()
    harness.room.delete(harness.message("kunren_board"))
    await harness.control(controls.abort, "地震")
    await harness.quiet()

    assert harness.room.messages(event_type="kunren_board") == complaints(harness) == []


async def test_cards_that_keep_getting_no_verdict_are_told_of_once_and_still_sent(
    harness, monkeypatch
):
    monkeypatch.setattr("bot.delivery.reporting._ATTEMPTS_UNTOLD", 2)
    await harness.start(PLAN)
    for track in (WEST, NORTH):
        harness.room.faults.add(ServerError(), POST, times=2, when=is_a("kunren_card", track))

    await harness.go_to("13:00")

    assert starts(harness, WEST) == starts(harness, NORTH) == ["13:00"]
    (complaint,) = complaints(harness)
    assert "Slack が応答せず" in complaint.shown
    assert (len(recoveries(harness)), standing(harness)) == (1, [])


async def test_a_card_that_slack_will_never_take_is_told_of_and_blocks_no_other(harness):
    await harness.start(PLAN)
    channel = harness.channel(WEST).id
    refusal = ErrorCode("invalid_blocks")
    harness.room.faults.add(refusal, POST, when=lambda call: call.text("channel") == channel)

    await harness.go_to("13:01")

    assert starts(harness, WEST) == ["13:01"]
    (complaint,) = complaints(harness)
    assert "invalid_blocks" in complaint.shown
    assert standing(harness) == ["invalid_blocks"]


async def test_one_server_error_in_an_archived_channel_is_no_second_trouble(harness, monkeypatch):
    monkeypatch.setattr("bot.delivery.reporting._ATTEMPTS_UNTOLD", 2)
    await harness.start(PLAN)
    harness.room.archive(harness.channel(WEST))
    tick(harness, "13:00")
    await until(harness, lambda: complaints(harness))
    harness.room.faults.add(ServerError(), POST, when=is_a("kunren_card", WEST))
    await until(harness, lambda: calls(harness.room, "conversations.history"))

    assert standing(harness) == ["is_archived"]

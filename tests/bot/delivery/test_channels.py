"""Channels that cannot be made, entered or written to, and who hears of it."""

import asyncio

import pytest

from handlers.app import running
from handlers.practice.room import Dropped, ErrorCode, Room, ServerError, Slow
from handlers.practice.wiring import room_settings
from scenarios.drill.events import Person
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST, create_drill
from tests.faults.watching import POST, calls, is_a, starts, tick, until

CREATE, INVITE = "conversations.create", "conversations.invite"


def complaints(stage):
    return [m.shown for m in stage.channel(PREFECTURE).messages if "対応が必要" in m.text]


async def test_a_channel_whose_creation_got_no_answer_is_found_and_not_made_twice(stage):
    await stage.open()
    for number in range(1200):
        stage.room.add_channel(f"other-{number}")
    stage.room.faults.add(Dropped(), CREATE)

    await stage.start(PLAN)

    ours = {channel.id for channel in stage.room.channels[1200:]}
    assert len(ours) == 3
    assert set(stage.drill.channels.values()) == ours
    assert len(calls(stage.room, "conversations.list")) == 2


async def test_an_invitation_that_got_no_answer_is_repeated_once_and_troubles_nobody(stage):
    await stage.open()
    stage.room.faults.add(Dropped(), INVITE, when=lambda call: call.text("users").count(",") == 2)

    await stage.start(PLAN)

    assert len(calls(stage.room, INVITE, "already_in_channel")) == 1
    assert {stage["大月町"].id, stage["三原村"].id} <= stage.channel(WEST).members
    assert complaints(stage) == []


@pytest.mark.parametrize("code", ["invitee_cant_see_channel", "no_external_invite_permission"])
async def test_one_person_who_cannot_be_invited_keeps_nobody_else_out(stage, code):
    await stage.open()
    stage.room.faults.add(
        ErrorCode(code), INVITE, times=None, when=lambda c: "UOUT" in c.text("users")
    )

    outsider = Person(participant="大月町", slack_id="UOUT")
    await stage.start(PLAN, roster=lambda people: [*people, outsider])

    assert stage["三原村"].id in stage.channel(WEST).members
    (complaint,) = complaints(stage)
    assert "招待できなかった" in complaint


async def test_an_archived_channel_holds_up_no_other_and_is_told_of_each_time(stage):
    await stage.start(PLAN)
    channel = stage.channel(WEST)
    stage.room.archive(channel)

    tick(stage, "13:01")
    await until(stage, lambda: complaints(stage) and len(starts(stage, NORTH)) == 2)
    await until(stage, lambda: len(calls(stage.room, POST, "is_archived")) > 2)
    stage.room.archive(channel, archived=False)
    await stage.quiet()

    assert starts(stage, WEST) == ["13:00", "13:01"]
    (complaint,) = complaints(stage)
    assert f"{WEST}： チャンネルがアーカイブされています。アーカイブを解除" in complaint
    stage.room.archive(channel)
    await stage["大月町"].press(stage.card("大月町", 1), "step-1")  # chat.update has its own code
    await until(stage, lambda: complaints(stage) == [complaint, complaint])


async def test_a_bot_that_was_removed_goes_back_in_for_a_card_or_an_update(stage):
    await stage.start(PLAN)
    stage.room.remove_bot(stage.channel(WEST))
    await stage.go_to("13:00")
    assert starts(stage, WEST) == ["13:00"]
    assert "/invite @kunren" in complaints(stage)[0]

    stage.room.remove_bot(stage.channel(WEST))
    await stage["大月町"].press(stage.card("大月町", 1), "step-1")
    await stage.quiet()
    assert "✅ 済 大月町" in stage.card("大月町", 1).shown


async def test_coordinators_get_one_direct_message_when_their_own_channel_is_broken(stage):
    await stage.start(PLAN)
    coordinators = [stage.prefecture, stage.admin]
    for person, fault in zip(coordinators, [Dropped(), Dropped(stored=False)], strict=True):
        stage.room.faults.add(fault, POST, when=lambda c, to=person.id: c.text("channel") == to)
    stage.room.archive(stage.channel(PREFECTURE))

    tick(stage, "13:00")
    await until(stage, lambda: all(person.direct_messages for person in coordinators))
    stage.room.archive(stage.channel(PREFECTURE), archived=False)
    await stage.quiet()

    for person in coordinators:
        (message,) = person.direct_messages
        assert "アーカイブを解除してください" in message.shown


async def test_a_coordinator_known_only_by_address_hears_that_no_channel_can_be_made(database_url):
    async with Room() as room, running(room_settings(room, database_url)) as ledger:
        person = room.add_person("防災課", "bousai@pref.example")
        room.faults.add(ErrorCode("restricted_action"), CREATE, times=None)
        room.faults.add(Slow(0.4), "users.lookupByEmail")

        roster = [Person(coordinator=True, email=person.email)]
        await asyncio.to_thread(create_drill, ledger.drills, roster)

        (message,) = await room.until(lambda: person.direct_messages, 30)
        assert "Slack の管理者に頼んでください" in message.shown


async def test_cards_that_keep_getting_no_verdict_are_told_of_once_and_still_sent(
    stage, monkeypatch
):
    monkeypatch.setattr("bot.delivery.retries._ATTEMPTS_UNTOLD", 2)
    await stage.start(PLAN)
    for track in (WEST, NORTH):
        stage.room.faults.add(ServerError(), POST, times=2, when=is_a("kunren_card", track))

    await stage.go_to("13:00")

    assert starts(stage, WEST) == starts(stage, NORTH) == ["13:00"]
    (complaint,) = complaints(stage)
    assert "Slack が応答せず" in complaint


async def test_a_card_that_slack_will_never_take_is_told_of_and_blocks_no_other(stage):
    await stage.start(PLAN)
    channel = stage.channel(WEST).id
    refusal = ErrorCode("invalid_blocks")
    stage.room.faults.add(refusal, POST, when=lambda call: call.text("channel") == channel)

    await stage.go_to("13:01")

    assert starts(stage, WEST) == ["13:01"]
    (complaint,) = complaints(stage)
    assert "invalid_blocks" in complaint

"""Channels that cannot be made, entered or written to, and who hears of it."""

import asyncio

import pytest

from handlers.app import running
from handlers.practice.room import Dropped, ErrorCode, Room, ServerError, Slow
from handlers.practice.wiring import room_settings
from scenarios.drill.events import Person
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST, create_drill
from tests.faults.watching import POST, calls, is_a, starts, tick, until

pytestmark = pytest.mark.slow

CREATE, INVITE = "conversations.create", "conversations.invite"


def complaints(harness):
    return [m.shown for m in harness.channel(PREFECTURE).messages if "対応が必要" in m.text]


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


async def test_an_invitation_that_got_no_answer_is_repeated_once_and_troubles_nobody(harness):
    await harness.open()
    harness.room.faults.add(Dropped(), INVITE, when=lambda call: call.text("users").count(",") == 2)

    await harness.start(PLAN)

    assert len(calls(harness.room, INVITE, "already_in_channel")) == 1
    assert {harness["大月町"].id, harness["三原村"].id} <= harness.channel(WEST).members
    assert complaints(harness) == []


@pytest.mark.parametrize("code", ["invitee_cant_see_channel", "no_external_invite_permission"])
async def test_one_person_who_cannot_be_invited_keeps_nobody_else_out(harness, code):
    await harness.open()
    harness.room.faults.add(
        ErrorCode(code), INVITE, times=None, when=lambda c: "UOUT" in c.text("users")
    )

    outsider = Person(participant="大月町", slack_id="UOUT")
    await harness.start(PLAN, roster=lambda people: [*people, outsider])

    assert harness["三原村"].id in harness.channel(WEST).members
    (complaint,) = complaints(harness)
    assert "招待できなかった" in complaint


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
    assert f"{WEST}： チャンネルがアーカイブされています。アーカイブを解除" in complaint
    harness.room.archive(channel)
    await harness["大月町"].press(
        harness.card("大月町", 1), "step-1"
    )  # chat.update has its own code
    await until(harness, lambda: complaints(harness) == [complaint, complaint])


async def test_a_bot_that_was_removed_goes_back_in_for_a_card_or_an_update(harness):
    await harness.start(PLAN)
    harness.room.remove_bot(harness.channel(WEST))
    await harness.go_to("13:00")
    assert starts(harness, WEST) == ["13:00"]
    assert "/invite @kunren" in complaints(harness)[0]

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


async def test_a_coordinator_known_only_by_address_hears_that_no_channel_can_be_made(database_url):
    async with Room() as room, running(room_settings(room, database_url)) as store:
        person = room.add_person("防災課", "bousai@pref.example")
        room.faults.add(ErrorCode("restricted_action"), CREATE, times=None)
        room.faults.add(Slow(0.4), "users.lookupByEmail")

        roster = [Person(coordinator=True, email=person.email)]
        await asyncio.to_thread(create_drill, store.drills, roster)

        (message,) = await room.until(lambda: person.direct_messages, 30)
        assert "Slack の管理者に頼んでください" in message.shown


async def test_cards_that_keep_getting_no_verdict_are_told_of_once_and_still_sent(
    harness, monkeypatch
):
    monkeypatch.setattr("bot.delivery.retries._ATTEMPTS_UNTOLD", 2)
    await harness.start(PLAN)
    for track in (WEST, NORTH):
        harness.room.faults.add(ServerError(), POST, times=2, when=is_a("kunren_card", track))

    await harness.go_to("13:00")

    assert starts(harness, WEST) == starts(harness, NORTH) == ["13:00"]
    (complaint,) = complaints(harness)
    assert "Slack が応答せず" in complaint


async def test_a_card_that_slack_will_never_take_is_told_of_and_blocks_no_other(harness):
    await harness.start(PLAN)
    channel = harness.channel(WEST).id
    refusal = ErrorCode("invalid_blocks")
    harness.room.faults.add(refusal, POST, when=lambda call: call.text("channel") == channel)

    await harness.go_to("13:01")

    assert starts(harness, WEST) == ["13:01"]
    (complaint,) = complaints(harness)
    assert "invalid_blocks" in complaint

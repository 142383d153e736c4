"""People who cannot be brought into their channel, and who hears of it."""

import pytest

from bot.drills.roster import add_people
from handlers.practice.room import Account, Dropped, ErrorCode, RateLimited
from scenarios.drill.events import Person
from tests.faults.script import PLAN, PREFECTURE, WEST
from tests.faults.watching import POST, calls, complaints, control, recoveries, standing, until

pytestmark = pytest.mark.slow
INVITE = "conversations.invite"


async def begin_with(harness, *accounts, **row):
    await harness.open()
    people = [harness.room.add_person("応援").become(each) for each in accounts]
    row = row or {"participant": "大月町", "name": "佐藤"}
    rows = [Person(slack_id=person.id, **row) for person in people]
    await harness.start(PLAN, roster=lambda roster: [*roster, *rows])
    await harness.quiet()
    return people, rows


async def test_an_invitation_that_got_no_answer_is_repeated_once_and_troubles_nobody(harness):
    await harness.open()
    harness.room.faults.add(Dropped(), INVITE, when=lambda call: call.text("users").count(",") == 2)
    await harness.start(PLAN)

    assert len(calls(harness.room, INVITE, "already_in_channel")) == 1
    assert {harness["大月町"].id, harness["三原村"].id} <= harness.channel(WEST).members
    assert complaints(harness) == []


@pytest.mark.parametrize(
    ("account", "fix"),
    [
        (Account.SINGLE_CHANNEL_GUEST, "マルチチャンネルゲスト"),
        (Account.EXTERNAL, "Slack コネクト"),
    ],
)
async def test_one_person_who_cannot_be_invited_is_named_and_not_tried_again(harness, account, fix):
    (person,), _ = await begin_with(harness, account)

    (complaint,) = complaints(harness)
    assert f"大月町の佐藤（{person.id}）" in complaint.shown
    assert fix in complaint.shown
    assert complaint.notified == {harness.prefecture.id, harness.admin.id}
    assert harness["三原村"].id in harness.channel(WEST).members
    assert sum(person.id in call.text("users") for call in calls(harness.room, INVITE)) == 1


@pytest.mark.parametrize("code", ["no_permission", "invitee_cant_see_channel", "a_new_code"])
async def test_a_refusal_that_does_not_say_whom_keeps_nobody_else_out(harness, code):
    await harness.open()
    harness.room.faults.add(
        ErrorCode(code), INVITE, times=None, when=lambda call: "UOUT" in call.text("users")
    )
    outsider = Person(participant="大月町", slack_id="UOUT")
    await harness.start(PLAN, roster=lambda people: [*people, outsider])
    await harness.quiet()

    (complaint,) = complaints(harness)
    assert "対象： 大月町の担当者（UOUT）\n" in complaint.shown
    assert harness["三原村"].id in harness.channel(WEST).members


async def test_a_coordinator_who_gets_into_no_channel_is_told_directly_and_once(harness):
    (guest,), _ = await begin_with(harness, Account.SINGLE_CHANNEL_GUEST, coordinator=True)

    assert len(guest.direct_messages) == len(complaints(harness)) == 1
    assert harness.prefecture.direct_messages == []


async def test_the_trouble_is_over_for_each_person_who_gets_in_later(harness):
    people, rows = await begin_with(harness, *[Account.SINGLE_CHANNEL_GUEST] * 2)

    for person, left in zip(people, (["invite_failed"], []), strict=True):
        person.become(Account.MEMBER)
        await harness.control(add_people, rows)
        await harness.quiet()
        assert person.id in recoveries(harness)[-1].shown
        assert standing(harness) == left

    assert (len(complaints(harness)), len(recoveries(harness))) == (1, 2)


async def test_only_a_coordinator_can_say_that_it_is_dealt_with_and_is_not_told_again(harness):
    _, rows = await begin_with(harness, Account.EXTERNAL)
    (complaint,) = complaints(harness)

    await harness["大月町"].press(complaint, label="対応済みにする")
    assert standing(harness) == ["invite_failed"]
    assert "対応が必要 1件" in harness.message("kunren_board").shown
    for coordinator in (harness.prefecture, harness.admin):
        await coordinator.press(complaint, label="対応済みにする")
    await harness.control(add_people, rows)
    await harness.quiet()

    assert (standing(harness), complaints(harness)) == ([], [complaint])
    assert "対応済みにする" not in complaint.shown
    assert "対応が必要" not in harness.message("kunren_board").shown


async def test_many_who_fail_one_by_one_are_named_in_one_message(harness):
    await harness.open()
    rows = [
        Person(participant="大月町", name=f"客{n}号", email=f"{n}@x.example") for n in range(12)
    ]
    for row in rows:
        harness.room.add_person(row.name, row.email).become(Account.SINGLE_CHANNEL_GUEST)
    await harness.start(PLAN, roster=lambda roster: [*roster, *rows])
    await harness.quiet()

    (complaint,) = complaints(harness)
    assert all(row.name in complaint.shown for row in rows)


async def test_an_address_that_slack_lacks_is_told_by_name_until_it_is_found(harness):
    row = Person(participant="大月町", name="佐藤", email="sato@otsuki.example")
    await harness.start(PLAN, roster=lambda roster: [*roster, row])
    (complaint,) = complaints(harness)
    assert "対象： 大月町の佐藤" in complaint.shown
    assert row.email not in complaint.shown

    harness.room.add_person("佐藤", row.email)
    await harness.control(add_people, [row])

    assert (standing(harness), len(recoveries(harness))) == ([], 1)


async def test_adding_the_roster_again_also_invites_a_coordinator_of_every_drill(harness):
    await harness.open()
    harness.room.faults.add(ErrorCode("restricted_action"), INVITE, times=None)
    await harness.start(PLAN)
    await harness.quiet()
    (complaint,) = complaints(harness)
    assert "招待を許すよう" in complaint.shown
    assert len(harness.admin.direct_messages) == len(harness.prefecture.direct_messages) == 1

    harness.room.faults.clear()
    await harness.control(add_people, harness.team.roster)

    assert all(harness.admin.id in channel.members for channel in harness.room.channels)
    assert standing(harness) == []


async def test_one_trouble_that_stops_an_invitation_and_a_post_is_one_direct_message(harness):
    def refuse(method, when=None):
        harness.room.faults.add(ErrorCode("channel_not_found"), method, times=None, when=when)

    await harness.start(PLAN)
    channel, coordinator = harness.channel(PREFECTURE).id, harness.prefecture
    refuse(INVITE, lambda call: call.text("channel") == channel)
    harness.room.faults.add(RateLimited(1), POST, when=lambda call: call.text("channel") == channel)
    refuse(POST, lambda call: call.text("channel") == channel)
    await control(harness, add_people, harness.team.roster)
    await until(harness, lambda: len(calls(harness.room, POST, "channel_not_found")) > 3)
    harness.room.faults.clear()
    await harness.quiet()

    assert len(coordinator.direct_messages) == len(harness.admin.direct_messages) == 1

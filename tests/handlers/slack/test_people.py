import pytest

from bot.drills import controls
from bot.drills.access import Actor
from bot.drills.roster import add_people
from handlers.practice.room import Closed
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person, RosterAdded


def without(name):
    return lambda roster: [person for person in roster if person.participant != name]


def on_the_board(harness, heading):
    return harness.message("kunren_board").shown.partition(heading)[2].splitlines()[1]


async def test_each_track_gets_a_channel_with_its_own_people_and_the_coordinators(harness):
    await harness.start()

    coordinators = {harness.prefecture, harness.admin}
    members = {
        track: {p for p in harness.room.people.values() if p.id in harness.channel(track).members}
        for track in harness.drill.tracks
    }
    assert members == {
        "高知県": coordinators,
        "グループ1": coordinators | {harness["大月町"], harness["三原村"]},
        "グループ2": coordinators | {harness["土佐町"]},
    }


async def test_a_roster_address_is_looked_up_and_one_that_slack_lacks_is_shown(harness):
    await harness.open()
    known = harness.room.add_person("総務", "soumu@mihara.example")
    rows = [
        Person(participant="三原村", email="soumu@mihara.example"),
        Person(participant="大月町", email="nobody@otsuki.example"),
    ]
    await harness.start(roster=lambda roster: [roster[0], roster[3], *rows])
    await harness.go_to("13:40")
    await known.press(harness.card("三原村", 5), "step-5")
    await harness.quiet()

    assert known.id in harness.channel("グループ1").members
    assert [(each.participant, each.by) for each in harness.drill.reports] == [("三原村", known.id)]
    assert on_the_board(harness, "担当者がいない") == "大月町"


async def test_one_wrong_slack_id_keeps_nobody_out_and_the_coordinator_is_told(harness):
    wrong = Person(participant="大月町", slack_id="U0NOBODY")
    await harness.start(roster=lambda roster: [wrong, *roster])

    assert harness["三原村"].id in harness.channel("グループ1").members
    assert any("招待できなかった" in each.shown for each in harness.channel("高知県").messages)


async def test_a_stranger_picks_a_municipality_once_and_that_press_records_nothing(harness):
    await harness.start(roster=without("大月町"))
    await harness.go_to("13:40")
    stranger, card = harness["大月町"], harness.card("大月町", 5)

    form = await (await stranger.press(card, "step-5")).modal()
    assert [option.value for option in form.inputs["participant"].options] == ["大月町", "三原村"]
    await form.submit({"participant": "大月町"})
    await harness.quiet()
    assert harness.drill.reports == []
    assert "大月町 として参加" in harness.channel("高知県").messages[-1].shown

    await stranger.press(card, "step-5")
    assert [each.participant for each in harness.drill.reports] == ["大月町"]


async def test_a_roster_row_puts_right_someone_who_picked_the_wrong_municipality(harness):
    await harness.start(roster=without("大月町"))
    await harness.go_to("13:40")
    stranger, card = harness["大月町"], harness.card("大月町", 5)
    await (await (await stranger.press(card, "step-5")).modal()).submit({"participant": "三原村"})

    await harness.control(add_people, [Person(participant="大月町", slack_id=stranger.id)])
    await stranger.press(card, "step-5")

    assert [each.participant for each in harness.drill.reports] == ["大月町"]
    assert harness.drill.people.acts_for(stranger.id) == ["大月町"]
    assert stranger.id not in harness.drill.people.users_of("三原村")


async def relist(harness, *rows):
    await harness.control(add_people, rows)
    await harness.quiet()


def told_of_no_coordinator(harness):
    return sum("進行役がいなくなりました" in m.shown for m in harness.channel("高知県").messages)


@pytest.mark.parametrize("by_address", [(), (0, 1, 2), (0, 2), (1,)])
async def test_the_latest_roster_says_whom_a_person_acts_for(harness, by_address):
    await harness.start()
    await harness.go_to("13:40")
    clerk = harness.room.add_person("総務", "soumu@town.example")

    for turn, town in enumerate(("大月町", "三原村", "大月町")):
        contact = {"email": "soumu@town.example"} if turn in by_address else {"slack_id": clerk.id}
        await relist(harness, Person(participant=town, **contact))
    await clerk.press(harness.card("大月町", 5), "step-5")

    assert [each.participant for each in harness.drill.reports] == ["大月町"]
    assert harness.drill.people.users_of("三原村") == [harness["三原村"].id]


async def test_two_rows_of_one_roster_both_count(harness):
    await harness.start()
    user = harness["三原村"].id

    await relist(harness, *(Person(participant=n, slack_id=user) for n in ("大月町", "土佐町")))

    assert harness.drill.people.acts_for(user) == ["大月町", "土佐町"]
    assert user in harness.channel("グループ2").members


async def test_an_address_that_is_looked_up_late_does_not_undo_a_later_roster(harness):
    await harness.start()
    clerk = harness.room.add_person("総務", "soumu@town.example")

    def both(tx, actor):
        add_people(tx, actor, [Person(coordinator=True, email="soumu@town.example")])
        add_people(tx, actor, [Person(participant="大月町", slack_id=clerk.id)])

    await harness.control(both)
    await harness.quiet()

    assert harness.drill.people.acts_for(clerk.id) == ["大月町"]
    assert clerk.id not in harness.drill.people.coordinators


async def test_someone_outside_slack_who_moves_gets_only_the_new_groups_mail(harness):
    await harness.start()

    await relist(harness, Person(participant="大月町", email="Fax@town.example"))
    await relist(harness, Person(participant="土佐町", email="fax@town.example"))

    assert harness.drill.addresses_outside_slack("グループ1") == []
    assert harness.drill.addresses_outside_slack("グループ2") == ["fax@town.example"]


async def test_a_coordinator_who_is_relisted_under_a_town_hands_over_the_controls(harness):
    await harness.start()
    former, successor = harness.prefecture, harness.room.add_person("後任", "next@pref.example")

    await relist(
        harness,
        Person(participant="大月町", slack_id=former.id),
        Person(participant="高知県", coordinator=True, email="next@pref.example"),
    )

    await former.press(harness.message("kunren_board"), label="一時停止")
    assert not harness.drill.schedule.clock.paused
    await successor.press(harness.message("kunren_board"), label="一時停止")
    assert harness.drill.schedule.clock.paused
    assert told_of_no_coordinator(harness) == 0


async def test_the_loss_of_the_last_coordinator_is_told_once_even_if_a_look_up_shows_it(harness):
    await harness.open()
    only = harness.room.add_person("防災", "bousai@pref.example")
    await harness.start(roster=lambda rows: [Person(coordinator=True, slack_id=only.id), *rows[1:]])

    await relist(harness, Person(participant="大月町", email="bousai@pref.example"))
    await harness.go_to("13:35")

    assert not harness.drill.people.coordinators
    assert told_of_no_coordinator(harness) == 1


async def test_the_last_coordinator_cannot_lock_everyone_out_from_slack(harness):
    await harness.start()
    only = harness.prefecture.id
    rows = [Person(participant="大月町", slack_id=only)]

    with pytest.raises(Refusal, match="進行役がいなくなる"):
        await harness.control(lambda tx, _: add_people(tx, Actor(only), rows))

    assert list(harness.drill.people.coordinators) == [only]


async def test_a_roster_that_an_earlier_version_recorded_still_only_adds(harness):
    await harness.start()
    user = harness.prefecture.id
    rows = (Person(participant="大月町", slack_id=user),)

    await harness.control(lambda tx, _: tx.record(RosterAdded(at=tx.now, people=rows)))

    assert user in harness.drill.people.coordinators
    assert harness.drill.people.acts_for(user) == ["高知県", "大月町"]


async def test_the_briefing_gives_real_districts_and_a_button_changes_them(harness):
    await harness.start()
    briefing = harness.channel("グループ1").messages[0]
    assert "約束ごと" in briefing.shown
    assert "宮ノ川" in briefing.shown  # a postal district of 三原村

    form = await (await harness["三原村"].press(briefing, label="地区名を変える")).modal()
    assert "A" in (await form.submit({"A": "全域"})).errors
    assert "B" in (await form.submit({"A": "新町", "B": "新町"})).errors
    assert await form.submit({"A": "新町"}) == Closed()
    await harness.quiet()

    assert "三原村： A 新町" in briefing.shown
    await harness.go_to("13:35")
    assert "新町" in (await harness.form("三原村", 3)).inputs["districts-0"].initial


async def test_a_district_that_has_been_sent_keeps_its_name(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)
    briefing = harness.channel("グループ1").messages[0]

    form = await (await harness["大月町"].press(briefing, label="地区名を変える")).modal()

    assert "すでに発信" in (await form.submit({"A": "新町"})).errors["A"]
    assert await form.submit({"F": "新町"}) == Closed()


async def test_a_roll_call_shows_who_has_not_answered(harness):
    await harness.start()
    await harness.control(controls.call_roll)

    await harness["大月町"].press(harness.channel("グループ1").messages[-1])
    await harness["土佐町"].press(harness.channel("グループ2").messages[-1])
    await harness.quiet()

    assert on_the_board(harness, "点呼に応答なし") == "三原村"

from bot.drills import controls
from bot.drills.roster import add_people
from handlers.practice.room import Closed
from scenarios.drill.events import Person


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

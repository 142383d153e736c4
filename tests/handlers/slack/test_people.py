from bot.drills import controls
from bot.drills.roster import add_people
from handlers.practice.room import Closed
from scenarios.drill.events import Person


def without(name):
    return lambda roster: [person for person in roster if person.participant != name]


def on_the_board(stage, heading):
    return stage.message("kunren_board").shown.partition(heading)[2].splitlines()[1]


async def test_each_track_gets_a_channel_with_its_own_people_and_the_coordinators(stage):
    await stage.start()

    coordinators = {stage.prefecture, stage.admin}
    members = {
        track: {p for p in stage.room.people.values() if p.id in stage.channel(track).members}
        for track in stage.drill.tracks
    }
    assert members == {
        "高知県": coordinators,
        "グループ1": coordinators | {stage["大月町"], stage["三原村"]},
        "グループ2": coordinators | {stage["土佐町"]},
    }


async def test_a_roster_address_is_looked_up_and_one_that_slack_lacks_is_shown(stage):
    await stage.open()
    known = stage.room.add_person("総務", "soumu@mihara.example")
    rows = [
        Person(participant="三原村", email="soumu@mihara.example"),
        Person(participant="大月町", email="nobody@otsuki.example"),
    ]
    await stage.start(roster=lambda roster: [roster[0], roster[3], *rows])
    await stage.go_to("13:40")
    await known.press(stage.card("三原村", 5), "step-5")
    await stage.quiet()

    assert known.id in stage.channel("グループ1").members
    assert [(each.participant, each.by) for each in stage.drill.reports] == [("三原村", known.id)]
    assert on_the_board(stage, "担当者がいない") == "大月町"


async def test_one_wrong_slack_id_keeps_nobody_out_and_the_coordinator_is_told(stage):
    wrong = Person(participant="大月町", slack_id="U0NOBODY")
    await stage.start(roster=lambda roster: [wrong, *roster])

    assert stage["三原村"].id in stage.channel("グループ1").members
    assert any("招待できなかった" in each.shown for each in stage.channel("高知県").messages)


async def test_a_stranger_picks_a_municipality_once_and_that_press_records_nothing(stage):
    await stage.start(roster=without("大月町"))
    await stage.go_to("13:40")
    stranger, card = stage["大月町"], stage.card("大月町", 5)

    form = await (await stranger.press(card, "step-5")).modal()
    assert [option.value for option in form.inputs["participant"].options] == ["大月町", "三原村"]
    await form.submit({"participant": "大月町"})
    await stage.quiet()
    assert stage.drill.reports == []
    assert "大月町 として参加" in stage.channel("高知県").messages[-1].shown

    await stranger.press(card, "step-5")
    assert [each.participant for each in stage.drill.reports] == ["大月町"]


async def test_a_roster_row_puts_right_someone_who_picked_the_wrong_municipality(stage):
    await stage.start(roster=without("大月町"))
    await stage.go_to("13:40")
    stranger, card = stage["大月町"], stage.card("大月町", 5)
    await (await (await stranger.press(card, "step-5")).modal()).submit({"participant": "三原村"})

    await stage.steer(add_people, [Person(participant="大月町", slack_id=stranger.id)])
    await stranger.press(card, "step-5")

    assert [each.participant for each in stage.drill.reports] == ["大月町"]
    assert stage.drill.people.acts_for(stranger.id) == ["大月町"]
    assert stranger.id not in stage.drill.people.users_of("三原村")


async def test_the_briefing_gives_real_districts_and_a_button_changes_them(stage):
    await stage.start()
    briefing = stage.channel("グループ1").messages[0]
    assert "約束ごと" in briefing.shown
    assert "宮ノ川" in briefing.shown  # a postal district of 三原村

    form = await (await stage["三原村"].press(briefing, label="地区名を変える")).modal()
    assert "A" in (await form.submit({"A": "全域"})).errors
    assert "B" in (await form.submit({"A": "新町", "B": "新町"})).errors
    assert await form.submit({"A": "新町"}) == Closed()
    await stage.quiet()

    assert "三原村： A 新町" in briefing.shown
    await stage.go_to("13:35")
    assert "新町" in (await stage.form("三原村", 3)).inputs["districts-0"].initial


async def test_a_district_that_has_been_sent_keeps_its_name(stage):
    await stage.start()
    await stage.go_to("13:35")
    await stage.report("大月町", 3)
    briefing = stage.channel("グループ1").messages[0]

    form = await (await stage["大月町"].press(briefing, label="地区名を変える")).modal()

    assert "すでに発信" in (await form.submit({"A": "新町"})).errors["A"]
    assert await form.submit({"F": "新町"}) == Closed()


async def test_a_roll_call_shows_who_has_not_answered(stage):
    await stage.start()
    await stage.steer(controls.call_roll)

    await stage["大月町"].press(stage.channel("グループ1").messages[-1])
    await stage["土佐町"].press(stage.channel("グループ2").messages[-1])
    await stage.quiet()

    assert on_the_board(stage, "点呼に応答なし") == "三原村"

"""Postponing, starting early and the reminders, in Slack, on the pages and by mail."""

from datetime import timedelta

import pytest
from pydantic import SecretStr

from bot import timetable
from bot.drills import controls
from bot.drills.postpone import postpone
from handlers.practice.room import Closed
from scenarios.base.refusal import Refusal
from scenarios.drill import events as e
from scenarios.drill.state import State
from tests.support.harness import at
from tests.support.links import visit, words
from tests.support.mail import SENDER, mail_server

POSTPONE = "延期・日時の変更"
WEEK = timedelta(days=7)
OUTSIDE = e.Person(participant="大月町", email="bousai@otsuki.example")


async def form(harness, label=POSTPONE):
    await harness.quiet()
    return await (
        await harness.prefecture.press(harness.message("kunren_board"), label=label)
    ).modal()


async def jump(harness, moment):
    harness.clock.jump_to(moment)
    harness.store.changed.set()
    await harness.simulation.look()
    await harness.quiet()


def said(harness, track, words):
    return [each for each in harness.channel(track).messages if words in each.shown]


async def test_a_postponed_drill_keeps_what_it_had_and_runs_on_its_new_day(harness):
    await harness.start()
    await harness.quiet()
    before = harness.drill

    values = {"day": "2027-05-28", "start": "10:00", "reason": "<!here> 台風"}
    assert await (await form(harness)).submit(values) == Closed()
    await jump(harness, at("15:00"))

    assert harness.cards() == []
    assert harness.drill.channels == before.channels
    for track in before.channel_tracks:
        (notice,) = said(harness, track, "2027年5月28日（金）10:00 に延期します")
        assert "理由： <!here> 台風" in notice.shown
        assert "<!here>" not in notice.text
    assert "最初のカード 5月28日 10:10" in harness.channel("グループ1").messages[0].shown
    assert "4月28日（水）でした" in said(harness, "高知県", "延期します")[0].shown
    assert "最初のカード 5月28日 10:00" in harness.message("kunren_board").shown
    assert "開始 5月28日 10:00" in (await harness.prefecture.open_home()).shown

    await jump(harness, at("10:20") + WEEK)
    await harness.report("大月町", 2)

    assert "期限 10:23" in harness.card("大月町", 2).shown
    assert not harness.drill.reports[0].late
    assert POSTPONE not in harness.message("kunren_board").shown


async def test_a_new_start_replaces_a_shift_and_lifts_a_pause(harness):
    await harness.start()
    await harness.control(controls.shift, 30)
    await harness.control(controls.pause)
    opened = await form(harness)
    assert "一時停止は解除され" in opened.shown

    await opened.submit({"start": "13:40"})
    await jump(harness, at("13:40"))

    assert said(harness, "グループ1", "13:40 に早めます")
    assert {card.released_at for card in harness.drill.schedule.released()} == {at("13:40")}


async def test_a_drill_that_serve_slept_through_can_still_be_postponed(harness):
    await harness.start()

    def wake_late(tx, actor):
        tx.now = at("16:00")
        timetable.advance(tx, watch_for_outages=True)
        assert tx.drill.state(tx.now) is State.PAUSED
        postpone(tx, actor, at("13:15") + WEEK)
        timetable.advance(tx, watch_for_outages=True)

    await harness.control(wake_late)

    assert harness.drill.state(at("16:00")) is State.SCHEDULED
    assert harness.drill.schedule.begins_at == at("13:15") + WEEK


async def test_at_speed_the_cards_show_the_new_day_too(harness):
    await harness.start(speed=60)
    await harness.control(postpone, at("13:15") + WEEK)
    await jump(harness, at("13:15") + WEEK + timedelta(seconds=10))
    await harness.report("大月町", 1)

    assert harness.drill.reports[0].entry.at == at("13:25") + WEEK


@pytest.mark.parametrize(
    ("values", "field", "why"),
    [
        ({"day": "2027-05-20"}, "day", "過ぎています"),
        ({"start": "09:00"}, "start", "過ぎています"),
        ({"day": "9999-05-20"}, "day", "9999"),
        ({}, "day", "すでに 2027年5月21日（金）13:15 です"),
    ],
)
async def test_a_start_that_will_not_do_is_refused_at_its_field(harness, values, field, why):
    await harness.start()

    refused = await (await form(harness)).submit(values)

    assert why in refused.errors[field]
    assert harness.drill.postponed is None


async def test_a_form_that_the_first_card_has_overtaken_says_what_to_do_instead(harness):
    await harness.start()
    opened = await form(harness)
    await harness.go_to("13:25")

    refused = await opened.submit({"day": "2027-05-28"})
    command = await harness.prefecture.command("/kunren", "延期 5/28")

    for answer in (refused.errors["day"], (await command.ephemeral()).shown):
        assert "もう始まっていて" in answer
        assert "振替訓練を作る" in answer
    assert harness.drill.start == at("13:15")


async def test_the_command_fills_the_form_in_and_only_for_a_coordinator(harness):
    await harness.start()

    opened = await (await harness.prefecture.command("/kunren", "延期 ６月４日 9時 県議会")).modal()
    await opened.submit()
    unread = await harness.prefecture.command("/kunren", "延期 2/30")
    other = await harness["大月町"].command("/kunren", "延期 6/11")

    assert (harness.drill.start, harness.drill.postponed.reason) == (
        at("09:00") + 2 * WEEK,
        "県議会",
    )
    assert "日付「2/30」を読めません" in (await unread.ephemeral()).shown
    assert "進行役" in (await other.ephemeral()).shown


@pytest.mark.parametrize(("start", "answered"), [(at("15:00"), True), (at("13:15") + WEEK, False)])
async def test_a_roll_call_is_taken_again_for_another_day(harness, start, answered):
    await harness.start()
    await harness.control(controls.call_roll)
    await harness.quiet()
    call = said(harness, "グループ1", "点呼")[0]
    await harness["大月町"].press(call)

    await harness.control(postpone, start)

    assert harness.drill.participants["大月町"].answered_roll is answered


async def test_those_who_could_not_come_on_the_old_day_hear_of_the_new_one(harness):
    await harness.start()
    absence = e.AbsencePlanned(at=harness.clock(), municipality="三原村", reason="村議会")
    await harness.control(lambda tx, _: tx.record(absence))

    await harness.control(postpone, at("13:15") + WEEK)
    await harness.quiet()

    (notice,) = said(harness, "グループ1", "不参加の予定だった団体も")
    assert harness["三原村"].id in notice.notified


async def test_a_page_postpones_once_and_then_starts_the_drill_with_its_deadlines(harness):
    await harness.open_links()
    await harness.start()
    office, town = await visit(harness, "高知県"), await visit(harness, "大月町")

    opened = await office.form(office.parts["controls"], POSTPONE)
    for _ in range(2):
        assert await office.submit(opened, {"day": "2027-06-25"}) == {}
    await town.until(lambda: "6月25日" in town.parts["state"]["next"])

    assert ["延期します" in words(each) for each in town.of_kind("notice")] == [True]

    await office.submit(await office.form(office.parts["controls"], "いますぐ開始"))
    await jump(harness, at("13:34"))
    step = await town.until(lambda: town.step(2))

    assert step["deadline"] == at("13:37").timestamp() * 1000


async def test_each_reminder_reaches_slack_the_pages_and_the_mail_once(harness):
    async with mail_server() as inbox:
        mail = {"kunren_smtp_url": SecretStr(inbox.url()), "kunren_mail_from": SENDER}
        await harness.open_links(slack=True, **mail)
        await harness.start(roster=lambda roster: [*roster, OUTSIDE])
        await harness.control(postpone, at("13:15") + 8 * WEEK)  # 16 July

        await jump(harness, at("09:00") + timedelta(days=19))
        (papers,) = said(harness, "高知県", "書類の期限が近づいています")
        assert "提出期限は、6月16日（水）です" in papers.shown
        assert f"<@{harness.prefecture.id}>" in papers.text
        assert not said(harness, "グループ1", "書類の期限")

        await jump(harness, at("09:00") + timedelta(days=55))
        await harness.restart()
        await jump(harness, at("12:00") + timedelta(days=55))
        (eve,) = said(harness, "グループ1", "訓練は 2027年7月16日（金）13:15 に始まります")
        assert f"<@{harness['三原村'].id}>" in eve.text
        subjects = [mail["Subject"] for _, mail in inbox.mails]
        assert [sum(word in each for each in subjects) for word in ("延期", "始まります")] == [1, 1]

        town = await visit(harness, "大月町")
        assert "に始まります" in words(town.of_kind("notice"))
        await harness.control(postpone, at("13:15") + 9 * WEEK)
        await town.until(lambda: "に始まります" not in words(town.of_kind("notice")))


async def test_a_drill_that_an_earlier_version_scheduled_is_reminded_of(harness):
    await harness.start()
    await harness.control(postpone, start := at("13:15") + WEEK)
    await harness.quiet()
    await harness.store.transact(harness.id, lambda tx: tx.wake(start))

    await harness.restart()
    await jump(harness, start - timedelta(days=1))

    assert said(harness, "グループ1", "に始まります")


async def test_an_aborted_drill_points_to_its_make_up(harness):
    await harness.start()
    await harness.control(controls.abort, "台風")

    with pytest.raises(Refusal, match="振替訓練を作る"):
        await harness.control(postpone, at("13:15") + WEEK)

import asyncio
from datetime import timedelta

import pytest

from bot.feed import watch
from handlers.app import running
from tests.faults.watching import complaints, recoveries, standing, until
from tests.support.jma import earthquake, landslide_alert, shaken, tsunami, warning


@pytest.fixture
async def watched(harness, agency, monkeypatch):
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.02)
    await harness.open(kunren_jma_feed=agency.url())
    await harness.start()
    await harness.go_to("13:25")
    return harness


async def polled_again(harness, agency):
    asked = agency.asked.count("/extra.xml")
    while agency.asked.count("/extra.xml") < asked + 3:  # noqa: ASYNC110
        await asyncio.sleep(0.01)
    await harness.simulation.look()


async def test_a_real_warning_is_told_once_unmarked_and_its_button_aborts(watched, agency):
    for kind in ("VPWW55_390000", "VPWW54_390000"):
        agency.publish(warning(), kind, updated=watched.clock())
        await polled_again(watched, agency)

    (told,) = watched.room.messages(event_type="kunren_real_disaster")
    assert told.channel is watched.channel("高知県")
    assert "大雨警報" in told.shown
    assert told.notified == {watched.prefecture.id, watched.admin.id}
    assert "【訓練】" not in told.text + told.shown
    assert watched.drill.state(watched.clock()) == "running"

    await (await (await watched.prefecture.press(told)).modal()).submit({"reason": "大雨警報"})
    assert watched.drill.state(watched.clock()) == "aborted"


async def test_the_warning_that_a_drill_was_put_off_for_is_told_again_on_its_new_day(
    harness, agency, monkeypatch
):
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.02)
    await harness.open(kunren_jma_feed=agency.url())
    await harness.start()
    agency.publish(warning(), "VPWW55_390000", updated=harness.clock())
    await polled_again(harness, agency)
    (told,) = harness.room.messages(event_type="kunren_real_disaster")

    pressed = await harness.prefecture.press(told, label="延期・日時の変更")
    await (await pressed.modal()).submit({"day": "2027-05-24"})
    harness.clock.jump_to(harness.clock() + timedelta(days=3))
    await polled_again(harness, agency)

    assert len(harness.room.messages(event_type="kunren_real_disaster")) == 2


async def test_a_drill_telegram_and_a_weak_or_distant_earthquake_are_not_told(watched, agency):
    now = watched.clock()
    agency.publish(warning(status="訓練"), updated=now)
    agency.publish(
        earthquake(shaken("4"), shaken("6+", "宮崎県", "45")), "VXSE53_010000", updated=now
    )
    await polled_again(watched, agency)

    assert len(agency.fetched) == 2
    assert watched.room.messages(event_type="kunren_real_disaster") == []


async def test_each_outage_of_the_feed_is_told_once_with_its_end_and_the_cards_go_on(
    watched, agency
):
    for outages, time in enumerate(("13:35", "13:40"), 1):
        page = agency.pages.pop("/extra.xml")
        await polled_again(watched, agency)
        await watched.go_to(time)
        assert standing(watched) == ["feed_down"]
        agency.pages["/extra.xml"] = page
        await polled_again(watched, agency)

        assert len(complaints(watched)) == len(recoveries(watched)) == outages
        assert "HTTP 404" in complaints(watched)[-1].shown
    assert standing(watched) == []
    assert len(watched.cards("グループ1")) == 3


async def test_a_step_down_is_not_told_and_a_step_up_is(watched, agency):
    for step in (("津波警報", "51"), ("津波注意報", "62"), ("大津波警報", "52")):
        agency.publish(tsunami(*step), "VTSE41_010000", updated=watched.clock())
        await polled_again(watched, agency)

    told = watched.room.messages(event_type="kunren_real_disaster")
    assert [each.text.partition(" <@")[0] for each in told] == [
        "【実際の情報】津波警報：高知県",
        "【実際の情報】大津波警報：高知県",
    ]


async def test_a_warning_from_last_night_is_told_unless_it_was_lifted(harness, agency, monkeypatch):
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.02)
    await harness.open(kunren_jma_feed=agency.url())
    old = {"updated": harness.clock() - timedelta(hours=15), "feed": "/extra_l.xml"}
    agency.publish(warning(), **old)
    agency.publish(landslide_alert(), "VXWW50_390000", **old)
    agency.publish(landslide_alert(state="解除"), "VXWW50_390000", **old)
    await harness.start()
    await harness.go_to("13:25")
    await polled_again(harness, agency)

    (told,) = harness.room.messages(event_type="kunren_real_disaster")
    assert told.text.startswith("【実際の情報】レベル3大雨警報：高知県（高知市） <@")


async def test_a_real_warning_reaches_coordinators_whose_channel_is_broken(watched, agency):
    def told(person):
        return [m for m in person.direct_messages if m.event_type == "kunren_real_disaster"]

    channel = watched.channel("高知県")
    watched.room.remove_bot(channel)
    agency.publish(tsunami(), "VTSE41_010000", updated=watched.clock())
    await until(watched, lambda: told(watched.prefecture) and told(watched.admin))
    watched.room.invite_bot(channel)
    await watched.quiet()

    assert len(told(watched.prefecture)) == len(told(watched.admin)) == 1
    assert any("/invite @kunren" in each.shown for each in watched.admin.direct_messages)


async def test_two_processes_that_fare_differently_tell_of_the_feed_once(watched, agency):
    broken = watched.settings.model_copy(update={"kunren_jma_feed": agency.url("/gone.xml")})
    await watched.stack.enter_async_context(running(broken, clock=watched.clock))
    await until(watched, lambda: complaints(watched))
    await polled_again(watched, agency)

    assert (len(complaints(watched)), recoveries(watched)) == (1, [])


async def test_turning_the_feed_off_ends_its_trouble(watched, agency):
    del agency.pages["/extra.xml"]
    await until(watched, lambda: complaints(watched))
    await watched.restart(kunren_jma_feed="")

    assert standing(watched) == []

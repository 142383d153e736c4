from datetime import timedelta
from functools import partial

import pytest
from aiohttp import web

from bot.feed import Feed, FeedDown, listing
from tests.support.jma import (
    NOON,
    atom,
    earthquake,
    entry,
    eruption,
    flood,
    landslide_alert,
    nankai,
    shaken,
    tsunami,
    warning,
)

HOUR = timedelta(hours=1)
LONG = "/extra_l.xml"
RAIN = "高知県/rain/3"
# The kind, its warning, its lifting and its key.
KINDS = {
    "weather": ("VPWW55_390000", warning, partial(warning, state="解除"), "rain/3"),
    "landslide": (
        "VXWW50_390000",
        landslide_alert,
        partial(landslide_alert, state="解除"),
        "landslide/4",
    ),
    "river": ("VXKO50_360000", flood, partial(flood, "氾濫注意情報", "22"), "flood/3"),
    "tsunami": ("VTSE41_010000", tsunami, partial(tsunami, "警報解除", "50"), "tsunami/1"),
    "volcano": (
        "VFVO50_010000",
        eruption,
        partial(eruption, ("レベル３（入山規制）", "13"), "02"),
        "volcano-試験山/4",
    ),
    "nankai": ("VYSE50_010000", partial(nankai, "調査中"), partial(nankai, "調査終了"), "nankai/1"),
}
each_kind = pytest.mark.parametrize(("kind", "issue", "lift", "key"), KINDS.values(), ids=KINDS)


@pytest.fixture
def earlier(agency):
    def publish(hours, page, kind="VPWW55_390000", **details):
        return agency.publish(page, kind, updated=NOON - hours * HOUR, feed=LONG, **details)

    return publish


@pytest.fixture
def no_wait(monkeypatch):
    monkeypatch.setattr(listing, "LONG_FEED_SECONDS", 0)


async def keys(feed, *, since=NOON - HOUR, prefecture="高知県"):
    return {alarm.key for alarm in await feed.poll(since=since, prefectures=[prefecture])}


def failing(request):
    return web.Response(status=503)


@each_kind
async def test_an_old_warning_stands_until_it_is_lifted(
    agency, feed, earlier, kind, issue, lift, key
):
    earlier(30, issue(), kind)
    assert await keys(feed) == {f"高知県/{key}"}
    agency.publish(lift(), kind)
    assert await keys(feed) == set()


@each_kind
async def test_a_cancellation_ends_a_warning(feed, earlier, kind, issue, lift, key):
    earlier(9, issue(), kind)
    earlier(8, issue(info="取消"), kind)
    assert await keys(feed) == set()


@each_kind
@pytest.mark.parametrize("status", ["訓練", "試験"])
async def test_a_drill_or_a_test_lifts_nothing(feed, earlier, status, kind, issue, lift, key):
    earlier(9, issue(), kind)
    earlier(8, lift(status=status), kind)
    assert await keys(feed) == {f"高知県/{key}"}


@each_kind
async def test_an_old_warning_waits_for_a_later_telegram_that_fails_to_download(
    agency, feed, earlier, kind, issue, lift, key
):
    earlier(9, issue(), kind)
    later = earlier(8, failing, kind)
    assert await keys(feed) == set()
    agency.pages[later] = issue()
    assert await keys(feed) == {f"高知県/{key}"}


async def test_a_damaged_telegram_lifts_nothing(feed, earlier):
    earlier(9, warning())
    earlier(8, warning(state="解除")[:-20])
    assert await keys(feed) == {RAIN}


async def test_a_new_warning_does_not_wait_for_another_of_its_kind(agency, feed):
    agency.publish(eruption(), "VFVO50_010000")
    agency.publish(failing, "VFVO50_010000")
    assert await keys(feed) == {"高知県/volcano-試験山/4"}


async def test_a_warning_that_came_and_went_within_the_last_hour_is_not_told(agency, feed):
    agency.publish(warning(), updated=NOON - HOUR / 2)
    agency.publish(warning(state="解除"))
    assert await keys(feed) == set()


async def test_an_old_earthquake_and_anything_over_a_week_old_are_not_fetched(
    agency, feed, earlier
):
    earlier(2, earthquake(shaken("7")), "VXSE53_010000")
    earlier(8 * 24, nankai(), "VYSE50_010000")
    assert (await keys(feed), agency.fetched) == (set(), [])


async def test_only_the_newest_telegram_of_an_area_or_a_river_is_fetched(agency, feed, earlier):
    for hours in (9, 8, 7):
        newest = [
            earlier(hours, warning()),
            earlier(hours, flood(), "VXKO50_390000", summary=f"【仁淀川レベル{hours}氾濫警報】"),
        ]
        earlier(hours, warning(), "VPWW55_360000")
    assert await keys(feed) == await keys(feed) == {RAIN, "高知県/flood/3"}
    assert sorted(agency.fetched) == newest
    assert agency.asked.count(LONG) == 1


async def test_a_lifting_leaves_other_areas_rivers_volcanoes_and_tsunami_alone(feed, earlier):
    earlier(9, warning(places=[("稚内市", "0121400")]), "VPWW55_011000")
    earlier(8, warning(places=[("札幌市", "0110000")], state="解除"), "VPWW55_016000")
    earlier(9, flood(), "VXKO50_390000", summary="【仁淀川氾濫警戒情報】")
    earlier(
        8, flood(code="10", river="物部川"), "VXKO50_390000", summary="【物部川氾濫注意情報解除】"
    )
    earlier(9, eruption(), "VFVO50_010000")
    earlier(8, eruption(code="04", volcano="別の山"), "VFVO50_010000")
    earlier(9, tsunami(), "VTSE41_010000")
    earlier(8, tsunami("津波予報", "71", coasts=["岩手県"], event="2"), "VTSE41_010000")
    assert await keys(feed, prefecture="北海道") == {"北海道/rain/3"}
    assert await keys(feed) == {"高知県/flood/3", "高知県/volcano-試験山/4", "高知県/tsunami/1"}


@pytest.mark.parametrize("later", [{"event": "2"}, {"event": "2 1", "coasts": []}])
async def test_a_tsunami_warning_is_lifted_by_its_coast_or_by_its_earthquake(feed, earlier, later):
    earlier(9, tsunami(), "VTSE41_010000")
    earlier(8, tsunami("警報解除", "50", **later), "VTSE41_010000")
    assert await keys(feed) == set()


async def test_the_long_feed_is_asked_until_it_meets_the_short_one(agency, feed, no_wait):
    agency.pages[LONG] = atom(updated=NOON - HOUR)
    assert await keys(feed) == await keys(feed) == set()
    agency.publish(warning(), updated=NOON - HOUR / 2, feed=LONG)
    assert await keys(feed) == await keys(feed) == {RAIN}
    assert agency.asked.count(LONG) == 3


async def test_a_short_feed_that_holds_hours_meets_the_long_one_at_once(agency, feed, no_wait):
    agency.pages[LONG] = atom(updated=NOON - HOUR)
    agency.publish(warning(), updated=NOON - 8 * HOUR)
    assert await keys(feed) == await keys(feed) == {RAIN}
    assert agency.asked.count(LONG) == 1


async def test_a_lifting_between_two_drills_is_not_missed(agency, feed, earlier):
    tomorrow = NOON + 24 * HOUR
    agency.publish(warning())
    assert await keys(feed) == {RAIN}

    agency.pages["/extra.xml"] = failing
    with pytest.raises(FeedDown) as down:
        await keys(feed, since=tomorrow)
    assert down.value.alarms == []

    earlier(-3, warning(state="解除"))
    earlier(-4, landslide_alert(), "VXWW50_390000")
    agency.pages["/extra.xml"] = atom(updated=tomorrow)
    assert await keys(feed, since=tomorrow) == {"高知県/landslide/4"}


async def test_a_dead_long_feed_is_reported_but_not_asked_at_each_poll(agency, feed):
    agency.pages[LONG] = failing
    agency.publish(warning())
    for _ in range(2):
        with pytest.raises(FeedDown, match=r"extra_l\.xml.*HTTP 503") as down:
            await keys(feed)
        assert [alarm.key for alarm in down.value.alarms] == [RAIN]
    assert agency.asked.count(LONG) == 1


async def test_a_long_feed_that_mends_is_read(agency, feed, earlier, no_wait):
    agency.pages[LONG] = failing
    with pytest.raises(FeedDown):
        await keys(feed)
    earlier(9, warning())
    assert await keys(feed) == {RAIN}


async def test_a_server_without_long_feeds_is_watched_and_the_lack_is_logged(agency, feed, caplog):
    del agency.pages[LONG]
    agency.publish(warning())
    assert await keys(feed) == await keys(feed) == {RAIN}
    assert caplog.text.count("見落とすことがあります") == 1


async def test_a_long_feed_that_is_also_configured_revives_nothing(agency, session, earlier):
    earlier(9, warning())
    agency.publish(warning(state="解除"))
    assert await keys(Feed(f"{agency.url(LONG)},{agency.url()}", session)) == set()


async def test_the_long_feed_is_asked_with_the_short_ones_query(agency, session):
    old = entry(agency.publish(warning(), feed=LONG), NOON - 9 * HOUR)
    agency.pages[LONG] = lambda request: web.Response(
        body=atom(old) if request.query.get("key") == "a" else b""
    )
    assert await keys(Feed(agency.url() + "?key=a", session)) == {RAIN}

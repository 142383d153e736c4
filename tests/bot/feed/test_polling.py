import asyncio
from datetime import timedelta

from aiohttp import web

from tests.support.jma import NOON, atom, earthquake, shaken, tsunami, warning

MINUTE = timedelta(minutes=1)
RAIN = "高知県/rain/3"


async def keys(feed, *, since=NOON, prefectures=("高知県",)):
    return [alarm.key for alarm in await feed.poll(since=since, prefectures=prefectures)]


async def test_official_samples_become_alarms_for_their_prefectures_only(shared, agency, feed):
    for sample in sorted((shared / "data/jma").glob("*.xml")):
        agency.publish(sample.read_bytes(), sample.stem[-6:].replace("ii", "50"))
    # Later samples lift 神奈川県's 土砂災害警戒情報 and end the 南海トラフ地震臨時情報.
    assert sorted(await keys(feed, prefectures={"神奈川県", "北海道", "高知県", "佐賀県"})) == [
        "佐賀県/flood/3",
        "北海道/landslide/4",
        "北海道/rain/4",
        "北海道/storm/3",
        "神奈川県/volcano-315/5",
    ]


async def test_weather_and_earthquakes_come_from_their_own_feeds(agency, feed):
    agency.publish(warning())
    agency.publish(tsunami(), "VTSE41_010000", feed="/eqvol.xml")
    agency.publish(earthquake(shaken("7"), event="1"), "VXSE53_270000", feed="/eqvol.xml")
    assert set(await keys(feed)) == {RAIN, "高知県/tsunami/1", "高知県/earthquake-1/5"}


async def test_nothing_is_downloaded_twice_even_by_polls_at_once(agency, feed):
    first = agency.publish(warning())
    assert await asyncio.gather(keys(feed), keys(feed)) == [[RAIN], [RAIN]]
    assert agency.unchanged == 2
    second = agency.publish(warning(state="継続"))
    assert await keys(feed) == [RAIN]
    assert agency.fetched == [first, second]


async def test_a_server_without_etags_is_asked_by_date(agency, feed):
    date, asked = "Fri, 21 May 2027 03:00:00 GMT", []

    def page(request):
        asked.append(request.headers.get("If-Modified-Since"))
        return web.Response(body=atom(), headers={"Last-Modified": date})

    agency.pages["/extra.xml"] = page
    await keys(feed)
    await keys(feed)
    assert asked == [None, date]


async def test_old_earthquakes_other_kinds_and_other_prefectures_are_not_fetched(agency, feed):
    agency.publish(earthquake(shaken("7")), "VXSE53_010000", updated=NOON - MINUTE)
    agency.publish(warning(), "VPWW61_390000")
    agency.publish(warning(), "VPFJ50_390000")
    agency.publish(warning(), "VXSE52_010000")
    agency.publish(warning(), "VPWW55_360000")
    assert (await keys(feed), agency.fetched) == ([], [])


async def test_a_link_that_does_not_show_its_kind_is_judged_by_its_title(agency, feed):
    agency.pages["/data/a"] = warning()
    agency.announce("data/a", title="気象特別警報・警報・注意報")
    agency.announce("data/b", title="府県天気予報")
    assert (await keys(feed), agency.fetched) == ([RAIN], ["/data/a"])


async def test_each_drill_gets_its_own_alarms_after_they_leave_the_feed(agency, feed):
    agency.publish(warning(), updated=NOON + MINUTE)
    agency.publish(warning(places=[("徳島市", "3620100")]), "VPWW55_360000")
    assert await keys(feed) == [RAIN]
    agency.pages["/extra.xml"] = atom()
    assert await keys(feed, prefectures=["徳島県"]) == ["徳島県/rain/3"]
    assert await keys(feed, since=NOON + 2 * MINUTE) == [RAIN]


async def test_the_older_format_adds_no_second_alarm_at_a_lower_level(agency, feed):
    agency.publish(warning("大雨警報", "03", condition="浸水害"), "VPWW54_390000")
    agency.publish(warning("レベル４大雨危険警報", "43"))
    assert await keys(feed) == ["高知県/rain/4"]


async def test_the_oldest_entries_are_forgotten_and_not_fetched_again(agency, feed, monkeypatch):
    monkeypatch.setattr("bot.feed.listing.MOST_ENTRIES", 2)
    for number in range(4):
        quake = earthquake(shaken("7"), event=number)
        agency.publish(quake, "VXSE51_010000", updated=NOON + number * MINUTE)
        known = await keys(feed)
    assert known == ["高知県/earthquake-2/5", "高知県/earthquake-3/5"]
    assert len(agency.fetched) == 4

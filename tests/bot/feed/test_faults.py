import asyncio
import gzip

import pytest
from aiohttp import web

from bot.feed import Feed, FeedDown
from scenarios.japan.telegrams import MAX_FEED_BYTES, MAX_TELEGRAM_BYTES
from tests.support.jma import NOON, atom, tsunami, warning

RAIN, TSUNAMI = "高知県/rain/3", "高知県/tsunami/1"


async def keys(feed):
    return {alarm.key for alarm in await feed.poll(since=NOON, prefectures=["高知県"])}


def status(code):
    return lambda request: web.Response(status=code)


def redirect(location):
    return lambda request: web.Response(status=302, headers={"Location": location})


def packed(data):
    return lambda request: web.Response(
        body=gzip.compress(data), headers={"Content-Encoding": "gzip"}
    )


async def silent(request):
    await asyncio.Event().wait()


async def cut_short(request):
    response = web.StreamResponse(headers={"Content-Length": "9999"})
    await response.prepare(request)
    await response.write(b"<Report>")
    request.transport.close()
    return response


async def endless(request):
    response = web.StreamResponse()
    await response.prepare(request)
    while True:
        await response.write(b" " * 100_000)


@pytest.mark.parametrize("fault", [status(404), status(503), status(304), cut_short])
async def test_a_failed_download_hides_nothing_and_is_tried_again(agency, session, fault):
    feed = Feed(agency.url(), session)
    agency.publish(tsunami(), "VTSE41_010000")
    path = agency.publish(fault)
    assert await keys(feed) == {TSUNAMI}
    agency.pages[path] = warning()
    assert await keys(feed) == {TSUNAMI, RAIN}
    assert agency.unchanged == 1


@pytest.mark.parametrize(
    "page",
    [warning()[:-20], endless, packed(warning() + b" " * MAX_TELEGRAM_BYTES)],
    ids=["damaged", "endless", "huge when unpacked"],
)
async def test_a_bad_telegram_hides_nothing_and_is_a_trouble_until_it_reads(
    agency, session, caplog, page
):
    feed = Feed(agency.url(), session)
    agency.publish(tsunami(), "VTSE41_010000")
    path = agency.publish(page)
    assert await keys(feed) == await keys(feed) == {TSUNAMI}
    with pytest.raises(FeedDown, match=path) as down:
        await keys(feed)
    assert [alarm.key for alarm in down.value.alarms] == [TSUNAMI]
    assert caplog.text.count(path) == 1

    agency.pages[path] = warning()
    assert await keys(feed) == {TSUNAMI, RAIN}


async def test_a_poll_leaves_slow_telegrams_for_the_next(agency, session):
    feed = Feed(agency.url(), session, timeout=0.5)
    slow = [agency.publish(silent, "VPWW55") for _ in range(40)]
    assert await keys(feed) == set()
    assert len(agency.fetched) < len(slow)
    agency.pages |= dict.fromkeys(slow, warning())
    assert await keys(feed) == {RAIN}


async def test_links_and_redirects_never_leave_the_feeds_server(agency, start_agency, session):
    other = await start_agency()
    path = other.publish(warning())
    agency.pages[path] = warning()
    agency.announce(other.url(path))
    agency.announce(other.url(path).removeprefix("http:"))
    agency.announce(agency.url(path).replace("127.0.0.1", "localhost"))
    agency.announce(f"http://[{path}")
    agency.publish(redirect(other.url(path)))
    assert await keys(Feed(agency.url(), session)) == set()

    agency.pages["/extra.xml"] = redirect(other.url())
    with pytest.raises(FeedDown, match="別のサーバー"):
        await keys(Feed(agency.url(), session))
    assert (other.asked, path in agency.asked) == ([], False)


async def test_a_redirect_may_not_change_the_scheme(agency, session):
    agency.pages["/extra.xml"] = redirect(agency.url("/eqvol.xml").replace("http:", "https:"))
    with pytest.raises(FeedDown, match="別のサーバー"):
        await keys(Feed(agency.url(), session))


async def test_a_redirect_within_the_server_is_followed(agency, session):
    agency.pages |= {"/moved.xml": redirect("extra.xml"), "/new.xml": warning()}
    agency.publish(redirect("/new.xml"))
    assert await keys(Feed(agency.url("/moved.xml"), session)) == {RAIN}


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (status(503), "HTTP 503"),
        (cut_short, "途中で切れました"),
        (redirect("/extra.xml"), "転送が終わりません"),
        (b"maintenance", "XML として読めません"),
        (b"<html/>", "気象庁の形式ではありません"),
        (packed(atom() + b" " * MAX_FEED_BYTES), "10 MB"),
    ],
    ids=["error", "cut", "loop", "text", "page", "huge"],
)
async def test_a_dead_feed_is_refused_with_its_cause_until_it_mends(agency, session, page, cause):
    feed = Feed(agency.url(), session)
    agency.pages["/extra.xml"] = page
    for _ in range(2):
        with pytest.raises(FeedDown, match=f"extra.xml.*{cause}"):
            await keys(feed)
    agency.publish(warning())
    assert await keys(feed) == {RAIN}


async def test_a_silent_feed_is_down(agency, session):
    agency.pages["/extra.xml"] = silent
    with pytest.raises(FeedDown, match="応答がありません"):
        await keys(Feed(agency.url(), session, timeout=0.05))


async def test_a_stopped_server_is_named_without_its_secrets(agency, session):
    url = agency.url()
    await agency.server.close()
    with pytest.raises(FeedDown, match="接続できない") as down:
        await keys(Feed(url.replace("//", "//user:secret@") + "?key=secret", session))
    assert url in down.value.message
    assert "secret" not in down.value.message


@pytest.mark.parametrize("url", ["", " , ", "extra.xml", "http://", "http://[", "file:extra.xml"])
async def test_a_mistyped_url_is_a_dead_feed_and_not_a_failed_start(session, url):
    feed = Feed(url, session)
    with pytest.raises(FeedDown, match="URL ではありません"):
        await keys(feed)


async def test_one_dead_feed_does_not_hide_the_others_alarms(agency, session):
    agency.pages["/extra.xml"] = status(500)
    agency.publish(tsunami(), "VTSE41_010000", feed="/eqvol.xml")
    with pytest.raises(FeedDown) as down:
        await keys(Feed(f"{agency.url()},{agency.url('/eqvol.xml')}", session))
    assert [alarm.key for alarm in down.value.alarms] == [TSUNAMI]
    assert "eqvol" not in down.value.message

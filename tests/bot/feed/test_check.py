import pytest

from bot.feed import Feed, FeedCheck
from tests.support.jma import NOON, warning


async def test_a_check_counts_each_feeds_entries_and_fetches_no_telegram(agency, feed):
    agency.publish(warning())
    agency.publish(b"", "VPFJ50_390000")
    assert await feed.check() == [
        FeedCheck(agency.url(), is_long=False, entries=2),
        FeedCheck(agency.url("/eqvol.xml"), is_long=False),
        FeedCheck(agency.url("/extra_l.xml"), is_long=True),
        FeedCheck(agency.url("/eqvol_l.xml"), is_long=True),
    ]
    assert sorted(agency.asked) == sorted(agency.entries)


@pytest.mark.parametrize(
    "page", [b"<html><body>Sign in</body></html>", b"<!DOCTYPE html><p>Blocked<br>", b""]
)
async def test_a_proxys_page_fails_the_check_of_that_feed_alone(agency, feed, page):
    agency.pages["/extra.xml"] = page
    failed, *others = await feed.check()
    assert agency.url() in failed.problem
    assert "プロキシ" in failed.problem
    assert [each.problem for each in others] == [None] * 3


async def test_a_missing_long_feed_says_what_is_lost(agency, session):
    del agency.pages["/extra_l.xml"]
    short, long = await Feed(agency.url(), session).check()
    assert short.problem is None
    assert "見落とす" in long.problem
    assert "HTTP 404" in long.problem


async def test_a_failed_check_shows_no_secret(agency, session):
    url = agency.url().replace("//", "//user:secret@") + "?key=secret"
    await agency.server.close()
    checks = await Feed(url, session).check()
    assert ["接続できない" in each.problem for each in checks] == [True, True]
    assert "secret" not in repr(checks)


async def test_a_mistyped_address_fails_the_check(session):
    (failed,) = await Feed("extra.xml", session).check()
    assert "URL ではありません" in failed.problem


async def test_checks_and_polls_do_not_disturb_each_other(agency, feed):
    agency.publish(warning())
    before = await feed.check()
    assert len(await feed.poll(since=NOON, prefectures=["高知県"])) == 1
    assert await feed.check() == before

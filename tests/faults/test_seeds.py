"""A few runs of the seeded suite. `python -m tests.faults` makes as many as are asked for."""

import pytest

from bot.delivery.reconcile import Absent
from handlers.practice.room import Dropped
from tests.faults.audit import audit
from tests.faults.audit_pages import audit_pages
from tests.faults.run import Run
from tests.faults.script import PLAN, PREFECTURE, WEST
from tests.faults.watching import POST, is_a, tick
from tests.support.links import Page
from tests.support.postgres import is_sqlite, only_sqlite

pytestmark = pytest.mark.slow


async def test_a_drill_under_seeded_faults_loses_and_doubles_nothing(database_url):
    result = await Run(128 if is_sqlite(database_url) else 25, database_url).play()

    assert result.problems == [], result.log
    assert (result.processes, result.doors, result.cards, result.reports) == (2, "both", 18, 26)
    assert (PREFECTURE in result.on_links) != is_sqlite(database_url)
    assert "kill_while_posting" in result.faults


@only_sqlite
async def test_a_drill_on_links_alone_loses_and_doubles_nothing_under_seeded_faults(database_url):
    result = await Run(6, database_url).play()

    assert result.problems == [], result.log
    assert (result.doors, result.link_reports) == ("links", 26)
    assert {"kill", "answers_lost", "database_locked"} <= set(result.faults)


@only_sqlite
async def test_the_audit_fails_a_bot_that_resends_blindly_or_loses_a_report(harness, monkeypatch):
    async def never_found(*arguments):
        raise Absent

    monkeypatch.setattr("bot.delivery.posts.find_message", never_found)
    await harness.start(PLAN)
    harness.room.faults.add(Dropped(), POST, when=is_a("kunren_card", WEST))
    await harness.go_to("13:00")

    assert set(audit(harness.room, harness.drill, {("大月町", 1): None})) >= {
        f"the cards of {WEST} came as ['13:00', '13:00']",
        "1/card-1-1300 was posted 2 times",
        "step 1 of 大月町 was acknowledged and is lost",
    }


@only_sqlite
async def test_the_audit_fails_a_page_that_has_missed_a_report(harness, session):
    await harness.open_links()
    await harness.start(PLAN)
    tick(harness, "13:00")
    links = await harness.links()
    pages = {name: await Page(session, links[name]).open() for name in ("大月町", "三原村")}
    await pages["三原村"].until(lambda: pages["三原村"].step(1))

    await pages["大月町"].report(1)  # and neither page asks again

    assert set(audit_pages(pages, harness.drill, harness.clock())) >= {
        "the page of 大月町 is wrong about step 1",
        "the page of 三原村 has card-1-1300 out of date",
    }

"""A few runs of the seeded suite. `python -m tests.faults` makes as many as are asked for."""

import pytest

from bot.delivery.reconcile import Absent
from handlers.practice.room import Dropped
from tests.faults.audit import audit
from tests.faults.run import Run
from tests.faults.script import PLAN, WEST
from tests.faults.watching import POST, is_a
from tests.support.postgres import is_sqlite, only_sqlite

pytestmark = pytest.mark.slow


async def test_a_drill_under_seeded_faults_loses_and_doubles_nothing(database_url):
    result = await Run(4 if is_sqlite(database_url) else 1, database_url).play()

    assert result.problems == [], result.log
    assert (result.processes, result.cards, result.reports) == (2, 18, 26)
    assert "kill_while_posting" in result.faults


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

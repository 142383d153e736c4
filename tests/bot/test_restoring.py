"""The steps of docs/deployment.md, on a backup from the middle of a drill."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.roster import add_people
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.app import running
from handlers.practice.players.simulation import Simulation
from scenarios.drill.events import Person


@pytest.mark.parametrize("last", [(controls.announce, "休憩"), (controls.close,)])
async def test_a_drill_that_is_closed_silently_sends_nothing_ever_again(
    harness, kunren, monkeypatch, tmp_path, last
):
    await harness.start()
    await harness.control(add_people, [Person(participant="大月町", email="fax@town.example")])
    await harness.play_to("13:34")
    await harness.quiet()
    url = f"sqlite:///{tmp_path / 'restored.db'}"
    with (
        closing(sqlite3.connect(tmp_path / "kunren.db")) as live,
        closing(sqlite3.connect(tmp_path / "restored.db")) as backup,
    ):
        live.backup(backup)
    await harness.control(controls.abort, "ここまで")
    await harness.quiet()
    with closing(Database(url)) as database:
        drills = DrillStore(database, harness.clock)
        drills.transact(1, lambda tx: last[0](tx, OPERATOR, *last[1:]))
        assert drills.agenda()[0].has_errands
    monkeypatch.setenv("DATABASE_URL", url)

    assert kunren("drill", "close", "--silent", 1).status == 0

    before = [message.shown for message in harness.room.messages()]
    harness.clock.jump_to(harness.clock() + timedelta(days=90))
    settings = harness.settings.model_copy(update={"database_url": url})
    async with running(settings, clock=harness.clock) as store:
        await Simulation(harness.team, store, 1, harness.clock).look(lambda seen: seen.is_quiet)
        assert store.drills.agenda() == []
    assert [message.shown for message in harness.room.messages()] == before
    assert kunren("drill", "status", "--json").json["state"] == "finished"
    assert kunren("report", "--out", tmp_path / "results").status == 0

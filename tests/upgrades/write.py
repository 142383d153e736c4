"""`python -m tests.upgrades.write` adds the database of a new version. It rewrites none."""

import asyncio
from contextlib import closing
from datetime import date
from pathlib import Path

from bot.drills import controls, review
from bot.drills.access import OPERATOR
from bot.store.database import Database
from bot.store.drills import Drills
from bot.store.places import store_districts, store_shelters
from bot.store.tables import VERSION
from scenarios.drill.events import Person
from scenarios.readers.lists.districts import read_districts
from scenarios.readers.lists.shelters import read_shelters
from tests.handlers.slack.test_contract import one_group_each
from tests.support.harness import Stage

HERE = Path(__file__).parent


async def play(url):
    """A finished drill, an aborted one, and one that is paused with errands still to do."""
    stage = Stage(url)
    async with stage.stack:
        await stage.start(one_group_each("lalert-standard"))
        await stage.steer(controls.call_roll)
        await stage.steer(controls.inject, "停電", kind="notice", minutes=5)
        await stage.play_to()
        await stage.steer(review.add_improvement, "訂正を研修に加える", "防災課", date(2027, 8, 1))
        await stage.performance.answer_survey()
        await stage.quiet()
    stage = Stage(url)
    async with stage.stack:
        outside = Person(participant="立山町", email="bousai@tateyama.example")
        await stage.start("lalert-proxy", roster=lambda people: [*people, outside])
        await stage.steer(controls.skip, ["富山県"], 2)
        await stage.play_to("10:45")
        await stage.steer(controls.shift, 5)
        await stage.steer(controls.abort, "地震のため")
        await stage.quiet()
    stage = Stage(url)
    async with stage.stack:
        await stage.start()
        await stage.play_to("13:45", leaving=["高知県"])
        await stage.quiet()
    with closing(Database(url)) as database:
        Drills(database, stage.clock).transact(3, lambda tx: controls.pause(tx, OPERATOR))
        table = "市区町村名,名称\n大月町,公民館\n".encode()
        store_shelters(database, read_shelters(table, "a.csv").shelters)
        store_districts(
            database,
            read_districts(table.replace("公民館".encode(), "弘見".encode()), "a.csv").districts,
        )
        database.scrub()


def main():
    database = HERE / f"database-{VERSION}.sqlite"
    if not database.exists():
        asyncio.run(play(f"sqlite:///{database}"))


if __name__ == "__main__":
    main()

"""`python -m tests.upgrades.write` adds the database of a new version. It rewrites none."""

import asyncio
import json
from contextlib import closing
from datetime import date
from pathlib import Path

import aiohttp

from bot.drills import controls, review
from bot.drills.access import OPERATOR
from bot.drills.links import renew
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.places import store_districts, store_shelters
from bot.store.tables import VERSION
from scenarios.drill.events import Person
from scenarios.readers.lists.districts import read_districts
from scenarios.readers.lists.shelters import read_shelters
from tests.handlers.slack.test_contract import one_group_each
from tests.support.harness import Harness
from tests.support.links import Page

HERE = Path(__file__).parent


async def play(url):
    """A finished drill, an aborted one, and one that is paused with errands still to do."""
    harness = Harness(url)
    async with harness.stack:
        await harness.start(one_group_each("lalert-standard"))
        await harness.control(controls.call_roll)
        await harness.control(controls.inject, "停電", kind="notice", minutes=5)
        await harness.play_to()
        await harness.control(
            review.add_improvement, "訂正を研修に加える", "防災課", date(2027, 8, 1)
        )
        await harness.simulation.answer_survey()
        await harness.quiet()
    harness = Harness(url)
    async with harness.stack:
        outside = Person(participant="立山町", email="bousai@tateyama.example")
        await harness.start("lalert-proxy", roster=lambda people: [*people, outside])
        await harness.control(controls.skip, ["富山県"], 2)
        await harness.play_to("10:45")
        await harness.control(controls.shift, 5)
        await harness.control(controls.abort, "地震のため")
        await harness.quiet()
    harness = Harness(url)
    async with harness.stack:
        await harness.open_links(slack=True)
        await harness.start()
        await harness.play_to("13:45", leaving=["高知県", "土佐町"])
        await use_links(harness)
        await harness.quiet()
    with closing(Database(url)) as database:
        DrillStore(database, harness.clock).transact(3, lambda tx: controls.pause(tx, OPERATOR))
        table = "市区町村名,名称,名称_カナ,津波\n大月町,公民館,コウミンカン,1\n".encode()
        store_shelters(database, read_shelters(table, "a.csv").shelters)
        store_districts(
            database,
            read_districts(
                "市区町村名,名称,カナ\n大月町,弘見,ヒロミ\n".encode(), "a.csv"
            ).districts,
        )
        database.scrub()


async def use_links(harness):
    base_url = harness.settings.base_url
    await harness.control(renew, "土佐町", base_url, mail=False)
    urls = await harness.links()
    async with aiohttp.ClientSession() as session:
        await (await Page(session, urls["土佐町"], "山本").open()).report(1)
    paths = {holder: url.removeprefix(base_url) for holder, url in urls.items()}
    text = json.dumps(paths, ensure_ascii=False, indent=2)
    (HERE / f"links-{VERSION}.json").write_text(f"{text}\n", "utf-8")


def main():
    database = HERE / f"database-{VERSION}.sqlite"
    if not database.exists():
        asyncio.run(play(f"sqlite:///{database}"))


if __name__ == "__main__":
    main()

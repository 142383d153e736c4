"""`python -m tests.upgrades.write_prepared` adds what a version keeps around a drill."""

import asyncio
import json
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import aiohttp

from bot.drills import controls, make_up, papers, postpone
from bot.drills.access import OPERATOR
from bot.drills.materials.base import HandedIn, remit_for, remit_in
from bot.drills.materials.keepers import KEEPERS
from bot.drills.start_page import start_link
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.tables import VERSION
from messages.drill.materials import Material
from scenarios.drill.events import Checking, Column
from tests.handlers.web.test_preparing import answered, started
from tests.support.harness import Harness
from tests.support.links import Page

HERE = Path(__file__).parent


async def play(url):
    """A drill that was postponed and closed, and its make-up, for which 土佐町 has practised."""
    harness = Harness(url)
    async with harness.stack:
        await harness.open_links(slack=True)
        await harness.start()
        drills = DrillStore(harness.store.drills.database, harness.clock)
        hand_in(drills, remit_in(harness.drill, OPERATOR), Material.WORDING)
        for material in (Material.WORDING, Material.CRITERIA, Material.FORM):
            hand_in(drills, remit_for("高知県", OPERATOR), material)
        await harness.control(papers.fill_outline, "警報が出たとき", office="危機管理課")
        await harness.control(papers.fill_questionnaire, Column.PLANNED, checking=[Checking.VIEWER])
        await harness.control(papers.record_absence, "大月町", "行事のため")
        await harness.control(papers.record_absence, "土佐町", "議会のため", withdrawn=["大月町"])
        await harness.control(postpone.postpone, harness.drill.start + timedelta(minutes=1))
        await harness.play_to("13:45", leaving=["土佐町"])
        await harness.control(controls.close)
        await harness.control(papers.describe_media, "放送局", relayed=False)
        await harness.control(papers.write_remarks, "訂正の手順が定着した。")
        now = harness.clock()
        draft = make_up.draft(drills.database, harness.drill, OPERATOR, now, now + timedelta(30))
        await harness.control(make_up.create, draft)
        harness.id = harness.drill.make_ups[0].drill
        await practise((await harness.links())["土佐町"])
        await harness.quiet()


def hand_in(drills, remit, material):
    keeper = KEEPERS[material](drills, remit)
    name, data = list(keeper.example().items())[-1]
    if material is Material.CRITERIA:
        data = (HERE.parents[1] / "scenarios/library/criteria/202037.yaml").read_bytes()
    keeper.check(HandedIn(name, data)).keep()


async def practise(url):
    async with aiohttp.ClientSession() as session:
        page = await Page(session, url, "山本").open()
        await answered(page, await started(page))


def main():
    path = HERE / f"prepared-{VERSION}.sqlite"
    if path.exists():
        return
    asyncio.run(play(f"sqlite:///{path}"))
    with closing(Database(f"sqlite:///{path}")) as database:
        link = start_link(database, "")
        link.file.unlink()
        database.scrub()
    path.with_suffix(".json").write_text(f"{json.dumps({'start': link.url})}\n", "utf-8")


if __name__ == "__main__":
    main()

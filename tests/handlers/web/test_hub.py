from contextlib import AsyncExitStack

import pytest

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.links import Link
from bot.store.async_store import AsyncStore
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.web.hub import Hub
from scenarios.readers.scenario import Reading
from tests.support.journals import plan_for

LINK = Link(drill=1, place=1, renewals=0)


@pytest.fixture
async def processes(tmp_path):
    """The stores and hubs of two, on one database."""
    async with AsyncExitStack() as stack:
        stores = [AsyncStore(DrillStore(Database(f"sqlite:///{tmp_path}/db"))) for _ in range(2)]
        new = NewDrill(scenario="test", reading=Reading(plan_for(2), []), start=None)
        create(stores[0].drills, OPERATOR, new)
        hubs = list(map(Hub, stores))
        for store, hub in zip(stores, hubs, strict=True):
            stack.push_async_callback(store.close)
            await stack.enter_async_context(hub.running())
        yield stores, hubs


async def feed_of(hub, seen=""):
    return await hub.feed(LINK, (await hub.holder(LINK)).audience, seen)


async def test_a_page_that_comes_from_another_process_is_not_taken_back_in_time(processes):
    (store, _), (ours, theirs) = processes
    feed = await feed_of(ours)
    before = (await feed_of(theirs)).version

    await store.transact(1, lambda tx: controls.pause(tx, OPERATOR))
    if feed.version == before:
        await feed.wait(60)

    assert (await feed_of(theirs, feed.version)).version == feed.version != before

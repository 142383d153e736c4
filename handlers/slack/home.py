"""The app's Home tab."""

import asyncio
from collections import defaultdict
from functools import lru_cache

from slack_sdk.web.async_client import AsyncWebClient

from bot.drills.access import Actor, is_coordinator, takes_part
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from messages.slack.home import drill_blocks, home
from messages.slack.kit.blocks import Block, View
from scenarios.drill.state import Drill

_ENDED_LOOKED_AT = 3  # each costs a reading of its whole journal


class HomeTab:
    def __init__(self, store: AsyncStore, slack: AsyncWebClient) -> None:
        self._store = store
        self._slack = slack
        self._locks: dict[str, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def publish(self, actor: Actor) -> None:
        async with self._locks[actor.id]:  # or an older state could arrive last
            await self._slack.views_publish(user_id=actor.id, view=await _view(self._store, actor))


async def _view(store: AsyncStore, actor: Actor) -> View:
    now = store.now()

    def shown(drill: Drill) -> list[Block]:
        return list(drill_blocks(drill, actor.id, now, coordinates=is_coordinator(drill, actor)))

    def look(drills: DrillStore) -> tuple[list[list[Block]], bool, list[int]]:
        ids = drills.ids()  # first, so that a drill created meanwhile is not taken for ended
        unfinished = {drill.id: drill for drill in drills.unfinished()}
        own = [drill for drill in unfinished.values() if takes_part(drill, actor)]
        own.sort(key=lambda drill: drill.start)
        ended = [each for each in ids if each not in unfinished]
        return list(map(shown, own)), any(is_coordinator(d, actor) for d in own), ended

    def last_of(ended: list[int]) -> list[list[Block]]:
        latest = (_ended(store.drills, each) for each in reversed(ended[-_ENDED_LOOKED_AT:]))
        return next(([shown(d)] for d in latest if takes_part(d, actor)), [])

    running, coordinates, ended = await store.ask(look)
    listed = running + await asyncio.to_thread(last_of, ended)
    return home(listed, now, creates=actor.coordinates_all, checks=coordinates)


@lru_cache(maxsize=_ENDED_LOOKED_AT)
def _ended(drills: DrillStore, drill_id: int) -> Drill:
    return drills.read(drill_id)

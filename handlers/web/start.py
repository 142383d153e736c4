"""What the start page lists."""

import asyncio
from functools import partial

from bot.drills.start_page import way_in
from bot.links import have_ended
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.start_page import StartKey, issue_key
from messages.slack.kit.blocks import Block
from messages.web import start
from scenarios.drill.state import Drill


class DrillList:
    def __init__(self, store: AsyncStore, base_url: str) -> None:
        self._store = store
        self._base_url = base_url
        self._past: dict[tuple[int, int], list[Block]] = {}  # by drill and the key's renewals

    async def sections(self) -> list[dict[str, object]]:
        """The latest drill comes first."""
        start_key = await self._store.ask(lambda drills: issue_key(drills.database))
        keys = await self._store.ask(DrillStore.link_keys)
        unfinished = await self._store.ask(DrillStore.unfinished_ids)
        cards = [
            self._past.get((number, start_key.renewals))
            or await self._read(number, keys[number], start_key, in_memory=number in unfinished)
            for number in sorted(keys, reverse=True)
        ]
        return start.sections(cards)

    async def _read(
        self, number: int, key: str, start_key: StartKey, *, in_memory: bool
    ) -> list[Block]:
        """An old journal is read in another thread, where it holds up no running drill."""
        draw = partial(self._card, key, start_key)
        if in_memory:
            return await self._store.ask(lambda drills: draw(drills.look(number).drill))
        return draw(await asyncio.to_thread(self._store.drills.read, number))

    def _card(self, key: str, start_key: StartKey, drill: Drill) -> list[Block]:
        now = self._store.now()
        card = start.listed(drill, way_in(drill, key, start_key, now, self._base_url), now)
        if have_ended(drill, now):  # after which nothing on the card changes
            self._past[drill.id, start_key.renewals] = card
        return card

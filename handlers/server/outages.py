"""While no socket is open, cards go out and no button works."""

import asyncio
from contextlib import suppress
from datetime import datetime
from functools import partial
from time import monotonic

from bot import troubles
from bot.store.async_store import AsyncStore
from bot.store.transaction import Transaction
from messages.drill.setup import StoreUnavailable
from messages.drill.troubles import SOCKET_DOWN
from scenarios.drill.events import OutageExcused

_UNEXCUSED = 2.0  # seconds


class Outages:
    """Tells of one that lasts, and adds its time to the deadlines."""

    def __init__(self, store: AsyncStore) -> None:
        self._store = store
        self._began: tuple[float, datetime] | None = None  # by the real clock and by the drills'
        self._is_settled = False  # an earlier process may have left one standing
        self._settling = asyncio.Lock()

    async def goes_on(self, cause: str) -> None:
        self._began, self._is_settled = self._began or (monotonic(), self._store.now()), False
        if monotonic() > self._began[0] + troubles.SOCKET_DOWN_UNTOLD:
            work = partial(troubles.observe, code=SOCKET_DOWN, stands=True, cause=cause)
            await self._store.in_each_unfinished(work)

    def is_covered(self) -> None:
        """Another process has a socket, and has excused whatever there was."""
        self._began = None

    async def is_over(self) -> None:
        """Also awaited before each press, or the first after an outage would be late."""
        if self._is_settled:
            return
        async with self._settling:
            if not self._is_settled:
                began = self._began
                since = began[1] if began and monotonic() > began[0] + _UNEXCUSED else None
                with suppress(StoreUnavailable):  # of which the press will hear for itself
                    await self._store.in_each_unfinished(partial(excuse, since=since))
                    self._began, self._is_settled = None, True


def excuse(tx: Transaction, since: datetime | None = None) -> None:
    drill = tx.drill
    since = min(filter(None, [since, troubles.socket_down_since(drill)]), default=None)
    begun = min(
        filter(None, (card.released_at for card in drill.schedule.released())), default=None
    )
    if since and begun and not drill.ended and drill.schedule.clock.seconds_run(since, tx.now):
        tx.record(OutageExcused(at=tx.now, since=max(since, begun), reopens=True))
    troubles.observe(tx, SOCKET_DOWN, stands=False)

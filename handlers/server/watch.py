"""Watching whether presses can arrive, together with the other processes on this database."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from time import monotonic

from bot.store import servers
from bot.store.async_store import AsyncStore
from handlers.server.outages import Outages
from handlers.server.rivals import LINGERS, Rivals
from handlers.server.socket_mode import Socket
from messages.drill.setup import StoreUnavailable

log = logging.getLogger(__name__)

# In seconds.
_LOOK_EVERY = 0.5
_CHECK_IN_EVERY = 5.0


class ConnectionWatch:
    """Its own queries are not on the store's thread, where they would wait ahead of a press."""

    def __init__(self, store: AsyncStore, socket: Socket, rivals: Rivals) -> None:
        self._store = store
        self._database = store.drills.database
        self._socket = socket
        self._rivals = rivals
        self._outages = Outages(store)
        self._name = secrets.token_hex(8)
        self._worked: bool | None = None
        self._check_in_at = 0.0
        self._has_drills = False
        socket.before_press = self._outages.is_over

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        stop = asyncio.Event()
        task = asyncio.create_task(self._run(stop))
        try:
            yield
        finally:
            stop.set()
            with suppress(TimeoutError, StoreUnavailable):
                await asyncio.wait_for(task, 2)
                await asyncio.to_thread(servers.check_out, self._database, self._name)

    async def _run(self, stop: asyncio.Event) -> None:
        while not stop.is_set():
            try:
                await self._look()
            except StoreUnavailable:
                pass  # the scheduler reports it
            except Exception:
                log.exception("Slack との接続の確認で想定外の失敗がありました")
            with suppress(TimeoutError):
                await asyncio.wait_for(stop.wait(), _LOOK_EVERY)

    async def _look(self) -> None:
        socket, works = self._socket, self._socket.works
        if works != self._worked or monotonic() > self._check_in_at:
            await asyncio.to_thread(servers.check_in, self._database, self._name, connected=works)
            self._has_drills = bool(await self._store.ask(lambda drills: drills.unfinished()))
            self._worked, self._check_in_at = works, monotonic() + _CHECK_IN_EVERY
        if works:
            await self._outages.is_over()
        elif await self._peers():
            self._outages.is_covered()
        elif not socket.works:  # still, after the wait for the database
            await self._outages.goes_on(socket.failure)
        if (others := socket.take_count()) is not None:
            ours, lately = await self._peers(), await self._peers(LINGERS)
            may_linger = lately > ours or monotonic() < socket.lost_at + LINGERS
            await self._rivals.counted(foreign=others > ours, may_linger=may_linger)
        elif self._has_drills or self._rivals.is_seen:
            socket.count_again(after=self._rivals.count_after)

    async def _peers(self, within: float = servers.GONE_AFTER) -> int:
        database, name = self._database, self._name
        return await asyncio.to_thread(servers.connected, database, besides=name, within=within)

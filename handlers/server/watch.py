"""Telling the coordinators when presses cannot arrive: no socket, or a foreign one beside ours."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from functools import partial
from time import monotonic

from slack_sdk.web.async_client import AsyncWebClient

from bot import troubles
from bot.slack import Failure, slack_errors
from bot.store import servers
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.server.socket_mode import Socket
from messages.drill.setup import StoreUnavailable
from messages.drill.troubles import OTHER_SERVER, SOCKET_DOWN
from messages.slack.alerts import other_server
from scenarios.drill.events import OutageExcused

log = logging.getLogger(__name__)

# All in seconds.
_LOOK_EVERY = 0.5
_CHECK_IN_EVERY = 5.0
_DOWN_UNTOLD = 10.0
# By how many counts in a row were too high. One may be a connection that was just closing.
_COUNT_AFTER = (120.0, 3.0, 20.0)


class ConnectionWatch:
    """In HTTP mode there is no socket, and whatever stood of one is over."""

    def __init__(
        self,
        store: AsyncStore,
        slack: AsyncWebClient,
        socket: Socket | None,
        coordinators: Sequence[str],
    ) -> None:
        self._store = store
        self._database = store.drills.database
        self._slack = slack
        self._socket = socket
        self._coordinators = coordinators
        self._name = secrets.token_hex(8)
        self._worked_at = self._checked_in_at = monotonic()
        self._too_high = 0
        self._warned: set[str] = set()
        self._known: tuple[bool, bool] | None = None
        self._has_drills = False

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
                await (self._look(self._socket) if self._socket else self._clear())
            except StoreUnavailable:
                pass  # the scheduler reports it
            except Exception:
                log.exception("Slack との接続の確認で想定外の失敗がありました")
            with suppress(TimeoutError):
                await asyncio.wait_for(stop.wait(), _LOOK_EVERY if self._socket else None)

    async def _clear(self) -> None:
        await self._for_each_drill(partial(_socket_down, stands=False, cause=""))
        await self._for_each_drill(partial(troubles.observe, code=OTHER_SERVER, stands=False))

    async def _look(self, socket: Socket) -> None:
        works, now = socket.works, monotonic()
        if works:
            self._worked_at = now
        lasts = now > self._worked_at + _DOWN_UNTOLD
        if self._known != (works, lasts) or now > self._checked_in_at + _CHECK_IN_EVERY:
            # Not on the store's thread, where it would wait for a lock ahead of a press.
            await asyncio.to_thread(servers.check_in, self._database, self._name, connected=works)
            if works or lasts:
                down = not (works or await self._peers())
                await self._for_each_drill(partial(_socket_down, stands=down, cause=socket.failure))
            self._known, self._checked_in_at = (works, lasts), now
        if (others := socket.take_count()) is not None:
            await self._counted(foreign=others > await self._peers())
        elif self._has_drills or self._too_high:
            socket.count_again(after=_COUNT_AFTER[self._too_high])

    async def _peers(self) -> int:
        return await asyncio.to_thread(servers.connected, self._database, besides=self._name)

    async def _counted(self, *, foreign: bool) -> None:
        self._too_high = min(self._too_high + 1, 2) if foreign else 0
        if self._too_high == 1:
            return
        observe = partial(troubles.observe, code=OTHER_SERVER, stands=foreign)
        await self._for_each_drill(observe)
        if not (foreign and self._has_drills):
            await self._warn_directly(stands=foreign)

    async def _warn_directly(self, *, stands: bool) -> None:
        """The one too many is often the one without a drill, and so without a channel."""
        message = other_server(stands=stands)
        if stands:
            log.warning("%s", message.summary)
        for user in {*self._coordinators} - self._warned if stands else {*self._warned}:
            with suppress(Failure), slack_errors():  # the next count tries again
                await self._slack.chat_postMessage(channel=user, text=message.text)
                self._warned ^= {user}

    async def _for_each_drill(self, work: Callable[[Transaction], None]) -> None:
        ids = await self._store.ask(_unfinished)
        for drill_id in ids:
            await self._store.transact(drill_id, work)
        self._has_drills = bool(ids)


def _unfinished(drills: DrillStore) -> list[int]:
    return [drill.id for drill in drills.unfinished()]


def _socket_down(tx: Transaction, *, stands: bool, cause: str) -> None:
    """Nobody could report meanwhile, so the time is added to the deadlines."""
    drill = tx.drill
    begun = min(
        filter(None, (card.released_at for card in drill.schedule.released())), default=None
    )
    if begun and not (stands or drill.ended):
        for number in drill.troubles.numbers(SOCKET_DOWN):
            since = drill.journal[number].at - timedelta(seconds=_DOWN_UNTOLD)
            tx.record(OutageExcused(at=tx.now, since=max(since, begun)))
    troubles.observe(tx, SOCKET_DOWN, stands=stands, cause=cause)

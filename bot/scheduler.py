"""Keeps every drill moving: wakes the timetable, and hands the sender what it causes."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime
from functools import partial

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot import timetable
from bot.delivery.attempts import Attempt
from bot.delivery.sender import Sender
from bot.doors import open_doors
from bot.outbox.queue import QueuedErrand
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from messages.drill.setup import StoreUnavailable
from scenarios.base.times import utc_now
from scenarios.drill.events import Doors

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.2  # how soon another process's change is noticed
_DRAIN_SECONDS = 5.0


class Scheduler:
    """A drill whose clock is made to jump must not `watch_for_outages`."""

    def __init__(
        self, store: AsyncStore, sender: Sender, doors: Doors, *, watch_for_outages: bool
    ) -> None:
        self.is_healthy = True
        self._store = store
        self._sender = sender
        self._doors = doors
        self._opened: set[int] = set()
        self._watch_for_outages = watch_for_outages
        self._alarms = AsyncIOScheduler(
            timezone=UTC, job_defaults={"misfire_grace_time": None, "coalesce": True}
        )
        self._next_due: datetime | None = None
        self._last_reading: datetime | None = None
        self._draining = False
        self._complaint = ""

    async def catch_up(self) -> None:
        """Excuse an outage before anyone can report, or the first to do so would be late."""
        with suppress(Exception):  # the first tick meets the same, and says so
            await self._check_the_clock()
            for drill_id in await self._store.ask(DrillStore.unfinished_ids):
                await self._open_doors(drill_id)
                await self._store.transact(drill_id, timetable.wake_for_reminders)
            for item in await self._store.ask(DrillStore.agenda):
                if item.wake_at and item.wake_at <= self._store.now():
                    await self._store.transact(item.drill, self._advance)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        self._alarms.start()
        loop = asyncio.create_task(self._run())
        try:
            yield
        finally:
            self._draining = True
            self._store.changed.set()
            with suppress(TimeoutError):
                await asyncio.wait_for(loop, _DRAIN_SECONDS)
            self._alarms.shutdown(wait=False)
            await self._sender.stop()

    async def _wake(self) -> None:
        self._store.changed.set()

    async def _run(self) -> None:
        while True:
            self._store.changed.clear()
            await self._tick()
            if self._draining and self._sender.is_idle:
                return
            # Not a job of APScheduler's, which would stand still if the wall clock were set back.
            with suppress(TimeoutError):
                async with asyncio.timeout(_POLL_SECONDS):
                    await self._store.changed.wait()

    async def _tick(self) -> None:
        try:
            await self._check_the_clock()
            agenda = await self._store.ask(DrillStore.agenda)
        except Exception as error:
            self._complain(error)
            return
        now, healthy = self._store.now(), True
        for item in agenda:
            if item.has_errands or (item.wake_at and item.wake_at <= now):
                healthy &= await self._serve(item.drill)
        if healthy and not self.is_healthy:
            log.info("データベースを使えるようになりました。")
        self.is_healthy = healthy
        self._set_alarm(
            min((i.wake_at for i in agenda if i.wake_at and i.wake_at > now), default=None)
        )

    async def _check_the_clock(self) -> None:
        """Under a clock that was set back nothing falls due, so no waking would show it."""
        now, last = self._store.now(), self._last_reading
        if last is None or now < last:
            self._sender.forget_rate_limits()
            for drill_id in await self._store.ask(DrillStore.unfinished_ids):
                try:
                    await self._store.transact(drill_id, partial(self._notice, seen=last or now))
                except StoreUnavailable:
                    raise  # the next tick looks again
                except Exception as error:
                    self._complain(error)
        self._last_reading = now

    def _notice(self, tx: Transaction, seen: datetime) -> None:
        if timetable.notice_set_back(tx, seen, watch_for_outages=self._watch_for_outages):
            tx.outbox.end_waits()  # or the notice could be held up behind one

    async def _serve(self, drill_id: int) -> bool:
        """One drill's failure must not stop the others."""
        try:
            await self._open_doors(drill_id)
            self._sender.send(drill_id, await self._store.transact(drill_id, self._step))
        except Exception as error:
            self._complain(error)
            return False
        return True

    async def _open_doors(self, drill_id: int) -> None:
        """Only once, or two processes with different settings would change them for ever."""
        if drill_id not in self._opened:
            await self._store.transact(drill_id, partial(open_doors, doors=self._doors))
            self._opened.add(drill_id)

    def _advance(self, tx: Transaction) -> None:
        timetable.advance(tx, watch_for_outages=self._watch_for_outages)

    def _step(self, tx: Transaction) -> list[tuple[QueuedErrand, Attempt]]:
        if not self._draining:
            self._advance(tx)
        return self._sender.claim(tx)

    def _set_alarm(self, due: datetime | None) -> None:
        """The alarm only makes a card prompt. Were it to fail, the next poll would find it."""
        if due and due != self._next_due:
            self._next_due, real = due, utc_now() + (due - self._store.now())
            self._alarms.add_job(self._wake, "date", run_date=real, id="due", replace_existing=True)

    def _complain(self, error: Exception) -> None:
        if self.is_healthy or str(error) != self._complaint:
            defect = None if isinstance(error, StoreUnavailable) else error
            log.error("%s", error, exc_info=defect)
        self.is_healthy, self._complaint = False, str(error)

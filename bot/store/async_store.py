"""The store as the event loop uses it. Work that arrives together shares one commit."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from bot.store.drills import DrillStore, Job, Work

T = TypeVar("T")
_Waiting = list[tuple[Job[Any], asyncio.Future[Any]]]

# In one commit. With many more, another process would give up waiting for the drill's lock.
MOST_JOBS = 100


class AsyncStore:
    """One thread does all the work on drills, so no work sees another half done.

    A work must therefore return finished values, and no part of the drill that can change.
    """

    def __init__(self, drills: DrillStore) -> None:
        self.drills = drills
        self.now = drills.now
        self.changed = asyncio.Event()  # wakes the scheduler
        self.committed = asyncio.Event()  # wakes whoever keeps the pages up to date
        self.calm = asyncio.Event()  # clear from the start of a burst until no work is left
        self.calm.set()
        self._thread = ThreadPoolExecutor(1, "store")
        self._waiting: dict[int, _Waiting] = {}
        self._writer: asyncio.Task[None] | None = None

    async def transact(self, drill_id: int, work: Work[T], *, origin: str | None = None) -> T:
        """Returns only once whatever `work` recorded is safely on disk."""
        done: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.setdefault(drill_id, []).append((Job(work, origin), done))
        if self._writer is None or self._writer.done():
            self._writer = asyncio.create_task(self._write())
        return await done

    async def in_each_unfinished(self, work: Work[None]) -> int:
        """Returns how many drills that was."""
        ids = await self.ask(lambda drills: [drill.id for drill in drills.unfinished()])
        for drill_id in ids:
            await self.transact(drill_id, work)
        return len(ids)

    async def ask(self, question: Callable[[DrillStore], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, question, self.drills)

    async def close(self) -> None:
        if self._writer:
            await self._writer
        await self.ask(lambda drills: drills.database.close())
        self._thread.shutdown()

    async def _write(self) -> None:
        while self._waiting:
            drill_id = next(iter(self._waiting))
            waiting = self._waiting.pop(drill_id)
            if len(waiting) > MOST_JOBS:
                self.calm.clear()
            await self._work_off(drill_id, waiting)
        self.calm.set()

    async def _work_off(self, drill_id: int, waiting: _Waiting) -> None:
        """After a commit has failed, the rest are not kept waiting to fail in the same way."""
        failure = None
        while waiting:
            batch, waiting[:] = waiting[:MOST_JOBS], waiting[MOST_JOBS:]
            failure = failure or await self._commit(drill_id, [job for job, _ in batch])
            for job, done in batch:
                if done.cancelled():
                    continue
                if problem := failure or job.error:
                    done.set_exception(problem)
                else:
                    done.set_result(job.value)

    async def _commit(self, drill_id: int, jobs: list[Job[Any]]) -> Exception | None:
        try:
            if await self.ask(lambda drills: drills.run(drill_id, jobs)):
                self.changed.set()
                self.committed.set()
        except Exception as error:
            return error
        return None

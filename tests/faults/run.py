"""One drill under the faults of one seed.

The seed settles which faults come and when. Where a process has got to by then is left to chance.
"""

import asyncio
import traceback
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from random import Random

from bot.drills import controls
from bot.store.async_store import AsyncStore
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.practice.players.team import Team
from handlers.practice.room import Dropped, Room, ServerError
from messages.drill.setup import StoreUnavailable
from scenarios.base.times import utc_now
from tests.faults import mischief
from tests.faults.audit import audit
from tests.faults.people import People
from tests.faults.script import PLAN, create_drill
from tests.faults.serving import Serve
from tests.support import postgres

_SPEED = 75
_SECONDS = 8 * 60 / _SPEED
_PATIENCE = 150
_SETTING_UP = ("conversations.create", "conversations.invite", mischief.POST)


@dataclass
class Result:
    seed: int
    processes: int
    faults: list[str]
    problems: list[str] = field(default_factory=list)
    cards: int = 0
    messages: int = 0
    reports: int = 0
    log: str = field(default="", repr=False)


class Run:
    def __init__(self, seed, url):
        self.url = url
        self._random = random = Random(seed)
        faults = mischief.FAULTS if postgres.is_sqlite(url) else mischief.POSTGRESQL_FAULTS
        self._faults = random.sample(faults, random.randint(4, 6))
        self._result = Result(seed, random.choice([1, 2]), [f.__name__ for f in self._faults])
        self._restarting = asyncio.Lock()

    async def play(self):
        result = self._result
        async with AsyncExitStack() as stack:
            self.room = room = await stack.enter_async_context(Room(latency=0.02))
            team = Team(room, PLAN)
            people = People(team)
            self.store = AsyncStore(DrillStore(await asyncio.to_thread(Database, self.url)))
            stack.push_async_callback(self.store.close)
            self.serves = [
                await stack.enter_async_context(Serve(room, self.url))
                for _ in range(result.processes)
            ]
            try:
                async with asyncio.timeout(_PATIENCE):
                    await self._begin(team.roster)
                    await self._suffer(people)
                    await self._end()
            except TimeoutError:
                result.problems.append(f"the drill did not end within {_PATIENCE} s")
            except Exception:
                result.problems.append(traceback.format_exc())
            drill = await asyncio.to_thread(self.store.drills.read, self.id)
        result.log = "\n".join(serve.log for serve in self.serves)
        result.problems += audit(room, drill, people.assured)
        unwanted = (room.bot_token, room.app_token, "Traceback", ".py:")
        result.problems += [f"the log holds {each}" for each in unwanted if each in result.log]
        result.cards = len(room.messages(event_type="kunren_card"))
        result.messages, result.reports = len(room.messages()), len(people.assured)
        return result

    async def restart(self, serve, *, gently=False):
        async with self._restarting:
            if gently and await serve.ready():
                await self._stop(serve)
            serve.kill()
            await serve.exit_status()
            await serve.start()
        # A start that finds its database cut off gives up, and any supervisor would try again.
        if not await serve.ready() and serve.process.returncode == 1:
            await self.restart(serve)

    async def _begin(self, roster):
        await asyncio.gather(*(serve.ready() for serve in self.serves))
        fault = self._random.choice([Dropped(), ServerError(stored=True), Dropped(stored=False)])
        self.room.faults.add(fault, self._random.choice(_SETTING_UP))
        start = utc_now() + timedelta(seconds=0.5)
        self.id = await self.store.ask(
            lambda drills: create_drill(drills, roster, start=start, speed=_SPEED)
        )

    async def _suffer(self, people):
        async def strike(fault, random):
            await asyncio.sleep(random.uniform(0, _SECONDS))
            await fault(self, random)

        async def mend(strikes):
            await asyncio.wait(strikes)
            while not reporting.done():
                await asyncio.wait([reporting], timeout=2)
                self.room.faults.release()

        async with asyncio.TaskGroup() as group:
            reporting = group.create_task(people.report_everything())
            seeded = [(fault, Random(self._random.random())) for fault in self._faults]
            await mend([group.create_task(strike(*each)) for each in seeded])

    async def _end(self):
        await self._drained()
        ending = self._random.choice(["close", "abort", "abort", "leave"])
        self.room.faults.add(Dropped(), mischief.POST)
        if ending == "close":
            self.room.faults.add(Dropped(), "files.completeUploadExternal")
            await mischief.control(self, controls.close)
        elif ending == "abort":
            await mischief.control(self, controls.abort, "試験")
        await self._drained()
        await asyncio.gather(*map(self._stop, self.serves))

    async def _drained(self):
        while True:
            self.room.faults.release()
            with suppress(StoreUnavailable):
                if not any(each.has_errands for each in await self.store.ask(DrillStore.agenda)):
                    self.room.faults.clear()
                    return
            await asyncio.sleep(0.2)

    async def _stop(self, serve):
        await serve.ready()
        if status := await serve.terminate():
            self._result.problems.append(f"serve ended with status {status}")

"""One drill under the faults of one seed.

The seed settles which faults come and when. Where a process has got to by then is left to chance.
"""

import asyncio
import traceback
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from random import Random
from time import monotonic

import aiohttp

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
from tests.faults.audit_pages import audit_pages
from tests.faults.balancer import Balancer
from tests.faults.people import People
from tests.faults.script import PLAN, TRACKS, WEST, create_drill, links_of
from tests.faults.serving import LinkServe, Serve
from tests.faults.visitors import Visitors
from tests.support import postgres

_SPEED = 75
_SECONDS = 8 * 60 / _SPEED
_PATIENCE = 150
_PAGES_CATCH_UP = 20
_SETTING_UP = ("conversations.create", "conversations.invite", mischief.POST)


@dataclass
class Result:
    seed: int
    processes: int
    on_links: list[str]
    faults: list[str]
    problems: list[str] = field(default_factory=list)
    cards: int = 0
    messages: int = 0
    reports: int = 0
    link_reports: int = 0
    log: str = field(default="", repr=False)

    @property
    def doors(self):
        return {0: "slack", len(TRACKS): "links"}.get(len(self.on_links), "both")


def _who_is_on_links(random):
    """Nobody, everybody, or one of the two in 西部 and any of the other tracks."""
    doors = random.choice(["slack", "both", "both", "both", "links"])
    if doors != "both":
        return list(TRACKS) if doors == "links" else []
    west = [name for name, track in TRACKS.items() if track.name == WEST]
    others = (name for name in TRACKS if name not in west)
    return [random.choice(west), *(name for name in others if random.random() < 0.5)]


class Run:
    def __init__(self, seed, url):
        self.url = url
        self._random = random = Random(seed)
        self._on_links = _who_is_on_links(random)
        self._in_slack = [name for name in TRACKS if name not in self._on_links]
        faults = mischief.possible(
            slack=bool(self._in_slack), links=bool(self._on_links), sqlite=postgres.is_sqlite(url)
        )
        self._faults = random.sample(faults, random.randint(4, 6))
        names = [fault.__name__ for fault in self._faults]
        self.result = Result(seed, random.choice([1, 2]), self._on_links, names)
        self._restarting = asyncio.Lock()

    async def play(self):
        result = self.result
        async with AsyncExitStack() as stack:
            self.room = room = await stack.enter_async_context(Room(latency=0.02))
            team = Team(room, PLAN)
            people = People(team, self._in_slack)
            self.store = AsyncStore(DrillStore(await asyncio.to_thread(Database, self.url)))
            stack.push_async_callback(self.store.close)
            self.serves = []
            for _ in range(result.processes):
                self.serves.append(await stack.enter_async_context(self._new_serve()))
            session = await stack.enter_async_context(aiohttp.ClientSession())
            self.balancer = Balancer(session, self.serves, Random(result.seed))
            visitors = Visitors(self.balancer)
            try:
                async with asyncio.timeout(_PATIENCE):
                    await self._begin(team.roster)
                    async with visitors.following(await self._links()):
                        await self._suffer(people, visitors)
                        await self._end()
                        result.problems += await self._wrong_on(visitors.pages)
                        await asyncio.gather(*map(self._stop, self.serves))
            except TimeoutError:
                result.problems.append(f"the drill did not end within {_PATIENCE} s")
            except Exception:
                result.problems.append(traceback.format_exc())
            drill = await asyncio.to_thread(self.store.drills.read, self.id)
        result.log = "\n".join(serve.log for serve in self.serves)
        assured = people.assured | visitors.assured
        result.problems += audit(room, drill, assured, slack=bool(self._in_slack))
        unwanted = (room.bot_token, room.app_token, *visitors.secrets, "Traceback", ".py:")
        result.problems += [f"the log holds {each}" for each in unwanted if each in result.log]
        result.cards = len(room.messages(event_type="kunren_card"))
        result.messages, result.reports = len(room.messages()), len(assured)
        result.link_reports = len(visitors.assured)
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

    def _new_serve(self):
        if not self._on_links:
            return Serve(self.room, self.url)
        base_url = self.serves[0].address if self.serves else None
        return LinkServe(self.room, self.url, slack=bool(self._in_slack), base_url=base_url)

    async def _begin(self, roster):
        await asyncio.gather(*(serve.ready() for serve in self.serves))
        fault = self._random.choice([Dropped(), ServerError(stored=True), Dropped(stored=False)])
        self.room.faults.add(fault, self._random.choice(_SETTING_UP))
        start = utc_now() + timedelta(seconds=0.5)
        self.id = await self.store.ask(
            lambda drills: create_drill(drills, roster, start=start, speed=_SPEED)
        )

    async def _links(self):
        if not self._on_links:
            return {}
        base_url = self.serves[0].address
        links = await self.store.ask(lambda drills: links_of(drills, base_url, self.id))
        return {name: links[name] for name in self._on_links}

    async def _suffer(self, *everyone):
        async def strike(fault, random):
            await asyncio.sleep(random.uniform(0, _SECONDS))
            await fault(self, random)

        async def mend(strikes):
            await asyncio.wait(strikes)
            while not all(each.done() for each in reporting):
                await asyncio.wait(reporting, timeout=2)
                self.room.faults.release()

        async with asyncio.TaskGroup() as group:
            reporting = [group.create_task(each.report_everything()) for each in everyone]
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

    async def _wrong_on(self, pages):
        """What is still wrong when the pages have had ample time."""
        give_up = monotonic() + _PAGES_CATCH_UP
        while True:
            drill = await asyncio.to_thread(self.store.drills.read, self.id)
            wrong = list(audit_pages(pages, drill, utc_now()))
            if not wrong or monotonic() > give_up:
                return wrong
            await asyncio.sleep(0.3)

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
            self.result.problems.append(f"serve ended with status {status}")

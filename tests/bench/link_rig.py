"""A `serve` on links alone, and a page open for everyone in its drill."""

import asyncio
import json
import random
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from yarl import URL

from handlers.practice.wiring import local_address
from tests.bench.lean_page import LeanPage
from tests.bench.rig import KUNREN, PATIENCE, Installation

QUIET = 0.5  # seconds without an answer, after which every page is waiting again

# Under the usual limit on open files, which is too low for the pages unless `serve` raises it.
_SERVE = ("/bin/sh", "-c", 'ulimit -Sn 1024 && exec "$0" serve', KUNREN)


class Site(Installation):
    def __init__(self, folder, **settings):
        self.url = local_address()
        super().__init__(folder, KUNREN_URL=self.url, KUNREN_HOST=URL(self.url).host, **settings)

    def serving(self, *command):
        """`kunren serve`, or another server, from the moment that it listens."""
        return self.running(command or _SERVE, self._listening)

    async def create(self, plan):
        """A drill that starts now, at speed 1. Returns its links, the coordinator's first."""
        await self.create_drill(plan, start=None)
        printed = json.loads(await self.run(KUNREN, "drill", "links", "--json"))
        return {each["participant"]: each["url"] for each in printed["links"]}

    async def _listening(self):
        url = URL(self.url)
        async with asyncio.timeout(60):
            while True:
                with suppress(OSError):
                    return (await asyncio.open_connection(url.host, url.port))[1].close()
                await asyncio.sleep(0.05)


@asynccontextmanager
async def site(**settings):
    with TemporaryDirectory(prefix="kunren-bench-") as folder:
        yield Site(Path(folder), **settings)


@asynccontextmanager
async def following(pages):
    """From when each has had its first answer, and is waiting for the next."""
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(page.follow()) for page in pages]
        await all_have(pages, lambda page: page.version)
        await quiet(pages)
        yield
        for task in tasks:
            task.cancel()


async def all_have(pages, holds):
    """Returns the time at which the last of them came to."""
    for page in pages:
        await page.until(lambda page=page: holds(page))
    return perf_counter()


async def quiet(pages):
    since = perf_counter()
    async with asyncio.timeout(PATIENCE):
        while (left := since + QUIET - perf_counter()) > 0:
            await asyncio.sleep(left)
            since = max(page.answered_at for page in pages)


class Crowd:
    """Everyone's page."""

    def __init__(self, links, drill):
        self.drill = drill
        self.pages = {name: LeanPage(url) for name, url in links.items()}
        for track in drill.tracks.values():
            for place, name in enumerate(track.members):
                self.pages[name].me = {"place": place}
        self.all = list(self.pages.values())
        self.coordinator, *self.members = self.all
        # A group that reported together would be sent fewer changes than a real one.
        random.Random(0).shuffle(self.members)

    async def control(self, label, values=None):
        """Returns the time at which the request that does it was sent."""
        page, sent = self.coordinator, perf_counter()
        if view := (await page.press(page.parts["controls"], label)).get("view"):
            sent = perf_counter()
            await page.submit(view, values)
        return sent

    async def post_card(self, step):
        """Seconds from the coordinator's asking for the next card until every member has it."""
        sent = await self.control("カードをいま出す", {"tracks": self.drill.groups})
        return await all_have(self.members, lambda page: page.step(step)) - sent

    async def report(self, step):
        """Seconds until all have pressed a step's button at once, and sent its form."""
        began = perf_counter()
        await asyncio.gather(*(page.report(step) for page in self.members))
        return perf_counter() - began

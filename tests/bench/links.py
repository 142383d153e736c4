"""高知県's whole script through links alone, with 179 and with 1,741 pages open."""

import asyncio
import gc
import resource
import sys
from contextlib import AsyncExitStack, asynccontextmanager, closing
from pathlib import Path
from statistics import median
from time import perf_counter

from scenarios.drill.standing import Standing
from tests.bench import bare_server
from tests.bench.figures import FLAT, Figure
from tests.bench.lean_page import Connection, LeanPage
from tests.bench.link_rig import Crowd, all_have, following, quiet, site
from tests.bench.rig import HOKKAIDO, NATION
from tests.support.journals import plan_for

MEGABYTES = 400
ORDERS = (3, 7, 11)
SINGLE_REPORTS = 20
POSTGRES = Path(__file__).parents[2] / ".ci" / "postgres"


async def measure():
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    gc.disable()  # a search for garbage among the pages would be counted against the server
    try:
        for part in (_whole_script, _two_processes):
            async for figure in part():
                yield figure
    finally:
        gc.enable()


class Run:
    """One drill with every page following it."""

    def __init__(self, place, bot, crowd):
        self.place, self.bot, self.crowd = place, bot, crowd
        self.seconds, self.cpu_seconds = {}, {}  # by step

    async def post_card(self, step):
        seconds = await self.crowd.post_card(step)
        await quiet(self.crowd.all)
        return seconds

    async def report(self, step):
        before = self.bot.cpu_seconds
        self.seconds[step] = await self.crowd.report(step)
        await all_have(self.crowd.members, lambda page: page.standing(step) is Standing.DONE)
        await quiet(self.crowd.all)
        self.cpu_seconds[step] = self.bot.cpu_seconds - before

    def milliseconds_each(self, steps):
        return 1000 * sum(self.cpu_seconds[n] for n in steps) / len(steps) / len(self.crowd.members)


@asynccontextmanager
async def running(plan):
    async with site() as place:
        crowd = Crowd(await place.create(plan), await place.stored())
        async with place.serving() as bot, following(crowd.all):
            yield Run(place, bot, crowd)


async def _whole_script():
    plan, ours, floor = plan_for(NATION), [], []
    async with running(plan_for(HOKKAIDO)) as small, running(plan) as large, _bare(large) as push:
        for steps in plan.tracks[1].cards().values():
            await small.post_card(steps[0].number)
            ours.append(await large.post_card(steps[0].number))
            floor.append(await push(steps[0].number))
            for step in steps:  # by turns, since a shared machine's speed drifts
                await small.report(step.number)
                await large.report(step.number)
        peaks = small.bot.peak_megabytes, large.bot.peak_megabytes
        large.bot.process.kill()  # what was answered must be stored already
        stored = len((await large.place.stored()).reports)
    yield Figure(f"slowest of {len(ours)} cards to reach every page", max(ours), "s", at_most=1)
    yield Figure("  the median card", median(ours), "s")
    yield Figure("  the same bytes from a bare aiohttp server", median(floor), "s")
    yield Figure("  kunren against the bare server", median(ours) / median(floor), "x", at_most=3)
    slowest = max(large.seconds[step] for step in ORDERS)
    yield Figure("slowest order, opened and sent by all at once", slowest, "s", at_most=10)
    yield Figure("  the slowest step of any kind", max(large.seconds.values()), "s")
    yield Figure.exactly("reports stored", stored, NATION * len(large.seconds))
    yield Figure(f"serve's peak memory at {HOKKAIDO}", peaks[0], "MB")
    yield Figure(f"serve's peak memory at {NATION:,}", peaks[1], "MB", at_most=MEGABYTES)
    for part, steps in {"every step": list(large.seconds), "orders": ORDERS}.items():
        few, many = small.milliseconds_each(steps), large.milliseconds_each(steps)
        yield Figure(f"{part}: {few:.2f} to {many:.2f} ms a report", many / few, "x", at_most=FLAT)


@asynccontextmanager
async def _bare(run):
    """A way to have the bare server push what each of `run`'s pages was last sent, in seconds."""
    drill = run.crowd.drill
    groups = [[run.crowd.pages[m.name] for m in drill.members(g)] for g in drill.groups]
    async with site() as place, place.serving(sys.executable, bare_server.__file__):
        pages = [LeanPage(f"{place.url}/{n}") for n, group in enumerate(groups) for _ in group]

        async def post(path, body=b""):
            with closing(Connection(place.url + path)) as connection:
                await connection.request("POST", "", body)

        async def load():
            for number, group in enumerate(groups):
                await post(f"/{number}/load", group[0].answer)

        async def push(step):
            await load()
            began = perf_counter()
            await post("/push")
            seconds = await all_have(pages, lambda page: page.step(step)) - began
            await quiet(pages)
            return seconds

        await load()
        async with following(pages):
            yield push


async def _two_processes():
    """The pages are divided between them, and the coordinator's is on the second."""
    async with AsyncExitStack() as stack:
        first = await stack.enter_async_context(site())
        if url := await stack.enter_async_context(_postgresql()):
            first.environment["DATABASE_URL"] = url
        second = await stack.enter_async_context(
            site(DATABASE_URL=first.environment["DATABASE_URL"])
        )
        links, drill = await first.create(plan_for(NATION)), await first.stored()
        moved = [drill.links.coordinator]
        moved += (each.name for group in drill.groups for each in drill.members(group)[1::2])
        links |= {name: links[name].replace(first.url, second.url) for name in moved}
        crowd = Crowd(links, drill)
        for context in (first.serving(), second.serving(), following(crowd.all)):
            await stack.enter_async_context(context)
        await crowd.post_card(1)
        await quiet(crowd.all)
        waits = [await _seen_across(crowd, g) for g in drill.groups[:SINGLE_REPORTS]]
    database = "PostgreSQL" if url else "SQLite, for want of PostgreSQL"
    label = f"two processes on {database}: slowest of {len(waits)} reports"
    yield Figure(label, max(waits), "s", at_most=1)


async def _seen_across(crowd, group):
    """Seconds from sending a form until a neighbour and the coordinator both see the report."""
    name, other = crowd.drill.tracks[group].members[:2]
    page, neighbour = crowd.pages[name], crowd.pages[other]
    form, began = await page.form(page.step(1)), perf_counter()
    before = crowd.coordinator.cell(name, 1)
    await page.submit(form)
    await neighbour.until(lambda: neighbour.step(1)["standings"][0] == str(Standing.DONE))
    await crowd.coordinator.until(lambda: crowd.coordinator.cell(name, 1) != before)
    return perf_counter() - began


@asynccontextmanager
async def _postgresql():
    """The address of a throw-away server, or nothing where none is installed."""
    pipes = dict.fromkeys(("stdin", "stdout"), asyncio.subprocess.PIPE)
    until_told = 'echo "$TEST_POSTGRES_URL"; cat'
    process = await asyncio.create_subprocess_exec(POSTGRES, "sh", "-c", until_told, **pipes)
    try:
        yield (await process.stdout.readline()).decode().strip()
    finally:
        process.stdin.close()
        await process.wait()

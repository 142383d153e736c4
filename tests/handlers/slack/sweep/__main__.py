"""`python -m tests.handlers.slack.sweep [PART ...]`: what is too long for the tests."""

import argparse
import asyncio
import gc
import time
from contextlib import asynccontextmanager
from functools import partial
from itertools import product
from tempfile import TemporaryDirectory
from unittest.mock import patch

from scenarios.japan.municipalities import find_municipality, municipalities
from scenarios.japan.postal import postal_names
from scenarios.plan.from_yaml import built_in_names
from tests.conftest import SHARED
from tests.handlers.slack.sweep import drills
from tests.handlers.slack.sweep.places import import_shelters
from tests.handlers.slack.sweep.tools import skim_tools, walk_tools
from tests.handlers.slack.sweep.witness import Figures, witnessing
from tests.support.harness import Harness

# Those with long lists of shelters or of districts. The decisions need 上田市's criteria.
_PLAYED_BY = {
    "kochi-2026": "高知市",
    "lalert-standard": "金沢市",
    "nankai-tsunami": "高知市",
    "ueda-decisions": "上田市",
}
_OTHERWISE = "富山市"
_MOST_LISTED = 10


@asynccontextmanager
async def _bot():
    with TemporaryDirectory() as folder:
        harness = Harness(f"sqlite:///{folder}/kunren.db")
        async with harness.stack:
            import_shelters(await harness.open(), SHARED)
            yield harness


@asynccontextmanager
async def _case(harness):
    """A fault is printed and counted, so that one does not cost the rest of a long run."""
    try:
        async with witnessing(harness.room) as witness:
            yield witness
    except AssertionError as fault:
        print(f"  FAULT {fault}", flush=True)
        witness.figures.faults += 1
        harness.room.violations.clear()


async def _tools(towns, sweep):
    async with _bot() as harness:
        officer = harness.room.add_person("当直")
        for municipality in towns:
            async with _case(harness) as witness:
                await sweep(witness, officer, municipality)
            yield witness.figures


async def country():
    """The tools' forms, lists and answers for every municipality."""
    everyone = municipalities()
    names = postal_names(everyone)  # one scan of the postal data in place of 1,741
    with patch("bot.drills.places._cached_postal_names", lambda _: names):
        for first in range(0, len(everyone), 100):  # the room forgets nothing
            async for figures in _tools(everyone[first : first + 100], skim_tools):
                yield figures


async def pages():
    """Every page of the tools, in each medium and language, where the lists are longest."""
    towns = [find_municipality(name) for name in dict.fromkeys((*_PLAYED_BY.values(), _OTHERWISE))]
    async for figures in _tools(towns, partial(walk_tools, crossed=True)):
        yield figures


async def built_in():
    """Each built-in drill by each route."""
    for scenario, way in product(built_in_names(), drills.WAYS):
        municipality = find_municipality(_PLAYED_BY.get(scenario, _OTHERWISE))
        async with _bot() as harness:
            await drills.start(harness, scenario, municipality, way)
            async with _case(harness) as witness:
                witness.case = f"{scenario}, {way.route}"
                sweep = drills.DrillSweep(witness, harness, way)
                await sweep.every_step()
                await sweep.everything_else(municipality.name)
            yield witness.figures


PARTS = {"country": country, "pages": pages, "drills": built_in}


async def run(name):
    print(f"{name}: {PARTS[name].__doc__}", flush=True)
    began, cases = time.monotonic(), []
    async for figures in PARTS[name]():
        cases.append(figures)
        if len(cases) % 100 == 0:
            print(f"  {len(cases):,} so far: {sum(cases, Figures())}", flush=True)
    cases.sort(key=lambda each: (each.followed + each.trimmed, each.largest_ack), reverse=True)
    print(*(f"  {each}" for each in cases[:_MOST_LISTED]), sep="\n")
    print(f"{len(cases):,} cases in {time.monotonic() - began:.0f} s: {sum(cases, Figures())}")
    return sum(each.faults for each in cases)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.handlers.slack.sweep")
    parser.add_argument("names", nargs="*", metavar="PART", help=", ".join(PARTS))
    names = parser.parse_args().names or list(PARTS)
    if unknown := [name for name in names if name not in PARTS]:
        parser.error(f"no part {', '.join(unknown)}; there are {', '.join(PARTS)}")
    gc.set_threshold(20_000)  # as the kunren command has it
    faults = sum(asyncio.run(run(name)) for name in names)
    print(f"Cases with a fault: {faults}")
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())

"""`kunren rehearse kochi-2026`, from start to exit."""

import json
from time import perf_counter

from tests.bench.figures import Figure
from tests.bench.rig import KUNREN, rigged


async def measure():
    async with rigged() as rig:
        began = perf_counter()
        audit = json.loads(await rig.run(KUNREN, "rehearse", "kochi-2026", "--json"))
        seconds = perf_counter() - began
    yield Figure.exactly("reports recorded", audit["reports_recorded"], 714)
    yield Figure("time", seconds, "s", at_most=60)

"""The result files of 1,741 municipalities, against commit 4c743f4."""

import asyncio
import gc
import json
import sys
from asyncio.subprocess import PIPE
from contextlib import suppress
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from time import process_time
from typing import NamedTuple

from tests.bench.baseline import COMMIT, Baseline
from tests.bench.figures import FLAT, Figure
from tests.bench.rig import HOKKAIDO, KUNREN, MEGABYTES, NATION, Bot, Installation
from tests.messages.results.lifelike import Lifelike
from tests.messages.results.reading import contents
from tests.support.journals import plan_for

WORKER = (sys.executable, "-P", "-m", "bot.delivery.result_files_worker")
DRILLS = 2  # the same one twice, so that the report has an earlier drill to compare with
HALF = 0.5


class Cost(NamedTuple):
    seconds: float  # of CPU
    megabytes: int

    @classmethod
    def of(cls, process):
        accounts = Bot(process, ready_after=None)
        return cls(accounts.cpu_seconds, accounts.peak_megabytes)


async def measure():
    small, large = Lifelike(plan_for(HOKKAIDO)), Lifelike(plan_for(NATION))
    gc.disable()  # as the command does
    around = [_for_each_report(each) for each in (small, small, large, small, small)]
    gc.enable()
    ratio = around.pop(2) / fmean(around[1:])  # the first also compiles the templates
    yield Figure(f"time for each report, {NATION:,} against {HOKKAIDO}", ratio, "x", at_most=FLAT)
    with TemporaryDirectory(prefix="kunren-bench-") as folder:
        async for figure in _against_the_baseline(large, Path(folder)):
            yield figure


def _for_each_report(journal):
    began = process_time()
    contents(journal.drill, now=journal.now)
    return (process_time() - began) / len(journal.drill.reports)


async def _against_the_baseline(journal, folder):
    today, before = Installation(folder), Baseline.unpacked(folder / COMMIT)
    events = journal.drill.journal
    await asyncio.gather(_store(today, events), *([before.store(events, DRILLS)] if before else []))
    # Side by side, since a shared machine's speed drifts.
    old = before and asyncio.create_task(_close(before, Baseline.WORKER, journal))
    _, close = await _close(today, WORKER, journal, names=True, secrets=True)
    costs = {"kunren report": await _report(today), "serve's worker at the close": close}
    for what, cost in costs.items():
        yield Figure(f"{what}: CPU time", cost.seconds, "s")
        yield Figure(f"{what}: peak memory", cost.megabytes, "MB", at_most=MEGABYTES)
    if not old:
        print(f"  The times are NOT CHECKED: git has no commit {COMMIT} here. Use a full clone.")
        return
    for (what, cost), was in zip(costs.items(), await old, strict=True):
        label = f"{what} / {COMMIT}'s {was.seconds:.0f} s, {was.megabytes} MB"
        yield Figure(label, cost.seconds / was.seconds, "x", at_most=HALF)


async def _store(installation, events):
    for _ in range(DRILLS):
        await installation.ask(lambda drills: drills.create(*events))


async def _report(installation):
    process = await installation.start((KUNREN, "report", "--out", "results"), PIPE)
    while process.returncode is None:
        with suppress(OSError, IndexError):  # it ends as it is being read
            cost = Cost.of(process)
        await asyncio.sleep(0.05)
    assert process.returncode == 0, (await process.stderr.read()).decode()
    return cost


async def _close(installation, worker, journal, **to_the_prefecture):
    """The worker's cost up to the prefecture's files, and up to the last group's sheets."""
    drill, costs = journal.drill, []
    common = {
        "database_url": installation.environment["DATABASE_URL"],
        "drill": DRILLS,
        "now": journal.now.isoformat(),
        "folder": str(installation.folder),
    }
    requests = [{"track": drill.prefecture_track, **to_the_prefecture}]
    requests += [{"track": track} for track in drill.groups]
    process = await installation.start(worker, PIPE, stdin=PIPE)
    for request in requests:
        process.stdin.write(f"{json.dumps(common | request)}\n".encode())
        assert await process.stdout.readline(), (await process.stderr.read()).decode()
        costs.append(Cost.of(process))
    process.stdin.close()
    await process.wait()
    return costs[0], costs[-1]

"""`python -m tests.faults --runs 200`: even seeds on SQLite, odd ones on PostgreSQL."""

import argparse
import asyncio
import os
import sys
import time
from collections import Counter
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.faults.run import Run
from tests.support import postgres


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.faults", description=__doc__)
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--at-once", type=int, default=4 * (os.cpu_count() or 1))
    parser.add_argument("--only", choices=postgres.KINDS, help="one database for every seed")
    options = parser.parse_args()
    if options.only != "sqlite" and not postgres.SERVER:
        parser.error(postgres.NO_SERVER)
    began = time.monotonic()
    results = asyncio.run(_run_all(options))
    _summarise(results, time.monotonic() - began)
    return any(result.problems for _, result in results)


async def _run_all(options):
    slots = asyncio.Semaphore(options.at_once)

    async def run(seed):
        kind = options.only or postgres.KINDS[seed % 2]
        async with slots:
            with TemporaryDirectory(prefix="kunren-faults-") as folder:
                stack, fresh = ExitStack(), postgres.fresh_database(kind, Path(folder))
                url = await asyncio.to_thread(stack.enter_context, fresh)
                try:
                    result = await Run(seed, url).play()
                finally:
                    await asyncio.to_thread(stack.close)
        verdict = "FAILED" if result.problems else "ok"
        setting = f"{kind} ×{result.processes} {result.doors}"
        print(f"{seed:4} {verdict:6} {setting}", *result.on_links, *result.faults, flush=True)
        if result.problems:
            print(*result.problems, result.log, sep="\n", flush=True)
        return kind, result

    return await asyncio.gather(*map(run, range(options.first, options.first + options.runs)))


def _summarise(results, seconds):
    counts = f"{'runs':>6}{'shared':>8}{'cards':>7}{'messages':>10}{'reports':>9}{'by link':>9}"
    print(f"\n{'':17}{counts}  failed")
    for kind, doors in product(postgres.KINDS, ("slack", "both", "links")):
        own = [result for each, result in results if (each, result.doors) == (kind, doors)]
        print(
            f"{kind:11}{doors:6}{len(own):6}{sum(r.processes > 1 for r in own):8}"
            f"{sum(r.cards for r in own):7}{sum(r.messages for r in own):10}"
            f"{sum(r.reports for r in own):9}{sum(r.link_reports for r in own):9}"
            f"  {[r.seed for r in own if r.problems] or 'none'}"
        )
    faults = Counter(name for _, result in results for name in result.faults)
    print("\nfaults:", ", ".join(f"{name} {count}" for name, count in sorted(faults.items())))
    print(f"{seconds:.0f} s")


if __name__ == "__main__":
    sys.exit(main())

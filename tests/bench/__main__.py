"""`python -m tests.bench [NAME ...]`. The status is 1 if a target is missed."""

import argparse
import asyncio
import os
import platform
import subprocess
import sys
import time

from tests.bench import burst, fan_out, kochi, links, rates, rehearse, report, scale, shelters

BENCHMARKS = {
    "burst": burst,
    "fan-out": fan_out,
    "kochi": kochi,
    "scale": scale,
    "links": links,
    "rates": rates,
    "shelters": shelters,
    "report": report,
    "rehearse": rehearse,
}


async def run(name):
    """Print a benchmark's figures as they come, and say whether all of them hold."""
    benchmark, began, holds = BENCHMARKS[name], time.monotonic(), True
    print(f"\n{name}: {benchmark.__doc__.splitlines()[0]}", flush=True)
    async for figure in benchmark.measure():
        print(figure, flush=True)
        holds &= figure.holds
    print(f"  ({time.monotonic() - began:.0f} s)")
    return holds


def run_apart(name):
    """In a new process: collecting what `scale` leaves behind stops the room for over a second."""
    return subprocess.run([sys.executable, "-m", __package__, "--here", name]).returncode == 0


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.bench")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument("--here", choices=BENCHMARKS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.here:
        return 0 if asyncio.run(run(arguments.here)) else 1
    names = arguments.names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"no benchmark {', '.join(unknown)}; there are {', '.join(BENCHMARKS)}")
    cores, load = os.cpu_count(), os.getloadavg()[0]
    print(f"Python {platform.python_version()}, {cores} cores, load average {load:.1f}", flush=True)
    missed = [name for name in names if not run_apart(name)]
    print(f"\nMissed in: {', '.join(missed)}" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    raise SystemExit(main())

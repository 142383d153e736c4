"""Reading a shelter list of 1,856 rows, and one ten times as long."""

import tracemalloc
from itertools import cycle, islice
from time import process_time

from scenarios.japan.municipalities import municipalities_of
from scenarios.readers.lists.shelters import read_shelters
from tests.bench.figures import FLAT, Figure

ROWS = 1856  # as in 高知県's list, the longest that the tests read
HEADER = "NO,共通ID,施設・場所名,住所,想定収容人数,受入対象者,緯度,経度,備考"


async def measure():
    small, large = _list(ROWS), _list(10 * ROWS)
    yield Figure.exactly("shelters read", len(_read(large).shelters), 10 * ROWS)
    for what, unit, cost in (("CPU time", "s", _seconds), ("memory", "MB", _megabytes)):
        few, many = cost(small), cost(large)
        yield Figure(f"{what} for {ROWS:,} rows", few, unit)
        yield Figure(f"{what} for {10 * ROWS:,} rows", many, unit)
        yield Figure(
            f"{what} for each row, large against small", many / few / 10, "x", at_most=FLAT
        )


def _list(rows):
    """Only its address tells whose shelter a row is, which is the slowest way to find out."""
    towns = islice(cycle(municipalities_of("高知県")), rows)
    lines = (
        f"{n},E{n:013},第{n}集会所,{town.full_name}本町{n}番地,{n % 900}人,,33.5,133.5,"
        for n, town in enumerate(towns, 1)
    )
    return "\r\n".join([HEADER, *lines]).encode("cp932")


def _read(data):
    return read_shelters(data, "避難所.csv")


def _seconds(data):
    def once():
        began = process_time()
        _read(data)
        return process_time() - began

    return min(once() for _ in range(3))


def _megabytes(data):
    tracemalloc.start()
    _read(data)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6

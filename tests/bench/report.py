"""The result files for 179 and for 1,741 municipalities."""

from statistics import median
from time import process_time

from tests.bench.figures import FLAT, Figure
from tests.bench.rig import HOKKAIDO, NATION
from tests.messages.results.reading import contents
from tests.support.journals import Journal, plan_for


async def measure():
    each = {}
    for count, rounds in ((HOKKAIDO, 3), (NATION, 1)):
        journal = Journal(plan_for(count)).play(mistakes=0.1).close().look_back()
        seconds = median(_writing(journal) for _ in range(rounds))
        reports = len(journal.drill.reports)
        each[count] = seconds / reports
        yield Figure(f"CPU time for {count:,} municipalities, {reports:,} reports", seconds, "s")
    ratio = each[NATION] / each[HOKKAIDO]
    yield Figure("time for each report, large against small", ratio, "x", at_most=FLAT)


def _writing(journal):
    began = process_time()
    contents(journal.drill, now=journal.now)
    return process_time() - began

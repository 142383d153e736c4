"""Two pure functions that drill after drill asks the same of. Each new question still runs them."""

from functools import cache

import pytest

from scenarios.criteria import advise
from scenarios.japan.postal import postal_districts


@pytest.fixture(scope="session", autouse=True)
def cached_answers():
    with pytest.MonkeyPatch.context() as patch:
        # Creating a drill scans all of Japan's postal codes.
        patch.setattr("bot.drills.create.postal_districts", _postal_districts)
        # Reading a plan, from a file or a journal, evaluates each of its decision steps.
        patch.setattr("scenarios.situation.kinds.decisions.advise", _advise)
        yield


_scan = cache(postal_districts)
_advice = {}


def _postal_districts(wanted):
    return {each: list(names) for each, names in _scan(tuple(wanted)).items()}


def _advise(criteria, observations):
    """Neither argument is hashable. Built-in criteria are read once, and last as long as this."""
    key = id(criteria), repr(observations)
    if key not in _advice:
        _advice[key] = advise(criteria, observations)
    return _advice[key]

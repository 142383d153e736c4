import pytest

from tests.faults.script import create_drill, opened
from tests.support.postgres import database_url

__all__ = ["database_url"]


@pytest.fixture
def drills(database_url):
    """A store that holds drill 1, and soon gives up on a lock."""
    with opened(database_url, patience=0.1) as drills:
        create_drill(drills)
        yield drills

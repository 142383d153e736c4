import pytest

from tests.support.harness import Harness
from tests.support.postgres import database_url

__all__ = ["database_url"]


@pytest.fixture
async def harness(database_url):
    """The usual harness, on each kind of database."""
    harness = Harness(database_url)
    async with harness.stack:
        yield harness
        assert harness.room.violations == []

import pytest

from tests.support.harness import Stage
from tests.support.postgres import database_url

__all__ = ["database_url"]


@pytest.fixture
async def stage(database_url):
    """The usual stage, on each kind of database."""
    stage = Stage(database_url)
    async with stage.stack:
        yield stage
        assert stage.room.violations == []

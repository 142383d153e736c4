import pytest

from tests.postgres import database_url
from tests.stage import Stage

__all__ = ["database_url"]


@pytest.fixture
async def stage(database_url):
    """The usual stage, on each kind of database."""
    stage = Stage(database_url)
    async with stage.stack:
        yield stage
        assert stage.room.violations == []

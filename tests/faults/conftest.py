import pytest

from handlers.practice.room import Room
from tests.bot.delivery.conftest import harness
from tests.support.postgres import database_url

__all__ = ["database_url", "harness"]


@pytest.fixture
async def room():
    async with Room(patience=10) as room:
        yield room

import pytest

from handlers.practice.room import Room
from tests.bot.delivery.conftest import stage
from tests.support.postgres import database_url

__all__ = ["database_url", "stage"]


@pytest.fixture
async def room():
    async with Room(patience=10) as room:
        yield room

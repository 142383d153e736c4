import aiohttp
import pytest

from handlers.practice.players.team import Team
from handlers.practice.room import Room
from tests.bot.delivery.conftest import harness
from tests.faults.script import PLAN, opened
from tests.support.postgres import database_url

__all__ = ["database_url", "harness"]


@pytest.fixture
async def room():
    async with Room(patience=10) as room:
        yield room


@pytest.fixture
def drills(database_url):
    with opened(database_url) as drills:
        yield drills


@pytest.fixture
def team(room):
    return Team(room, PLAN)


@pytest.fixture
async def session():
    async with aiohttp.ClientSession() as session:
        yield session

"""The same bot, pointed at the practice room and a database that is thrown away afterwards."""

import asyncio
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import AnyHttpUrl

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.settings import Settings
from handlers.app import running
from handlers.practice.players.clock import JumpingClock
from handlers.practice.players.simulation import Simulation
from handlers.practice.players.team import Team
from handlers.practice.room import Room
from scenarios.base.times import TOKYO, utc_now

_LEAD = timedelta(seconds=20)
_LOOPBACK = "127.0.0.1"


def local_address() -> str:
    """For links that only this machine can open, on a port that is free now."""
    with socket.create_server((_LOOPBACK, 0)) as free:
        return f"http://{_LOOPBACK}:{free.getsockname()[1]}"


def room_settings(room: Room, database_url: str, *coordinators: str) -> Settings:
    """Nothing is taken from the environment, which may hold a real workspace's tokens."""
    return Settings.model_construct(
        database_url=database_url,
        slack_bot_token=room.bot_token,
        slack_app_token=room.app_token,
        slack_api_url=AnyHttpUrl(room.api_url),
        kunren_coordinators=",".join(coordinators),
    )


@asynccontextmanager
async def simulating(
    team: Team, new: NewDrill, *, ticking: bool, links: str | None = None
) -> AsyncIterator[Simulation]:
    """The drill runs today, at the script's own times. `links` is from `local_address`."""
    today = utc_now().astimezone(TOKYO).date()
    start = datetime.combine(today, new.reading.plan.first_start, TOKYO)
    clock = JumpingClock(start - _LEAD, ticking=ticking)
    with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as folder:
        coordinator = team.players[team.prefecture].person.id
        settings = room_settings(team.room, f"sqlite:///{Path(folder, 'kunren.db')}", coordinator)
        if links:
            pages = {"kunren_url": AnyHttpUrl(links), "kunren_host": _LOOPBACK}
            settings = settings.model_copy(update=pages)
        async with running(settings, clock=clock) as store:
            staffed = replace(new, start=start, people=team.roster)
            drill_id = await asyncio.to_thread(create, store.drills, OPERATOR, staffed)
            yield Simulation(team, store, drill_id, clock)

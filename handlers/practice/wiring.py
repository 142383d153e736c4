"""The same bot, pointed at the practice room and a database that is thrown away afterwards."""

import asyncio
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
from handlers.practice.players.simulation import Performance
from handlers.practice.players.team import Troupe
from handlers.practice.room import Room
from scenarios.base.times import TOKYO, utc_now

_LEAD = timedelta(seconds=20)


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
async def performing(troupe: Troupe, new: NewDrill, *, ticking: bool) -> AsyncIterator[Performance]:
    """The drill runs today, at the script's own times."""
    today = utc_now().astimezone(TOKYO).date()
    start = datetime.combine(today, new.reading.plan.first_start, TOKYO)
    clock = JumpingClock(start - _LEAD, ticking=ticking)
    with TemporaryDirectory(prefix="kunren-") as folder:
        coordinator = troupe.players[troupe.prefecture].person.id
        settings = room_settings(troupe.room, f"sqlite:///{Path(folder, 'kunren.db')}", coordinator)
        async with running(settings, clock=clock) as ledger:
            cast = replace(new, start=start, people=troupe.roster)
            drill_id = await asyncio.to_thread(create, ledger.drills, OPERATOR, cast)
            yield Performance(troupe, ledger, drill_id, clock)

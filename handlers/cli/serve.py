"""`kunren serve`: the bot."""

import asyncio
import gc
import logging
import sys
from contextlib import suppress

import click

from bot.drills.start_page import start_link
from bot.logs import log_to_stderr
from bot.settings import Settings
from bot.store.database import Database
from bot.store.disk import is_throw_away
from handlers.app import running
from handlers.cli.support.base import Command
from handlers.cli.support.stopping import stop_signal
from messages.drill import setup, start_page

log = logging.getLogger(__name__)

_OPEN_FILES = 65_536
_YOUNG_OBJECTS = 100_000  # each waiting page holds dozens, and none of them is garbage


@click.command(cls=Command)
def cli() -> None:
    """Slack とリンクで、訓練を進行します。Ctrl-C で止まります。"""
    settings = Settings.load()
    log_to_stderr()
    if settings.doors.links:
        _allow_many_connections()
        gc.set_threshold(_YOUNG_OBJECTS)
    asyncio.run(_serve(settings))


def _allow_many_connections() -> None:
    """A page keeps two or more open, and the usual limit is 1,024 files. Windows has none."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, _OPEN_FILES)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):  # macOS may allow less than its hard limit says
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _hand_over(database: Database, base_url: str) -> None:
    """The link itself goes only to a terminal, since anything redirected may be a log."""
    link = start_link(database, base_url)
    log.info(start_page.where_to_find(link.file))
    if sys.stdout and sys.stdout.isatty():
        print(start_page.for_terminal(link.url), flush=True)


async def _serve(settings: Settings) -> None:
    stop = stop_signal()
    # What a start loads is there to stay, and searching it for garbage would add a fifth.
    gc.disable()
    async with running(settings) as store:
        gc.freeze()
        gc.enable()
        database = store.drills.database
        if is_throw_away(database):
            log.warning(setup.THROW_AWAY_DISK)
        if settings.base_url:
            await asyncio.to_thread(_hand_over, database, settings.base_url)
        log.info("起動しました（データベース: %s）", database.name)
        await stop.wait()
    log.info("終了しました")

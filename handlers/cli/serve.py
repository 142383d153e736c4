"""`kunren serve`: the bot."""

import asyncio
import gc
import logging

import click

from bot.logs import log_to_stderr
from bot.settings import Settings
from bot.store.disk import is_throw_away
from handlers.app import running
from handlers.cli.support.base import Command
from handlers.cli.support.stopping import stop_signal
from messages.drill import setup

log = logging.getLogger(__name__)


@click.command(cls=Command)
def cli() -> None:
    """Slack とリンクで、訓練を進行します。Ctrl-C で止まります。"""
    settings = Settings.load()
    log_to_stderr()
    asyncio.run(_serve(settings))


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
        log.info("起動しました（データベース: %s）", database.name)
        await stop.wait()
    log.info("終了しました")

"""`kunren doctor`: everything that could stop a drill, checked before the day."""

import asyncio

import click

from bot.settings import Settings
from handlers.cli.support.base import Command
from handlers.server.doctor import checks_from_outside
from messages.cli.usage import DOCTOR_FOUND_FAULTS
from messages.drill.doctor import Grade
from scenarios.base.refusal import Refusal


@click.command(cls=Command)
def cli() -> None:
    """設定と、Slack、リンク、メール、気象庁のフィードへの接続を点検します。"""
    if asyncio.run(_print_checks(Settings.load())):
        raise Refusal(DOCTOR_FOUND_FAULTS)


async def _print_checks(settings: Settings) -> bool:
    faulty = False
    async for check in checks_from_outside(settings):
        print(check, flush=True)
        faulty |= check.grade is Grade.FAULT
    return faulty

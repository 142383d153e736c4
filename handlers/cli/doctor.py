"""`kunren doctor`: everything that could stop a drill, checked before the day."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import closing

import click
from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.smtp import Smtp
from bot.manifest import SCOPES
from bot.settings import Settings
from bot.slack import Failure, SlackRejected, slack_errors, web_client
from bot.store.database import Database
from bot.store.disk import is_throw_away
from bot.store.drills import DrillStore
from handlers.cli.support.base import Command
from handlers.server.tokens import first_socket_address, identify
from messages.cli import doctor as texts
from messages.cli.doctor import Check, Grade
from messages.drill import setup
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill

_NOT_FOUND = ("users_not_found", "user_not_found")


@click.command(cls=Command)
def cli() -> None:
    """設定と Slack への接続を点検します。"""
    if asyncio.run(_print_checks(Settings.load())):
        raise texts.has_faults()


async def _print_checks(settings: Settings) -> bool:
    faulty = False
    async for check in _checks(settings):
        print(check, flush=True)
        faulty |= check.grade is Grade.FAULT
    return faulty


async def _checks(settings: Settings) -> AsyncIterator[Check]:
    """One fault does not hide the next."""
    checks, drills = _database(settings)
    async with web_client(settings) as slack:
        bot = await _bot_token(settings, slack)
        for check in (*checks, *bot, await _way_in(settings, slack), *_mail(settings)):
            yield check
        for drill in drills:
            for check in texts.readiness(
                drill, has_standing_coordinators=bool(settings.coordinators)
            ):
                yield check
            if all(check.grade is not Grade.FAULT for check in bot):
                for check in texts.roster(drill, *await _absent(drill, slack)):
                    yield check


def _database(settings: Settings) -> tuple[list[Check], list[Drill]]:
    try:
        with closing(Database(settings.database_url, patience=5)) as database:
            with database.writing():
                checks = [texts.database_works(database.name)]
            if is_throw_away(database):
                checks.append(Check(Grade.WARNING, setup.THROW_AWAY_DISK))
            drills = DrillStore(database).unfinished()
    except Refusal as refusal:
        return [texts.fault(refusal)], []
    return checks if drills else [*checks, texts.no_drill()], drills


async def _bot_token(settings: Settings, slack: AsyncWebClient) -> Sequence[Check]:
    try:
        if not settings.slack_bot_token:
            raise setup.no_bot_token()
        identity = await identify(slack)
    except Refusal as refusal:
        return [texts.fault(refusal)]
    granted = identity.scopes
    missing = None if granted is None else [scope for scope in SCOPES if scope not in granted]
    return [texts.bot_token_works(identity.team), texts.scopes(missing)]


async def _way_in(settings: Settings, slack: AsyncWebClient) -> Check:
    try:
        if settings.slack_app_token:
            await first_socket_address(slack, settings.slack_app_token)
        elif not settings.slack_signing_secret:
            raise setup.no_way_in()
    except Refusal as refusal:
        return texts.fault(refusal)
    return texts.way_in(socket=bool(settings.slack_app_token))


def _mail(settings: Settings) -> Sequence[Check]:
    try:
        Smtp.of(settings)
    except Refusal as refusal:
        return [texts.fault(refusal)]
    return []


async def _absent(drill: Drill, slack: AsyncWebClient) -> tuple[list[str], int]:
    """Those of the roster whom Slack does not know, and how many it could not be asked about."""
    ids = dict.fromkeys(each.slack_id for each in drill.people.roster if each.slack_id)
    people = [*dict.fromkeys(email for email, _ in drill.people.outside_slack()), *ids]
    absent: list[str] = []
    for asked, who in enumerate(people):
        try:
            with slack_errors():
                answer = await (
                    slack.users_info(user=who)
                    if who in ids
                    else slack.users_lookupByEmail(email=who)
                )
        except Failure as failure:
            if not (isinstance(failure, SlackRejected) and failure.code in _NOT_FOUND):
                return absent, len(people) - asked
            absent.append(who)
        else:
            if (answer["user"] or {}).get("deleted"):  # Slack still describes a closed account
                absent.append(who)
    return absent, 0

"""`kunren doctor`: everything that could stop a drill, checked before the day."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from ipaddress import ip_address

import click
from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.smtp import Smtp
from bot.feed import Feed
from bot.manifest import PRIVATE_SCOPES, SCOPES
from bot.settings import Settings
from bot.slack import Failure, SlackRejected, web_client
from bot.store import servers
from bot.store.database import Database
from bot.store.disk import is_throw_away
from bot.store.drills import DrillStore
from handlers.cli.support.accounts import accounts
from handlers.cli.support.base import Command
from handlers.server.socket_mode import greeted
from handlers.server.tokens import first_socket_address, identify
from messages.cli import doctor as texts
from messages.cli.doctor import Check, Grade
from messages.drill import setup
from messages.drill.troubles import MAIL_UNREACHABLE
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill


@click.command(cls=Command)
def cli() -> None:
    """設定と、Slack、リンク、メール、気象庁のフィードへの接続を点検します。"""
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
    stored = _database(settings)
    async with web_client(settings) as slack:
        doors = settings.doors
        bot = await _or_fault(_bot_token(settings, slack))
        for check in (*stored.checks, *bot, *_links(settings)):
            yield check
        for checking in (
            partial(_way_in, settings, slack, stored.servers),
            partial(_mail, settings),
            partial(_feeds, settings, slack),
        ):
            for check in await _or_fault(checking()):
                yield check
        can_ask = doors.slack and all(check.grade is not Grade.FAULT for check in bot)
        for drill, unserved in stored.drills:
            for check in texts.readiness(drill, unserved, doors, standing=settings.coordinators):
                yield check
            if can_ask:
                for check in texts.roster(
                    drill, await accounts(slack, drill, settings.coordinators)
                ):
                    yield check


@dataclass(frozen=True)
class _Stored:
    checks: Sequence[Check]
    drills: Sequence[tuple[Drill, datetime | None]] = ()  # each with since when nothing serves it
    servers: int = 0  # that have a socket open


def _database(settings: Settings) -> _Stored:
    try:
        with closing(Database(settings.database_url, patience=5)) as database:
            with database.writing():
                checks = [texts.database_works(database.name)]
            if is_throw_away(database):
                checks.append(Check(Grade.WARNING, setup.THROW_AWAY_DISK))
            store = DrillStore(database)
            drills = [(drill, store.unserved_since(drill)) for drill in store.unfinished()]
            checks += [] if drills else [texts.no_drill()]
            return _Stored(checks, drills, servers.connected(database))
    except Refusal as refusal:
        return _Stored([texts.fault(refusal)])


async def _or_fault(checking: Awaitable[Sequence[Check]]) -> Sequence[Check]:
    try:
        return await checking
    except Refusal as refusal:
        return [texts.fault(refusal)]


async def _bot_token(settings: Settings, slack: AsyncWebClient) -> Sequence[Check]:
    if not settings.doors.slack:
        return [texts.without_slack()]
    if not settings.slack_bot_token:
        raise setup.no_bot_token()
    identity = await identify(slack)
    granted = identity.scopes
    missing = None if granted is None else [scope for scope in SCOPES if scope not in granted]
    return [texts.bot_token_works(identity.team), texts.scopes(missing, PRIVATE_SCOPES)]


def _links(settings: Settings) -> Iterator[Check]:
    if not (settings.kunren_url and (url := settings.base_url)):
        return
    yield texts.links(url, settings.listening_port)
    if _is_loopback(settings.kunren_url.host or ""):
        yield texts.links_are_local(url)
    elif settings.kunren_url.scheme == "http":
        yield texts.links_in_the_clear(url)


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


async def _way_in(settings: Settings, slack: AsyncWebClient, ours: int) -> Sequence[Check]:
    if not settings.doors.slack:
        return []
    if not settings.slack_app_token:
        if not settings.slack_signing_secret:
            raise setup.no_way_in()
        return [texts.http_mode()]
    try:
        others = await greeted(slack, await first_socket_address(slack, settings.slack_app_token))
    except Failure as failure:
        return [texts.no_socket(str(failure))]
    return list(texts.socket_works(others, ours))


async def _mail(settings: Settings) -> Sequence[Check]:
    if (smtp := Smtp.of(settings)) is None:
        return []
    try:
        await smtp.check()
    except SlackRejected as rejected:
        return [texts.no_mail(rejected.code, rejected.cause)]
    except Failure as failure:
        return [texts.no_mail(MAIL_UNREACHABLE, str(failure))]
    return [texts.mail_works(smtp.host or "", logged_in=bool(smtp.user))]


async def _feeds(settings: Settings, slack: AsyncWebClient) -> Sequence[Check]:
    if not (settings.kunren_jma_feed and slack.session):
        return []
    found = await Feed(settings.kunren_jma_feed, slack.session).check()
    return [texts.feed(f.address, f.entries, f.problem, is_long=f.is_long) for f in found]

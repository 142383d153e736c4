"""Everything that could stop a drill, checked before the day: by `kunren doctor`, or in `serve`."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from ipaddress import ip_address

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.smtp import Smtp
from bot.feed import Feed
from bot.logs import redacted
from bot.manifest import PRIVATE_SCOPES, SCOPES
from bot.settings import Settings
from bot.slack import Failure, SlackRejected, web_client
from bot.store import servers
from bot.store.database import Database
from bot.store.disk import is_throw_away
from bot.store.drills import DrillStore
from handlers.server.accounts import accounts
from handlers.server.rivals import Rivals
from handlers.server.socket_mode import Socket, greeted
from handlers.server.tokens import first_socket_address, identify
from messages.drill import doctor as texts
from messages.drill import setup
from messages.drill.doctor import Check, Grade
from messages.drill.troubles import MAIL_UNREACHABLE
from scenarios.base.refusal import Refusal
from scenarios.base.times import utc_now
from scenarios.drill.state import Drill

_WayIn = Callable[[AsyncWebClient], Awaitable[Sequence[Check]]]


@dataclass(frozen=True)
class _Stored:
    checks: Sequence[Check]
    drills: Sequence[tuple[Drill, datetime | None]] = ()  # each with since when nothing serves it
    servers: int = 0  # that have a socket open


def checks_from_outside(settings: Settings) -> AsyncIterator[Check]:
    stored = _database(settings, utc_now)
    return _checks(settings, stored, partial(_new_socket, settings, stored.servers))


@dataclass(frozen=True)
class Doctor:
    """In a running `serve`. Slack would hand presses to a second socket, so none is opened."""

    settings: Settings
    now: Callable[[], datetime]
    socket: Socket | None
    rivals: Rivals

    async def examine(self, drill_id: int | None) -> list[Check]:
        """Of the installation, and of one drill or else of all."""
        stored = await asyncio.to_thread(_database, self.settings, self.now, drill_id, named=False)
        found = _checks(self.settings, stored, self._own_socket)
        return [Check(each.grade, redacted(each.text)) async for each in found]

    async def _own_socket(self, _: AsyncWebClient) -> Sequence[Check]:
        if self.socket is None:
            return [texts.http_mode(serving=True)]
        if not self.socket.works:
            return [texts.no_socket(self.socket.failure)]
        return list(texts.own_socket_works(has_rival=self.rivals.is_seen))


async def _checks(settings: Settings, stored: _Stored, way_in: _WayIn) -> AsyncIterator[Check]:
    """One fault does not hide the next."""
    async with web_client(settings) as slack:
        doors = settings.doors
        bot = await _or_fault(_bot_token(settings, slack))
        for check in (*stored.checks, *bot, *_links(settings)):
            yield check
        for checking in (
            partial(_way_in, settings, slack, way_in),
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


def _database(
    settings: Settings, now: Callable[[], datetime], only: int | None = None, *, named: bool = True
) -> _Stored:
    """Where the database is, is `named` only to whoever holds it."""
    try:
        with closing(Database(settings.database_url, patience=5)) as database:
            with database.writing():
                checks = [texts.database_works(database.name if named else None)]
            if is_throw_away(database):
                checks.append(Check(Grade.WARNING, setup.THROW_AWAY_DISK))
            store = DrillStore(database, now)
            read = (store.read(each) for each in store.unfinished_ids() if only in (None, each))
            drills = [(drill, store.unserved_since(drill)) for drill in read]
            checks += [] if drills or only else [texts.no_drill()]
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


async def _way_in(settings: Settings, slack: AsyncWebClient, check: _WayIn) -> Sequence[Check]:
    return await check(slack) if settings.doors.slack else []


async def _new_socket(settings: Settings, ours: int, slack: AsyncWebClient) -> Sequence[Check]:
    if not settings.slack_app_token:
        if not settings.slack_signing_secret:
            raise setup.no_way_in()
        return [texts.http_mode(serving=False)]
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

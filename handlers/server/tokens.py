"""Asking Slack whether it takes the tokens, before anything else is done."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TypeVar

from slack_sdk.web.async_client import AsyncWebClient

from bot.settings import Settings
from bot.slack import Failure, RateLimited, SlackRejected, slack_errors
from handlers.server.socket_mode import socket_address
from messages.drill import setup

log = logging.getLogger(__name__)

T = TypeVar("T")

_TRIES = 4
_PATIENCE_WITH_LINKS = 5.0  # seconds


@dataclass(frozen=True)
class Identity:
    team: str
    team_id: str | None
    user_id: str | None
    bot_id: str | None
    scopes: frozenset[str] | None  # None when Slack does not say


def require_tokens(settings: Settings) -> None:
    if not settings.slack_bot_token:
        raise setup.no_bot_token()
    if not (settings.slack_app_token or settings.slack_signing_secret):
        raise setup.no_way_in()


async def introduce(settings: Settings, slack: AsyncWebClient) -> tuple[Identity, str | None]:
    """The bot, and its first socket's address. The pages do not wait for a Slack that is down."""
    require_tokens(settings)
    app_token, has_links = settings.slack_app_token, settings.doors.links
    try:
        async with asyncio.timeout(_PATIENCE_WITH_LINKS if has_links else None):
            identity = await identify(slack)
            return identity, await first_socket_address(slack, app_token) if app_token else None
    except (setup.SlackUnreachable, TimeoutError):
        if not has_links:
            raise
    log.warning(
        "Slack につながりません。リンクのページを先に動かし、Slack にはつなぎ直し続けます。"
    )
    return Identity("", None, None, None, None), None


async def identify(slack: AsyncWebClient) -> Identity:
    answer = await _ask(slack, "SLACK_BOT_TOKEN", slack.auth_test)
    scopes = answer.headers.get("x-oauth-scopes")
    return Identity(
        answer["team"] or "",
        answer["team_id"],
        answer["user_id"],
        answer["bot_id"],
        None if scopes is None else frozenset(scopes.replace(",", " ").split()),
    )


async def first_socket_address(slack: AsyncWebClient, app_token: str) -> str:
    return await _ask(slack, "SLACK_APP_TOKEN", lambda: socket_address(slack, app_token))


async def _ask(slack: AsyncWebClient, token: str, call: Callable[[], Awaitable[T]]) -> T:
    """A restart in the middle of a drill must not fail over one hiccup."""
    tries = 0
    while True:
        try:
            with slack_errors():
                return await call()
        except SlackRejected as rejected:
            raise setup.token_refused(token, rejected.code) from None
        except Failure as failure:
            tries += 1
            if tries == _TRIES or isinstance(failure.__context__, TimeoutError):
                raise setup.slack_unreachable(slack.base_url, str(failure)) from None
            await asyncio.sleep(
                failure.seconds if isinstance(failure, RateLimited) else 0.2 * tries
            )

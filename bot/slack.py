"""Slack's Web API, and the three ways in which a call to it can fail."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from typing import Any

import aiohttp
from slack_sdk.errors import SlackApiError, SlackRequestError
from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse

from bot.settings import Settings

_TIMEOUT = aiohttp.ClientTimeout(total=None, connect=10, sock_read=10)
# Slack's own account of these is that some of the call may have taken effect.
_UNDECIDED = {"internal_error", "fatal_error", "service_unavailable", "request_timeout"}


class Failure(Exception):
    pass


class RateLimited(Failure):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"rate limited for {seconds:g} s")
        self.seconds = seconds


class Refused(Failure):
    """The call did not take effect."""

    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


class NoVerdict(Failure):
    """The call may or may not have taken effect."""


@asynccontextmanager
async def web_client(settings: Settings) -> AsyncIterator[AsyncWebClient]:
    # The SDK's own retries would post a message twice, so the outbox does all the retrying.
    connector = aiohttp.TCPConnector(limit=256)
    async with aiohttp.ClientSession(timeout=_TIMEOUT, connector=connector) as session:
        yield AsyncWebClient(
            token=settings.slack_bot_token,
            base_url=str(settings.slack_api_url).rstrip("/") + "/",
            session=session,
            retry_handlers=[],
        )


@contextmanager
def classified() -> Iterator[None]:
    """Turn whatever a call raises into a `Failure`."""
    try:
        yield
    except SlackApiError as error:
        raise _failure(error.response) from None
    except (aiohttp.ClientError, SlackRequestError, OSError) as error:
        raise NoVerdict(str(error) or type(error).__name__) from None


async def paged(
    method: Callable[..., Awaitable[AsyncSlackResponse]], key: str, **arguments: Any
) -> AsyncIterator[dict[str, Any]]:
    """Every item. A short or empty page is not the last: only the cursor tells."""
    cursor = None
    while True:
        page = await method(**arguments, cursor=cursor, limit=200)
        for item in page[key] or ():
            yield item
        if not (cursor := (page["response_metadata"] or {}).get("next_cursor")):
            return


def _failure(response: object) -> Failure:
    if not isinstance(response, AsyncSlackResponse):
        return NoVerdict("the answer was not JSON")
    code = response.data.get("error") if isinstance(response.data, dict) else None
    if response.status_code == 429 or code in ("ratelimited", "rate_limited"):
        wait = str(response.headers.get("Retry-After", ""))
        return RateLimited(int(wait) if wait.isdecimal() else 1)
    if response.status_code >= 500 or not code or code in _UNDECIDED:
        return NoVerdict(code or f"HTTP {response.status_code}")
    return Refused(str(code))

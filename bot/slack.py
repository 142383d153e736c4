"""Slack's Web API, and the three ways in which a call to it can fail."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from functools import cache
from typing import Any
from urllib.request import proxy_bypass

import aiohttp
from slack_sdk.errors import SlackApiError, SlackRequestError
from slack_sdk.proxy_env_variable_loader import load_http_proxy_from_env
from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse
from yarl import URL

from bot.logs import redacted
from bot.settings import Settings

# `total` is for an upload that stalls, since `sock_read` starts only once all has been sent.
_TIMEOUT = aiohttp.ClientTimeout(total=120, connect=10, sock_read=10)
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_LONGEST_RETRY_AFTER = 3600
# Slack's own account of these is that some of the call may have taken effect.
_UNDECIDED = {
    *("internal_error", "fatal_error", "service_unavailable", "request_timeout", "update_failed"),
}
# Sending the same again cannot help, and would hold up the rest of the channel.
HOPELESS = {
    *("invalid_blocks", "invalid_blocks_format", "invalid_arguments", "invalid_metadata_format"),
    *("msg_too_long", "msg_blocks_too_long", "metadata_too_large", "unknown_method", "defect"),
    *("message_not_found", "cant_update_message", "edit_window_closed", "thread_not_found"),
    *("invalid_metadata_schema", "no_text", "block_mismatch"),
    "restricted_action_non_threadable_channel",
}
# Failures of the app as a whole, whichever channel a call was for.
OF_THE_APP = (
    *("invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive"),
    "missing_scope",
)
# What Slack says of a person whom it lacks, or whom this app cannot see.
NO_SUCH_USER, NOT_VISIBLE = ("users_not_found", "user_not_found"), "user_not_visible"
# Other words for troubles that have one and the same fix.
_SYNONYMS = {
    "is_inactive": "is_archived",
    "restricted_action_read_only_channel": "restricted_action",
    "restricted_action_thread_only_channel": "restricted_action",
}


class Failure(Exception):
    pass


class RateLimited(Failure):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"rate limited for {seconds:g} s")
        self.seconds = seconds


class SlackRejected(Failure):
    """The call did not take effect. An invitation has `errors`, one for each user."""

    def __init__(self, code: str, errors: Sequence[dict[str, Any]] = (), cause: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.errors = errors
        self.cause = cause


class NoVerdict(Failure):
    """The call may or may not have taken effect."""


class _Client(AsyncWebClient):
    async def api_call(self, api_method: str, **request: Any) -> AsyncSlackResponse:
        """Always a POST body. The SDK would put addresses into URLs, which proxies log."""
        arguments = dict(request.pop("params", None) or {})
        if token := arguments.pop("token", None):
            request["params"] = {"token": token}  # from where the SDK moves it to a header
        if arguments:
            request["data"] = {k: int(v) if type(v) is bool else v for k, v in arguments.items()}
        request["http_verb"] = "POST"
        try:
            return await super().api_call(api_method, **request)
        except (AttributeError, UnicodeDecodeError):  # the SDK trips over a proxy's plain text
            raise NoVerdict("the answer was not JSON") from None


@asynccontextmanager
async def web_client(settings: Settings) -> AsyncIterator[AsyncWebClient]:
    # The SDK's own retries would post a message twice, so the outbox does all the retrying.
    connector = aiohttp.TCPConnector(limit=256)
    proxies = cache(proxy_for)

    async def route(
        request: aiohttp.ClientRequest, send: aiohttp.ClientHandlerType
    ) -> aiohttp.ClientResponse:
        """Also for what shares the session: replies, downloads and 気象庁's feed."""
        proxy = proxies(request.url.host)
        request.proxy = URL(proxy) if proxy else None
        return await send(request)

    async with aiohttp.ClientSession(
        timeout=_TIMEOUT, connector=connector, middlewares=[route]
    ) as session:
        yield _Client(
            token=settings.slack_bot_token,
            base_url=str(settings.slack_api_url).rstrip("/") + "/",
            session=session,
            retry_handlers=[],
        )


def proxy_for(host: str | None) -> str | None:
    """The SDK reads HTTPS_PROXY but not NO_PROXY, and no proxy can reach the practice room."""
    if not host or host in _LOOPBACK or proxy_bypass(host):
        return None
    proxy = load_http_proxy_from_env()
    return f"http://{proxy}" if proxy and "://" not in proxy else proxy


@contextmanager
def slack_errors() -> Iterator[None]:
    """Turn whatever a call raises into a `Failure`."""
    try:
        yield
    except SlackApiError as error:
        raise _failure(error.response) from None
    except (aiohttp.ClientError, SlackRequestError, OSError) as error:
        raise NoVerdict(redacted(str(error)) or type(error).__name__) from None


async def paged(
    method: Callable[..., Awaitable[AsyncSlackResponse]], key: str, **arguments: Any
) -> AsyncIterator[dict[str, Any]]:
    """Every item. A short or empty page is not the last: only the cursor tells."""
    cursor = None
    while True:
        page = await method(**{"limit": 200, **arguments}, cursor=cursor)
        for item in page[key] or ():
            yield item
        if not (cursor := (page["response_metadata"] or {}).get("next_cursor")):
            return


def _failure(response: object) -> Failure:
    if not isinstance(response, AsyncSlackResponse):
        return NoVerdict("the answer was not JSON")
    data = response.data if isinstance(response.data, dict) else {}
    code = data.get("error")
    if response.status_code == 429 or code in ("ratelimited", "rate_limited"):
        wait = str(response.headers.get("Retry-After", ""))
        return RateLimited(min(int(wait), _LONGEST_RETRY_AFTER) if wait.isdecimal() else 1)
    if response.status_code >= 500 or not code or code in _UNDECIDED:
        return NoVerdict(code or f"HTTP {response.status_code}")
    return SlackRejected(
        _SYNONYMS.get(str(code), str(code)), data.get("errors") or (), str(data.get("needed") or "")
    )

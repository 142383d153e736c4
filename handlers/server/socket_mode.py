"""Socket Mode, with a watchdog."""

import asyncio
import json
import logging
import math
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from http import HTTPStatus
from time import monotonic
from typing import Any, Self

from aiohttp import WSCloseCode, WSMsgType
from slack_bolt import BoltResponse
from slack_bolt.async_app import AsyncApp
from slack_bolt.request.async_request import AsyncBoltRequest
from slack_sdk.socket_mode.aiohttp import SocketModeClient
from slack_sdk.socket_mode.async_client import AsyncBaseSocketModeClient
from slack_sdk.socket_mode.request import SocketModeRequest
from slack_sdk.socket_mode.response import SocketModeResponse
from slack_sdk.web.async_client import AsyncWebClient
from yarl import URL

from bot.slack import Failure, NoVerdict, RateLimited, proxy_for, slack_errors
from messages.slack.kit import acks

log = logging.getLogger(__name__)

_CONNECT_SECONDS = 10.0
_CHECK_SECONDS = 0.25
_LONGEST_WAIT = 5.0
_SETTLED_SECONDS = 10.0  # a connection that lasts this long ends a run of failures
_ACK_SECONDS = 3.0

Dispatch = Callable[[AsyncBoltRequest], Awaitable[BoltResponse]]


class _Connection(SocketModeClient):
    """One connection, which is never reopened.

    The SDK would close it before opening the next, and retry a spent address for ever.
    """

    def __init__(
        self, dispatch: Dispatch, slack: AsyncWebClient, app_token: str, address: str
    ) -> None:
        super().__init__(app_token, web_client=slack)
        self.wss_uri, self.proxy = address, proxy_for(URL(address).host)
        self.socket_mode_request_listeners.append(self._answer)
        self.message_listeners.append(self._heard)
        self.is_expiring = False
        self.counted: int | None = None  # the app's connections, by Slack's `hello`
        self.opened_at, self.busy_at = monotonic(), 0.0
        self._dispatch = dispatch
        self._answering = 0
        self._successor: Self | None = None  # which carries the acknowledgements once this closes

    async def connect_to_new_endpoint(self, force: bool = False) -> None:
        self.is_expiring = True

    async def retire(self, successor: Self | None = None) -> None:
        """Close, once whatever came in has been acknowledged."""
        try:
            await _until(lambda: not self._answering)
            self._successor = successor
            if successor and (session := self.current_session) and await self.is_connected():
                # Slack sends presses until it hears of this, and `close` would discard them.
                with suppress(ConnectionError):
                    await session.send_frame(WSCloseCode.OK.to_bytes(2), WSMsgType.CLOSE)
                    await _until(lambda: session.closed and self.message_queue.empty())
        finally:
            self.closed = True
            if self.current_session:
                # A peer that has gone silent never answers the closing handshake.
                with suppress(TimeoutError):
                    await asyncio.wait_for(self.current_session.close(), 0.5)
            await self.close()  # type: ignore[no-untyped-call]

    async def _heard(self, _: object, message: dict[str, Any], __: object) -> None:
        if message.get("type") == "hello":
            self.counted = int(message.get("num_connections") or 1)
        else:
            self.busy_at = monotonic()

    async def _answer(self, client: AsyncBaseSocketModeClient, request: SocketModeRequest) -> None:
        self._answering += 1
        try:
            response = await self._dispatch(
                AsyncBoltRequest(mode="socket_mode", body=request.payload)
            )
            # Without an acknowledgement, Slack tells the person to try again.
            if response.status == HTTPStatus.OK:
                payload = json.loads(response.body) if response.body else None
                ack = SocketModeResponse(request.envelope_id, payload).to_dict()
                with suppress(ConnectionError):
                    await (self._successor or client).send_message(acks.encoded(ack).decode())
        finally:
            self._answering -= 1


class Socket:
    """Keeps a connection open. When Slack warns of its end, the next is opened first."""

    def __init__(self, bolt: AsyncApp, slack: AsyncWebClient, app_token: str) -> None:
        self.is_connected = False
        self.before_press: Callable[[], Awaitable[None]] | None = None
        self.lost_at = -math.inf  # when it was last found without a connection
        self.failure = ""  # why the last attempt to connect failed
        self._bolt = bolt
        self._slack = slack
        self._own = 0  # connections that were open when the latest was counted
        self._is_counted = False
        self._app_token = app_token
        self._connection: _Connection | None = None
        self._retiring: asyncio.Task[None] | None = None

    @asynccontextmanager
    async def running(self, address: str | None) -> AsyncIterator[None]:
        """`address` is the answer to `apps.connections.open`. Without one, the watchdog asks."""
        try:
            if address:
                await self._connect(address)
        except Failure as failure:
            self._complain(failure)
        watchdog = asyncio.create_task(self._watch())
        try:
            yield
        finally:
            watchdog.cancel()
            await asyncio.gather(watchdog, return_exceptions=True)
            self.is_connected = False
            if self._retiring:
                await self._retiring
            if self._connection:
                await self._connection.retire()

    @property
    def works(self) -> bool:
        """A proxy may let the socket open, and then pass nothing."""
        return self.is_connected and bool(self._connection and self._connection.counted)

    def take_count(self) -> int | None:
        """How many connections others had when ours was opened. Each count is given once."""
        if self._is_counted or not (self._connection and self._connection.counted):
            return None
        self._is_counted = True
        return self._connection.counted - self._own

    def count_again(self, *, after: float) -> None:
        """Slack counts only for a new connection, so change it, at a moment when none presses."""
        if (old := self._connection) and old.counted:
            old.is_expiring |= monotonic() > max(old.opened_at + after, old.busy_at + _ACK_SECONDS)

    async def _dispatch(self, request: AsyncBoltRequest) -> BoltResponse:
        if self.before_press:
            await self.before_press()
        return await self._bolt.async_dispatch(request)

    async def _watch(self) -> None:
        wait, tried = 0.0, 0.0
        while True:
            await asyncio.sleep(_CHECK_SECONDS)
            connection = self._connection
            self.is_connected = bool(connection and await connection.is_connected())
            if connection and self.is_connected and not connection.is_expiring:
                wait = 0.0 if monotonic() > tried + _SETTLED_SECONDS else wait
            elif monotonic() >= tried + wait:
                await self._reconnect()
                wait, tried = min(2 * wait or _CHECK_SECONDS, _LONGEST_WAIT), monotonic()

    async def _reconnect(self) -> None:
        if not self.is_connected:
            self.lost_at = monotonic()
            log.warning("Slack との接続が切れています。つなぎ直します。")
        try:
            await self._connect(await socket_address(self._slack, self._app_token))
        except RateLimited as limited:
            await asyncio.sleep(limited.seconds)
        except Failure as failure:
            self._complain(failure)

    def _complain(self, failure: Failure) -> None:
        self.failure = str(failure)
        log.warning("Slack につなげませんでした: %s", failure)

    async def _connect(self, address: str) -> None:
        spare: _Connection | None
        spare = fresh = _Connection(self._dispatch, self._slack, self._app_token, address)
        try:
            async with asyncio.timeout(_CONNECT_SECONDS):
                await fresh.connect()  # type: ignore[no-untyped-call]
            self._own, self._is_counted, self.failure = 1 + self.is_connected, False, ""
            spare, self._connection, self.is_connected = self._connection, fresh, True
        except TimeoutError:
            raise NoVerdict("the socket did not open") from None
        finally:
            if spare:
                # A stop in the middle of this would leave it open, to swallow presses.
                self._retiring = asyncio.create_task(spare.retire(self._connection))
                await asyncio.shield(self._retiring)


async def _until(is_done: Callable[[], bool]) -> None:
    """For no longer than Slack waits for an acknowledgement."""
    give_up = monotonic() + _ACK_SECONDS
    while not is_done() and monotonic() < give_up:  # noqa: ASYNC110
        await asyncio.sleep(0.01)


async def socket_address(slack: AsyncWebClient, app_token: str) -> str:
    with slack_errors():
        return str((await slack.apps_connections_open(app_token=app_token))["url"])


async def greeted(slack: AsyncWebClient, address: str) -> int:
    """Open a socket only as far as `hello`, and say how many other connections the app has."""
    assert slack.session
    with slack_errors():
        async with asyncio.timeout(_CONNECT_SECONDS), slack.session.ws_connect(address) as socket:
            async for frame in socket:
                with suppress(ValueError, TypeError, LookupError):
                    if (message := frame.json())["type"] == "hello":
                        return int(message.get("num_connections") or 1) - 1
    raise NoVerdict("the socket closed before Slack's hello")

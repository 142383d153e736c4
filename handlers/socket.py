"""Socket Mode, with a watchdog."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from time import time

from slack_bolt.adapter.socket_mode.async_internals import run_async_bolt_app, send_async_response
from slack_bolt.async_app import AsyncApp
from slack_sdk.socket_mode.aiohttp import SocketModeClient
from slack_sdk.socket_mode.async_client import AsyncBaseSocketModeClient
from slack_sdk.socket_mode.request import SocketModeRequest
from slack_sdk.web.async_client import AsyncWebClient

from bot.slack import Failure, NoVerdict, RateLimited, classified

log = logging.getLogger(__name__)

_CONNECT_SECONDS = 10.0
_CHECK_SECONDS = 0.25
_LONGEST_WAIT = 5.0
_ACK_SECONDS = 3.0


class Socket:
    """The SDK reconnects by itself, but after one failure retries a spent address for ever.

    So a connection that stays down is thrown away whole, and a new one is asked for.
    """

    def __init__(self, bolt: AsyncApp, slack: AsyncWebClient, app_token: str) -> None:
        self.is_connected = False
        self._bolt = bolt
        self._slack = slack
        self._app_token = app_token
        self._client: SocketModeClient | None = None
        self._answering = 0

    @asynccontextmanager
    async def running(self, address: str) -> AsyncIterator[None]:
        """`address` is the answer to `apps.connections.open`."""
        with suppress(Failure):
            await self._connect(address)
        watchdog = asyncio.create_task(self._watch())
        try:
            yield
        finally:
            watchdog.cancel()
            await asyncio.gather(watchdog, return_exceptions=True)
            give_up = time() + _ACK_SECONDS
            while self._answering and time() < give_up:  # noqa: ASYNC110
                await asyncio.sleep(0.01)
            await self._discard()

    async def _answer(self, client: AsyncBaseSocketModeClient, request: SocketModeRequest) -> None:
        self._answering += 1
        try:
            response = await run_async_bolt_app(self._bolt, request)
            await send_async_response(client, request, response, time())
        finally:
            self._answering -= 1

    async def _watch(self) -> None:
        misses = 0
        while True:
            await asyncio.sleep(
                min(_CHECK_SECONDS * 2 ** max(0, min(misses, 8) - 2), _LONGEST_WAIT)
            )
            self.is_connected = bool(self._client and await self._client.is_connected())
            misses = 0 if self.is_connected else misses + 1
            # One miss may be the SDK's own change of connection, which Slack asks for regularly.
            if misses > 1:
                await self._reconnect()

    async def _reconnect(self) -> None:
        log.warning("Slack との接続が切れています。つなぎ直します。")
        try:
            await self._connect(await socket_address(self._slack, self._app_token))
        except RateLimited as limited:
            await asyncio.sleep(limited.seconds)
        except Failure as failure:
            log.warning("Slack につなげませんでした: %s", failure)

    async def _connect(self, address: str) -> None:
        await self._discard()
        client = self._client = SocketModeClient(self._app_token, web_client=self._slack)
        client.socket_mode_request_listeners.append(self._answer)
        client.wss_uri = address
        try:
            await asyncio.wait_for(client.connect(), _CONNECT_SECONDS)  # type: ignore[no-untyped-call]
        except TimeoutError:
            raise NoVerdict("the socket did not open") from None
        self.is_connected = True

    async def _discard(self) -> None:
        if client := self._client:
            self._client, self.is_connected = None, False
            if client.current_session:
                # A peer that has gone silent never answers the closing handshake.
                with suppress(TimeoutError):
                    await asyncio.wait_for(client.current_session.close(), 0.5)
            await client.close()  # type: ignore[no-untyped-call]


async def socket_address(slack: AsyncWebClient, app_token: str) -> str:
    with classified():
        return str((await slack.apps_connections_open(app_token=app_token))["url"])

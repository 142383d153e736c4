"""Socket Mode: envelopes out, acknowledgements back."""

import asyncio
import json
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from aiohttp import WSMsgType, web

from handlers.practice.room.blocks import Json
from handlers.practice.room.changes import Changes
from handlers.practice.room.errors import NoAnswer, Violation
from handlers.practice.room.records import APP_ID

ACK_BYTES = 20_480


@dataclass(frozen=True)
class Ack:
    payload: Json
    seconds: float


class Sockets:
    def __init__(self, changes: Changes, note: Callable[[Violation, str], None]) -> None:
        self.ack_seconds = 3.0
        self.blocked = False  # as by a proxy that passes HTTPS and refuses WebSockets
        self.largest_ack = 0  # bytes
        self._note = note
        self._changes = changes
        self._tickets: set[str] = set()
        self._open: list[web.WebSocketResponse] = []
        self._silent: set[web.WebSocketResponse] = set()
        self._waiting: dict[str, asyncio.Future[tuple[Json, float]]] = {}
        self._turn = 0
        self._repeats = 0

    @property
    def connected(self) -> int:
        """How many sockets are open and not silenced."""
        return len(self._open) - len(self._silent)

    def silence(self) -> None:
        """The sockets now open stay open but carry nothing, not even pongs. New ones work."""
        self._silent.update(self._open)
        self._changes.notify()

    def repeat(self, times: int = 1) -> None:
        """Deliver each of the next envelopes twice."""
        self._repeats += times

    async def warn(self) -> None:
        """Say, as Slack does every few hours, that the sockets now open are about to be closed."""
        for socket in list(self._open):
            with suppress(ConnectionError):
                await socket.send_json({"type": "disconnect", "reason": "warning"})

    async def close(self) -> None:
        closing, self._open, self._silent = self._open, [], set()
        self._changes.notify()
        await asyncio.gather(*(socket.close() for socket in closing))

    def new_ticket(self) -> str:
        ticket = secrets.token_hex(12)
        self._tickets.add(ticket)
        return ticket

    async def serve(self, request: web.Request) -> web.WebSocketResponse:
        if self.blocked:
            raise web.HTTPForbidden
        ticket = request.query.get("ticket", "")
        if ticket not in self._tickets:
            raise web.HTTPUnauthorized
        self._tickets.remove(ticket)
        socket = web.WebSocketResponse(autoping=False, compress=False, timeout=0.5)
        await socket.prepare(request)
        hello = {"num_connections": len(self._open) + 1, "connection_info": {"app_id": APP_ID}}
        try:
            with suppress(ConnectionError):
                await socket.send_json({"type": "hello", **hello})
                self._open.append(socket)
                self._changes.notify()
                await self._listen(socket)
        finally:
            self._open = [other for other in self._open if other is not socket]
            self._silent.discard(socket)
            self._changes.notify()
        return socket

    async def _listen(self, socket: web.WebSocketResponse) -> None:
        async for frame in socket:
            if socket in self._silent:
                continue
            if frame.type is WSMsgType.PING:
                await socket.pong(frame.data)
            elif frame.type is WSMsgType.TEXT:
                self._acknowledge(frame.data)

    def _acknowledge(self, frame: str) -> None:
        size = len(frame.encode())
        self.largest_ack = max(self.largest_ack, size)
        if size >= ACK_BYTES:  # the app is told nothing, and the person waits in vain
            self._note(Violation("dropped", f"{size} bytes; it must stay under {ACK_BYTES}"), "ack")
            return
        ack = json.loads(frame)
        waiting = self._waiting.pop(ack.get("envelope_id"), None)
        if waiting and not waiting.done():
            waiting.set_result((ack.get("payload") or {}, time.perf_counter()))

    async def deliver(self, kind: str, payload: Json) -> Ack:
        """Send one envelope to the next socket in turn, and wait for its acknowledgement."""
        if not self._open:
            raise NoAnswer("no app is connected")
        envelope_id = secrets.token_hex(16)
        envelope = {
            "envelope_id": envelope_id,
            "type": kind,
            "payload": payload,
            "accepts_response_payload": kind != "events_api",
        }
        copies = 2 if self._repeats else 1
        self._repeats -= copies - 1
        frame = json.dumps(envelope)
        acknowledged = self._waiting[envelope_id] = asyncio.get_running_loop().create_future()
        sent = time.perf_counter()
        try:
            async with asyncio.timeout(self.ack_seconds):
                for socket in [self._next_socket() for _ in range(copies)]:
                    if socket not in self._silent:
                        await socket.send_str(frame)
                answer, arrived = await acknowledged
        except (TimeoutError, ConnectionError):
            raise NoAnswer(f"no acknowledgement within {self.ack_seconds} s") from None
        finally:
            self._waiting.pop(envelope_id, None)
        return Ack(answer, arrived - sent)

    def _next_socket(self) -> web.WebSocketResponse:
        self._turn += 1
        sockets = [socket for socket in self._open if socket not in self._silent] or self._open
        return sockets[self._turn % len(sockets)]

"""What every call passes through: latency, the log, faults, tokens and rates."""

import asyncio
from typing import assert_never

from aiohttp import web

from handlers.practice.room.api import chat, conversations, files, identity, views
from handlers.practice.room.api.calls import Call, Method, require_scope
from handlers.practice.room.api.faults import (
    Dropped,
    ErrorCode,
    Fault,
    Faults,
    Hang,
    RateLimited,
    ServerError,
    Slow,
)
from handlers.practice.room.api.rates import Rates
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError, Violation
from handlers.practice.room.workspace import Workspace

METHODS = identity.METHODS | conversations.METHODS | chat.METHODS | views.METHODS | files.METHODS


class Gateway:
    def __init__(self, workspace: Workspace, latency: float, rate_limits: bool) -> None:
        self.calls: list[Call] = []
        self.faults = Faults()
        self._workspace = workspace
        self._latency = latency
        self._rates = Rates() if rate_limits else None

    async def serve(self, request: web.Request) -> web.Response:
        try:
            arguments = await _arguments(request)
        except ValueError:
            return web.json_response({"ok": False, "error": "invalid_json"})
        header = request.headers.get("Authorization", "").removeprefix("Bearer ")
        token = str(arguments.pop("token", header))
        await self._travel()
        method = request.match_info.get("method", "response_url")
        call = Call(method, arguments, logged=f"{request.method} {request.path_qs}")
        self.calls.append(call)
        if isinstance(fault := self.faults.take(call), Slow):
            self._workspace.changes.notify()
            if request.transport and not fault.answered:
                request.transport.abort()
            await asyncio.sleep(fault.seconds)
        response = self._answer(call, token, fault)
        self._workspace.changes.notify()
        if call.outcome == "hung":
            await self.faults.cleared()
        await self._travel()
        if call.outcome in ("hung", "dropped") and request.transport:
            request.transport.abort()
        return response

    async def _travel(self) -> None:
        if self._latency:
            await asyncio.sleep(self._latency / 2)

    def _answer(self, call: Call, token: str, fault: Fault | None) -> web.Response:
        match fault:
            case None | Slow():
                return self._run(call, token)
            case RateLimited(retry_after):
                return _rate_limited(call, retry_after)
            case ErrorCode(code):
                return _refused(call, SlackError(code))
            case ServerError() | Dropped() | Hang():
                if fault.stored:
                    self._run(call, token)
                if isinstance(fault, ServerError):
                    call.outcome = f"http_{fault.status}"
                    return web.Response(status=fault.status, text="Server Error")
                call.outcome = "hung" if isinstance(fault, Hang) else "dropped"
                return web.Response()
            case _:
                assert_never(fault)

    def _run(self, call: Call, token: str) -> web.Response:
        try:
            method = self._authorised(call, token)
            if self._rates and method.rate and (wait := self._rates.wait(call, method.rate)):
                return _rate_limited(call, wait)
            response = web.json_response({"ok": True, **method.run(self._workspace, call)})
        except SlackError as error:
            if isinstance(error, Violation):
                self._workspace.note(error, call.method)
            return _refused(call, error)
        call.outcome = "ok"
        response.headers["x-oauth-scopes"] = ",".join(sorted(self._workspace.scopes))
        return response

    def _authorised(self, call: Call, token: str) -> Method:
        if call.method == "response_url":
            return chat.RESPONSE_URL
        workspace, method = self._workspace, METHODS.get(call.method)
        if method is None:
            raise Violation("unknown_method", "the practice room does not have this method")
        if not token:
            raise SlackError("not_authed")
        if token not in (workspace.bot_token, workspace.app_token):
            raise SlackError("invalid_auth")
        if method.app_level != (token == workspace.app_token):
            raise SlackError("not_allowed_token_type")
        if method.scope:
            require_scope(workspace, method.scope)
        return method


async def _arguments(request: web.Request) -> Json:
    if request.content_type == "application/json":
        body = await request.json() if request.can_read_body else {}
        if not isinstance(body, dict):
            raise ValueError("the body is not an object")
    else:
        body = dict(await request.post())
    return {**request.query, **body}


def _refused(call: Call, error: SlackError) -> web.Response:
    call.outcome = error.code
    # The Web API refuses with 200, but a response_url with a status of its own.
    status = 200 if call.method != "response_url" else 404 if error.code.endswith("_url") else 400
    return web.json_response({"ok": False, "error": error.code, **error.extra}, status=status)


def _rate_limited(call: Call, seconds: int) -> web.Response:
    call.outcome = "ratelimited"
    answer = {"ok": False, "error": call.outcome}
    return web.json_response(answer, status=429, headers={"Retry-After": str(seconds)})

"""The addresses under a link. Only a POST changes anything, since mail scanners open links."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from urllib.parse import quote

from aiohttp import web
from aiohttp.typedefs import Handler
from pydantic import ValidationError
from yarl import URL

from bot.delivery.result_files import ResultWriter
from bot.links import PATH, START
from bot.store.drills import DrillStore
from handlers.router import Router, as_refusal
from handlers.web.acts import ACT, Answer, Visit
from handlers.web.assets import Assets
from handlers.web.drawing import Audience
from handlers.web.files import Files
from handlers.web.gate import Gate
from handlers.web.hub import Hub
from handlers.web.start import DrillList
from handlers.web.transfer import TooLarge, read_act
from messages.drill import start_page
from messages.drill.refusals import NotRecorded
from messages.drill.setup import StoreUnavailable
from messages.web import start, texts
from messages.web.pages import page, plain_page
from messages.web.parts import milliseconds
from scenarios.base.refusal import Refusal

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
    "Cache-Control": "no-store",
}

_LONGEST_WAIT = 20.0  # seconds; proxies tend to give up on a silent request at 30
_GUESSERS_WAIT = 1.0
_SIGN_OF_LIFE = 5.0
_CHUNK = 1 << 20

_Serve = Callable[[web.Request, Visit, Audience], Awaitable[web.StreamResponse]]
_ServeStart = Callable[[web.Request, Visit], Awaitable[web.StreamResponse]]


class WebDoor:
    def __init__(self, router: Router, hub: Hub, writer: ResultWriter, base_url: str) -> None:
        self._router = router
        self._store = router.store
        self._hub = hub
        self._gate = Gate(router.store)
        self._files = Files(router.store, writer, base_url)
        self._list = DrillList(router.store, base_url)
        self._assets = Assets(Path(__file__).with_name("page"))
        self._origin = str(URL(base_url).origin())

    def routes(self) -> list[web.RouteDef]:
        # Under any prefix, since a proxy in front may keep its own or take it off.
        root = f"/{{prefix:(?:.*/)?}}{PATH}"
        return [
            web.get(root + "/{code}/changes", self._admitting(self._changes, self._start_list)),
            web.post(root + "/{code}/act", self._admitting(self._act, self._act)),
            web.get(root + "/static/{name}", self._static),
            web.get(root + "/{code}/files/{file}", self._admitting(self._file)),
            web.get(root + "/{code:.*}", self._admitting(self._page, self._start_page)),
            web.get("/", _nothing_here),
        ]

    def _admitting(self, serve: _Serve, at_start: _ServeStart | None = None) -> Handler:
        """`at_start` answers the start page's link, where that has such an address."""

        async def handle(request: web.Request) -> web.StreamResponse:
            try:
                if (link := await self._gate.true_link(request.match_info["code"])) is None:
                    return await self._guessed(request)
                key = self._gate.key(link)
                if link.drill == START:
                    visit = Visit(link, start_page.HOLDER, key, coordinates=True)
                    return await (at_start(request, visit) if at_start else _nothing_here(request))
                if (holder := await self._hub.holder(link)) is None:
                    return await _nothing_here(request)
                visit = Visit(link, holder.name, key, holder.audience.coordinates)
                return await serve(request, visit, holder.audience)
            except ConnectionError:
                raise web.HTTPBadRequest from None  # nobody is left to tell
            except Exception as error:
                as_refusal(error)
                return _plain(texts.UNAVAILABLE, HTTPStatus.SERVICE_UNAVAILABLE)

        return handle

    async def _guessed(self, request: web.Request) -> web.Response:
        if self._gate.allows_guess(request.remote or ""):
            return await _nothing_here(request)
        await asyncio.sleep(_GUESSERS_WAIT)
        return _plain(texts.NO_SUCH_PAGE, HTTPStatus.TOO_MANY_REQUESTS)

    async def _static(self, request: web.Request) -> web.Response:
        try:
            response = self._assets.response(request.match_info["name"])
        except web.HTTPNotFound:
            return await _nothing_here(request)
        response.headers.update(HEADERS)
        return response

    async def _page(self, request: web.Request, visit: Visit, _: Audience) -> web.Response:
        def draw(drills: DrillStore) -> str | None:
            drill = drills.look(visit.link.drill).drill
            holder = visit.link.holder_in(drill, drills.now())
            return holder and page(drill, holder)

        if html := await self._store.ask(draw):
            return web.Response(text=html, content_type="text/html", headers=HEADERS)
        return await _nothing_here(request)

    async def _changes(
        self, request: web.Request, visit: Visit, audience: Audience
    ) -> web.Response:
        """A long poll, which proxies take for an ordinary request. Without `wait`, a short one."""
        seen = request.query.get("seen", "")
        feed = await self._hub.feed(visit.link, audience, seen)
        if seen == feed.version and "wait" in request.query and not self._hub.is_closing:
            await feed.wait(_LONGEST_WAIT)
            if not await self._hub.holder(visit.link):
                return await _nothing_here(request)
        headers = HEADERS | {"Kunren-Time": str(milliseconds(self._store.now()))}
        return web.Response(body=feed.since(seen), content_type="application/json", headers=headers)

    async def _start_page(self, request: web.Request, visit: Visit) -> web.Response:
        return web.Response(text=start.page(), content_type="text/html", headers=HEADERS)

    async def _start_list(self, request: web.Request, visit: Visit) -> web.Response:
        return web.json_response({"sections": await self._list.sections()}, headers=HEADERS)

    async def _act(self, request: web.Request, visit: Visit, *_: Audience) -> web.StreamResponse:
        if not self._comes_from_a_page(request):
            return _refused(texts.OTHER_SITE, HTTPStatus.FORBIDDEN)
        try:
            body, transfer = await read_act(request, may_upload=visit.coordinates)
            act = ACT.validate_json(body)
        except TooLarge as refusal:
            return _refused(refusal.message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        except (ValidationError, Refusal):
            return _refused(texts.UNREADABLE, HTTPStatus.BAD_REQUEST)
        try:
            answer = await act.run(self._router, visit, transfer)
        except NotRecorded as refusal:
            return _refused(refusal.message, HTTPStatus.SERVICE_UNAVAILABLE)
        except Refusal as refusal:
            return _refused(refusal.message, HTTPStatus.OK)
        if isinstance(answer, dict):
            return web.json_response(answer, headers=HEADERS)
        return await _patiently(request, answer)

    def _comes_from_a_page(self, request: web.Request) -> bool:
        origin = request.headers.get("Origin")
        if origin == "null":  # as some browsers have it under this Referrer-Policy
            return request.headers.get("Sec-Fetch-Site") == "same-origin"
        return origin in (None, self._origin, f"http://{request.host}", f"https://{request.host}")

    async def _file(self, request: web.Request, visit: Visit, _: Audience) -> web.StreamResponse:
        try:
            async with self._files.written(visit, request.match_info["file"]) as (name, path):
                return await _attachment(request, name, path)
        except StoreUnavailable:
            return _plain(texts.UNAVAILABLE, HTTPStatus.SERVICE_UNAVAILABLE)
        except Refusal as refusal:
            return _plain(refusal.message, HTTPStatus.FORBIDDEN)


async def _patiently(request: web.Request, answer: Awaitable[Answer]) -> web.StreamResponse:
    """Spaces, which JSON allows, keep proxies from giving up. The work outlasts the connection."""
    work = asyncio.ensure_future(answer)
    response = web.StreamResponse(headers=HEADERS | {"X-Accel-Buffering": "no", "Kunren-Slow": "1"})
    response.content_type = "application/json"
    with suppress(ConnectionError):
        await response.prepare(request)
        while not work.done():
            await response.write(b" ")
            await asyncio.wait([work], timeout=_SIGN_OF_LIFE)
        await response.write_eof(json.dumps(work.result()).encode())
    await work
    return response


async def _attachment(request: web.Request, name: str, path: Path) -> web.StreamResponse:
    """Streamed before returning, since the file is gone afterwards."""
    disposition = f"attachment; filename*=UTF-8''{quote(name)}"
    response = web.StreamResponse(headers=HEADERS | {"Content-Disposition": disposition})
    response.content_type = "application/octet-stream"
    with path.open("rb") as file:
        response.content_length = path.stat().st_size  # noqa: ASYNC240
        await response.prepare(request)
        while request.method == "GET" and (chunk := file.read(_CHUNK)):
            await response.write(chunk)
    await response.write_eof()
    return response


async def _nothing_here(request: web.Request) -> web.Response:
    return _plain(texts.NO_SUCH_PAGE, HTTPStatus.NOT_FOUND)


def _plain(text: str, status: HTTPStatus) -> web.Response:
    html = plain_page(text)
    return web.Response(text=html, status=status, content_type="text/html", headers=HEADERS)


def _refused(text: str, status: HTTPStatus) -> web.Response:
    return web.json_response({"refused": text}, status=status, headers=HEADERS)

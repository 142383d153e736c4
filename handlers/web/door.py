"""The addresses under a link. Only a POST changes anything, since mail scanners open links."""

import asyncio
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from pathlib import Path
from urllib.parse import quote

from aiohttp import web
from aiohttp.typedefs import Handler
from pydantic import ValidationError
from yarl import URL

from bot.delivery.result_files import ResultWriter
from bot.links import PATH
from bot.store.drills import DrillStore
from handlers.router import Router, as_refusal
from handlers.web.acts import ACT, Visit
from handlers.web.assets import Assets
from handlers.web.drawing import Audience
from handlers.web.files import Files
from handlers.web.gate import Gate
from handlers.web.hub import Hub
from messages.drill.refusals import NotRecorded
from messages.drill.setup import StoreUnavailable
from messages.web import texts
from messages.web.pages import page, plain_page
from messages.web.parts import milliseconds
from scenarios.base.refusal import Refusal

LARGEST_BODY = 256 * 1024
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
_CHUNK = 1 << 20

_Serve = Callable[[web.Request, Visit, Audience], Awaitable[web.StreamResponse]]


class WebDoor:
    def __init__(self, router: Router, hub: Hub, writer: ResultWriter, base_url: str) -> None:
        self._router = router
        self._store = router.store
        self._hub = hub
        self._gate = Gate(router.store)
        self._files = Files(router.store, writer, base_url)
        self._assets = Assets(Path(__file__).with_name("page"))
        self._origin = str(URL(base_url).origin())

    def routes(self) -> list[web.RouteDef]:
        # Under any prefix, since a proxy in front may keep its own or take it off.
        root = f"/{{prefix:(?:.*/)?}}{PATH}"
        return [
            web.get(root + "/{code}/changes", self._admitting(self._changes)),
            web.post(root + "/{code}/act", self._admitting(self._act)),
            web.get(root + "/static/{name}", self._static),
            web.get(root + "/{code}/files/{file}", self._admitting(self._file)),
            web.get(root + "/{code:.*}", self._admitting(self._page)),
            web.get("/", _nothing_here),
        ]

    def _admitting(self, serve: _Serve) -> Handler:
        async def handle(request: web.Request) -> web.StreamResponse:
            try:
                if (link := await self._gate.true_link(request.match_info["code"])) is None:
                    return await self._guessed(request)
                if (holder := await self._hub.holder(link)) is None:
                    return await _nothing_here(request)
                visit = Visit(link, holder.name, self._gate.key(link))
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

    async def _act(self, request: web.Request, visit: Visit, _: Audience) -> web.Response:
        if not self._comes_from_a_page(request):
            return _refused(texts.OTHER_SITE, HTTPStatus.FORBIDDEN)
        try:
            act = ACT.validate_json(await request.clone(client_max_size=LARGEST_BODY).read())
        except web.HTTPRequestEntityTooLarge:
            return _refused(texts.TOO_LARGE, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        except (ValidationError, web.RequestPayloadError):
            return _refused(texts.UNREADABLE, HTTPStatus.BAD_REQUEST)
        try:
            return web.json_response(await act.run(self._router, visit), headers=HEADERS)
        except NotRecorded as refusal:
            return _refused(refusal.message, HTTPStatus.SERVICE_UNAVAILABLE)
        except Refusal as refusal:
            return _refused(refusal.message, HTTPStatus.OK)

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

"""The addresses that the page uses."""

import asyncio
from contextlib import suppress
from functools import partial
from pathlib import Path

from aiohttp import web

from handlers.practice.room import texts
from handlers.practice.room.api.files import attachment
from handlers.practice.room.browser.presenter import Presenter
from handlers.practice.room.browser.requests import PAGE_REQUEST
from handlers.practice.room.browser.snapshot import snapshot
from handlers.practice.room.errors import NoAnswer
from handlers.practice.room.workspace import Workspace
from handlers.web.assets import Assets
from scenarios.base.refusal import Refusal

STATIC = Path(__file__).with_name("static")
# The room's page must be able to frame it and have it printed. It may do nothing itself.
PAGE_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'; "
    "sandbox allow-same-origin allow-modals"
)
LONGEST_WAIT = 0.5
GATHERING = 0.05


class Pages:
    def __init__(self, workspace: Workspace) -> None:
        self.presenter: Presenter | None = None
        self._workspace = workspace
        self._assets = Assets(STATIC)

    def routes(self) -> list[web.AbstractRouteDef]:
        return [
            web.get("/", self._file),
            web.get("/static/{name}", self._file),
            web.get("/ui/state", self._state),
            web.post("/ui/act", self._act),
            web.get("/ui/page", self._page),
            web.get("/ui/files/{file}", partial(attachment, self._workspace)),
        ]

    async def _file(self, request: web.Request) -> web.Response:
        return self._assets.response(request.match_info.get("name", "index.html"))

    async def _page(self, request: web.Request) -> web.Response:
        if not (self.presenter and self.presenter.page):
            raise web.HTTPNotFound
        return web.Response(
            body=await self.presenter.page.render(),
            content_type="text/html",
            charset="utf-8",
            headers={"Content-Security-Policy": PAGE_POLICY},
        )

    async def _state(self, request: web.Request) -> web.Response:
        """A long poll: answer once the room has moved on from the version that the page has."""
        changes = self._workspace.changes
        if seen := request.query.get("seen"):
            with suppress(TimeoutError):
                await changes.until(lambda: str(changes.count) != seen, LONGEST_WAIT)
                await asyncio.sleep(GATHERING)
        channel = request.query.get("channel", "")
        shown = self.presenter and snapshot(self._workspace, self.presenter, channel)
        return web.json_response({"version": changes.count, "room": shown})

    async def _act(self, request: web.Request) -> web.Response:
        try:
            asked = PAGE_REQUEST.validate_json(await request.read())
            if self.presenter is None or self.presenter.playing.person.id != asked.person:
                raise Refusal(texts.OUT_OF_DATE)
            answer = await asked.run(self.presenter, self.presenter.playing.person)
        except Refusal as refusal:
            answer = {"refused": refusal.message}
        except NoAnswer:
            answer = {"refused": texts.NO_ANSWER}
        except (LookupError, ValueError):
            answer = {"refused": texts.OUT_OF_DATE}
        except web.HTTPRequestEntityTooLarge:
            answer = {"refused": texts.TOO_BIG}
        self._workspace.changes.notify()
        return web.json_response(answer or {})

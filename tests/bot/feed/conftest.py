import asyncio
from contextlib import AsyncExitStack
from hashlib import sha256

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.feed import Feed
from tests.support.jma import atom, entry


class Agency:
    """A stand-in for 気象庁's server. A page is bytes, or a function that makes a response."""

    def __init__(self):
        self.server = RawTestServer(self._answer, host="127.0.0.1")
        self.entries = {f"/{name}.xml": [] for name in ("extra", "eqvol", "extra_l", "eqvol_l")}
        self.pages = dict.fromkeys(self.entries, atom())
        self.asked = []
        self.unchanged = 0

    def url(self, path="/extra.xml"):
        return str(self.server.make_url(path))

    def publish(self, page, kind="VPWW55_390000", **details):
        path = f"/data/{len(self.pages):04}_0_{kind}.xml"
        self.pages[path] = page
        self.announce(self.url(path), **details)
        return path

    def announce(self, link, *, feed="/extra.xml", **details):
        self.entries[feed].insert(0, entry(link, **details))
        self.pages[feed] = atom(*self.entries[feed])

    @property
    def fetched(self):
        return [path for path in self.asked if path.startswith("/data/")]

    async def _answer(self, request):
        self.asked.append(request.path)
        page = self.pages.get(request.path)
        if page is None:
            return web.Response(status=404)
        if callable(page):
            response = page(request)
            return await response if asyncio.iscoroutine(response) else response
        tag = f'"{sha256(page).hexdigest()}"'
        if request.headers.get("If-None-Match") == tag:
            self.unchanged += 1
            return web.Response(status=304)
        return web.Response(body=page, headers={"ETag": tag})


@pytest.fixture
async def start_agency():
    async with AsyncExitStack() as servers:

        async def start():
            agency = Agency()
            await servers.enter_async_context(agency.server)
            return agency

        yield start


@pytest.fixture
async def agency(start_agency):
    return await start_agency()


@pytest.fixture
async def session():
    async with aiohttp.ClientSession() as opened:
        yield opened


@pytest.fixture
def feed(agency, session):
    return Feed(f"{agency.url()}, {agency.url('/eqvol.xml')},", session)

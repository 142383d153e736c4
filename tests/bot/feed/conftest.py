import asyncio
from contextlib import AsyncExitStack
from hashlib import sha256

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from tests.support.jma import NOON, atom, entry


class Agency:
    """A stand-in for 気象庁's server. A page is bytes, or a function that makes a response."""

    def __init__(self):
        self.server = RawTestServer(self._answer, host="127.0.0.1")
        self.pages = {"/extra.xml": atom(), "/eqvol.xml": atom()}
        self.entries = {"/extra.xml": [], "/eqvol.xml": []}
        self.asked = []
        self.unchanged = 0

    def url(self, path="/extra.xml"):
        return str(self.server.make_url(path))

    def publish(self, page, kind="VPWW55_390000", *, updated=NOON, feed="/extra.xml"):
        path = f"/data/{len(self.pages)}_0_{kind}.xml"
        self.pages[path] = page
        self.announce(self.url(path), updated=updated, feed=feed)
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

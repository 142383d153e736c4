"""What stands between the pages and the `serve` processes. It is a `Page`'s session."""

import asyncio
from contextlib import asynccontextmanager

import aiohttp
from yarl import URL


class Balancer:
    """Sends each request to any one of the processes, even to one that is down."""

    def __init__(self, session, serves, random):
        self._session = session
        self._serves = serves
        self._random = random
        self._to_lose = 0
        self._acts = asyncio.Queue()

    def lose_answers(self, times):
        """The next acts take effect, and their pages never hear of it."""
        self._to_lose += times

    async def next_act(self):
        """The process that it is being sent to."""
        while not self._acts.empty():
            self._acts.get_nowait()
        return await self._acts.get()

    def get(self, url, **options):
        serve = self._random.choice(self._serves)
        return self._session.get(URL(url).with_port(serve.port), **options)

    @asynccontextmanager
    async def post(self, url, **options):
        serve = self._random.choice(self._serves)
        self._acts.put_nowait(serve)
        async with self._session.post(URL(url).with_port(serve.port), **options) as response:
            if self._to_lose:
                self._to_lose -= 1
                raise aiohttp.ServerDisconnectedError
            yield response

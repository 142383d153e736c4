"""A page that makes its script's requests at its script's pace, and costs little to run.

With aiohttp's client, 1,741 pages would be slower than the server that they are to measure.
"""

import asyncio
import json
import random
from functools import lru_cache
from time import perf_counter

from yarl import URL

from tests.bench.rig import PATIENCE
from tests.support.links import Page

# In seconds, as handlers/web/page/server.js has them.
BETWEEN_ANSWERS = 0.15
BETWEEN_POLLS = 1.5

# What Chrome sends with a fetch, since reading headers is much of a poll's cost.
_HEADERS = (
    "Connection: keep-alive\r\n"
    'sec-ch-ua-platform: "Windows"\r\n'
    "User-Agent: Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 "
    "(KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36\r\n"
    'sec-ch-ua: "Chromium";v="140", "Not=A?Brand";v="24", "Google Chrome";v="140"\r\n'
    "sec-ch-ua-mobile: ?0\r\n"
    "Accept: */*\r\n"
    "Sec-Fetch-Site: same-origin\r\n"
    "Sec-Fetch-Mode: cors\r\n"
    "Sec-Fetch-Dest: empty\r\n"
    "Accept-Encoding: gzip, deflate, br, zstd\r\n"
    "Accept-Language: ja,en-US;q=0.9,en;q=0.8\r\n"
)

_parsed = lru_cache(maxsize=1024)(json.loads)  # a group's pages are all sent the same bytes


class Connection:
    """One that is kept alive, as a browser's are."""

    def __init__(self, url):
        url = URL(url)
        self._host, self._port, self._path = url.host, url.port, url.path
        self._streams = None

    async def request(self, method, tail, body=b""):
        """The body of an answer that must be a 200."""
        head = (
            f"{method} {self._path}{tail} HTTP/1.1\r\nHost: {self._host}:{self._port}\r\n"
            f"{_HEADERS}Content-Length: {len(body)}\r\n\r\n"
        )
        if self._streams is None or self._streams[0].at_eof():
            self.close()
            self._streams = await asyncio.open_connection(self._host, self._port)
        reader, writer = self._streams
        try:
            writer.write(head.encode() + body)
            answer = await reader.readuntil(b"\r\n\r\n")
            length = int(answer.partition(b"Content-Length: ")[2].partition(b"\r")[0])
            body = await reader.readexactly(length)
        except BaseException:
            self.close()
            raise
        if not answer.startswith(b"HTTP/1.1 200"):
            raise RuntimeError(f"{answer.splitlines()[0].decode()}: {body.decode()[:500]}")
        return body

    def close(self):
        if self._streams:
            self._streams[1].close()
            self._streams = None


class LeanPage(Page):
    """It follows on one connection and acts on another."""

    def __init__(self, url):
        super().__init__(None, url)
        self.answer = b""  # the latest that had any news
        self.answered_at = 0.0
        self._following, self._acting = Connection(url), Connection(url)
        self._answered = asyncio.Event()

    async def follow(self):
        failures = 0
        try:
            while True:
                try:
                    await self._changes(waits=bool(self.version) and not failures)
                    failures, pause = 0, BETWEEN_ANSWERS
                except (OSError, EOFError):
                    failures += 1
                    pause = BETWEEN_POLLS * random.uniform(0.5, 1.5) if failures > 1 else 0
                await asyncio.sleep(pause)
        finally:
            self._following.close()
            self._acting.close()

    async def until(self, holds):
        async with asyncio.timeout(PATIENCE):
            while not (found := holds()):
                self._answered.clear()
                await self._answered.wait()
        return found

    async def act(self, act, **details):
        body = json.dumps({"act": act, "name": self.name, **details}, ensure_ascii=False)
        answer = json.loads(await self._acting.request("POST", "/act", body.encode()))
        assert not answer.keys() & {"refused", "errors"}, answer
        return answer

    async def _changes(self, waits):
        query = f"seen={self.version}{'&wait' * waits}"
        body = await self._following.request("GET", f"/changes?{query}")
        answer = _parsed(body)
        parts = ({} if answer["whole"] else self.parts) | answer["parts"]
        self.parts = {key: part for key, part in parts.items() if part is not None}
        self.version, self.answered_at = answer["version"], perf_counter()
        self.answer = body if answer["parts"] else self.answer
        self._answered.set()

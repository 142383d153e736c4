"""What one audience's pages are sent: whatever differs from the version that each has."""

import asyncio
import json
from hashlib import blake2b

from handlers.web.drawing import Encoded

VERSIONS_KEPT = 8


class Feed:
    """A version is a hash of the content, so it means the same to every process."""

    def __init__(self) -> None:
        self.version = ""
        self._versions: dict[str, Encoded] = {}
        self._answers: dict[str, bytes] = {}  # by the version that the page has
        self._waiting: set[asyncio.Future[None]] = set()

    def publish(self, parts: Encoded) -> None:
        if parts == self._versions.get(self.version):
            return
        digest = blake2b(digest_size=12)
        for key, part in parts.items():
            digest.update(key.encode() + part)
        self.version = digest.hexdigest()
        self._versions.pop(self.version, None)
        self._versions[self.version] = parts
        if len(self._versions) > VERSIONS_KEPT:
            del self._versions[next(iter(self._versions))]
        self._answers.clear()
        self.wake()

    def knows(self, version: str) -> bool:
        return version in self._versions

    def wake(self) -> None:
        for waiter in self._waiting:
            _end(waiter)

    async def wait(self, seconds: float) -> None:
        loop = asyncio.get_running_loop()
        waiter = loop.create_future()
        self._waiting.add(waiter)
        timer = loop.call_later(seconds, _end, waiter)
        try:
            await waiter
        finally:
            timer.cancel()
            self._waiting.discard(waiter)

    def since(self, seen: str) -> bytes:
        """A part that has gone is null. A page with an unknown version gets the `whole`."""
        seen = seen if self.knows(seen) else ""
        if seen not in self._answers:
            had, parts = self._versions.get(seen, {}), self._versions[self.version]
            changed = {key: part for key, part in parts.items() if had.get(key) != part}
            changed |= dict.fromkeys(had.keys() - parts.keys(), b"null")
            items = b",".join(json.dumps(k).encode() + b":" + v for k, v in changed.items())
            head = json.dumps({"version": self.version, "whole": not seen}).removesuffix("}")
            self._answers[seen] = b'%s,"parts":{%s}}' % (head.encode(), items)
        return self._answers[seen]


def _end(waiter: asyncio.Future[None]) -> None:
    if not waiter.done():
        waiter.set_result(None)

"""Waiting for something to become true, without polling."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Changes:
    """Wakes its waiters, and its parent's. Each person has one, so a crowd wakes one at a time."""

    def __init__(self, parent: "Changes | None" = None) -> None:
        self.count = 0
        self._parent = parent
        self._changed = asyncio.Event()

    def notify(self) -> None:
        self.count += 1
        self._changed.set()
        self._changed.clear()
        if self._parent:
            self._parent.notify()

    async def until(self, predicate: Callable[[], T | None], seconds: float | None) -> T:
        """The predicate's first true value. Raises TimeoutError after `seconds`."""
        async with asyncio.timeout(seconds):
            while not (value := predicate()):
                await self._changed.wait()
        return value

"""Tells a true link from a guess, and slows down an address that keeps guessing."""

import asyncio
import hmac
from dataclasses import replace
from time import monotonic

from bot.links import START, Link
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.start_page import stored_key

FREE_GUESSES = 20
_SECONDS_A_GUESS = 3.0  # once the free ones are spent
_MOST_ADDRESSES = 10_000


class Gate:
    """A true link always passes, so a guesser cannot lock out the office that shares an address."""

    def __init__(self, store: AsyncStore) -> None:
        self._store = store
        self._keys: dict[int, str] = {}
        self._keys_read_at = 0.0
        self._reading = asyncio.Lock()
        self._forgiven_at: dict[str, float] = {}  # when each address's guesses are all paid for

    def key(self, link: Link) -> str:
        return self._keys[START if link.of_start else link.drill]

    async def true_link(self, code: str) -> Link | None:
        """One that kunren made. A drill's may have been renewed since, or have ended."""
        if (link := Link.claimed_by(code)) is None:
            return None
        if link.drill not in self._keys:
            await self._read_keys()
        if link.drill != START and self._signed(link, link.drill, code):
            return link
        if not self._signed(link, START, code):
            return None
        start = await self._store.ask(lambda drills: stored_key(drills.database))
        return replace(link, of_start=True) if start and start.renewals == link.renewals else None

    def allows_guess(self, address: str) -> bool:
        """Count a wrong one."""
        now = monotonic()
        owed = max(0.0, self._forgiven_at.pop(address, now) - now)
        allowed = owed <= (FREE_GUESSES - 1) * _SECONDS_A_GUESS
        self._forgiven_at[address] = now + owed + _SECONDS_A_GUESS * allowed
        if len(self._forgiven_at) > _MOST_ADDRESSES:
            del self._forgiven_at[next(iter(self._forgiven_at))]
        return allowed

    def _signed(self, link: Link, by: int, code: str) -> bool:
        key = self._keys.get(by)
        return key is not None and hmac.compare_digest(link.code(key), code)

    async def _read_keys(self) -> None:
        """Those who ask together share one query."""
        asked_at = monotonic()
        async with self._reading:
            if self._keys_read_at <= asked_at:
                began = monotonic()
                self._keys = await self._store.ask(_all_keys)
                self._keys_read_at = began


def _all_keys(drills: DrillStore) -> dict[int, str]:
    start = stored_key(drills.database)
    return drills.link_keys() | ({START: start.key} if start else {})

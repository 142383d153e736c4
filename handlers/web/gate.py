"""Tells a true link from a guess, and slows down an address that keeps guessing."""

import asyncio
import hmac
from time import monotonic

from bot.links import Link
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore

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
        return self._keys[link.drill]

    async def true_link(self, code: str) -> Link | None:
        """One that kunren made. It may have been renewed since, or have ended."""
        if (link := Link.claimed_by(code)) is None:
            return None
        if link.drill not in self._keys:
            await self._read_keys()
        key = self._keys.get(link.drill)
        return link if key and hmac.compare_digest(link.code(key), code) else None

    def allows_guess(self, address: str) -> bool:
        """Count a wrong one."""
        now = monotonic()
        owed = max(0.0, self._forgiven_at.pop(address, now) - now)
        allowed = owed <= (FREE_GUESSES - 1) * _SECONDS_A_GUESS
        self._forgiven_at[address] = now + owed + _SECONDS_A_GUESS * allowed
        if len(self._forgiven_at) > _MOST_ADDRESSES:
            del self._forgiven_at[next(iter(self._forgiven_at))]
        return allowed

    async def _read_keys(self) -> None:
        """Those who ask together share one query."""
        asked_at = monotonic()
        async with self._reading:
            if self._keys_read_at <= asked_at:
                began = monotonic()
                self._keys = await self._store.ask(DrillStore.link_keys)
                self._keys_read_at = began

"""The entries of one feed, with its long feed read for the time that the short one missed."""

import asyncio
import logging
from time import monotonic

from bot.feed import texts
from bot.feed.source import Missing, Source
from scenarios.base.refusal import Refusal
from scenarios.japan.telegrams import (
    MAX_FEED_BYTES,
    MAX_LONG_FEED_BYTES,
    FeedEntry,
    Index,
    read_feed,
)

MOST_ENTRIES = 50_000  # remembered for each feed; the oldest go first
LONG_FEED_SECONDS = 300.0  # between two requests for it, as it is megabytes and changes hourly

logger = logging.getLogger(__name__)


class IndexReader:
    """One address, asked with a conditional GET."""

    def __init__(self, source: Source, *, is_long: bool) -> None:
        self.source = source
        self.is_long = is_long
        self._conditions: dict[str, str] = {}

    async def read(self) -> Index | None:
        """None if it is unchanged since the last reading."""
        limit = MAX_LONG_FEED_BYTES if self.is_long else MAX_FEED_BYTES
        body, conditions = await self.source.get(limit=limit, conditions=self._conditions)
        index = None if body is None else await asyncio.to_thread(read_feed, body, limit=limit)
        # Only now, or an unreadable feed would pass for a sound, unchanged one.
        self._conditions = conditions
        return index


class _Gap:
    """The unlisted time before `index`. The long feed may take an hour to cover it."""

    def __init__(self, index: Index, long_feed: Source) -> None:
        self.index = index
        self.reader = IndexReader(long_feed, is_long=True)
        self.next_try = monotonic()
        self.problem: str | None = None


class Listing:
    def __init__(self, source: Source, long_feed: Source | None) -> None:
        self.entries: list[FeedEntry] = []  # newest first
        self._reader = IndexReader(source, is_long=False)
        self._long_feed = long_feed
        self._last: Index | None = None
        self._gap: _Gap | None = None

    async def refresh(self) -> None:
        """Reads the short feed. Raises a `Refusal`."""
        if (index := await self._reader.read()) is None:
            return
        if self._last is None or not index.reaches_back_to(self._last.updated):
            self.entries = []  # any of them may have been lifted unseen
            self._gap = _Gap(index, self._long_feed) if self._long_feed else None
        self._last = index
        self._add(index)

    async def fill_gap(self) -> str | None:
        """Returns what is wrong with the long feed, for as long as it is needed."""
        gap = self._gap
        if gap and monotonic() >= gap.next_try:
            gap.next_try, gap.problem = monotonic() + LONG_FEED_SECONDS, None
            try:
                index = await gap.reader.read()
            except Missing as missing:  # a relay may offer the short feed alone
                logger.warning(texts.no_long_feed(gap.reader.source.name, missing.message))
            except Refusal as refusal:
                gap.problem = texts.at(gap.reader.source.name, refusal.message)
            else:
                if index:
                    self._add(index)
                    self._gap = None if gap.index.reaches_back_to(index.updated) else gap
        return gap.problem if gap else None

    def _add(self, index: Index) -> None:
        known = {entry.link: entry for entry in (*self.entries, *index.entries)}
        ordered = sorted(known.values(), key=lambda each: (each.updated, each.link), reverse=True)
        self.entries = ordered[:MOST_ENTRIES]

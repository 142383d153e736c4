"""Polling: each telegram is fetched once, and its dangers are remembered."""

import asyncio
import logging
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime

import aiohttp

from bot.feed import texts
from bot.feed.source import Source, Unreachable
from scenarios.base.refusal import Refusal
from scenarios.japan.telegrams import (
    MAX_FEED_BYTES,
    MAX_TELEGRAM_BYTES,
    Alarm,
    Danger,
    FeedEntry,
    alarms_of,
    read_feed,
    read_telegram,
)

MOST_ENTRIES = 5000  # remembered for each URL; the oldest go first
_DOWNLOADS_AT_ONCE = 4
_TIMEOUTS_PER_POLL = 3

logger = logging.getLogger(__name__)


class FeedDown(Refusal):
    """A feed is unreachable or unreadable. `alarms` is what the poll knows all the same."""

    def __init__(self, message: str, alarms: Sequence[Alarm] = ()) -> None:
        super().__init__(message)
        self.alarms = list(alarms)


class Feed:
    """`url` is one feed, or several with commas between. `timeout` is for one request."""

    def __init__(self, url: str, session: aiohttp.ClientSession, *, timeout: float = 10) -> None:
        urls = [each.strip() for each in url.split(",") if each.strip()] or [""]
        self._watches = [
            _Watch(Source(each, session, timeout=timeout), patience=timeout * _TIMEOUTS_PER_POLL)
            for each in dict.fromkeys(urls)
        ]
        self._polling = asyncio.Lock()

    async def poll(self, *, since: datetime, prefectures: Collection[str]) -> list[Alarm]:
        """Every event known in `prefectures` from `since` on, each at its highest level."""
        async with self._polling:
            outcomes = await asyncio.gather(
                *(watch.catch_up(since, prefectures) for watch in self._watches)
            )
            alarms = alarms_of(
                danger for watch in self._watches for danger in watch.dangers(since, prefectures)
            )
        if problems := [each for each in outcomes if each]:
            raise FeedDown(texts.down(problems), alarms)
        return alarms


class _Watch:
    """What is known of one feed."""

    def __init__(self, source: Source, *, patience: float) -> None:
        self._source = source
        self._patience = patience
        self._conditions: dict[str, str] = {}
        # Oldest first. None until fetched, which waits for a drill that the entry concerns.
        self._known: dict[FeedEntry, tuple[Danger, ...] | None] = {}
        self._downloads = asyncio.Semaphore(_DOWNLOADS_AT_ONCE)

    def dangers(self, since: datetime, prefectures: Collection[str]) -> list[Danger]:
        return [
            danger
            for entry, dangers in self._known.items()
            if entry.updated >= since
            for danger in dangers or ()
            if danger.prefecture in prefectures
        ]

    async def catch_up(self, since: datetime, prefectures: Collection[str]) -> str | None:
        """Returns what is wrong with the feed, if anything."""
        try:
            await self._list()
        except Refusal as refusal:
            return texts.at(self._source.name, refusal.message)
        # Many slow telegrams must not hold back the alarms of the rest; they wait for next time.
        with suppress(TimeoutError):
            async with asyncio.timeout(self._patience), asyncio.TaskGroup() as downloads:
                for entry, dangers in reversed(self._known.items()):
                    if dangers is None and entry.concerns(since=since, prefectures=prefectures):
                        downloads.create_task(self._fetch(entry))
        return None

    async def _list(self) -> None:
        body, conditions = await self._source.get(limit=MAX_FEED_BYTES, conditions=self._conditions)
        if body is not None:
            known = dict.fromkeys(await asyncio.to_thread(read_feed, body)) | self._known
            newest = sorted(known, key=lambda entry: (entry.updated, entry.link))[-MOST_ENTRIES:]
            self._known = {entry: known[entry] for entry in newest}
        # Only now, or an unreadable feed would pass for a sound, unchanged one.
        self._conditions = conditions

    async def _fetch(self, entry: FeedEntry) -> None:
        try:
            async with self._downloads:
                body, _ = await self._source.get(entry.link, limit=MAX_TELEGRAM_BYTES)
                self._known[entry] = await asyncio.to_thread(read_telegram, body or b"")
        except Refusal as refusal:
            logger.warning(texts.telegram_missed(entry.link, refusal.message))
            if not isinstance(refusal, Unreachable):
                self._known[entry] = ()

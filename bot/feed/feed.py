"""Polling: a telegram is fetched only if it can still count, and then remembered."""

import asyncio
import logging
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime, timedelta

import aiohttp

from bot.feed import texts
from bot.feed.check import FeedCheck, check
from bot.feed.listing import Listing
from bot.feed.source import Source, Unreachable
from scenarios.base.refusal import Refusal
from scenarios.japan.telegrams import (
    LOOK_BACK,
    MAX_TELEGRAM_BYTES,
    Alarm,
    Danger,
    FeedEntry,
    InForce,
    Telegram,
    alarms_of,
    in_force,
    read_telegram,
)

_DOWNLOADS_AT_ONCE = 4
_TIMEOUTS_PER_POLL = 3
_FAILURES_UNTOLD = 2  # of one telegram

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
        patience = timeout * _TIMEOUTS_PER_POLL
        sources = (Source(each, session, timeout=timeout) for each in dict.fromkeys(urls))
        watches = [_Watch(source, patience=patience) for source in sources]
        # Watched on its own, a long feed would tell of what the short one has since lifted.
        implied = {watch.long_feed.name for watch in watches if watch.long_feed}
        self._watches = [watch for watch in watches if watch.source.name not in implied]
        self._polling = asyncio.Lock()

    async def poll(self, *, since: datetime, prefectures: Collection[str]) -> list[Alarm]:
        """The warnings in force in `prefectures`, and their earthquakes from `since` on."""
        async with self._polling:
            outcomes = await asyncio.gather(
                *(watch.poll(since, prefectures) for watch in self._watches)
            )
        alarms = alarms_of(danger for dangers, _ in outcomes for danger in dangers)
        if problems := [problem for _, problem in outcomes if problem]:
            raise FeedDown(" ".join(problems), alarms)
        return alarms

    async def check(self) -> list[FeedCheck]:
        """Reads each feed once, and no telegram. The long feeds come last in the result."""
        return await asyncio.gather(
            *(check(watch.source, is_long=False) for watch in self._watches),
            *(check(watch.long_feed, is_long=True) for watch in self._watches if watch.long_feed),
        )


class _Watch:
    """What is known of one feed."""

    def __init__(self, source: Source, *, patience: float) -> None:
        self.source = source
        self.long_feed = source.long_feed(timeout=patience)
        self._patience = patience
        self._listing = Listing(source, self.long_feed)
        self._read: dict[FeedEntry, Telegram | None] = {}
        self._failures: Counter[FeedEntry] = Counter()  # in how many polls each was not read
        self._downloads = asyncio.Semaphore(_DOWNLOADS_AT_ONCE)

    async def poll(
        self, since: datetime, prefectures: Collection[str]
    ) -> tuple[list[Danger], str | None]:
        """The dangers, and what is wrong with the feed, if anything."""

        def known(look_back: timedelta = LOOK_BACK) -> InForce:
            entries, read = self._listing.entries, self._read
            return in_force(
                entries, read, since=since, prefectures=prefectures, look_back=look_back
            )

        try:
            await self._listing.refresh()
        except Refusal as refusal:
            # An old warning may have been lifted since the feed was last read.
            return known(timedelta(0)).dangers, texts.at(self.source.name, refusal.message)
        problem = await self._listing.fill_gap()
        self._forget()
        tried: set[FeedEntry] = set()
        missed: list[str] = []
        # Many slow telegrams must not hold back the alarms of the rest; they wait for next time.
        with suppress(TimeoutError):
            async with asyncio.timeout(self._patience):
                # A telegram that turns out to be a 訓練 makes the one before it needed.
                while wanted := [entry for entry in known().unread if entry not in tried]:
                    tried.update(wanted)
                    async with asyncio.TaskGroup() as downloads:
                        for entry in wanted:
                            downloads.create_task(self._fetch(entry, missed))
        return known().dangers, problem or next(iter(missed), None)

    def _forget(self) -> None:
        """What is no longer listed, and what seemed damaged, which may have been a proxy's page."""
        listed = self._listing.entries
        sound = (entry for entry in listed if entry in self._read and entry not in self._failures)
        self._read = {entry: self._read[entry] for entry in sound}

    async def _fetch(self, entry: FeedEntry, missed: list[str]) -> None:
        try:
            async with self._downloads:
                body, _ = await self.source.get(entry.link, limit=MAX_TELEGRAM_BYTES)
                self._read[entry] = await asyncio.to_thread(read_telegram, body or b"")
            del self._failures[entry]
        except Refusal as refusal:
            cause = texts.telegram_missed(entry.link, refusal.message)
            self._failures[entry] += 1
            if self._failures[entry] == 1:
                logger.warning(cause)
            elif self._failures[entry] > _FAILURES_UNTOLD:
                missed.append(cause)
            if not isinstance(refusal, Unreachable):
                self._read[entry] = None

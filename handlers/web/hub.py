"""Keeps a feed up to date for each audience that has a page open."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from time import monotonic
from typing import NamedTuple

from bot.links import Link, links_end
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from handlers.web.drawing import Audience, Drawing, Encoded
from handlers.web.feed import Feed
from messages.drill.setup import StoreUnavailable
from scenarios.drill.state import Drill

log = logging.getLogger(__name__)

# In seconds.
_POLL = 0.2  # how soon another process's change is noticed
_TIME_PASSES = 5.0
_FORGOTTEN_AFTER = 120.0
_LONGEST_REST = 0.4
_LONGEST_BURST = 10.0


class Holder(NamedTuple):
    name: str
    renewals: int
    audience: Audience


@dataclass(frozen=True)
class _Admission:
    """Which links work, for the event loop to tell without a look at the drill."""

    holders: Sequence[Holder] = ()
    end: datetime | None = None


@dataclass
class _Followed:
    drill: int
    feeds: dict[Audience, Feed] = field(default_factory=dict)
    admission: _Admission = field(default_factory=_Admission)
    asked_at: float = field(default_factory=monotonic)
    time_passed_at: float = field(default_factory=monotonic)
    revision: int | None = None  # of what the feeds have
    drawing: Drawing | None = None
    asking: list[asyncio.Future[None]] = field(default_factory=list)  # for the next round


class Hub:
    def __init__(self, store: AsyncStore) -> None:
        self.is_closing = False
        self._store = store
        self._followed: dict[int, _Followed] = {}
        self._complaint = ""

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        task = asyncio.create_task(self._run())
        try:
            yield
        finally:
            task.cancel()
            await asyncio.gather(task, return_exceptions=True)

    def release_waiting(self) -> None:
        """Before the server stops, which would wait for them."""
        self.is_closing = True
        for followed in self._followed.values():
            for feed in followed.feeds.values():
                feed.wake()

    async def holder(self, link: Link) -> Holder | None:
        """Whose a true link is, unless it has been renewed or has ended."""
        if (followed := self._followed.get(link.drill)) is None:
            followed = self._followed[link.drill] = _Followed(link.drill)
        followed.asked_at = monotonic()
        holders = followed.admission.holders
        if not holders or (holders[link.place].renewals < link.renewals and not link.of_start):
            await self._next_round(followed)
        admission = followed.admission
        if link.of_start:  # which the gate has found to be current
            return admission.holders[link.place]
        if admission.end and self._store.now() >= admission.end:
            return None
        holder = admission.holders[link.place]
        return holder if holder.renewals == link.renewals else None

    async def feed(self, link: Link, audience: Audience, seen: str) -> Feed:
        """Never one that is behind `seen`, which another process may have sent just now."""
        followed = self._followed[link.drill]
        if (feed := followed.feeds.get(audience)) is None:
            feed = followed.feeds[audience] = Feed()
        if not feed.knows(seen or feed.version):
            await self._next_round(followed)
        return feed

    async def _next_round(self, followed: _Followed) -> None:
        done = asyncio.get_running_loop().create_future()
        followed.asking.append(done)
        self._store.committed.set()
        await done

    async def _run(self) -> None:
        committed = self._store.committed
        while True:
            await _wait(committed, _POLL if self._followed else None)
            # A round in a burst sends every page something, and puts off hundreds of reports.
            await _wait(self._store.calm, _LONGEST_BURST)
            committed.clear()
            began = monotonic()
            for followed in list(self._followed.values()):
                if began > followed.asked_at + _FORGOTTEN_AFTER and not followed.asking:
                    del self._followed[followed.drill]
                else:
                    await self._round(followed)
            # While reports keep coming, drawing must leave most of the time to them.
            await asyncio.sleep(min(2 * (monotonic() - began), _LONGEST_REST))

    async def _round(self, followed: _Followed) -> None:
        """One drill's failure must not stop the others."""
        asking, followed.asking, failure = followed.asking, [], None
        try:
            if asking or _is_time(followed) or await self._has_changed(followed):
                await self._refresh(followed)
        except Exception as error:
            failure = error
            is_news = repr(error) != self._complaint and not isinstance(error, StoreUnavailable)
            if is_news:  # the scheduler reports the database
                log.exception("ページの更新で想定外の失敗がありました")
            self._complaint = repr(error)
        for done in (each for each in asking if not each.done()):
            if failure:
                done.set_exception(failure)
            else:
                done.set_result(None)

    async def _has_changed(self, followed: _Followed) -> bool:
        revision = await self._store.ask(lambda drills: drills.revision(followed.drill))
        return revision != followed.revision

    async def _refresh(self, followed: _Followed) -> None:
        """The groups are sent theirs before the coordinator's page, which is slow, is drawn."""
        revision = await self._publish(followed, [a for a in followed.feeds if not a.coordinates])
        if coordinators := [each for each in followed.feeds if each.coordinates]:
            await asyncio.sleep(0)  # their answers would otherwise take turns with the drawing
            await self._publish(followed, coordinators)
        followed.revision = revision  # only now, so that what has failed is tried again

    async def _publish(self, followed: _Followed, audiences: Sequence[Audience]) -> int:
        """Returns the revision that was drawn."""
        revision, admission, drawn = await self._store.ask(partial(_draw, followed, audiences))
        for audience, parts in drawn.items():
            followed.feeds[audience].publish(parts)
        if admission != followed.admission:
            followed.admission = admission
            for feed in followed.feeds.values():
                feed.wake()
        return revision


async def _wait(event: asyncio.Event, seconds: float | None) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()


def _is_time(followed: _Followed) -> bool:
    goes_on = followed.admission.end is None
    return goes_on and monotonic() > followed.time_passed_at + _TIME_PASSES


def _draw(
    followed: _Followed, audiences: Sequence[Audience], drills: DrillStore
) -> tuple[int, _Admission, dict[Audience, Encoded]]:
    loaded, now = drills.look(followed.drill), drills.now()
    if followed.drawing is None or followed.drawing.drill is not loaded.drill:
        followed.drawing = Drawing(loaded.drill)
    drawing = followed.drawing
    drawing.catch_up()
    if _is_time(followed):
        drawing.let_time_pass(now)
        followed.time_passed_at = monotonic()
    drawn = {audience: drawing.parts(audience, now) for audience in audiences}
    return loaded.revision, _admission(loaded.drill), drawn


def _admission(drill: Drill) -> _Admission:
    links = drill.links
    holders = [
        Holder(name, links.renewals[name], Audience(track, name == links.coordinator))
        for name, track in links.tracks.items()
    ]
    return _Admission(holders, links_end(drill))

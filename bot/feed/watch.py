"""Telling a drill's coordinator of a real disaster. Whether to abort is theirs to decide."""

import asyncio
import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from time import monotonic

from bot import troubles
from bot.feed import Feed, FeedDown
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from messages.drill.setup import StoreUnavailable
from messages.drill.troubles import FEED_DOWN
from scenarios.drill.events import RealDisasterSeen
from scenarios.drill.state import Drill
from scenarios.japan.telegrams import Alarm

log = logging.getLogger(__name__)

POLL_SECONDS = 20.0
_LEAD = timedelta(hours=1)


@dataclass(frozen=True)
class _Concern:
    drill: int
    since: datetime
    prefectures: frozenset[str]


async def watch(store: AsyncStore, feed: Feed) -> None:
    """Runs until it is cancelled. A new drill is looked after at once."""
    polled: dict[int, float] = {}
    was_down: dict[int, bool] = {}
    while True:
        try:
            for concern in await store.ask(_concerns):
                if monotonic() >= polled.get(concern.drill, -POLL_SECONDS) + POLL_SECONDS:
                    was_down[concern.drill] = await _poll(
                        store, feed, concern, was_down.get(concern.drill)
                    )
                    polled[concern.drill] = monotonic()
        except StoreUnavailable:
            pass  # the scheduler reports it, and the feed keeps its alarms for the next round
        except Exception:
            log.exception("気象庁のフィードの確認で想定外の失敗がありました")
            await asyncio.sleep(POLL_SECONDS)
        await asyncio.sleep(min(1.0, POLL_SECONDS))


def _concerns(drills: DrillStore) -> list[_Concern]:
    found = (_concern(drill, drills.now()) for drill in drills.unfinished())
    return [concern for concern in found if concern]


def _concern(drill: Drill, now: datetime) -> _Concern | None:
    schedule = drill.schedule
    start = min(drill.start, schedule.clock.moment(schedule.clock.shift))
    since = min([start, *filter(None, (card.released_at for card in schedule.released()))]) - _LEAD
    if now < since:
        return None
    places = (each.participant.municipality for each in drill.municipalities())
    prefectures = {drill.plan.prefecture, *(each.prefecture for each in places if each)}
    return _Concern(drill.id, since, frozenset(prefectures))


async def _poll(store: AsyncStore, feed: Feed, concern: _Concern, was_down: bool | None) -> bool:
    """Whether the feed is down."""
    alarms: Sequence[Alarm]
    try:
        alarms, problem = await feed.poll(since=concern.since, prefectures=concern.prefectures), ""
    except FeedDown as failure:
        alarms, problem = failure.alarms, failure.message

    def tell(tx: Transaction) -> None:
        _tell(tx, alarms)
        # Only a change counts, or two processes that fare differently would tell of it by turns.
        if bool(problem) != was_down:
            troubles.observe(tx, FEED_DOWN, stands=bool(problem), cause=problem)

    await store.transact(concern.drill, tell)
    return bool(problem)


def _tell(tx: Transaction, alarms: Sequence[Alarm]) -> None:
    if not tx.drill.ended and (news := [each for each in alarms if each.is_news(tx.drill.told)]):
        headline = "\n".join(dict.fromkeys(alarm.headline for alarm in news))
        tx.record(RealDisasterSeen(at=tx.now, keys=tuple(a.key for a in news), headline=headline))

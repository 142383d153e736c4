"""Takes parcels from the outbox, runs their trips side by side, and records how each went.

A parcel is leased before its trip begins. If its process dies the lease runs out, and whoever
takes it next knows that it may have arrived already.
"""

import asyncio
import logging
import secrets
from dataclasses import replace
from datetime import datetime, timedelta
from typing import assert_never

from bot.outbox import channels, copies, posts, uploads, verdicts
from bot.outbox.errands import Invite, LookUp, Mail, OpenChannel, Post, Refresh, Upload, Whisper
from bot.outbox.parcels import Parcel
from bot.outbox.trips import Means, NoTrip, Outcome, Trip
from bot.slack import Failure, RateLimited, Refused, classified
from bot.store.transaction import Transaction
from messages.setup import StoreUnavailable
from scenarios.times import utc_now

log = logging.getLogger(__name__)

LEASE = timedelta(seconds=3)
_RENEWED_WITH = timedelta(seconds=2)  # left


class Courier:
    def __init__(self, means: Means) -> None:
        self._means = means
        self._name = secrets.token_hex(8)
        self._under_way: dict[tuple[int, str], asyncio.Task[None]] = {}
        self._held: dict[object, datetime] = {}  # by a 429, until

    @property
    def is_idle(self) -> bool:
        return not self._under_way

    def claim(self, tx: Transaction) -> list[tuple[Parcel, Trip]]:
        """Lease the next parcel of each free lane. `send` them once that has been committed."""
        now = utc_now()
        busy = {each.errand.lane for each in tx.outbox if self._is_carried(tx, each, now)}
        claimed = []
        for parcel in tx.outbox:
            if parcel.errand.lane in busy:
                continue
            trip = self._trip_if_ready(tx, parcel, now)
            if trip is NoTrip.NOT_ANY_MORE:
                tx.outbox.remove(parcel)
            elif trip is not NoTrip.NOT_YET:
                uncertain = parcel.uncertain or parcel.carrier is not None
                leased = replace(parcel, carrier=self._name, ready_at=now + LEASE, again=False)
                tx.outbox.put(replace(leased, uncertain=uncertain))
                claimed.append((parcel, trip))
                busy.add(parcel.errand.lane)
            elif parcel.errand.keeps_order and not _is_paused_card(tx, parcel):
                busy.add(parcel.errand.lane)
        return claimed

    def send(self, drill_id: int, claimed: list[tuple[Parcel, Trip]]) -> None:
        for parcel, trip in claimed:
            task = asyncio.create_task(self._carry(drill_id, parcel, trip))
            self._under_way[drill_id, parcel.key] = task

    async def stop(self) -> None:
        """Whatever is cut short here is taken up again when its lease has run out."""
        tasks = list(self._under_way.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def _is_carried(self, tx: Transaction, parcel: Parcel, now: datetime) -> bool:
        """Renews the lease of a parcel that this courier still has in hand."""
        if (tx.drill.id, parcel.key) not in self._under_way:
            return parcel.carrier is not None and parcel.ready_at > now
        if parcel.carrier == self._name and parcel.ready_at < now + _RENEWED_WITH:
            tx.outbox.put(replace(parcel, ready_at=now + LEASE))
        return True

    def _trip_if_ready(self, tx: Transaction, parcel: Parcel, now: datetime) -> Trip | NoTrip:
        errand = parcel.errand
        if isinstance(errand, Post | Mail) and not errand.subject.is_current(tx.drill):
            return NoTrip.NOT_ANY_MORE  # at once, so that it cannot keep 訓練中止 waiting
        if max(parcel.ready_at, self._held.get(_limit(tx.drill.id, parcel), now)) > now:
            return NoTrip.NOT_YET
        if isinstance(errand, Post) and errand.aside and _card_is_next(tx, errand.track):
            return NoTrip.NOT_YET  # a reminder must not use up the channel's rate limit
        try:
            return self._prepare(tx, parcel)
        except Exception:
            log.exception("%s を用意できませんでした", parcel.key)
            return _defective

    def _prepare(self, tx: Transaction, parcel: Parcel) -> Trip | NoTrip:
        means = self._means
        match errand := parcel.errand:
            case OpenChannel():
                return channels.open_channel(errand, tx, means)
            case LookUp():
                return channels.look_up(errand, tx, means)
            case Invite():
                return channels.invite(errand, tx, means)
            case Post():
                uncertain = parcel.uncertain or parcel.carrier is not None
                return posts.post(errand, tx, means, uncertain=uncertain)
            case Refresh():
                return posts.refresh(errand, tx, means)
            case Whisper():
                return posts.whisper(errand, tx, means)
            case Upload():
                return uploads.upload(errand, tx, means)
            case Mail():
                return copies.mail(errand, tx, means)
            case _:
                assert_never(errand)

    async def _carry(self, drill_id: int, parcel: Parcel, trip: Trip) -> None:
        try:
            result = await self._run(drill_id, parcel, trip)
            while True:
                try:
                    return await self._means.ledger.transact(
                        drill_id, lambda tx: self._settle(tx, parcel.key, result)
                    )
                except StoreUnavailable:
                    await asyncio.sleep(0.5)
        finally:
            del self._under_way[drill_id, parcel.key]
            self._means.ledger.changed.set()

    async def _run(self, drill_id: int, parcel: Parcel, trip: Trip) -> Outcome | Failure:
        try:
            with classified():
                return await trip()
        except Failure as failure:
            if isinstance(failure, RateLimited):
                self._held[_limit(drill_id, parcel)] = utc_now() + timedelta(
                    seconds=failure.seconds
                )
            if not parcel.attempts:
                what = parcel.errand.kind, failure.__cause__ or failure
                log.warning("訓練 %d の %s は通りませんでした: %s", drill_id, *what)
            return failure
        except Exception:
            log.exception("訓練 %d の %s で想定外の失敗がありました", drill_id, parcel.errand.kind)
            return Refused("defect")

    def _settle(self, tx: Transaction, key: str, result: Outcome | Failure) -> None:
        if (parcel := tx.outbox.get(key)) is None:
            return  # the lease ran out, and another process has finished it
        if not isinstance(result, Failure):
            verdicts.succeeded(tx, parcel, result, self._means)
        elif parcel.carrier == self._name:
            verdicts.failed(tx, parcel, result, self._means)


def _limit(drill_id: int, parcel: Parcel) -> object:
    """What a 429 holds up. Slack limits posting by channel, and the rest by method."""
    errand = parcel.errand
    return (drill_id, errand.track) if isinstance(errand, Post) else errand.kind


def _is_paused_card(tx: Transaction, parcel: Parcel) -> bool:
    """Notices may pass a card that is held by a pause, or nobody would hear of the pause."""
    errand = parcel.errand
    is_card = isinstance(errand, Post | Mail) and errand.subject.card is not None
    return is_card and tx.drill.schedule.clock.paused


def _card_is_next(tx: Transaction, track: str) -> bool:
    cards = tx.drill.schedule.of_track(track) if track in tx.drill.tracks else []
    return not tx.drill.schedule.clock.paused and any(
        card.released_at and not card.delivered_at and tx.outbox.get(f"post:{card.key}")
        for card in cards
    )


async def _defective() -> Outcome:
    raise Refused("defect")

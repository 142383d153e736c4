"""Takes parcels from the outbox, runs their trips side by side, and records how each went."""

import asyncio
import logging
from contextlib import suppress
from datetime import datetime, timedelta
from typing import assert_never

from bot.delivery import channels, mail, posts, reconcile, retries, uploads
from bot.delivery.attempts import Means, NoTrip, Outcome, Trip
from bot.delivery.leases import Leases, may_have_arrived
from bot.outbox.errands import Invite, LookUp, Mail, OpenChannel, Post, Refresh, Upload, Whisper
from bot.outbox.queue import Parcel
from bot.slack import Failure, RateLimited, Refused, classified
from bot.store.transaction import Transaction
from messages.drill.setup import StoreUnavailable
from scenarios.base.times import utc_now
from scenarios.drill.events import Aborted

log = logging.getLogger(__name__)

_ABORT_WAITS = timedelta(seconds=2)  # for a message that is on its way, so as to come after it
_HEAD_START = timedelta(seconds=0.3)  # that due cards have on reminders and updates


class Courier:
    def __init__(self, means: Means) -> None:
        self._means = means
        self._leases = Leases()
        self._under_way: dict[tuple[int, str], asyncio.Task[None]] = {}
        self._held: dict[object, datetime] = {}  # by a 429, until
        self._cards_left = utc_now() - _HEAD_START

    @property
    def is_idle(self) -> bool:
        return not self._under_way

    def claim(self, tx: Transaction) -> list[tuple[Parcel, Trip]]:
        """Lease the next parcel of each free lane. `send` them once that has been committed."""
        now = utc_now()
        carried = [each for each in tx.outbox if self._is_carried(tx, each, now)]
        busy = {each.errand.lane for each in carried if not _is_overtaken(tx, each)}
        claimed = []
        cards_are_leaving = now < self._cards_left + _HEAD_START and any(map(_is_card, carried))
        for parcel in sorted(tx.outbox, key=_can_wait):
            if cards_are_leaving and _can_wait(parcel):
                break
            if parcel.errand.lane in busy:
                continue
            trip = self._trip_if_ready(tx, parcel, now)
            if trip is NoTrip.NOT_ANY_MORE:
                tx.outbox.remove(parcel)
            elif trip is not NoTrip.NOT_YET:
                self._leases.take(tx, parcel, now)
                claimed.append((parcel, trip))
                busy.add(parcel.errand.lane)
                if _is_card(parcel) and not parcel.attempts:
                    cards_are_leaving, self._cards_left = True, now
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
            return self._leases.holds(tx, parcel, now)
        self._leases.renew(tx, parcel, now)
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
            return channels.rejoining(self._prepare(tx, parcel), errand, tx, self._means)
        except Exception:
            log.exception("%s を用意できませんでした", parcel.key)
            return _defective

    def _prepare(self, tx: Transaction, parcel: Parcel) -> Trip | NoTrip:
        means, uncertain = self._means, may_have_arrived(parcel)
        match errand := parcel.errand:
            case OpenChannel():
                return channels.open_channel(errand, tx, means)
            case LookUp():
                return channels.look_up(errand, tx, means)
            case Invite():
                return channels.invite(errand, tx, means)
            case Post():
                return posts.post(errand, tx, means, uncertain=uncertain)
            case Refresh():
                return posts.refresh(errand, tx, means)
            case Whisper():
                return posts.whisper(errand, tx, means, uncertain=uncertain)
            case Upload() if uncertain:
                return reconcile.find_upload(errand, tx, means)
            case Upload():
                return uploads.upload(errand, tx, means)
            case Mail():
                return mail.mail(errand, tx, means)
            case _:
                assert_never(errand)

    async def _carry(self, drill_id: int, parcel: Parcel, trip: Trip) -> None:
        try:
            result = await self._run(drill_id, parcel, trip)
            while True:
                with suppress(StoreUnavailable):
                    return await self._means.ledger.transact(
                        drill_id, lambda tx: self._settle(tx, parcel.key, result)
                    )
                await asyncio.sleep(0.5)
        except Exception:
            log.exception("訓練 %d の %s の結果を記録できませんでした", drill_id, parcel.key)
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
            if not (parcel.attempts or isinstance(failure, reconcile.Absent)):
                what = parcel.errand.kind, failure.__cause__ or failure
                log.warning("訓練 %d の %s は通りませんでした: %s", drill_id, *what)
            return failure
        except Exception:
            log.exception("訓練 %d の %s で想定外の失敗がありました", drill_id, parcel.errand.kind)
            return Refused("defect")

    def _settle(self, tx: Transaction, key: str, result: Outcome | Failure) -> None:
        if (parcel := tx.outbox.get(key)) is None:
            return  # the lease ran out, and another process has finished it
        is_mine = self._leases.is_mine(parcel)
        if isinstance(result, Failure):
            if is_mine:
                retries.failed(tx, parcel, result, self._means)
        elif is_mine or not isinstance(parcel.errand, Refresh):  # which may be a newer one by now
            retries.succeeded(tx, parcel, result, self._means)


def _limit(drill_id: int, parcel: Parcel) -> object:
    """What a 429 holds up. Slack limits posting by channel, and the rest by method."""
    errand = parcel.errand
    return (drill_id, errand.track) if isinstance(errand, Post) else errand.kind


def _is_card(parcel: Parcel) -> bool:
    return isinstance(parcel.errand, Post) and parcel.errand.subject.card is not None


def _can_wait(parcel: Parcel) -> bool:
    errand = parcel.errand
    return isinstance(errand, Refresh) or (isinstance(errand, Post) and errand.aside)


def _is_overtaken(tx: Transaction, parcel: Parcel) -> bool:
    """A call that hangs must not keep 訓練中止 waiting."""
    ended, errand = tx.drill.ended, parcel.errand
    overdue = isinstance(ended, Aborted) and tx.now >= ended.at + _ABORT_WAITS
    return overdue and isinstance(errand, Post) and not errand.subject.is_current(tx.drill)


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

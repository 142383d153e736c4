"""Takes errands from the outbox, runs their attempts side by side, and records how each went."""

import asyncio
import logging
from contextlib import suppress
from datetime import datetime, timedelta
from typing import assert_never

from bot.delivery import channels, invitations, mail, posts, reconcile, retries, uploads
from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.delivery.leases import Leases, may_have_arrived
from bot.outbox.errands import (
    DirectMessage,
    Invite,
    LookUp,
    Mail,
    OpenChannel,
    Post,
    Refresh,
    Upload,
)
from bot.outbox.queue import QueuedErrand
from bot.slack import Failure, RateLimited, SlackRejected, slack_errors
from bot.store.transaction import Transaction
from messages.drill.setup import StoreUnavailable
from scenarios.base.times import utc_now
from scenarios.drill.events import Aborted

log = logging.getLogger(__name__)

_ABORT_WAITS = timedelta(seconds=2)  # for a message that is on its way, so as to come after it
_HEAD_START = timedelta(seconds=0.3)  # that due cards have on reminders and updates


class Sender:
    def __init__(self, services: Services) -> None:
        self._services = services
        self._leases = Leases()
        self._under_way: dict[tuple[int, str], asyncio.Task[None]] = {}
        self._held: dict[object, datetime] = {}  # by a 429, until
        self._cards_left = utc_now() - _HEAD_START

    @property
    def is_idle(self) -> bool:
        return not self._under_way

    def claim(self, tx: Transaction) -> list[tuple[QueuedErrand, Attempt]]:
        """Lease the next errand of each free lane. `send` them once that has been committed."""
        now = utc_now()
        under_way = [each for each in tx.outbox if self._is_under_way(tx, each, now)]
        busy = {each.errand.lane for each in under_way if not _is_overtaken(tx, each)}
        claimed = []
        cards_are_leaving = now < self._cards_left + _HEAD_START and any(map(_is_card, under_way))
        for queued in sorted(tx.outbox, key=_can_wait):
            if cards_are_leaving and _can_wait(queued):
                break
            if queued.errand.lane in busy:
                continue
            attempt = self._attempt_if_ready(tx, queued, now)
            if attempt is NotReady.NOT_ANY_MORE:
                tx.outbox.remove(queued)
            elif attempt is not NotReady.NOT_YET:
                self._leases.take(tx, queued, now)
                claimed.append((queued, attempt))
                busy.add(queued.errand.lane)
                if _is_card(queued) and not queued.attempts:
                    cards_are_leaving, self._cards_left = True, now
            elif queued.errand.keeps_order and not _is_paused_card(tx, queued):
                busy.add(queued.errand.lane)
        return claimed

    def send(self, drill_id: int, claimed: list[tuple[QueuedErrand, Attempt]]) -> None:
        for queued, attempt in claimed:
            task = asyncio.create_task(self._send_one(drill_id, queued, attempt))
            self._under_way[drill_id, queued.key] = task

    def forget_rate_limits(self) -> None:
        """A clock that is set back would bring those that are over into force again."""
        self._held.clear()

    async def stop(self) -> None:
        """Whatever is cut short here is taken up again when its lease has run out."""
        tasks = list(self._under_way.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def _is_under_way(self, tx: Transaction, queued: QueuedErrand, now: datetime) -> bool:
        """Renews the lease of an errand that this sender still has in hand."""
        if (tx.drill.id, queued.key) not in self._under_way:
            return self._leases.holds(tx, queued, now)
        self._leases.renew(tx, queued, now)
        return True

    def _attempt_if_ready(
        self, tx: Transaction, queued: QueuedErrand, now: datetime
    ) -> Attempt | NotReady:
        errand = queued.errand
        if isinstance(errand, Post | Mail) and not errand.subject.is_current(tx.drill):
            return NotReady.NOT_ANY_MORE  # at once, so that it cannot keep 訓練中止 waiting
        if not (isinstance(errand, Mail) or self._services.has_slack):
            is_anothers = tx.drill.doors.slack and not tx.drill.ended  # which has the tokens
            return NotReady.NOT_YET if is_anothers else NotReady.NOT_ANY_MORE
        if max(queued.ready_at, self._held.get(_limit(tx.drill.id, queued), now)) > now:
            return NotReady.NOT_YET
        if isinstance(errand, Post) and errand.aside and _card_is_next(tx, errand.track):
            return NotReady.NOT_YET  # a reminder must not use up the channel's rate limit
        try:
            return channels.rejoining(self._prepare(tx, queued), errand, tx, self._services)
        except Exception:
            log.exception("%s を用意できませんでした", queued.key)
            return _defective

    def _prepare(self, tx: Transaction, queued: QueuedErrand) -> Attempt | NotReady:
        services, uncertain = self._services, may_have_arrived(queued)
        match errand := queued.errand:
            case OpenChannel():
                return channels.open_channel(errand, tx, services)
            case LookUp():
                return invitations.look_up(errand, tx, services)
            case Invite():
                return invitations.invite(errand, tx, services)
            case Post():
                return posts.post(errand, tx, services, uncertain=uncertain)
            case Refresh():
                return posts.refresh(errand, tx, services)
            case DirectMessage():
                return posts.direct_message(errand, tx, services, uncertain=uncertain)
            case Upload() if uncertain:
                return reconcile.find_upload(errand, tx, services)
            case Upload():
                return uploads.upload(errand, tx, services)
            case Mail():
                return mail.mail(errand, tx, services)
            case _:
                assert_never(errand)

    async def _send_one(self, drill_id: int, queued: QueuedErrand, attempt: Attempt) -> None:
        try:
            result = await self._run(drill_id, queued, attempt)
            while True:
                with suppress(StoreUnavailable):
                    return await self._services.store.transact(
                        drill_id, lambda tx: self._record_result(tx, queued.key, result)
                    )
                await asyncio.sleep(0.5)
        except Exception:
            log.exception("訓練 %d の %s の結果を記録できませんでした", drill_id, queued.key)
        finally:
            del self._under_way[drill_id, queued.key]
            self._services.store.changed.set()

    async def _run(
        self, drill_id: int, queued: QueuedErrand, attempt: Attempt
    ) -> AttemptResult | Failure:
        try:
            with slack_errors():
                return await attempt()
        except Failure as failure:
            if isinstance(failure, RateLimited):
                self._held[_limit(drill_id, queued)] = utc_now() + timedelta(
                    seconds=failure.seconds
                )
            if not (queued.attempts or isinstance(failure, reconcile.Absent)):
                what = queued.errand.kind, failure.__cause__ or failure
                log.warning("訓練 %d の %s は通りませんでした: %s", drill_id, *what)
            return failure
        except Exception:
            log.exception("訓練 %d の %s で想定外の失敗がありました", drill_id, queued.errand.kind)
            return SlackRejected("defect")

    def _record_result(self, tx: Transaction, key: str, result: AttemptResult | Failure) -> None:
        if (queued := tx.outbox.get(key)) is None:
            return  # the lease ran out, and another process has finished it
        is_mine = self._leases.is_mine(queued)
        if isinstance(result, Failure):
            if is_mine:
                retries.failed(tx, queued, result, self._services)
        elif is_mine or not isinstance(queued.errand, Refresh):  # which may be a newer one by now
            retries.succeeded(tx, queued, result, self._services)


def _limit(drill_id: int, queued: QueuedErrand) -> object:
    """What a 429 holds up. Slack limits posting by channel, and the rest by method."""
    errand = queued.errand
    return (drill_id, errand.track) if isinstance(errand, Post) else errand.kind


def _is_card(queued: QueuedErrand) -> bool:
    return isinstance(queued.errand, Post) and queued.errand.subject.card is not None


def _can_wait(queued: QueuedErrand) -> bool:
    errand = queued.errand
    return isinstance(errand, Refresh) or (isinstance(errand, Post) and errand.aside)


def _is_overtaken(tx: Transaction, queued: QueuedErrand) -> bool:
    """A call that hangs must not keep 訓練中止 waiting."""
    ended, errand = tx.drill.ended, queued.errand
    overdue = isinstance(ended, Aborted) and tx.now >= ended.at + _ABORT_WAITS
    return overdue and isinstance(errand, Post) and not errand.subject.is_current(tx.drill)


def _is_paused_card(tx: Transaction, queued: QueuedErrand) -> bool:
    """Notices may pass a card that is held by a pause, or nobody would hear of the pause."""
    errand = queued.errand
    is_card = isinstance(errand, Post | Mail) and errand.subject.card is not None
    return is_card and tx.drill.schedule.clock.paused


def _card_is_next(tx: Transaction, track: str) -> bool:
    cards = tx.drill.schedule.of_track(track) if track in tx.drill.tracks else []
    return not tx.drill.schedule.clock.paused and any(
        card.released_at and tx.outbox.get(Post.key_for(card.key)) for card in cards
    )


async def _defective() -> AttemptResult:
    raise SlackRejected("defect")

"""Which process may send an errand.

An errand is leased before an attempt begins, and the lease is renewed while the attempt lasts. If
the process dies the lease runs out, and the next to take it knows that it may have arrived already.
"""

import secrets
from dataclasses import replace
from datetime import datetime, timedelta

from bot.outbox.queue import QueuedErrand
from bot.store.transaction import Transaction

_LEASE = timedelta(seconds=3)
_RENEWED_WITH = timedelta(seconds=2)  # left
_GRACE = timedelta(seconds=1)


class Leases:
    def __init__(self) -> None:
        self._name = secrets.token_hex(8)
        self._lapsed: dict[tuple[int, str], datetime] = {}  # when each was first seen to be so

    def is_mine(self, queued: QueuedErrand) -> bool:
        return queued.carrier == self._name

    def take(self, tx: Transaction, queued: QueuedErrand, now: datetime) -> None:
        self._lapsed.pop((tx.drill.id, queued.key), None)
        leased = replace(queued, carrier=self._name, ready_at=now + _LEASE, again=False)
        tx.outbox.put(replace(leased, uncertain=may_have_arrived(queued)))

    def renew(self, tx: Transaction, queued: QueuedErrand, now: datetime) -> None:
        if self.is_mine(queued) and queued.ready_at < now + _RENEWED_WITH:
            tx.outbox.put(replace(queued, ready_at=now + _LEASE))

    def holds(self, tx: Transaction, queued: QueuedErrand, now: datetime) -> bool:
        """While the database is out nobody can renew, so a living carrier gets time to do so."""
        if queued.carrier is None:
            return False
        if queued.ready_at > now:
            return True
        place = tx.drill.id, queued.key
        if self._lapsed.setdefault(place, now) < queued.ready_at:  # it has been renewed since
            self._lapsed[place] = now
        return now < self._lapsed[place] + _GRACE


def may_have_arrived(queued: QueuedErrand) -> bool:
    return queued.uncertain or queued.carrier is not None

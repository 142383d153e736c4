"""Which process may send a parcel.

A parcel is leased before its trip begins, and the lease is renewed while the trip lasts. If its
process dies the lease runs out, and whoever takes it next knows that it may have arrived already.
"""

import secrets
from dataclasses import replace
from datetime import datetime, timedelta

from bot.outbox.queue import Parcel
from bot.store.transaction import Transaction

_LEASE = timedelta(seconds=3)
_RENEWED_WITH = timedelta(seconds=2)  # left
_GRACE = timedelta(seconds=1)


class Leases:
    def __init__(self) -> None:
        self._name = secrets.token_hex(8)
        self._lapsed: dict[tuple[int, str], datetime] = {}  # when each was first seen to be so

    def is_mine(self, parcel: Parcel) -> bool:
        return parcel.carrier == self._name

    def take(self, tx: Transaction, parcel: Parcel, now: datetime) -> None:
        self._lapsed.pop((tx.drill.id, parcel.key), None)
        leased = replace(parcel, carrier=self._name, ready_at=now + _LEASE, again=False)
        tx.outbox.put(replace(leased, uncertain=may_have_arrived(parcel)))

    def renew(self, tx: Transaction, parcel: Parcel, now: datetime) -> None:
        if self.is_mine(parcel) and parcel.ready_at < now + _RENEWED_WITH:
            tx.outbox.put(replace(parcel, ready_at=now + _LEASE))

    def holds(self, tx: Transaction, parcel: Parcel, now: datetime) -> bool:
        """While the database is out nobody can renew, so a living carrier gets time to do so."""
        if parcel.carrier is None:
            return False
        if parcel.ready_at > now:
            return True
        place = tx.drill.id, parcel.key
        if self._lapsed.setdefault(place, now) < parcel.ready_at:  # it has been renewed since
            self._lapsed[place] = now
        return now < self._lapsed[place] + _GRACE


def may_have_arrived(parcel: Parcel) -> bool:
    return parcel.uncertain or parcel.carrier is not None

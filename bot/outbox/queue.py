"""One drill's outbox: the errands that are still to be done, and how each has fared."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.outbox.errands import AnyErrand
from scenarios.base.times import utc_now


@dataclass(frozen=True)
class Parcel:
    key: str
    position: int
    errand: AnyErrand
    ready_at: datetime  # real time; while a carrier has it, the end of that carrier's lease
    carrier: str | None = None  # the process that is delivering it
    attempts: int = 0  # that failed
    uncertain: bool = False  # an earlier attempt may have arrived
    again: bool = False  # it was asked for anew while under way


class Outbox:
    def __init__(self, parcels: Iterable[Parcel] = ()) -> None:
        self._parcels = {parcel.key: parcel for parcel in parcels}
        self._last = max((parcel.position for parcel in self._parcels.values()), default=0)
        self.unsaved: set[str] = set()
        self.changes = 0

    def __iter__(self) -> Iterator[Parcel]:
        """Oldest first. The outbox may be changed meanwhile."""
        return iter(list(self._parcels.values()))

    def get(self, key: str) -> Parcel | None:
        return self._parcels.get(key)

    def add(self, errand: AnyErrand) -> None:
        """An errand that is waiting already stands for this one too."""
        key = errand.key
        if (waiting := self.get(key)) is None:
            self._last += 1
            ready_at = utc_now() + timedelta(seconds=errand.gathers_for)
            self.put(Parcel(key, self._last, errand, ready_at))
        elif waiting.carrier and errand.gathers_for and not waiting.again:
            self.put(replace(waiting, again=True))

    def put(self, parcel: Parcel) -> None:
        self._parcels[parcel.key] = parcel
        self._changed(parcel.key)

    def remove(self, parcel: Parcel) -> None:
        del self._parcels[parcel.key]
        self._changed(parcel.key)

    def _changed(self, key: str) -> None:
        self.unsaved.add(key)
        self.changes += 1

"""One drill's outbox: the errands that are still to be done, and how each has fared."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.outbox.errands import AnyErrand
from scenarios.base.times import utc_now


@dataclass(frozen=True)
class QueuedErrand:
    key: str
    position: int
    errand: AnyErrand
    ready_at: datetime  # real time; while a carrier has it, the end of that carrier's lease
    carrier: str | None = None  # the process that is delivering it
    attempts: int = 0  # that failed
    uncertain: bool = False  # an earlier attempt may have arrived
    again: bool = False  # it was asked for anew while under way
    trouble: str | None = None  # the key of the one that it keeps failing with


class Outbox:
    def __init__(self, queue: Iterable[QueuedErrand] = ()) -> None:
        self._queue = {queued.key: queued for queued in queue}
        self._last = max((queued.position for queued in self._queue.values()), default=0)
        self.unsaved: set[str] = set()
        self.changes = 0

    def __iter__(self) -> Iterator[QueuedErrand]:
        """Oldest first. The outbox may be changed meanwhile."""
        return iter(list(self._queue.values()))

    def get(self, key: str) -> QueuedErrand | None:
        return self._queue.get(key)

    def add(self, errand: AnyErrand) -> None:
        """An errand that is waiting already stands for this one too."""
        key = errand.key
        if (waiting := self.get(key)) is None:
            self._last += 1
            ready_at = utc_now() + timedelta(seconds=errand.gathers_for)
            self.put(QueuedErrand(key, self._last, errand, ready_at))
        elif waiting.carrier and errand.gathers_for and not waiting.again:
            self.put(replace(waiting, again=True))

    def put(self, queued: QueuedErrand) -> None:
        self._queue[queued.key] = queued
        self._changed(queued.key)

    def remove(self, queued: QueuedErrand) -> None:
        del self._queue[queued.key]
        self._changed(queued.key)

    def clear(self) -> None:
        for queued in self:
            self.remove(queued)

    def end_waits(self) -> None:
        """For when the clock that they were timed by has been set back."""
        now = utc_now()
        for queued in self:
            if queued.ready_at > now:
                self.put(replace(queued, ready_at=now))

    def _changed(self, key: str) -> None:
        self.unsaved.add(key)
        self.changes += 1

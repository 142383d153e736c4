"""A clock that can be put forward, so that nobody has to wait for the next card."""

from bisect import bisect_right
from datetime import datetime, timedelta
from time import monotonic, time


class JumpingClock:
    def __init__(self, start: datetime, *, ticking: bool) -> None:
        self._ticking = ticking
        self._set = start, monotonic()
        self._jumps = [(time(), start)]

    def __call__(self) -> datetime:
        moment, since = self._set
        return self._after(moment, monotonic() - since)

    def jump_to(self, moment: datetime) -> None:
        if moment > self():
            self._set = moment, monotonic()
            self._jumps.append((time(), moment))

    def reading_at(self, timestamp: float) -> datetime:
        """What this clock showed when the machine's own showed `timestamp`."""
        passed = bisect_right(self._jumps, timestamp, key=lambda jump: jump[0])
        since, moment = self._jumps[max(0, passed - 1)]
        return self._after(moment, timestamp - since)

    def _after(self, moment: datetime, seconds: float) -> datetime:
        return moment + timedelta(seconds=seconds) if self._ticking else moment

"""A clock that can be put forward, so that nobody has to wait for the next card."""

from datetime import datetime, timedelta
from time import monotonic


class JumpingClock:
    def __init__(self, start: datetime, *, ticking: bool) -> None:
        self._ticking = ticking
        self._set = start, monotonic()

    def __call__(self) -> datetime:
        moment, since = self._set
        return moment + timedelta(seconds=monotonic() - since) if self._ticking else moment

    def jump_to(self, moment: datetime) -> None:
        if moment > self():
            self._set = moment, monotonic()

"""The drill clock, which maps real time to the scenario seconds that have run."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Self

_FURTHEST = 100 * 365 * 86400.0  # real seconds; keeps a tiny speed inside datetime's range


@dataclass(frozen=True)
class _Stretch:
    """A run of the clock between two pauses."""

    since: datetime
    elapsed: float


@dataclass(frozen=True)
class Clock:
    """`elapsed` is 0 at the start, stands still in a pause and never runs backwards.

    A shift does not touch it: it moves the point at which each remaining card falls due.
    """

    speed: float
    stretches: tuple[_Stretch, ...]
    paused_since: datetime | None = None
    shift: float = 0.0
    reached: datetime | None = None  # what the host's clock showed before it was set back

    @classmethod
    def starting(cls, start: datetime, speed: float) -> Self:
        return cls(speed, (_Stretch(start, 0.0),))

    @property
    def paused(self) -> bool:
        return self.paused_since is not None

    @property
    def running_since(self) -> datetime:
        return self.stretches[-1].since

    def elapsed(self, now: datetime) -> float:
        now = min(now, self.paused_since or now)
        ceiling = math.inf  # the least reading at which a later stretch begins
        for stretch in reversed(self.stretches):
            if stretch.since <= now or stretch is self.stretches[0]:
                break
            ceiling = min(ceiling, stretch.elapsed)
        return min(ceiling, stretch.elapsed + (now - stretch.since).total_seconds() * self.speed)

    def moment(self, elapsed: float) -> datetime:
        """When `elapsed` was reached, or will be if the clock is not stopped again."""
        reached = [each for each in self.stretches if each.elapsed < elapsed]
        stretch = reached[-1] if reached else self.stretches[0]
        seconds = (elapsed - stretch.elapsed) / self.speed
        return stretch.since + timedelta(seconds=max(-_FURTHEST, min(seconds, _FURTHEST)))

    def seconds_run(self, since: datetime, until: datetime) -> float:
        """The real time between two moments, less any pause."""
        return (self.elapsed(until) - self.elapsed(since)) / self.speed

    def furthest(self, now: datetime) -> datetime:
        return max(now, self.reached or now)

    def pause(self, at: datetime) -> Self:
        at = self.furthest(at)
        return replace(self, paused_since=min(at, self.paused_since or at))

    def resume(self, at: datetime, *, begun: bool = False) -> Self:
        """`begun` says that a card is out already, whatever the reading."""
        stopped, start = self.elapsed(self.furthest(at)), min(0.0, self.shift)
        if begun or stopped > start:
            stretches = (*self.stretches, _Stretch(at, stopped))
        else:
            # Waiting before the start costs nothing until the start itself has passed.
            stretches = (_Stretch(max(at, self.moment(start)), start),)
        return replace(self, stretches=stretches, paused_since=None, reached=None)

    def shifted(self, minutes: int) -> Self:
        return replace(self, shift=self.shift + minutes * 60)

    def moved(self, start: datetime) -> Self:
        """For a drill that has not begun. No earlier pause or shift applies to the new start."""
        return replace(self.starting(start, self.speed), reached=self.reached)

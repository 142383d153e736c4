"""A drill's cards, when each is due, and when its steps' deadlines fall."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from functools import lru_cache

from scenarios.base.times import TOKYO, minute_of_day
from scenarios.drill.clock import Clock
from scenarios.plan.model import Plan, Step

_LAST_MINUTE = 24 * 60 - 1


@dataclass
class Card:
    """The steps of one track and start time. Floats are readings of `Clock.elapsed`."""

    key: str
    track: str
    start: time
    steps: tuple[Step, ...]
    injected: bool = False
    skipped: set[int] = field(default_factory=set)
    released_at: datetime | None = None
    delivered_at: datetime | None = None
    shown: bool = False  # delivered by the pages, whatever Slack does later
    due: float = 0.0  # fixed on release
    deadlines: dict[time, float] = field(default_factory=dict)  # by the script's time
    passed: set[time] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._addressed = {s.number: _as_set(s.members) for s in self.steps if s.members}

    def is_for(self, step: Step, member: str) -> bool:
        """As `Step.is_for`, in a time that does not grow with the number of addressees."""
        return not step.members or member in self._addressed[step.number]

    @property
    def live_steps(self) -> list[Step]:
        return [step for step in self.steps if step.number not in self.skipped]


class Schedule:
    def __init__(self, plan: Plan, start: datetime, speed: float) -> None:
        self.clock = Clock.starting(start, speed)
        self.cards: dict[str, Card] = {}
        self.first_start = plan.first_start
        self._day = start.astimezone(TOKYO).date()
        self._by_step: dict[tuple[str, int], tuple[Card, Step]] = {}
        self._by_track: dict[str, list[Card]] = {track.name: [] for track in plan.tracks}
        planned = (
            Card(f"card-{index}-{at:%H%M}", track.name, at, steps)
            for index, track in enumerate(plan.tracks)
            for at, steps in track.cards().items()
        )
        for card in sorted(planned, key=lambda card: card.start):
            self.add(card)

    def add(self, card: Card) -> None:
        self.cards[card.key] = card
        self._by_track[card.track].append(card)
        self._by_step |= {(card.track, step.number): (card, step) for step in card.steps}

    def find(self, track: str, number: int) -> tuple[Card, Step] | None:
        return self._by_step.get((track, number))

    def of_track(self, track: str) -> list[Card]:
        return self._by_track[track]

    def open_steps(self, track: str) -> Iterator[tuple[Card, Step]]:
        """Whoever they are for. `Drill.open_steps` has one participant's."""
        for card in self.of_track(track):
            if card.released_at:
                yield from ((card, step) for step in card.live_steps)

    def released(self) -> list[Card]:
        return [card for card in self.cards.values() if card.released_at]

    @property
    def begins_at(self) -> datetime:
        """When the first card is due, with shifts and pauses counted in."""
        return self.clock.moment(self.clock.shift)

    def waiting(self) -> list[Card]:
        """The cards still to come, earliest first."""
        unreleased = (card for card in self.cards.values() if not card.released_at)
        return [card for card in unreleased if not card.skipped or card.live_steps]

    def next_cards(self) -> dict[str, Card]:
        """The next card of each track that has one to come."""
        return {card.track: card for card in reversed(self.waiting())}

    def due_at(self, card: Card) -> datetime:
        return self.clock.moment(card.due if card.released_at else self._elapsed_at(card.start))

    def deadline(self, card: Card, scripted: time, now: datetime) -> float:
        """A card that Slack has not taken yet keeps its whole window ahead of it."""
        return card.deadlines[scripted] + (0.0 if card.delivered_at else self._delay(card, now))

    def scenario_time(self, now: datetime) -> time:
        minutes = (
            minute_of_day(self.first_start) + (self.clock.elapsed(now) - self.clock.shift) / 60
        )
        return time(*divmod(int(max(0, min(minutes, _LAST_MINUTE))), 60))

    def shown(self, scripted: time, real: datetime) -> datetime:
        """The time that people are told: the wall clock's at speed 1, and else the script's."""
        if self.clock.speed == 1:
            return real.astimezone(TOKYO).replace(second=0, microsecond=0)
        return datetime.combine(self._day, scripted, TOKYO)

    def shown_start(self, card: Card) -> datetime:
        return self.shown(card.start, card.released_at or self.due_at(card))

    def shown_deadline(self, card: Card, scripted: time, now: datetime) -> datetime:
        # Rounding must not turn 13:38:00 into 13:37.
        moment = self.clock.moment(self.deadline(card, scripted, now)) + timedelta(milliseconds=1)
        return self.shown(scripted, moment)

    def release(self, card: Card, at: datetime) -> None:
        card.released_at = at
        card.due = self.clock.elapsed(at) if card.injected else self._elapsed_at(card.start)
        card.deadlines = {
            step.deadline: card.due + _seconds(card.start, step.deadline)
            for step in card.steps
            if step.deadline
        }

    def deliver(self, card: Card, at: datetime) -> None:
        """The bot's own delay never makes a person late."""
        card.deadlines = {key: self.deadline(card, key, at) for key in card.deadlines}
        card.delivered_at = at

    def shift(self, minutes: int, at: datetime) -> None:
        """Running deadlines move later with the rest, but never earlier than people were told."""
        self.clock = self.clock.shifted(minutes)
        self.extend_deadlines(max(0, minutes) * 60, running_at=at)

    def move(self, start: datetime) -> None:
        self.clock = self.clock.moved(start)
        self._day = start.astimezone(TOKYO).date()

    def extend_deadlines(self, seconds: float, *, running_at: datetime) -> None:
        """A card that Slack has not taken yet needs none: `deliver` gives it its whole window."""
        elapsed = self.clock.elapsed(running_at)
        for card in self.released():
            for key in card.deadlines.keys() - card.passed:
                if card.delivered_at and card.deadlines[key] > elapsed:
                    card.deadlines[key] += seconds

    def reopen_deadlines(self, since: datetime) -> None:
        elapsed = self.clock.elapsed(since)
        for card in self.released():
            card.passed = {key for key in card.passed if card.deadlines[key] <= elapsed}

    def _elapsed_at(self, scripted: time) -> float:
        return _seconds(self.first_start, scripted) + self.clock.shift

    def _delay(self, card: Card, now: datetime) -> float:
        return max(0.0, self.clock.elapsed(now) - card.due)


@lru_cache(maxsize=64)  # a script names the same few lists again and again
def _as_set(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(names)


def _seconds(earlier: time, later: time) -> int:
    return (minute_of_day(later) - minute_of_day(earlier)) * 60

"""Planned against actual, as positions on one axis of scenario time that all tracks share."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import time
from statistics import median

from scenarios.base.times import minute_of_day
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark, Outcome, OutcomeCounts
from scenarios.drill.schedule import Card

_TICK_MINUTES = (5, 10, 15, 30, 60, 120, 240)
_MOST_TICKS = 10
_LINES_ON_A_PAGE = 60
_LONGEST_OVERRUN = 30  # minutes; a later report sits on the edge, and does not squash the rest


@dataclass(frozen=True)
class Lane:
    """One card. Positions are percentages of the axis."""

    start: time
    numbers: str
    heading: str
    counts: OutcomeCounts
    planned: tuple[float, float]
    actual: tuple[float, float, float] | None  # the first, median and last report


@dataclass(frozen=True)
class Timeline:
    ticks: list[tuple[float, str]]
    tracks: dict[str, list[Lane]]

    @property
    def is_long(self) -> bool:
        """Whether it takes narrower lanes to stay on one page."""
        return sum(len(lanes) + 1 for lanes in self.tracks.values()) > _LINES_ON_A_PAGE


def timeline(results: Results) -> Timeline:
    by_card: dict[str, list[Outcome]] = defaultdict(list)
    for outcomes in results.outcomes.values():
        for each in outcomes:
            if each.mark not in (Mark.SKIPPED, Mark.ABSENT):
                by_card[each.card.key].append(each)
    cards = sorted((found[0].card for found in by_card.values()), key=lambda card: card.start)
    if not cards:
        return Timeline([], {})
    planned = {key: _window(found) for key, found in by_card.items()}
    actual = {key: _arrivals(found) for key, found in by_card.items()}
    end = max(until for _, until in planned.values())
    latest = max((minutes[-1] for minutes in actual.values() if minutes), default=end)
    ticks = _ticks(minute_of_day(cards[0].start), min(max(end, latest), end + _LONGEST_OVERRUN))

    def x(minute: float) -> float:
        return min(100.0, 100 * (minute - ticks[0]) / (ticks[-1] - ticks[0]))

    def lane(card: Card) -> Lane:
        steps = {each.step.number: each.step for each in by_card[card.key]}
        first, last = min(steps), max(steps)
        (since, until), minutes = planned[card.key], actual[card.key]
        return Lane(
            start=card.start,
            numbers=f"{first}〜{last}" if first != last else str(first),
            heading=next((s for s in steps.values() if s.task.has_form), steps[first]).heading,
            counts=OutcomeCounts.of(by_card[card.key]),
            planned=(x(since), x(until)),
            actual=(x(minutes[0]), x(median(minutes)), x(minutes[-1])) if minutes else None,
        )

    tracks: dict[str, list[Lane]] = {name: [] for name in results.drill.tracks}
    for card in cards:
        tracks[card.track].append(lane(card))
    labels = [(x(tick), f"{tick // 60 % 24}:{tick % 60:02}") for tick in ticks]
    return Timeline(labels, {name: lanes for name, lanes in tracks.items() if lanes})


def _window(outcomes: list[Outcome]) -> tuple[int, int]:
    start = outcomes[0].card.start
    return minute_of_day(start), minute_of_day(max(o.step.deadline or start for o in outcomes))


def _arrivals(outcomes: list[Outcome]) -> list[float]:
    """Counted from the card's scripted time, so that pauses and shifts move nobody."""
    start = minute_of_day(outcomes[0].card.start)
    return sorted(start + o.took.total_seconds() / 60 for o in outcomes if o.took is not None)


def _ticks(first: int, last: float) -> range:
    step = next(each for each in _TICK_MINUTES if (last - first) / each <= _MOST_TICKS)
    return range(first // step * step, (int(last) // step + 1) * step + 1, step)

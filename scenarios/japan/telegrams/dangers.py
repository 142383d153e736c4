"""What telegrams say, and how many of them come down to one alarm."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from scenarios.japan.telegrams import texts


@dataclass(frozen=True, slots=True)
class Danger:
    """One place under one warning or earthquake. `rank` orders the dangers of one `event`."""

    prefecture: str
    event: str
    rank: int
    name: str
    place: str


@dataclass(frozen=True)
class Alarm:
    """News for a prefecture. The `key` changes with the event and its rank, and nothing else."""

    prefecture: str
    key: str
    headline: str


def alarms_of(dangers: Iterable[Danger]) -> list[Alarm]:
    """One alarm for each event in each prefecture, at the highest rank that it has reached.

    A lower rank is no news: it is a step down, a calmer town next door, or the same warning in
    the older format, which has no 危険警報.
    """
    events = defaultdict(list)
    for danger in dangers:
        events[danger.prefecture, danger.event].append(danger)
    return [_alarm(each) for each in events.values()]


def _alarm(dangers: list[Danger]) -> Alarm:
    worst = max(dangers, key=lambda danger: danger.rank)
    places = dict.fromkeys(each.place for each in dangers if each.name == worst.name)
    return Alarm(
        prefecture=worst.prefecture,
        key=f"{worst.prefecture}/{worst.event}/{worst.rank}",
        headline=texts.headline(worst.name, worst.prefecture, list(places)),
    )

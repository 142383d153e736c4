"""What telegrams say, and how many of them come down to one alarm."""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass

from scenarios.japan.telegrams import texts

_HIGHEST_RANK = 5


@dataclass(frozen=True, slots=True)
class Danger:
    """One place under one warning or earthquake. `rank` orders the dangers of one `event`.

    `key_rank` takes the place of `rank` in the alarm's key. Journals hold a weather warning by
    the level of its code, whichever of that code's names it came under.
    """

    prefecture: str
    event: str
    rank: int
    name: str
    place: str
    key_rank: int | None = None


@dataclass(frozen=True)
class Alarm:
    """News for a prefecture. Journals store the `key`, so it must never change."""

    prefecture: str
    event: str
    key_rank: int
    headline: str

    @property
    def key(self) -> str:
        return self._key_at(self.key_rank)

    def is_news(self, told: Container[str]) -> bool:
        """A step down from what was told is no news."""
        ranks = range(self.key_rank, _HIGHEST_RANK + 1)
        return not any(self._key_at(rank) in told for rank in ranks)

    def _key_at(self, rank: int) -> str:
        return f"{self.prefecture}/{self.event}/{rank}"


def alarms_of(dangers: Iterable[Danger]) -> list[Alarm]:
    """One alarm for each event in each prefecture, at its highest rank.

    A lower rank is a calmer town next door, or the same warning in the older format, which has
    no 危険警報.
    """
    events = defaultdict(list)
    for danger in dangers:
        events[danger.prefecture, danger.event].append(danger)
    return [_alarm(each) for each in events.values()]


def _alarm(dangers: list[Danger]) -> Alarm:
    worst = max(dangers, key=lambda danger: (danger.rank, _key_rank(danger)))
    places = dict.fromkeys(each.place for each in dangers if each.name == worst.name)
    return Alarm(
        prefecture=worst.prefecture,
        event=worst.event,
        key_rank=_key_rank(worst),
        headline=texts.headline(worst.name, worst.prefecture, list(places)),
    )


def _key_rank(danger: Danger) -> int:
    return danger.rank if danger.key_rank is None else danger.key_rank

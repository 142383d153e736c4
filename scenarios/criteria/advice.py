"""The evaluator's answer."""

from collections.abc import Sequence
from dataclasses import dataclass

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

FEW = 8  # exceptions to 全域 that one 緊急速報メール has room for


@dataclass(frozen=True)
class Escalation:
    """What is still missing for one criterion of a higher level."""

    level: Level
    needs: str


@dataclass(frozen=True)
class AdvisedOrder:
    """`households` adds up the known counts; `households_unknown` names the other districts."""

    level: Level
    hazard: Hazard
    river: str | None
    districts: tuple[str, ...]
    households: int
    households_unknown: tuple[str, ...]
    criteria: tuple[str, ...]
    occurred: bool
    raised_by: tuple[Escalation, ...]
    lifting: tuple[str, ...]
    notes: tuple[str, ...]
    follows: str | None
    municipality_wide: bool  # it rests on information that names no place


@dataclass(frozen=True)
class Equivalent:
    """The national 警戒レベル相当 of one observation. It is never an order.

    `place` is None for a warning, and `advised` is what the criteria give for the same hazard
    and place. For a tsunami, 4 stands for 避難指示.
    """

    level: Level
    hazard: Hazard
    place: str | None
    observed: str
    advised: Level | None
    checks: tuple[str, ...]

    @property
    def is_higher(self) -> bool:
        return self.level > (self.advised or 0)


@dataclass(frozen=True)
class LeftOut:
    """A place that a warning would have put under an order, but for its colour."""

    hazard: Hazard
    place: str
    colour: str


@dataclass(frozen=True)
class Watch:
    """A place that was observed and meets no criterion yet."""

    hazard: Hazard
    place: str
    raised_by: tuple[Escalation, ...]


@dataclass(frozen=True)
class Total:
    """Over all orders, with each district counted once."""

    districts: tuple[str, ...]
    households: int
    households_unknown: tuple[str, ...]


@dataclass(frozen=True)
class Advice:
    """The highest come first. A river has two orders only when its districts differ in level."""

    municipality: str
    source: str | None
    orders: tuple[AdvisedOrder, ...]
    watches: tuple[Watch, ...]
    total: Total
    notes: tuple[str, ...]
    equivalents: tuple[Equivalent, ...]
    left_out: tuple[LeftOut, ...]
    districts: tuple[str, ...]  # all that the municipality has

    @property
    def above_criteria(self) -> list[Equivalent]:
        return [each for each in self.equivalents if each.is_higher]

    def exceptions(self, orders: Sequence[AdvisedOrder]) -> tuple[str, ...] | None:
        """The districts to except, if these orders of one level are best told as one for 全域.

        One that is under a higher order is never excepted: it would sound as if it were safe.
        """
        covered = {name for order in orders for name in order.districts}
        if covered.issuperset(self.districts):
            return ()
        if not any(order.municipality_wide and not order.river for order in orders):
            return None
        first = orders[0]
        graver = (e for e in self.orders if e.hazard is first.hazard and e.level >= first.level)
        told = {name for order in graver for name in order.districts}
        rest = tuple(name for name in self.districts if name not in told)
        return rest if len(rest) <= FEW and len(rest) < len(covered) else None

"""The evaluator's answer."""

from dataclasses import dataclass

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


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
    """`orders` come highest first. A river has two only when its districts differ in level."""

    municipality: str
    source: str | None
    orders: tuple[AdvisedOrder, ...]
    watches: tuple[Watch, ...]
    total: Total
    notes: tuple[str, ...]

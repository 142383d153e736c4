"""A participant's situation: everything that its reports so far have put in force."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.situation.places import Places


@dataclass(frozen=True, slots=True)
class Order:
    level: Level
    hazard: Hazard
    at: datetime
    river: str | None = None
    lifted_at: datetime | None = None
    occurred: bool = False


class Crowding(StrEnum):
    VACANT = "空き"
    CROWDED = "混雑"
    FULL = "定員一杯"
    UNKNOWN = "不明"


@dataclass(frozen=True, slots=True)
class ShelterState:
    district: str | None
    opened_at: datetime
    closed_at: datetime | None = None
    households: int | None = None
    people: int | None = None
    crowding: Crowding | None = None
    counted_at: datetime | None = None


@dataclass(frozen=True, slots=True)
class Situation:
    """Lifted orders and closed shelters keep their place, with a time."""

    places: Places = field(default_factory=Places)
    disaster_name: str | None = None
    deployment: str | None = None
    stood_down: bool = False
    headquarters_since: datetime | None = None
    orders: Mapping[str, Order] = field(default_factory=dict)
    shelters: Mapping[str, ShelterState] = field(default_factory=dict)
    damage: Mapping[str, int] = field(default_factory=dict)  # an absent item is not known
    damage_counted_at: datetime | None = None
    outage_since: datetime | None = None
    handed_over: bool = False

    @property
    def in_force(self) -> dict[str, Order]:
        return {name: order for name, order in self.orders.items() if order.lifted_at is None}

    @property
    def open_shelters(self) -> dict[str, ShelterState]:
        return {name: each for name, each in self.shelters.items() if each.closed_at is None}

    @property
    def is_clear(self) -> bool:
        """Whether no order is in force and no shelter is open."""
        return not (self.in_force or self.open_shelters)

    def levels(self) -> dict[str, int]:
        return {name: order.level for name, order in self.in_force.items()}

    def shelter_counts(self) -> dict[str, int]:
        """Open shelters by district. One that serves no district of the drill stands alone."""
        return Counter(each.district or name for name, each in self.open_shelters.items())

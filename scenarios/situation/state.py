"""A participant's situation: everything that its reports so far have put in force."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from scenarios.japan.hazards import Designation, Hazard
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
    # In its writer's words, which a 訂正 tells again.
    reason: str = ""
    guidance: str = ""
    supplement: str = ""
    place: str | None = None

    @property
    def label(self) -> str:
        return self.hazard.order_label(self.level)


class OrderKey(NamedTuple):
    """A district can be under one order for each hazard."""

    district: str
    hazard: Hazard


class Crowding(StrEnum):
    VACANT = "空き"
    CROWDED = "混雑"
    FULL = "定員一杯"
    UNKNOWN = "不明"


class ShelterState(NamedTuple):
    district: str | None
    opened_at: datetime
    closed_at: datetime | None = None
    households: int | None = None
    people: int | None = None
    crowding: Crowding | None = None
    counted_at: datetime | None = None


class Situation(NamedTuple):
    """Lifted orders and closed shelters keep their place, with a time.

    A tuple, since each report of a journal makes another, and a frozen dataclass is slow to copy.
    """

    places: Places = Places()
    disaster_name: str | None = None
    deployment: str | None = None
    stood_down: bool = False
    headquarters_since: datetime | None = None
    orders: Mapping[OrderKey, Order] = {}
    shelters: Mapping[str, ShelterState] = {}
    damage: Mapping[str, int] = {}  # an absent item is not known
    damage_counted_at: datetime | None = None
    outage_since: datetime | None = None
    handed_over: bool = False

    @property
    def in_force(self) -> dict[OrderKey, Order]:
        return {key: order for key, order in self.orders.items() if order.lifted_at is None}

    @property
    def hazards(self) -> list[Hazard]:
        """Those with an order in force."""
        return list(dict.fromkeys(key.hazard for key in self.in_force))

    @property
    def open_shelters(self) -> dict[str, ShelterState]:
        return {name: each for name, each in self.shelters.items() if each.closed_at is None}

    @property
    def is_clear(self) -> bool:
        """Whether no order is in force and no shelter is open."""
        return not (self.in_force or self.open_shelters)

    def with_places(self, places: Places) -> "Situation":
        return self if self.places is places else self._replace(places=places)

    def levels(self) -> dict[OrderKey, int]:
        return {key: order.level for key, order in self.in_force.items()}

    def orders_in(
        self, districts: Collection[str], hazard: Hazard | None = None
    ) -> dict[OrderKey, Order]:
        """Those in force, district by district. Without a hazard, all that each one has."""
        current, hazards = self.in_force, [hazard] if hazard else self.hazards
        keys = (OrderKey(name, each) for name in districts for each in hazards)
        return {key: current[key] for key in keys if key in current}

    def under_order(self, hazard: Hazard | None = None) -> list[str]:
        keys = (key for key in self.in_force if hazard in (None, key.hazard))
        return list(dict.fromkeys(key.district for key in keys))

    def needs(self, district: str | None) -> frozenset[Designation]:
        """What its shelters must be designated for: by its own orders, or else by all."""
        orders = self.orders_in([district or ""]) or self.in_force
        return frozenset().union(*(each.hazard.needs(each.reason) for each in orders.values()))

    def likely_needs(self, district: str | None) -> frozenset[Designation]:
        """For a draft, which may come before any order."""
        return self.needs(district) if self.in_force else frozenset(self.places.foreseen)

    def shelter_counts(self) -> dict[str, int]:
        """Open shelters by district. One that serves no district of the drill stands alone."""
        return Counter(each.district or name for name, each in self.open_shelters.items())

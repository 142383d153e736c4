"""Issuing, raising and repeating evacuation orders."""

from collections.abc import Collection, Iterator
from datetime import datetime
from typing import Literal, Self

from pydantic import Field

from scenarios.base.model import Model, Name
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.situation import texts
from scenarios.situation.kinds.base import OrdersEntry
from scenarios.situation.places import WHOLE
from scenarios.situation.state import Order, OrderKey, Situation

MOST_TARGETS = 6  # every level of a flood and of a landslide


class Target(Model):
    """One level for some districts. `level` is None only in a form that is still blank."""

    level: Level | None = None
    districts: tuple[Name, ...] = ()
    excepted: tuple[Name, ...] = Field((), alias="except")
    hazard: Hazard | None = None  # where it is not the report's own


class OrderIssued(OrdersEntry):
    kind: Literal["order"] = "order"
    hazard: Hazard
    targets: tuple[Target, ...]
    reason: str = ""  # 発令理由
    guidance: str = ""  # 避難行動指針
    supplement: str = ""  # 補足情報
    river: str | None = None
    place: str | None = None
    occurred: bool = False
    unchanged: bool = False
    # What its step asked, for this hazard, of districts that had as much or more.
    already: dict[str, Level] | None = None
    lowers: bool = False  # its writer chose to bring districts down from a higher level
    disaster_name: str | None = None
    # Journals also hold orders that took the place of those for other hazards.
    by_hazard: bool = False

    @property
    def hazards(self) -> list[Hazard]:
        return list(dict.fromkeys(each.hazard or self.hazard for each in self.targets))

    def anchored(self, situation: Situation, now: datetime) -> Self:
        return self.model_copy(update={"by_hazard": True})

    def covered(self, target: Target, situation: Situation) -> list[OrderKey]:
        districts = situation.places.expanded(target.districts, target.excepted)
        return [OrderKey(name, target.hazard or self.hazard) for name in districts]

    def current(self, situation: Situation) -> dict[OrderKey, Order]:
        """The orders in force, each under the key by which this entry would replace it."""
        if self.by_hazard:
            return situation.in_force
        return {OrderKey(k.district, self.hazard): o for k, o in situation.in_force.items()}

    def levels(self, situation: Situation) -> dict[OrderKey, Level]:
        """The level that this entry gives each district."""
        current = self.current(situation)
        levels: dict[OrderKey, Level] = {}
        # 全域 goes first, so that a district named in the same entry takes its own level.
        for target in sorted(self.targets, key=lambda each: WHOLE not in each.districts):
            covers = WHOLE in target.districts and not self.unchanged
            for key in self.covered(target, situation):
                if target.level and not (
                    covers and has(current.get(key), target.level, or_higher=True)
                ):
                    levels[key] = target.level
        return levels

    def issued(self, situation: Situation) -> dict[OrderKey, Level]:
        """What it repeats or leaves out is news after all, if an amendment took that away."""
        current, own = self.current(situation), self.levels(situation)
        already = {OrderKey(name, self.hazard): n for name, n in (self.already or {}).items()}
        assumed = already | (own if self.unchanged else {})
        missing = {k: n for k, n in assumed.items() if not has(current.get(k), n, or_higher=True)}
        return missing if self.unchanged else missing | own

    def lowered(self, situation: Situation) -> list[OrderKey]:
        current = self.current(situation)
        levels = {} if self.unchanged else self.levels(situation)
        return [k for k, level in levels.items() if k in current and level < current[k].level]

    def order(self, hazard: Hazard, level: Level) -> Order:
        """What it says for one hazard and level. One disaster has struck in one place."""
        fifth = (each.hazard or self.hazard for each in self.targets if each.level is Level.FIVE)
        struck = hazard is next(fifth, self.hazard)
        return Order(
            *(level, hazard, self.at, self.river),
            occurred=self.occurred and struck,
            reason=self.reason,
            guidance=self.guidance,
            supplement=self.supplement,
            place=self.place if struck else None,
        )

    def sparing(self, keys: Collection[OrderKey], situation: Situation) -> Self:
        """Without these districts, which have a higher order. With none left, it repeats that."""
        targets = []
        for each in self.targets:
            hazard = each.hazard or self.hazard
            if kept := tuple(name for name in each.districts if (name, hazard) not in keys):
                targets.append(each.model_copy(update={"districts": kept}))
        if targets:
            entry = self.model_copy(update={"targets": tuple(targets)})
            return entry.model_copy(update={"lowers": bool(entry.lowered(situation))})
        spared = {key: situation.in_force[key] for key in keys}
        order = min(spared.values(), key=lambda each: each.level)
        same = tuple(
            key.district
            for key, each in spared.items()
            if (each.level, each.hazard) == (order.level, order.hazard)
        )
        repeat = {"targets": (Target(level=order.level, districts=same),), "unchanged": True}
        return self.model_copy(
            update={**repeat, "hazard": order.hazard, "river": order.river, "lowers": False}
        )

    def check(self, situation: Situation) -> None:
        taken: set[tuple[str, Hazard]] = set()
        for index, target in enumerate(self.targets):
            field, hazard = f"districts-{index}", target.hazard or self.hazard
            if index and target == Target():
                raise texts.level_left_out(f"level-{index}")
            if target.level is None:
                raise texts.no_level(f"level-{index}")
            if target.level not in hazard.levels:
                raise texts.no_such_level(hazard, f"level-{index}")
            check_area(situation, target.districts, target.excepted, f"-{index}")
            if twice := [name for name in target.districts if (name, hazard) in taken]:
                raise texts.chosen_twice(twice, field)
            taken.update((name, hazard) for name in target.districts)
            self._check_change(situation, target, target.level, field)
        if Hazard.OTHER in self.hazards and not any(map(str.isalnum, self.reason)):
            raise texts.no_reason()

    def _check_change(self, situation: Situation, target: Target, level: Level, field: str) -> None:
        current, keys = self.current(situation), self.covered(target, situation)
        whole, hazard = WHOLE in target.districts, target.hazard or self.hazard
        same = [key.district for key in keys if has(current.get(key), level, or_higher=whole)]
        changing = [key.district for key in keys if key.district not in same]
        repeats = bool(same) and not (whole and changing)
        if repeats and level is Level.FIVE:
            raise texts.level_five_twice(same, field)
        if self.unchanged and changing:
            raise texts.not_unchanged(changing)
        if repeats and not self.unchanged:
            raise texts.already_ordered(same, hazard, level, field)
        higher = [
            k for k in self.lowered(situation) if k in keys and k.district in target.districts
        ]
        if higher and not self.lowers:
            names = [key.district for key in higher]
            raise texts.would_lower(names, hazard, current[higher[0]].level, field)

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        current = self.current(situation)
        for key in () if self.unchanged else self.levels(situation):
            if key in current:
                yield current[key].at, "前の発令"

    def applied_to(self, situation: Situation) -> Situation:
        issued = {
            key: self.order(key.hazard, level) for key, level in self.issued(situation).items()
        }
        orders = situation.orders
        if not self.by_hazard:
            taken = {key.district: key for key in issued}
            orders = {taken.get(key.district, key): each for key, each in orders.items()}
        return situation._replace(
            orders={**orders, **issued},
            disaster_name=self.disaster_name or situation.disaster_name,
        )


def check_area(
    situation: Situation, districts: tuple[str, ...], excepted: tuple[str, ...], suffix: str = ""
) -> None:
    if not districts:
        raise texts.NoDistrict(f"districts{suffix}")
    if excepted and WHOLE not in districts:
        raise texts.exception_without_whole(f"except{suffix}")
    known = {*situation.places.districts, WHOLE}
    if unknown := [name for name in (*districts, *excepted) if name not in known]:
        raise texts.unknown_place(unknown, f"districts{suffix}")
    if twice := [name for name in districts if name in excepted]:
        raise texts.chosen_twice(twice, f"except{suffix}")


def has(order: Order | None, level: Level | None, *, or_higher: bool = False) -> bool:
    if order is None or level is None:
        return False
    return order.level >= level if or_higher else order.level == level

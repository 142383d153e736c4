"""Issuing, raising and repeating evacuation orders."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import datetime
from typing import ClassVar, Literal, Self

from pydantic import Field

from scenarios.base.model import Model, Name, Prose
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.situation import texts
from scenarios.situation.grading import (
    Difference,
    GradingContext,
    Slip,
    level_differences,
    stale_time,
    text_difference,
)
from scenarios.situation.kinds.base import Information, OrdersEntry, Task, Topic
from scenarios.situation.places import WHOLE
from scenarios.situation.state import Order, Situation


class Target(Model):
    """One level for some districts. `level` is None only in a form that is still blank."""

    level: Level | None = None
    districts: tuple[Name, ...] = ()
    excepted: tuple[Name, ...] = Field((), alias="except")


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
    # What its step asked of districts that had as much or more.
    already: dict[str, Level] | None = None
    lowers: bool = False  # its writer chose to bring districts down from a higher level
    disaster_name: str | None = None

    def levels(self, situation: Situation) -> dict[str, Level]:
        """The level that this entry gives each district."""
        current = situation.levels()
        levels: dict[str, Level] = {}
        # 全域 goes first, so that a district named in the same entry takes its own level.
        for target in sorted(self.targets, key=lambda each: WHOLE not in each.districts):
            for district in situation.places.expanded(target.districts, target.excepted):
                covered = WHOLE in target.districts and not self.unchanged
                if target.level and not (covered and current.get(district, 0) >= target.level):
                    levels[district] = target.level
        return levels

    def issued(self, situation: Situation) -> dict[str, Level]:
        """What it repeats or leaves out is news after all, if an amendment took that away."""
        current, own = situation.levels(), self.levels(situation)
        assumed = (self.already or {}) | (own if self.unchanged else {})
        missing = {name: level for name, level in assumed.items() if level > current.get(name, 0)}
        return missing if self.unchanged else missing | own

    def lowered(self, situation: Situation) -> list[str]:
        current, levels = situation.levels(), {} if self.unchanged else self.levels(situation)
        return [name for name, level in levels.items() if level < current.get(name, 0)]

    def sparing(self, districts: Collection[str], situation: Situation) -> Self:
        """Without these districts, which have a higher order. With none left, it repeats that."""
        spared = {name: situation.in_force[name] for name in districts}
        left = (
            each.model_copy(update={"districts": kept})
            for each in self.targets
            if (kept := tuple(name for name in each.districts if name not in spared))
        )
        if targets := tuple(left):
            entry = self.model_copy(update={"targets": targets})
            return entry.model_copy(update={"lowers": bool(entry.lowered(situation))})
        order = min(spared.values(), key=lambda each: each.level)
        same = tuple(name for name, each in spared.items() if each.level is order.level)
        repeat = {"targets": (Target(level=order.level, districts=same),), "unchanged": True}
        return self.model_copy(
            update={**repeat, "hazard": order.hazard, "river": order.river, "lowers": False}
        )

    def check(self, situation: Situation) -> None:
        taken: set[str] = set()
        for index, target in enumerate(self.targets):
            field = f"districts-{index}"
            if index and target == Target():
                raise texts.level_left_out(f"level-{index}")
            if target.level is None:
                raise texts.no_level(f"level-{index}")
            check_area(situation, target.districts, target.excepted, f"-{index}")
            if twice := [name for name in target.districts if name in taken]:
                raise texts.chosen_twice(twice, field)
            taken.update(target.districts)
            self._check_change(situation, target, target.level, field)

    def _check_change(self, situation: Situation, target: Target, level: Level, field: str) -> None:
        current = situation.in_force
        districts = situation.places.expanded(target.districts, target.excepted)
        whole = WHOLE in target.districts
        same = [name for name in districts if _has(current.get(name), level, or_higher=whole)]
        changing = [name for name in districts if name not in same]
        repeats = bool(same) and not (whole and changing)
        if repeats and level is Level.FIVE:
            raise texts.level_five_twice(same, field)
        if self.unchanged and changing:
            raise texts.not_unchanged(changing)
        if repeats and not self.unchanged:
            raise texts.already_ordered(same, level, field)
        higher = [name for name in self.lowered(situation) if name in target.districts]
        if higher and not self.lowers:
            raise texts.would_lower(higher, current[higher[0]].level, field)

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        current = situation.in_force
        for name in () if self.unchanged else self.levels(situation):
            if name in current:
                yield current[name].at, "前の発令"

    def applied_to(self, situation: Situation) -> Situation:
        issued = {
            district: Order(level, self.hazard, self.at, self.river, occurred=self.occurred)
            for district, level in self.issued(situation).items()
        }
        return replace(
            situation,
            orders={**situation.orders, **issued},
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


def _has(order: Order | None, level: Level | None, *, or_higher: bool = False) -> bool:
    if order is None or level is None:
        return False
    return order.level >= level if or_higher else order.level == level


class OrderTask(Task[OrderIssued]):
    kind: Literal["order"] = "order"
    level: Level
    districts: tuple[Name, ...] = ()
    excepted: tuple[Name, ...] = Field((), alias="except")
    also: tuple[Target, ...] = Field((), max_length=2)  # further levels in the same report
    hazard: Hazard = Hazard.LANDSLIDE
    river: Name | None = None
    reason: Prose | None = None
    occurred: bool = False
    unchanged: bool = False
    disaster_name: Name | None = None

    label: ClassVar[str] = "発令"
    information: ClassVar[Information] = Information.ORDERS
    topic: ClassVar[Topic] = Topic.ORDERS

    @property
    def targets(self) -> tuple[Target, ...]:
        first = Target(level=self.level, districts=self.districts, excepted=self.excepted)
        return first, *self.also

    def expected(self, situation: Situation, at: datetime) -> OrderIssued:
        places = situation.places
        scripted = [
            Target(
                level=each.level,
                districts=places.named(each.districts),
                excepted=places.named(each.excepted),
            )
            for each in self.targets
        ]
        # After a slip, part of the work may be done already, or a repeat may have become news.
        outstanding = [left for each in scripted if (left := _outstanding(each, situation))]
        entry = OrderIssued(
            at=at,
            hazard=self.hazard,
            targets=tuple(outstanding or scripted),
            unchanged=not outstanding,
            reason=self.reason or "",
            river=self.river,
            occurred=self.occurred,
            disaster_name=self.disaster_name or situation.disaster_name,
        )
        return entry.model_copy(update={"lowers": True}) if entry.lowered(situation) else entry

    def blank(self, situation: Situation, at: datetime) -> OrderIssued:
        return OrderIssued(
            at=at, hazard=self.hazard, targets=(Target(),), disaster_name=situation.disaster_name
        )

    def differences(
        self, entry: OrderIssued, context: GradingContext[OrderIssued]
    ) -> Iterator[Difference]:
        yield from level_differences(context)
        yield from stale_time(entry.at, context)
        expected = context.answer
        yield from text_difference(Slip.WRONG_HAZARD, expected.hazard.label, entry.hazard.label)
        # Leaving it out below level 5 is part of the wrong level.
        highest = any(each.level is Level.FIVE for each in entry.targets)
        if entry.occurred != expected.occurred and (entry.occurred or highest):
            yield Difference(
                slip=Slip.WRONG_OCCURRED,
                expected=texts.OCCURRED[expected.occurred],
                entered=texts.OCCURRED[entry.occurred],
            )
        if entry.unchanged and expected.unchanged:
            wanted, got = expected.levels(context.before), entry.levels(context.before)
            if missing := tuple(name for name in wanted if name not in got):
                yield Difference(slip=Slip.MISSING_DISTRICT, districts=missing)
            if extra := tuple(name for name in got if name not in wanted):
                yield Difference(slip=Slip.WRONG_DISTRICT, districts=extra)
        yield from text_difference(Slip.WRONG_REASON, self.reason, entry.reason)
        yield from text_difference(
            Slip.WRONG_DISASTER_NAME, self.disaster_name, context.entered.disaster_name
        )

    def anchor(self, entry: OrderIssued, situation: Situation) -> OrderIssued:
        current = situation.levels()
        already = {
            name: target.level
            for target in self.targets
            for name in situation.places.named(target.districts)
            if target.level and current.get(name, 0) >= target.level
        }
        return (
            entry.model_copy(update={"already": (entry.already or {}) | already})
            if already
            else entry
        )

    def named_districts(self) -> tuple[str, ...]:
        return tuple(name for each in self.targets for name in (*each.districts, *each.excepted))


def _outstanding(target: Target, situation: Situation) -> Target | None:
    current = situation.in_force
    whole = WHOLE in target.districts
    left = tuple(
        name
        for name in situation.places.expanded(target.districts, target.excepted)
        if not _has(current.get(name), target.level, or_higher=whole)
    )
    if not left:
        return None
    return target if whole else target.model_copy(update={"districts": left})

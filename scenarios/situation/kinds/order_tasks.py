"""The step that calls for an order, and how an order is graded against it."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import ClassVar, Literal

from pydantic import Field

from scenarios.base.model import Name, Prose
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
from scenarios.situation.kinds.base import Information, Task, Topic
from scenarios.situation.kinds.orders import MOST_TARGETS, OrderIssued, Target, has
from scenarios.situation.places import WHOLE
from scenarios.situation.state import OrderKey, Situation


class OrderTask(Task[OrderIssued]):
    kind: Literal["order"] = "order"
    level: Level
    districts: tuple[Name, ...] = ()
    excepted: tuple[Name, ...] = Field((), alias="except")
    also: tuple[Target, ...] = Field((), max_length=MOST_TARGETS - 1)  # in the same report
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
            each.model_copy(
                update={
                    "districts": places.named(each.districts),
                    "excepted": places.named(each.excepted),
                }
            )
            for each in self.targets
        ]
        # After a slip, part of the work may be done already, or a repeat may have become news.
        outstanding = [left for each in scripted if (left := self._outstanding(each, situation))]
        entry = OrderIssued(
            at=at,
            hazard=self.hazard,
            targets=tuple(outstanding or scripted),
            unchanged=not outstanding,
            reason=self.reason or "",
            river=self.river,
            occurred=self.occurred,
            disaster_name=self.disaster_name or situation.disaster_name,
            by_hazard=True,
        )
        return entry.model_copy(update={"lowers": True}) if entry.lowered(situation) else entry

    def blank(self, situation: Situation, at: datetime) -> OrderIssued:
        return OrderIssued(
            at=at,
            hazard=self.hazard,
            targets=(Target(),),
            disaster_name=situation.disaster_name,
            by_hazard=True,
        )

    def differences(
        self, entry: OrderIssued, context: GradingContext[OrderIssued]
    ) -> Iterator[Difference]:
        expected = context.answer
        if wrong_hazard := list(_wrong_hazard(entry, context)):
            # The rest is judged as though the hazard were right, so that one slip counts once.
            targets = tuple(each.model_copy(update={"hazard": None}) for each in entry.targets)
            entry = entry.model_copy(update={"hazard": expected.hazard, "targets": targets})
            context = replace(context, entered=entry.applied_to(context.before))
        yield from level_differences(context)
        yield from stale_time(entry.at, context)
        yield from wrong_hazard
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
            if missing := tuple(key.district for key in wanted if key not in got):
                yield Difference(slip=Slip.MISSING_DISTRICT, districts=missing)
            if extra := tuple(key.district for key in got if key not in wanted):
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
            if target.level and (target.hazard or self.hazard) is entry.hazard
            if current.get(OrderKey(name, entry.hazard), 0) >= target.level
        }
        return (
            entry.model_copy(update={"already": (entry.already or {}) | already})
            if already
            else entry
        )

    def named_districts(self) -> tuple[str, ...]:
        return tuple(name for each in self.targets for name in (*each.districts, *each.excepted))

    def _outstanding(self, target: Target, situation: Situation) -> Target | None:
        current, hazard = situation.in_force, target.hazard or self.hazard
        whole = WHOLE in target.districts
        left = tuple(
            name
            for name in situation.places.expanded(target.districts, target.excepted)
            if not has(current.get(OrderKey(name, hazard)), target.level, or_higher=whole)
        )
        if not left:
            return None
        return target if whole else target.model_copy(update={"districts": left})


def _wrong_hazard(entry: OrderIssued, context: GradingContext[OrderIssued]) -> Iterator[Difference]:
    """Of a whole report. One of several hazards is judged district by district."""
    if len(entry.hazards) == 1 and entry.hazards[0] not in context.answer.hazards:
        yield Difference(
            slip=Slip.WRONG_HAZARD,
            districts=tuple(key.district for key in entry.levels(context.before)),
            expected=context.answer.hazard.label,
            entered=entry.hazards[0].label,
        )

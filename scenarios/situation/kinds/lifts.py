"""Lifting evacuation orders."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import ClassVar, Literal

from pydantic import Field

from scenarios.base.model import Name, Prose
from scenarios.japan.hazards import Hazard
from scenarios.situation import texts
from scenarios.situation.grading import (
    Difference,
    GradingContext,
    Slip,
    level_differences,
    stale_time,
    text_difference,
)
from scenarios.situation.kinds.base import HazardEntry, Information, Task, Topic
from scenarios.situation.kinds.orders import check_area
from scenarios.situation.places import WHOLE
from scenarios.situation.state import Order, OrderKey, Situation


class OrderLifted(HazardEntry):
    kind: Literal["lift"] = "lift"
    districts: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()
    reason: str = ""

    def lifted(self, situation: Situation) -> dict[OrderKey, Order]:
        chosen = situation.places.expanded(self.districts, self.excepted)
        return situation.orders_in(chosen, self.meant(situation))

    def check(self, situation: Situation) -> None:
        check_area(situation, self.districts, self.excepted)
        lifted = {key.district for key in self.lifted(situation)}
        idle = [name for name in self.districts if name not in lifted and name != WHOLE]
        if idle or not lifted:
            raise texts.NotUnderOrder(idle or self.districts, "districts", self.hazard)

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        yield max(order.at for order in self.lifted(situation).values()), "発令"

    def applied_to(self, situation: Situation) -> Situation:
        lifted = {
            key: replace(order, lifted_at=self.at) for key, order in self.lifted(situation).items()
        }
        return situation._replace(orders={**situation.orders, **lifted})


class LiftTask(Task[OrderLifted]):
    kind: Literal["lift"] = "lift"
    districts: tuple[Name, ...] = ()
    excepted: tuple[Name, ...] = Field((), alias="except")
    reason: Prose | None = None
    hazard: Hazard | None = None

    label: ClassVar[str] = "避難情報の解除"
    information: ClassVar[Information] = Information.ORDERS
    topic: ClassVar[Topic] = Topic.ORDERS

    def expected(self, situation: Situation, at: datetime) -> OrderLifted:
        scripted = situation.places.named(self.districts)
        current = situation.under_order(self.hazard)
        liftable = tuple(name for name in scripted if name in current or name == WHOLE)
        return OrderLifted(
            at=at,
            districts=liftable or scripted,
            excepted=situation.places.named(self.excepted),
            reason=self.reason or "",
            hazard=self.hazard,
        )

    def blank(self, situation: Situation, at: datetime) -> OrderLifted:
        return OrderLifted(at=at)

    def differences(
        self, entry: OrderLifted, context: GradingContext[OrderLifted]
    ) -> Iterator[Difference]:
        yield from level_differences(context)
        yield from stale_time(entry.at, context)
        yield from text_difference(Slip.WRONG_REASON, self.reason, entry.reason)

    def named_districts(self) -> tuple[str, ...]:
        return *self.districts, *self.excepted

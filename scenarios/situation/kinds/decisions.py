"""A step that gives observations, and leaves the level and districts to the participant."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from typing import ClassVar, Literal, Self

from pydantic import model_validator

from scenarios.base.model import Name
from scenarios.base.refusal import Refusal
from scenarios.criteria import Observations, advise, built_in_criteria
from scenarios.criteria.advice import AdvisedOrder
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import find_municipality
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.kinds.base import Information, Task, Topic
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.orders import OrderIssued, Target
from scenarios.situation.state import OrderKey, Situation


class DecisionTask(Task[OrderIssued]):
    kind: Literal["decision"] = "decision"
    criteria: Name  # the municipality whose built-in criteria give the answer
    observations: Observations

    label: ClassVar[str] = "発令の判断"
    information: ClassVar[Information] = Information.ORDERS
    topic: ClassVar[Topic] = Topic.ORDERS

    @model_validator(mode="after")
    def _has_an_answer(self) -> Self:
        try:
            _ = self.answer
        except Refusal as refusal:
            raise ValueError(refusal.message) from None
        return self

    @property
    def answer(self) -> OrderTask:
        """What the evaluator advises, as the order that a script would have spelled out."""
        return _as_task(self.advised)

    @property
    def advised(self) -> tuple[AdvisedOrder, ...]:
        """The orders behind the answer, each with the criteria that it meets."""
        return _advised(self.criteria, self.observations.model_dump_json())

    def expected(self, situation: Situation, at: datetime) -> OrderIssued:
        return self.answer.expected(situation, at)

    def blank(self, situation: Situation, at: datetime) -> OrderIssued:
        return self.answer.blank(situation, at)

    def differences(
        self, entry: OrderIssued, context: GradingContext[OrderIssued]
    ) -> Iterator[Difference]:
        return self.answer.differences(entry, context)

    def anchor(self, entry: OrderIssued, situation: Situation) -> OrderIssued:
        return self.answer.anchor(entry, situation)

    def named_districts(self) -> tuple[str, ...]:
        return self.answer.named_districts()


@lru_cache(maxsize=64)  # every reading of a plan or a journal asks again
def _advised(municipality: str, observed: str) -> tuple[AdvisedOrder, ...]:
    criteria = built_in_criteria(find_municipality(municipality))
    if criteria is None:
        raise texts.no_criteria(municipality)
    observations = Observations.model_validate_json(observed)
    return tuple(sorted(advise(criteria, observations).orders, key=lambda each: -each.level))


@lru_cache(maxsize=64)
def _as_task(orders: tuple[AdvisedOrder, ...]) -> OrderTask:
    """One target for each level and hazard, the gravest first."""
    highest: dict[OrderKey, Level] = {}
    for order in orders:
        for district in order.districts:
            highest.setdefault(OrderKey(district, order.hazard), order.level)
    if not highest:
        raise texts.no_criterion_met()
    alike: dict[tuple[Level, Hazard], list[str]] = defaultdict(list)
    for key, level in highest.items():
        alike[level, key.hazard].append(key.district)
    gravest = orders[0]
    first, *rest = (
        Target(
            level=level,
            districts=tuple(districts),
            hazard=None if hazard is gravest.hazard else hazard,
        )
        for (level, hazard), districts in alike.items()
    )
    return OrderTask(
        level=gravest.level,
        districts=first.districts,
        also=tuple(rest),
        hazard=gravest.hazard,
        river=next((each.river for each in orders if each.river), None),
        occurred=gravest.occurred,
    )

"""A step that gives observations, and leaves the level and districts to the participant."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from typing import ClassVar, Literal, Self

from pydantic import model_validator

from scenarios.base.model import Name
from scenarios.base.refusal import Refusal
from scenarios.criteria import (
    Advice,
    AdvisedOrder,
    Criteria,
    Observations,
    advise,
    built_in_criteria,
)
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import find_municipality
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.kinds.base import Information, Task, Topic
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.orders import OrderIssued, Target
from scenarios.situation.places import WHOLE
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
        return _as_task(self.advice)

    @property
    def advice(self) -> Advice:
        """The orders behind the answer, each with the criteria that it meets."""
        return _advice(self.criteria, self.observations.model_dump_json())

    @property
    def judged_by(self) -> Criteria:
        return _criteria(self.criteria)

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
        return self.advice.total.districts


def _criteria(municipality: str) -> Criteria:
    criteria = built_in_criteria(find_municipality(municipality))
    if criteria is None:
        raise texts.no_criteria(municipality)
    return criteria


@lru_cache(maxsize=64)  # every reading of a plan or a journal asks again
def _advice(municipality: str, observed: str) -> Advice:
    return advise(_criteria(municipality), Observations.model_validate_json(observed))


@lru_cache(maxsize=64)
def _as_task(advice: Advice) -> OrderTask:
    if not advice.orders:
        raise texts.no_criterion_met()
    # A blind form takes exceptions for its first target only.
    first, *rest = sorted(_targets(advice), key=lambda each: not each.excepted)
    return OrderTask(
        level=first.level,
        districts=first.districts,
        excepted=first.excepted,
        also=tuple(
            each.model_copy(update={"hazard": None}) if each.hazard is first.hazard else each
            for each in rest
        ),
        hazard=first.hazard,
        river=next((each.river for each in advice.orders if each.river), None),
        occurred=advice.orders[0].occurred,
    )


def _targets(advice: Advice) -> Iterator[Target]:
    """One for each level and hazard, the gravest first."""
    alike: dict[tuple[Level, Hazard], list[AdvisedOrder]] = defaultdict(list)
    for order in advice.orders:
        alike[order.level, order.hazard].append(order)
    taken: set[OrderKey] = set()
    for (level, hazard), orders in alike.items():
        keys = dict.fromkeys(OrderKey(name, hazard) for each in orders for name in each.districts)
        if (excepted := advice.exceptions(orders)) is not None:
            yield Target(level=level, hazard=hazard, districts=(WHOLE,), excepted=excepted)
        elif districts := tuple(key.district for key in keys if key not in taken):
            yield Target(level=level, hazard=hazard, districts=districts)
        taken.update(keys)

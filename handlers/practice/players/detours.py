"""Which later step a player may do first, with an outcome that it can foresee."""

from dataclasses import dataclass
from itertools import dropwhile

from bot.store.transaction import Transaction
from scenarios.plan.model import Step
from scenarios.situation.kinds.base import Topic
from scenarios.situation.kinds.deployment import HeadquartersCloseTask, StandDownTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterCloseTask
from scenarios.situation.places import WHOLE


@dataclass(frozen=True)
class Detour:
    step: int  # is put off
    until: int  # has been answered
    ends_early: bool  # that one is 本部解散 or 配備終了


def detour(tx: Transaction, participant: str, number: int) -> Detour | None:
    """From the script alone: the next step that builds on this one, or that ends the response."""
    own = tx.drill.steps_of(tx.drill.participants[participant])
    steps = (step for card, step in own if step.number not in card.skipped)
    step, *later = dropwhile(lambda each: each.number != number, steps)
    if step.task.topic not in (Topic.ORDERS, Topic.SHELTERS):
        return None
    for other in later:
        if isinstance(other.task, HeadquartersCloseTask | StandDownTask):
            ends = isinstance(step.task, LiftTask | ShelterCloseTask)
            return Detour(number, other.number, ends_early=True) if ends else None
        if other.task.topic is step.task.topic:
            return Detour(number, other.number, ends_early=False) if _commute(step, other) else None
    return None


def _commute(first: Step, second: Step) -> bool:
    if isinstance(first.task, OrderTask) and isinstance(second.task, OrderTask):
        return first.task.level <= second.task.level
    ones, others = set(first.task.named_districts()), set(second.task.named_districts())
    return WHOLE not in ones | others and not ones & others

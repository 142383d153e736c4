"""訂正: putting right what was sent, with a text that says what was wrong. There is no 取消."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import datetime
from typing import ClassVar, Literal, Self

from scenarios.base.model import Name
from scenarios.japan.hazards import Hazard
from scenarios.situation import texts
from scenarios.situation.grading import (
    Difference,
    GradingContext,
    level_differences,
    shelter_differences,
    unnamed,
)
from scenarios.situation.kinds.base import Entry, HazardEntry, Information, Task, Topic
from scenarios.situation.kinds.shelters import opened, shelters_in, shelters_to_open
from scenarios.situation.state import Order, OrderKey, Situation


class Correction(Entry):
    wrong: tuple[str, ...] = ()
    right: tuple[str, ...] = ()
    text: str = ""

    def _check_against(self, in_effect: Collection[str], known: Collection[str]) -> None:
        if not in_effect:
            raise texts.nothing_to_correct()
        if twice := [name for name in self.right if name in self.wrong]:
            raise texts.chosen_twice(twice, "right")
        if unknown := [name for name in self.right if name not in known]:
            raise texts.unknown_place(unknown, "right")
        if sent := [name for name in self.right if name in in_effect]:
            raise texts.already_in_effect(sent, "right")
        if not self.text.strip():
            raise texts.correction_needs_text()


class OrderCorrected(Correction, HazardEntry):
    kind: Literal["correction"] = "correction"
    order: Order | None = None  # the one at fault when this was sent

    def anchored(self, situation: Situation, now: datetime) -> Self:
        """With one hazard it names none, so that it follows if that order is amended."""
        possible = self._possible(situation)
        settled = len(situation.hazards) > 1 and len(possible) == 1
        entry = self.model_copy(
            update={"hazard": self.hazard or (possible[0] if settled else None)}
        )
        entry = HazardEntry.anchored(entry, situation, now)
        fresh = entry.model_copy(update={"order": None}) if entry.hazard else entry
        return entry.model_copy(update={"order": fresh.corrected(situation)})

    def corrected(self, situation: Situation) -> Order | None:
        """The order at fault: that of a wrong district, or else the latest when this was sent."""
        hazard = self.meant(situation)
        named = list(situation.orders_in(self.wrong, hazard).values())
        if self.order and not named:
            return replace(self.order, hazard=hazard or self.order.hazard)
        current = (each for each in situation.in_force.values() if hazard in (None, each.hazard))
        newest_first = list(current)[::-1]
        return max(named or newest_first, key=lambda order: order.at, default=None)

    def struck(self, situation: Situation) -> dict[OrderKey, Order]:
        hazard = self.meant(situation)
        return {
            key: order
            for name in self.wrong
            for key, order in situation.orders.items()
            if key.district == name and hazard in (None, key.hazard)
        }

    def check(self, situation: Situation) -> None:
        current = situation.under_order(self.hazard)
        if idle := [name for name in self.wrong if name not in current]:
            raise texts.NotUnderOrder(idle, "wrong", self.hazard)
        if not self.hazard and len(possible := self._possible(situation)) > 1:
            raise texts.which_hazard(possible)
        self._check_against(current, situation.places.districts)

    def applied_to(self, situation: Situation) -> Situation:
        struck = self.struck(situation)
        orders = {key: each for key, each in situation.orders.items() if key not in struck}
        if order := self.corrected(situation):
            current = situation.under_order(self.meant(situation))
            orders |= {OrderKey(n, order.hazard): order for n in self.right if n not in current}
        return situation._replace(orders=orders)

    def _possible(self, situation: Situation) -> list[Hazard]:
        named = situation.orders_in(self.wrong)
        return list(dict.fromkeys(key.hazard for key in named)) or situation.hazards


class ShelterCorrected(Correction):
    kind: Literal["shelter-correction"] = "shelter-correction"

    def check(self, situation: Situation) -> None:
        current = situation.open_shelters
        if idle := [name for name in self.wrong if name not in current]:
            raise texts.shelter_not_open(idle, "wrong")
        self._check_against(current, [each.name for each in situation.places.shelters])

    def applied_to(self, situation: Situation) -> Situation:
        kept = {name: each for name, each in situation.shelters.items() if name not in self.wrong}
        return situation._replace(shelters=kept | opened(situation, self.right, self.at))


class CorrectionTask(Task[OrderCorrected]):
    kind: Literal["correction"] = "correction"
    wrong: tuple[Name, ...] = ()
    right: tuple[Name, ...] = ()
    hazard: Hazard | None = None  # without one, that of the latest order in a wrong district

    label: ClassVar[str] = "避難情報の訂正"
    information: ClassVar[Information] = Information.ORDERS
    topic: ClassVar[Topic] = Topic.ORDERS

    def expected(self, situation: Situation, at: datetime) -> OrderCorrected:
        named, hazard = situation.places.named, None
        if len(situation.hazards) > 1:
            order = OrderCorrected(at=at, wrong=named(self.wrong)).corrected(situation)
            latest = order.hazard if order else None  # also if it was sent under a wrong hazard
            hazard = self.hazard if self.hazard in situation.hazards else latest
        elif self.hazard not in situation.hazards:
            hazard = self.hazard
        current = situation.under_order(hazard)
        return OrderCorrected(
            at=at,
            hazard=hazard,
            wrong=tuple(name for name in named(self.wrong) if name in current),
            right=tuple(name for name in named(self.right) if name not in current),
        )

    def blank(self, situation: Situation, at: datetime) -> OrderCorrected:
        return OrderCorrected(at=at)

    def differences(
        self, entry: OrderCorrected, context: GradingContext[OrderCorrected]
    ) -> Iterator[Difference]:
        yield from level_differences(context)
        yield from unnamed((*entry.wrong, *entry.right), entry.text)

    def named_districts(self) -> tuple[str, ...]:
        return *self.wrong, *self.right


class ShelterCorrectionTask(Task[ShelterCorrected]):
    kind: Literal["shelter-correction"] = "shelter-correction"
    wrong: tuple[Name, ...] = ()  # districts, as everywhere in a script
    right: tuple[Name, ...] = ()

    label: ClassVar[str] = "避難所の訂正"
    information: ClassVar[Information] = Information.SHELTERS
    topic: ClassVar[Topic] = Topic.SHELTERS

    def expected(self, situation: Situation, at: datetime) -> ShelterCorrected:
        return ShelterCorrected(
            at=at,
            wrong=shelters_in(situation, self.wrong),
            right=shelters_to_open(situation, self.right),
        )

    def blank(self, situation: Situation, at: datetime) -> ShelterCorrected:
        return ShelterCorrected(at=at)

    def differences(
        self, entry: ShelterCorrected, context: GradingContext[ShelterCorrected]
    ) -> Iterator[Difference]:
        yield from shelter_differences(context)
        yield from unnamed((*entry.wrong, *entry.right), entry.text)

    def named_districts(self) -> tuple[str, ...]:
        return *self.wrong, *self.right

    def shelters_needed(self) -> tuple[str, ...]:
        return self.right

"""The two halves of every kind of step: the script's task and the participant's entry."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from enum import Enum, StrEnum, auto
from typing import ClassVar, Generic, Self, TypeVar

from pydantic import AwareDatetime

from scenarios.base.model import Model
from scenarios.japan.hazards import Hazard
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.state import Situation

# A time further ahead of the drill's than this is a slip of the hand.
_FURTHEST_AHEAD = timedelta(minutes=15)


class Topic(Enum):
    """Steps of one topic build on each other."""

    DEPLOYMENT = auto()
    ORDERS = auto()
    SHELTERS = auto()
    LIFELINE = auto()


class Information(StrEnum):
    """The 実施調査票's kinds of 発信情報."""

    ORDERS = "避難情報"
    SHELTERS = "避難所情報"
    DAMAGE = "被害情報"
    NOTICES = "お知らせ"
    HEADQUARTERS = "災害対策本部設置状況"
    DEPLOYMENT = "配備体制"


class Entry(Model):
    """What a participant entered. It has the `kind` of the task that it answers."""

    kind: str
    at: AwareDatetime

    def check(self, situation: Situation) -> None:
        """Raise a `Refusal` if the situation does not allow this entry."""

    def applied_to(self, situation: Situation) -> Situation:
        """Never refuses: a stored journal must replay even after a rule has been tightened."""
        return situation

    def follows(self, situation: Situation) -> Iterable[tuple[datetime, str]]:
        """When each thing happened that this entry cannot come before, and its name."""
        return ()

    def anchored(self, situation: Situation, now: datetime) -> Self:
        """With what it takes for granted, so that it means the same if earlier entries change."""
        return self

    def is_overtaken(self, seen: Situation, now: Situation) -> bool:
        """Whether it would now undo or build on something that its writer has not seen."""
        return False

    def verify(self, situation: Situation, *, offered: datetime, now: datetime) -> None:
        """The time that the form `offered` is always accepted, whatever was typed earlier."""
        if self.at > max(offered, now + _FURTHEST_AHEAD):
            raise texts.in_the_future(self.at, now)
        self.check(situation)
        for earlier, what in self.follows(situation):
            if self.at < min(earlier, offered):
                raise texts.too_early(what, earlier)


class OrdersEntry(Entry):
    """An entry that changes the orders in force."""

    def is_overtaken(self, seen: Situation, now: Situation) -> bool:
        return seen.in_force != now.in_force


class HazardEntry(OrdersEntry):
    """One that changes earlier orders, and may say for which hazard."""

    hazard: Hazard | None = None  # without one, all that its districts have
    besides: tuple[Hazard, ...] | None = None  # the others in force when it was sent

    def anchored(self, situation: Situation, now: datetime) -> Self:
        others = tuple(each for each in situation.hazards if each is not self.hazard)
        return self.model_copy(update={"besides": others if self.hazard else None})

    def meant(self, situation: Situation) -> Hazard | None:
        """It follows its order, if that has since been amended to another hazard."""
        if self.besides is None or self.hazard in situation.hazards:
            return self.hazard
        new = [each for each in situation.hazards if each not in self.besides]
        return new[0] if len(new) == 1 else self.hazard


class Tally(Entry):
    """Figures as they stood at one time. Older ones are kept, and replace no newer ones."""

    # `at`, or the time of sending if that was earlier: a time typed ahead must shut nothing out.
    # Figures without it always replace.
    as_of: AwareDatetime | None = None

    def anchored(self, situation: Situation, now: datetime) -> Self:
        return self.model_copy(update={"as_of": min(self.at, now)})

    def is_older_than(self, counted: datetime | None) -> bool:
        return bool(self.as_of and counted and self.as_of < counted)


E = TypeVar("E", bound=Entry)


class Task(Model, Generic[E]):
    """What a step of the script asks for."""

    kind: str

    label: ClassVar[str]  # as a script would call it
    information: ClassVar[Information | None]  # None where the 実施調査票 does not count it
    has_form: ClassVar[bool] = True
    can_be_proxied: ClassVar[bool] = True
    topic: ClassVar[Topic | None] = None

    @abstractmethod
    def expected(self, situation: Situation, at: datetime) -> E:
        """The right answer in the participant's actual situation, less numbers and free text."""

    def blank(self, situation: Situation, at: datetime) -> E:
        """What a blind form opens on: the situation, and none of the answer."""
        return self.expected(situation, at)

    def differences(self, entry: E, context: GradingContext[E]) -> Iterator[Difference]:
        return iter(())

    def anchor(self, entry: E, situation: Situation) -> E:
        """As `Entry.anchored`, for what only the script knows."""
        return entry

    def named_districts(self) -> tuple[str, ...]:
        return ()

    def shelters_needed(self) -> tuple[str, ...]:
        """One district for each shelter that this step opens."""
        return ()

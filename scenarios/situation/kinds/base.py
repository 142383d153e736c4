"""The two halves of every kind of step: the script's task and the participant's entry."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from enum import Enum, StrEnum, auto
from typing import ClassVar, Generic, TypeVar

from pydantic import AwareDatetime

from scenarios.base.model import Model
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext
from scenarios.situation.state import Situation

# A time further ahead than this is a slip of the hand, and would hold up every later entry.
_FURTHEST_AHEAD = timedelta(hours=2)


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

    def change(self, situation: Situation) -> Situation:
        """Never refuses: a stored journal must replay even after a rule has been tightened."""
        return situation

    def verify(self, situation: Situation, now: datetime) -> None:
        if self.at > now + _FURTHEST_AHEAD:
            raise texts.in_the_future(self.at, now)
        self.check(situation)

    def applied_to(self, situation: Situation) -> Situation:
        return replace(self.change(situation), latest=max(self.at, situation.latest or self.at))

    def require_not_before(self, earlier: datetime, what: str) -> None:
        if self.at < earlier:
            raise texts.too_early(what, earlier)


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

    def differences(self, entry: E, context: GradingContext) -> Iterator[Difference]:
        return iter(())

    def named_districts(self) -> tuple[str, ...]:
        return ()

    def shelters_needed(self) -> tuple[str, ...]:
        """One district for each shelter that this step opens."""
        return ()

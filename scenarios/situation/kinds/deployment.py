"""配備体制 and the 災害対策本部."""

from collections.abc import Iterator
from datetime import datetime
from typing import ClassVar, Literal

from scenarios.base.model import Name
from scenarios.situation import texts
from scenarios.situation.grading import (
    Difference,
    GradingContext,
    Slip,
    left_running,
    text_difference,
)
from scenarios.situation.kinds.base import Entry, Information, Task, Topic
from scenarios.situation.state import Situation

STAGES = ("第1配備", "第2配備", "第3配備", "第4配備")


class Deployment(Entry):
    kind: Literal["deployment"] = "deployment"
    stage: str = ""
    staff: int | None = None

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(deployment=self.stage, stood_down=False)


class DeploymentTask(Task[Deployment]):
    kind: Literal["deployment"] = "deployment"
    stage: Name | None = None

    label: ClassVar[str] = "配備体制"
    information: ClassVar[Information] = Information.DEPLOYMENT

    def expected(self, situation: Situation, at: datetime) -> Deployment:
        return Deployment(at=at, stage=self.stage or STAGES[0])

    def blank(self, situation: Situation, at: datetime) -> Deployment:
        return Deployment(at=at, stage=situation.deployment or "")

    def differences(
        self, entry: Deployment, context: GradingContext[Deployment]
    ) -> Iterator[Difference]:
        return text_difference(Slip.WRONG_CHOICE, self.stage, entry.stage)


class StandDown(Entry):
    kind: Literal["stand-down"] = "stand-down"
    override_reason: str = ""  # why the prefecture ends without waiting for everyone

    def check(self, situation: Situation) -> None:
        if situation.stood_down:
            raise texts.already_stood_down()

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(deployment=None, stood_down=True)


class StandDownTask(Task[StandDown]):
    kind: Literal["stand-down"] = "stand-down"

    label: ClassVar[str] = "配備終了"
    information: ClassVar[Information] = Information.DEPLOYMENT

    def expected(self, situation: Situation, at: datetime) -> StandDown:
        return StandDown(at=at)

    def differences(
        self, entry: StandDown, context: GradingContext[StandDown]
    ) -> Iterator[Difference]:
        return left_running(context)


class HeadquartersOpened(Entry):
    kind: Literal["headquarters-open"] = "headquarters-open"
    place: str = ""

    def check(self, situation: Situation) -> None:
        if situation.headquarters_since:
            raise texts.headquarters_already_open(situation.headquarters_since)

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(headquarters_since=self.at)


class HeadquartersOpenTask(Task[HeadquartersOpened]):
    kind: Literal["headquarters-open"] = "headquarters-open"

    label: ClassVar[str] = "本部設置"
    information: ClassVar[Information] = Information.HEADQUARTERS
    topic: ClassVar[Topic] = Topic.DEPLOYMENT

    def expected(self, situation: Situation, at: datetime) -> HeadquartersOpened:
        return HeadquartersOpened(at=at)


class HeadquartersClosed(Entry):
    kind: Literal["headquarters-close"] = "headquarters-close"
    note: str = ""

    def check(self, situation: Situation) -> None:
        if situation.headquarters_since is None:
            raise texts.headquarters_not_open()

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        if situation.headquarters_since:
            yield situation.headquarters_since, "設置"

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(headquarters_since=None)


class HeadquartersCloseTask(Task[HeadquartersClosed]):
    kind: Literal["headquarters-close"] = "headquarters-close"

    label: ClassVar[str] = "本部解散"
    information: ClassVar[Information] = Information.HEADQUARTERS
    topic: ClassVar[Topic] = Topic.DEPLOYMENT

    def expected(self, situation: Situation, at: datetime) -> HeadquartersClosed:
        return HeadquartersClosed(at=at)

    def differences(
        self, entry: HeadquartersClosed, context: GradingContext[HeadquartersClosed]
    ) -> Iterator[Difference]:
        return left_running(context)

"""The 災害名, お知らせ, and lifeline operators' bulletins."""

from collections.abc import Iterator
from datetime import datetime
from enum import StrEnum
from typing import ClassVar, Literal

from scenarios.base.model import Name
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext, Slip, text_difference
from scenarios.situation.kinds.base import Entry, Information, Task, Topic
from scenarios.situation.state import Situation


class DisasterNamed(Entry):
    kind: Literal["disaster-name"] = "disaster-name"
    name: str = ""

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(disaster_name=self.name)


class DisasterNameTask(Task[DisasterNamed]):
    kind: Literal["disaster-name"] = "disaster-name"
    name: Name | None = None

    label: ClassVar[str] = "災害名登録"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> DisasterNamed:
        return DisasterNamed(at=at, name=self.name or "")

    def blank(self, situation: Situation, at: datetime) -> DisasterNamed:
        return DisasterNamed(at=at, name=situation.disaster_name or "")

    def differences(
        self, entry: DisasterNamed, context: GradingContext[DisasterNamed]
    ) -> Iterator[Difference]:
        return text_difference(Slip.WRONG_DISASTER_NAME, self.name, entry.name)


class Category(StrEnum):
    GENERAL = "一般"
    WATER = "給水"
    BATHING = "入浴"
    LODGING = "要配慮者の宿泊"
    VOLUNTEERS = "ボランティア"
    CERTIFICATE = "り災証明"


class NoticeSent(Entry):
    kind: Literal["notice"] = "notice"
    category: Category = Category.GENERAL
    title: str = ""  # 標題
    summary: str = ""  # 要約
    body: str = ""  # 本文
    disaster_name: str | None = None

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(disaster_name=self.disaster_name or situation.disaster_name)


class NoticeTask(Task[NoticeSent]):
    kind: Literal["notice"] = "notice"
    category: Category | None = None
    title: Name | None = None
    disaster_name: Name | None = None

    label: ClassVar[str] = "お知らせ"
    information: ClassVar[Information] = Information.NOTICES

    def expected(self, situation: Situation, at: datetime) -> NoticeSent:
        return NoticeSent(
            at=at,
            category=self.category or Category.GENERAL,
            title=self.title or "",
            disaster_name=self.disaster_name or situation.disaster_name,
        )

    def blank(self, situation: Situation, at: datetime) -> NoticeSent:
        return NoticeSent(at=at, disaster_name=situation.disaster_name)

    def differences(
        self, entry: NoticeSent, context: GradingContext[NoticeSent]
    ) -> Iterator[Difference]:
        yield from text_difference(Slip.WRONG_CHOICE, self.category, entry.category)
        yield from text_difference(
            Slip.WRONG_DISASTER_NAME, self.disaster_name, context.entered.disaster_name
        )


class Phase(StrEnum):
    NEW = "新規"
    ONGOING = "経過"
    RESTORED = "回復"


class LifelineReported(Entry):
    kind: Literal["lifeline"] = "lifeline"
    phase: Phase | None = None
    area: str = ""
    body: str = ""

    def check(self, situation: Situation) -> None:
        if self.phase is None:
            raise texts.no_phase()
        if self.phase is Phase.NEW:
            if situation.outage_since:
                raise texts.outage_already_reported()
        elif situation.outage_since is None:
            raise texts.no_outage()

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        if situation.outage_since:
            yield situation.outage_since, "発生"

    def applied_to(self, situation: Situation) -> Situation:
        since = None if self.phase is Phase.RESTORED else situation.outage_since or self.at
        return situation._replace(outage_since=since)


class LifelineTask(Task[LifelineReported]):
    kind: Literal["lifeline"] = "lifeline"
    phase: Phase

    label: ClassVar[str] = "ライフライン"
    information: ClassVar[Information] = Information.NOTICES
    topic: ClassVar[Topic] = Topic.LIFELINE

    def expected(self, situation: Situation, at: datetime) -> LifelineReported:
        if situation.outage_since is None:
            return LifelineReported(at=at, phase=Phase.NEW)
        return LifelineReported(
            at=at, phase=Phase.ONGOING if self.phase is Phase.NEW else self.phase
        )

    def blank(self, situation: Situation, at: datetime) -> LifelineReported:
        return LifelineReported(at=at)

    def differences(
        self, entry: LifelineReported, context: GradingContext[LifelineReported]
    ) -> Iterator[Difference]:
        return text_difference(Slip.WRONG_CHOICE, context.answer.phase, entry.phase)

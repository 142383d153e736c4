"""Who is at the keyboard: 職員交代, 遅延連絡, and handing input to the prefecture and back."""

from datetime import datetime
from typing import ClassVar, Literal

from scenarios.situation import texts
from scenarios.situation.kinds.base import E, Entry, Task
from scenarios.situation.state import Situation


class _OwnBusiness(Task[E]):
    can_be_proxied: ClassVar[bool] = False


class ShiftChanged(Entry):
    kind: Literal["shift-change"] = "shift-change"
    operator: str = ""
    note: str = ""


class ShiftChangeTask(_OwnBusiness[ShiftChanged]):
    kind: Literal["shift-change"] = "shift-change"

    label: ClassVar[str] = "職員交代"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> ShiftChanged:
        return ShiftChanged(at=at)


class DelayAnnounced(Entry):
    kind: Literal["delay"] = "delay"
    minutes: int | None = None
    reason: str = ""


class DelayTask(_OwnBusiness[DelayAnnounced]):
    kind: Literal["delay"] = "delay"

    label: ClassVar[str] = "遅延連絡"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> DelayAnnounced:
        return DelayAnnounced(at=at)


class HandedOver(Entry):
    kind: Literal["handover"] = "handover"
    reason: str = ""
    contact: str = ""

    def check(self, situation: Situation) -> None:
        if situation.handed_over:
            raise texts.already_handed_over()

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(handed_over=True)


class HandoverTask(_OwnBusiness[HandedOver]):
    kind: Literal["handover"] = "handover"

    label: ClassVar[str] = "代行入力の依頼"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> HandedOver:
        return HandedOver(at=at)


class TakenBack(Entry):
    kind: Literal["handback"] = "handback"
    note: str = ""

    def check(self, situation: Situation) -> None:
        if not situation.handed_over:
            raise texts.not_handed_over()

    def applied_to(self, situation: Situation) -> Situation:
        return situation._replace(handed_over=False)


class HandbackTask(_OwnBusiness[TakenBack]):
    kind: Literal["handback"] = "handback"

    label: ClassVar[str] = "代行入力の終了"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> TakenBack:
        return TakenBack(at=at)

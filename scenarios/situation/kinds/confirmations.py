"""Steps that change nothing: confirmations, receipts and 実施できず."""

from datetime import datetime
from typing import ClassVar, Literal

from scenarios.base.model import Model
from scenarios.situation.kinds.base import Entry, Task
from scenarios.situation.state import Situation


class Confirmed(Entry):
    kind: Literal["confirmed"] = "confirmed"


class _OnePress(Task[Confirmed]):
    has_form: ClassVar[bool] = False

    def expected(self, situation: Situation, at: datetime) -> Confirmed:
        return Confirmed(at=at)


class ConfirmTask(_OnePress):
    kind: Literal["confirm"] = "confirm"

    label: ClassVar[str] = "確認"
    information: ClassVar[None] = None


class ReceiptTask(_OnePress):
    kind: Literal["receipt"] = "receipt"

    label: ClassVar[str] = "通知の受信"
    information: ClassVar[None] = None


class Unable(Entry):
    """実施できず: an answer to any step."""

    kind: Literal["unable"] = "unable"
    reason: str = ""


class Dispatch(Model):
    """Points at one report that went out to the media."""

    participant: str
    step: int


class MediaCheck(Entry):
    kind: Literal["media-check"] = "media-check"
    received: tuple[Dispatch, ...] = ()
    note: str = ""


class MediaCheckTask(Task[MediaCheck]):
    kind: Literal["media-check"] = "media-check"

    label: ClassVar[str] = "メディアの受信確認"
    information: ClassVar[None] = None
    can_be_proxied: ClassVar[bool] = False

    def expected(self, situation: Situation, at: datetime) -> MediaCheck:
        return MediaCheck(at=at)

"""A 状況付与 that calls for no other form: the participant writes what they did about it."""

from datetime import datetime
from typing import ClassVar, Literal

from scenarios.situation.kinds.base import Entry, Task
from scenarios.situation.state import Situation


class Responded(Entry):
    kind: Literal["response"] = "response"
    text: str = ""


class ResponseTask(Task[Responded]):
    kind: Literal["response"] = "response"

    label: ClassVar[str] = "対応の記録"
    information: ClassVar[None] = None

    def expected(self, situation: Situation, at: datetime) -> Responded:
        return Responded(at=at)

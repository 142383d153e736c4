"""Every message that a drill can post, by name."""

from enum import StrEnum
from typing import Self

from messages.slack.briefing import page_count
from scenarios.base.model import Model
from scenarios.drill.events import (
    Aborted,
    DeadlinePassed,
    MakeUpCreated,
    ProxyChased,
    TroubleEnded,
    TroubleNoticed,
)
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill


class SubjectKind(StrEnum):
    CARD = "card"
    BOARD = "board"
    BRIEFING = "briefing"  # numbered by page
    ROLL_CALL = "roll-call"
    REQUEST = "request"
    CONTACT = "contact"
    EVENT_POST = "notice"  # numbered by its event's place in the journal
    LINK = "link"  # only ever mailed; numbered by the event that called for it


class Subject(Model):
    kind: SubjectKind
    track: str
    number: int = 0
    card: str | None = None
    holder: str | None = None  # of a link

    @classmethod
    def of_card(cls, card: Card) -> Self:
        return cls(kind=SubjectKind.CARD, track=card.track, card=card.key)

    @classmethod
    def of_board(cls, drill: Drill) -> Self:
        return cls(kind=SubjectKind.BOARD, track=drill.prefecture_track)

    @classmethod
    def of_briefing(cls, drill: Drill, track: str) -> list[Self]:
        pages = range(page_count(drill, track))
        return [cls(kind=SubjectKind.BRIEFING, track=track, number=page) for page in pages]

    @classmethod
    def of_link(cls, drill: Drill, holder: str) -> Self:
        track, number = drill.links.tracks[holder], len(drill.journal) - 1
        return cls(kind=SubjectKind.LINK, track=track, number=number, holder=holder)

    @classmethod
    def of_request(cls, drill: Drill, number: int) -> Self:
        return cls(kind=SubjectKind.REQUEST, track=drill.prefecture_track, number=number)

    @classmethod
    def of_contact(cls, drill: Drill, number: int) -> Self:
        return cls(kind=SubjectKind.CONTACT, track=drill.prefecture_track, number=number)

    @classmethod
    def of_roll_call(cls, drill: Drill, track: str) -> Self:
        """The latest one."""
        return cls(kind=SubjectKind.ROLL_CALL, track=track, number=drill.roll_calls)

    @classmethod
    def of_last_event(cls, drill: Drill, track: str) -> Self:
        return cls(kind=SubjectKind.EVENT_POST, track=track, number=len(drill.journal) - 1)

    @classmethod
    def of_trouble(cls, drill: Drill, number: int) -> Self:
        return cls(kind=SubjectKind.EVENT_POST, track=drill.prefecture_track, number=number)

    @property
    def key(self) -> str:
        if self.kind in (SubjectKind.BOARD, SubjectKind.REQUEST, SubjectKind.CONTACT):
            return f"{self.kind}-{self.number}"
        return self.card or f"{self.kind}-{self.number}-{self.holder or self.track}"

    def is_current(self, drill: Drill) -> bool:
        """After an abort, only it, a new date and troubles go out. After the end, nothing asks."""
        event = drill.journal[self.number] if self.kind is SubjectKind.EVENT_POST else None
        if isinstance(drill.ended, Aborted):
            # A group that has not heard of the abort is something that the coordinator must know.
            later = isinstance(event, TroubleNoticed | TroubleEnded) and event.at >= drill.ended.at
            return isinstance(event, Aborted | MakeUpCreated) or later
        asks = self.kind in (SubjectKind.CARD, SubjectKind.ROLL_CALL, SubjectKind.REQUEST)
        return not drill.ended or not (asks or isinstance(event, DeadlinePassed | ProxyChased))

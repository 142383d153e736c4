"""Every message that a drill can post, by name. Its content is a function of the drill alone."""

from datetime import datetime
from enum import StrEnum
from typing import assert_never

from messages.drill.troubles import UPLOAD_FAILED
from messages.slack.board import board
from messages.slack.briefing import briefing, roll_call
from messages.slack.cards import card_message
from messages.slack.event_posts import event_post
from messages.slack.kit.blocks import Message
from messages.slack.proxy import contact_message, request_message
from scenarios.base.model import Model
from scenarios.drill.events import Aborted, DeadlinePassed, ProxyChased, TroubleNoticed
from scenarios.drill.state import Drill


class SubjectKind(StrEnum):
    CARD = "card"
    BOARD = "board"
    BRIEFING = "briefing"  # numbered by page
    ROLL_CALL = "roll-call"
    REQUEST = "request"
    CONTACT = "contact"
    EVENT_POST = "notice"  # numbered by its event's place in the journal


class Subject(Model):
    kind: SubjectKind
    track: str
    number: int = 0
    card: str | None = None

    @property
    def key(self) -> str:
        if self.kind in (SubjectKind.BOARD, SubjectKind.REQUEST, SubjectKind.CONTACT):
            return f"{self.kind}-{self.number}"
        return self.card or f"{self.kind}-{self.number}-{self.track}"

    def is_current(self, drill: Drill) -> bool:
        """After an abort only its notice may go out, and after the end nothing asks for more."""
        event = drill.journal[self.number] if self.kind is SubjectKind.EVENT_POST else None
        if isinstance(drill.ended, Aborted):
            return isinstance(event, Aborted) or (
                isinstance(event, TroubleNoticed) and event.code == UPLOAD_FAILED
            )
        asks = self.kind in (SubjectKind.CARD, SubjectKind.ROLL_CALL, SubjectKind.REQUEST)
        return not drill.ended or not (asks or isinstance(event, DeadlinePassed | ProxyChased))

    def render(self, drill: Drill, now: datetime) -> Message | None:
        """None when there turns out to be nothing to say."""
        match self.kind:
            case SubjectKind.CARD:
                return card_message(drill, drill.schedule.cards[self.key], now)
            case SubjectKind.BOARD:
                return board(drill, now)
            case SubjectKind.BRIEFING:
                return briefing(drill, self.track, self.number)
            case SubjectKind.ROLL_CALL:
                return roll_call(drill, self.track)
            case SubjectKind.REQUEST:
                return request_message(drill, drill.requests[self.number])
            case SubjectKind.CONTACT:
                return contact_message(drill, self.number)
            case SubjectKind.EVENT_POST:
                return event_post(drill, drill.journal[self.number], self.track, now)
            case _:
                assert_never(self.kind)

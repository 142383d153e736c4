"""Every message that a drill can post, by name. Its content is a function of the drill alone."""

from datetime import datetime
from enum import StrEnum
from typing import assert_never

from messages.drill.troubles import UPLOAD_FAILED
from messages.slack.board import board
from messages.slack.briefing import briefing, roll_call
from messages.slack.cards import card_message
from messages.slack.event_posts import notice
from messages.slack.kit.blocks import Message
from messages.slack.proxy import contact_message, request_message
from scenarios.base.model import Model
from scenarios.drill.events import Aborted, DeadlinePassed, ProxyChased, TroubleNoticed
from scenarios.drill.state import Drill


class Kind(StrEnum):
    CARD = "card"
    BOARD = "board"
    BRIEFING = "briefing"  # numbered by page
    ROLL_CALL = "roll-call"
    REQUEST = "request"
    CONTACT = "contact"
    NOTICE = "notice"  # numbered by its event's place in the journal


class Subject(Model):
    kind: Kind
    track: str
    number: int = 0
    card: str | None = None

    @property
    def key(self) -> str:
        if self.kind in (Kind.BOARD, Kind.REQUEST, Kind.CONTACT):
            return f"{self.kind}-{self.number}"
        return self.card or f"{self.kind}-{self.number}-{self.track}"

    def is_current(self, drill: Drill) -> bool:
        """After an abort only its notice may go out, and after the end nothing asks for more."""
        event = drill.journal[self.number] if self.kind is Kind.NOTICE else None
        if isinstance(drill.ended, Aborted):
            return isinstance(event, Aborted) or (
                isinstance(event, TroubleNoticed) and event.code == UPLOAD_FAILED
            )
        asks = self.kind in (Kind.CARD, Kind.ROLL_CALL, Kind.REQUEST)
        return not drill.ended or not (asks or isinstance(event, DeadlinePassed | ProxyChased))

    def render(self, drill: Drill, now: datetime) -> Message | None:
        """None when there turns out to be nothing to say."""
        match self.kind:
            case Kind.CARD:
                return card_message(drill, drill.schedule.cards[self.key], now)
            case Kind.BOARD:
                return board(drill, now)
            case Kind.BRIEFING:
                return briefing(drill, self.track, self.number)
            case Kind.ROLL_CALL:
                return roll_call(drill, self.track)
            case Kind.REQUEST:
                return request_message(drill, drill.requests[self.number])
            case Kind.CONTACT:
                return contact_message(drill, self.number)
            case Kind.NOTICE:
                return notice(drill, drill.journal[self.number], self.track, now)
            case _:
                assert_never(self.kind)

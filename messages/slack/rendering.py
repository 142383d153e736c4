"""From a subject to its message, which is a function of the drill alone."""

from datetime import datetime
from typing import assert_never

from messages.slack.board import board
from messages.slack.briefing import briefing, roll_call
from messages.slack.cards import card_message
from messages.slack.event_posts import event_post
from messages.slack.kit.blocks import Message
from messages.slack.proxy import contact_message, request_message
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill.state import Drill


def render(subject: Subject, drill: Drill, now: datetime) -> Message | None:
    """None when there turns out to be nothing to say."""
    match subject.kind:
        case SubjectKind.CARD:
            return card_message(drill, drill.schedule.cards[subject.key], now)
        case SubjectKind.BOARD:
            return board(drill, now)
        case SubjectKind.BRIEFING:
            return briefing(drill, subject.track, subject.number)
        case SubjectKind.ROLL_CALL:
            return roll_call(drill, subject.track)
        case SubjectKind.REQUEST:
            return request_message(drill, drill.requests[subject.number])
        case SubjectKind.CONTACT:
            return contact_message(drill, subject.number)
        case SubjectKind.EVENT_POST:
            return event_post(drill, subject.number, subject.track, now)
        case SubjectKind.LINK:
            return None  # no channel may see it
        case _:
            assert_never(subject.kind)

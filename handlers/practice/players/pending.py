"""What a drill is waiting for people to do. This tells players when to act, never what to type."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto

from bot.outbox.errands import Mail, Refresh
from bot.store.transaction import Transaction
from messages.slack.subjects import Kind, Subject
from scenarios.drill.standing import closes_the_drill, held_up_by
from scenarios.drill.state import Drill, Progress, State
from scenarios.situation.kinds.staffing import TakenBack


class Move(Enum):
    STEP = auto()
    ENTER_REQUEST = auto()
    ANSWER_CONTACT = auto()
    ANSWER_ROLL = auto()


@dataclass(frozen=True)
class Cue:
    move: Move
    actor: str  # a participant's name, or the prefecture's
    channel: str
    ts: str
    since: datetime = field(compare=False)
    step: int = 0
    attempt: int = 0  # rises when a request is sent back
    has_form: bool = True
    window: float | None = None  # seconds for each step, if all are to be on time
    blind: bool = False


@dataclass(frozen=True)
class Outlook:
    state: State
    cues: tuple[Cue, ...]
    wake_at: datetime | None
    next_cards: Mapping[str, datetime]  # by track
    begun: frozenset[str]  # the tracks that have had a card
    asking: frozenset[str]  # the participants with an open request
    is_caught_up: bool  # whatever is due has been posted
    is_quiet: bool  # and every update has been made
    reports: int

    @property
    def next_card_at(self) -> datetime | None:
        return min(self.next_cards.values(), default=None)

    @property
    def has_ended(self) -> bool:
        return self.state in (State.FINISHED, State.ABORTED)


def outlook(tx: Transaction) -> Outlook:
    drill = tx.drill
    waiting = [] if drill.ended else drill.schedule.waiting()
    upcoming = {card.track: card for card in reversed(waiting)}
    due = tx.wake_at is not None and tx.wake_at <= tx.now
    errands = [parcel.errand for parcel in tx.outbox]
    posting = not drill.schedule.clock.paused and any(
        not isinstance(errand, Refresh | Mail) for errand in errands
    )
    return Outlook(
        state=drill.state(tx.now),
        cues=() if drill.ended else tuple(_cues(drill)),
        wake_at=tx.wake_at,
        next_cards={track: drill.schedule.due_at(card) for track, card in upcoming.items()},
        begun=frozenset(card.track for card in drill.schedule.released()),
        asking=frozenset(request.filed.participant for request in drill.open_requests()),
        is_caught_up=not (due or posting),
        is_quiet=not (due or errands),
        reports=sum(len(each.reports) for each in drill.progress.values()),
    )


def _cues(drill: Drill) -> Iterator[Cue]:
    offices = (each.name for each in drill.progress.values() if each.track == drill.control)
    prefecture = next(offices, drill.control)
    for request in drill.open_requests():
        filed = request.filed
        subject = Subject(kind=Kind.REQUEST, track=drill.control, number=filed.request)
        if at := drill.posted.get(subject.key):
            place = prefecture, at.channel, at.ts, at.at
            yield Cue(Move.ENTER_REQUEST, *place, filed.step)
    for number, contact in enumerate(drill.contacts):
        at = drill.posted.get(Subject(kind=Kind.CONTACT, track=drill.control, number=number).key)
        if at and not contact.answer and not isinstance(contact.report.entry, TakenBack):
            yield Cue(Move.ANSWER_CONTACT, prefecture, at.channel, at.ts, at.at)
    for progress in drill.progress.values():
        if drill.roll_calls and not progress.answered_roll:
            call = Subject(kind=Kind.ROLL_CALL, track=progress.track, number=drill.roll_calls)
            if at := drill.posted.get(call.key):
                yield Cue(Move.ANSWER_ROLL, progress.name, at.channel, at.ts, at.at)
        if cue := _next_step(drill, progress):
            yield cue


def _next_step(drill: Drill, progress: Progress) -> Cue | None:
    for card, step in drill.schedule.open_steps(progress.track):
        number = step.number
        if number in progress.reports or number in progress.requests:
            continue
        if held_up_by(drill, progress, step) or not (at := drill.posted.get(card.key)):
            continue
        if closes_the_drill(drill, progress, step) and not _is_last(drill):
            return None
        asked = [r for r in drill.requests if r.filed.participant == progress.name]
        since = max([at.at, *(r.outcome.at for r in asked if r.outcome)])
        attempt = sum(r.filed.step == number for r in asked)
        seconds = card.deadlines[step.deadline] - card.due if step.deadline else None
        window = seconds and seconds / (card.steps.index(step) + 2)
        place = progress.name, at.channel, at.ts, since
        has_form, blind = step.task.has_form, drill.created.blind
        return Cue(Move.STEP, *place, number, attempt, has_form, window, blind)
    return None


def _is_last(drill: Drill) -> bool:
    """Whether the prefecture's closing step is all that is left."""
    left = (
        step.number not in member.reports
        for card in drill.schedule.cards.values()
        for step in card.live_steps
        for member in drill.members(card.track)
    )
    return sum(left) == 1

"""What a drill is waiting for people to do. This tells players when to act, never what to type."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto

from bot.outbox.errands import Mail, Refresh
from bot.store.transaction import Transaction
from handlers.practice.players.detours import Detour
from messages.slack.subjects import Subject
from scenarios.drill.assessments import ready_to_rate
from scenarios.drill.standing import closes_the_drill, held_up_by
from scenarios.drill.state import Drill, ParticipantState, State


class Move(Enum):
    STEP = auto()
    ENTER_REQUEST = auto()
    ANSWER_CONTACT = auto()
    ANSWER_ROLL = auto()


@dataclass(frozen=True)
class PendingAction:
    move: Move
    actor: str  # a participant's name, or the prefecture's
    channel: str
    ts: str
    since: datetime = field(compare=False)
    step: int = 0
    attempt: int = 0  # rises when a request is sent back, or a report is set aside
    has_form: bool = True
    window: float | None = None  # seconds for each step, if all are to be on time
    blind: bool = False


@dataclass(frozen=True)
class Snapshot:
    state: State
    pending: tuple[PendingAction, ...]
    wake_at: datetime | None
    next_cards: Mapping[str, datetime]  # by track
    begun: frozenset[str]  # the tracks that have had a card
    asking: frozenset[str]  # the participants with an open request
    is_caught_up: bool  # whatever is due has been posted
    is_quiet: bool  # and every update has been made
    reports: int
    to_rate: Mapping[int, str]  # whose each response is that waits for a coordinator, by number

    @property
    def next_card_at(self) -> datetime | None:
        return min(self.next_cards.values(), default=None)

    @property
    def has_ended(self) -> bool:
        return self.state in (State.FINISHED, State.ABORTED)


def snapshot(tx: Transaction, detours: Mapping[str, Detour]) -> Snapshot:
    drill = tx.drill
    upcoming = {} if drill.ended else drill.schedule.next_cards()
    due = tx.wake_at is not None and tx.wake_at <= tx.now
    errands = [queued.errand for queued in tx.outbox]
    posting = not drill.schedule.clock.paused and any(
        not isinstance(errand, Refresh | Mail) for errand in errands
    )
    return Snapshot(
        state=drill.state(tx.now),
        pending=() if drill.ended else tuple(_pending(drill, detours)),
        wake_at=tx.wake_at,
        next_cards={track: drill.schedule.due_at(card) for track, card in upcoming.items()},
        begun=frozenset(card.track for card in drill.schedule.released()),
        asking=frozenset(request.filed.participant for request in drill.open_requests()),
        is_caught_up=not (due or posting),
        is_quiet=not (due or errands),
        reports=sum(len(each.reports) for each in drill.participants.values()),
        to_rate={each.number: each.report.participant for each in ready_to_rate(drill)},
    )


def _pending(drill: Drill, detours: Mapping[str, Detour]) -> Iterator[PendingAction]:
    offices = (
        each.name for each in drill.participants.values() if each.track == drill.prefecture_track
    )
    prefecture = next(offices, drill.prefecture_track)
    for request in drill.open_requests():
        filed = request.filed
        subject = Subject.of_request(drill, filed.request)
        if at := drill.posted.get(subject.key):
            place = prefecture, at.channel, at.ts, at.at
            yield PendingAction(Move.ENTER_REQUEST, *place, filed.step)
    for number, contact in enumerate(drill.contacts):
        at = drill.posted.get(Subject.of_contact(drill, number).key)
        if at and drill.awaits_answer(contact):
            yield PendingAction(Move.ANSWER_CONTACT, prefecture, at.channel, at.ts, at.at)
    absent = drill.absent()
    for member in (each for each in drill.participants.values() if each.name not in absent):
        if drill.roll_calls and not member.answered_roll:
            call = Subject.of_roll_call(drill, member.track)
            if at := drill.posted.get(call.key):
                yield PendingAction(Move.ANSWER_ROLL, member.name, at.channel, at.ts, at.at)
        if action := _next_step(drill, member, detours.get(member.name)):
            yield action


def _next_step(
    drill: Drill, member: ParticipantState, detour: Detour | None
) -> PendingAction | None:
    answered = member.reports.keys() | member.requests.keys()
    for card, step in drill.open_steps(member):
        number = step.number
        if number in answered or (
            detour and number == detour.step and detour.until not in answered
        ):
            continue
        if held_up_by(drill, member, step) or not (at := drill.posted.get(card.key)):
            continue
        if closes_the_drill(drill, member, step) and not _is_last(drill):
            return None
        asked = [r for r in drill.requests if r.filed.participant == member.name]
        since = max([at.at, *(r.outcome.at for r in asked if r.outcome)])
        attempt = sum(r.filed.step == number for r in asked)
        attempt += member.reopened.count(number)
        seconds = card.deadlines[step.deadline] - card.due if step.deadline else None
        own = [each for each in card.steps if card.is_for(each, member.name)]
        window = seconds and seconds / (own.index(step) + 2)
        place = member.name, at.channel, at.ts, since
        has_form, blind = step.task.has_form, drill.created.blind
        return PendingAction(Move.STEP, *place, number, attempt, has_form, window, blind)
    return None


def _is_last(drill: Drill) -> bool:
    """Whether the prefecture's closing step is all that is left."""
    absent = drill.absent()
    left = (
        step.number not in member.reports and member.name not in absent
        for card in drill.schedule.cards.values()
        for step in card.live_steps
        for member in drill.addressees(card, step)
    )
    return sum(left) == 1

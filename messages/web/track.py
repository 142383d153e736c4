"""The parts that all of a track's pages share. Each page picks out what is its own member's."""

from collections.abc import Iterable
from datetime import datetime

from messages.drill.overview import STATES
from messages.slack.briefing import day_and_time, districts, introduction, roll_call
from messages.slack.cards import card_heading, skipped, step_in_full
from messages.slack.event_posts import event_post
from messages.slack.kit import blocks as b
from messages.slack.kit.phrases import pace
from messages.slack.kit.refs import Action, Ref
from messages.slack.notices import Notice
from messages.slack.readiness import to_do_blocks
from messages.web.files import files_part, participant_files
from messages.web.parts import Part, Parts, message, milliseconds
from scenarios.base.times import hhmm
from scenarios.drill import events as e
from scenarios.drill.readiness import is_ahead, own_lacks
from scenarios.drill.schedule import Card
from scenarios.drill.standing import Standing, standings
from scenarios.drill.state import Drill, State
from scenarios.plan.model import Step

STANDINGS = {
    Standing.DONE: "報告済み",
    Standing.UNABLE: "実施できず",
    Standing.REQUESTED: "代行依頼中",
    Standing.HELD_UP: "代行待ち",
    Standing.OPEN: "未報告",
    Standing.OVERDUE: "期限超過",
    Standing.ABSENT: "不参加の予定（報告すれば参加になります）",
}

_ROOM, _ROOM_FOR_NAMES = 2000, 120  # characters


def card_parts(drill: Drill, card: Card, now: datetime) -> Parts:
    if not card.released_at:
        return {}
    steps = [_step(drill, card, step, now) for step in card.steps]
    heading = card_heading(drill, card, _ROOM)
    return {card.key: message("card", card.released_at, heading, steps=steps)}


def _step(drill: Drill, card: Card, step: Step, now: datetime) -> Part:
    """`standings` has a digit for each member, which is 0 where the step is not for it."""
    if step.number in card.skipped:
        return {"number": step.number, "blocks": [skipped(step, _ROOM)]}
    status = standings(drill, card, step, now)
    digits = {name: str(standing) for standing, names in status.items() for name in names}
    ref = Ref.to(drill, track=card.track, step=step.number)
    part = {
        "number": step.number,
        "blocks": list(step_in_full(drill, card, step, status, now, _ROOM, _ROOM_FOR_NAMES)),
        "standings": "".join(digits.get(name, "0") for name in drill.tracks[card.track].members),
        "answered": b.buttons(ref.button("記録を見る・訂正する", Action.CELL)),
    }
    if step.deadline and drill.state(now) is State.RUNNING:
        schedule = drill.schedule
        deadline = schedule.clock.moment(schedule.deadline(card, step.deadline, now))
        part["deadline"] = milliseconds(deadline)
    return part


def track_parts(
    drill: Drill, track: str, notices: Iterable[tuple[int, Notice]], now: datetime
) -> Parts:
    """All but the cards. Each notice comes with its event's place in the journal."""
    members = drill.members(track) if track in drill.tracks else []
    parts: Parts = {
        "state": _state(drill, track, now),
        "briefing": {"blocks": list(introduction(drill, track, _ROOM))},
        "files": files_part(participant_files(drill, track)),
        "districts": {"lines": [districts(each) for each in members]},
    }
    if is_ahead(drill) and track != drill.prefecture_track:
        parts["preparation"] = _preparation(drill, track)
    if drill.roll_calls and not drill.ended and track != drill.prefecture_track:
        parts[f"roll-call-{drill.roll_calls}"] = {
            "kind": "roll-call",
            "blocks": roll_call(drill, track).blocks,
            "answered": [each.answered_roll for each in members],
        }
    for number, notice in notices:
        # A reminder is left out: what it is about stands at the top of the page anyway.
        is_shown = notice.participant or not notice.aside
        if is_shown and (post := event_post(drill, number, track, now)):
            event = drill.journal[number]
            parts[f"notice-{number}"] = message(
                "notice", event.at, post.blocks, only=notice.participant, weight=_weight(event)
            )
    return parts


def _preparation(drill: Drill, track: str) -> Part:
    """`own` has each member's place among the `lists`."""
    lacks = [own_lacks(each) for each in drill.members(track)]
    kinds = list(dict.fromkeys(lacks))
    return {
        "lists": [list(to_do_blocks(drill, track, each)) for each in kinds],
        "own": [kinds.index(each) for each in lacks],
    }


def _weight(event: e.AnyEvent) -> str | None:
    weights = {e.Aborted: "abort", e.RealDisasterSeen: "real", e.Closed: "close"}
    return next((name for kind, name in weights.items() if isinstance(event, kind)), None)


def _state(drill: Drill, track: str, now: datetime) -> Part:
    state, schedule = drill.state(now), drill.schedule
    cards = schedule.of_track(track) if track in drill.tracks else []
    coming = next((card for card in cards if not card.released_at and card.live_steps), None)
    when = ""
    if coming and state is State.SCHEDULED:  # which may be weeks ahead
        when = f"最初のカード {day_and_time(schedule.due_at(coming))}"
    elif coming and state is State.RUNNING:
        when = f"次のカード {hhmm(schedule.shown_start(coming))}"
    return {
        "name": state,
        "label": STATES[state],
        "next": when,
        "pace": pace(drill),
    }

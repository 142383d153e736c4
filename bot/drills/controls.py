"""A coordinator's controls. Slack and the command line both come here."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import time

from pydantic import TypeAdapter

from bot.drills.access import Actor, Permission, require, require_unfinished
from bot.drills.postpone import postpone_to_day, require_movable, start_now
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.controls import CONTROLS, INJECTABLE, Control
from scenarios.base.refusal import Refusal, nearest
from scenarios.base.times import add_minutes
from scenarios.drill import events as e
from scenarios.drill.fold import injected_key
from scenarios.drill.state import Drill
from scenarios.plan.model import Role, Step
from scenarios.plan.participants import Participant, member_municipality
from scenarios.situation.kinds.union import AnyTask

_LONGEST_SHIFT = 24 * 60
_LONGEST_WINDOW = 6 * 60
_FIRST_INJECTED = 101  # clear of a script's own numbers
_TASK: TypeAdapter[AnyTask] = TypeAdapter(AnyTask)


def require_control(drill: Drill, actor: Actor) -> None:
    require(drill, actor, Permission.CONTROL)
    require_unfinished(drill)


def require_usable(drill: Drill, actor: Actor, control: Control) -> None:
    """Before its form is drawn."""
    (require_movable if CONTROLS[control].before_the_start else require_control)(drill, actor)


def pause(tx: Transaction, actor: Actor) -> None:
    require_control(tx.drill, actor)
    if tx.drill.schedule.clock.paused:
        raise refusals.already_paused()
    tx.record(e.Paused(at=tx.now, by=actor.id))


def resume(tx: Transaction, actor: Actor) -> None:
    require_control(tx.drill, actor)
    if not tx.drill.schedule.clock.paused:
        raise refusals.not_paused()
    tx.record(e.Resumed(at=tx.now, by=actor.id))


def shift(tx: Transaction, actor: Actor, minutes: int) -> None:
    require_control(tx.drill, actor)
    if not 0 < abs(minutes) <= _LONGEST_SHIFT:
        raise refusals.bad_shift(_LONGEST_SHIFT)
    tx.record(e.Shifted(at=tx.now, by=actor.id, minutes=minutes))


def post_now(tx: Transaction, actor: Actor, tracks: Sequence[str] = ()) -> None:
    """The next card of each named track or, with none named, the cards that are due next."""
    _require_running_clock(tx.drill, actor)
    waiting = tx.drill.schedule.waiting()
    if not waiting:
        raise refusals.no_card_left()
    cards = [card for card in waiting if card.start == waiting[0].start]
    if tracks:
        upcoming = tx.drill.schedule.next_cards()
        if spent := [track for track in _known(tx.drill, tracks) if track not in upcoming]:
            raise refusals.no_card_left(spent[0])
        cards = [upcoming[track] for track in dict.fromkeys(tracks)]
    for card in cards:
        tx.record(e.CardReleased(at=tx.now, by=actor.id, card=card.key))


def skip(tx: Transaction, actor: Actor, tracks: Sequence[str], step: int) -> None:
    drill = tx.drill
    require_control(drill, actor)
    chosen = _known(drill, tracks)
    for track in chosen:
        if (found := drill.schedule.find(track, step)) is None:
            raise refusals.no_such_step(track, step)
        if step in found[0].skipped:
            raise refusals.already_skipped(track, step)
        if asking := [each.name for each in drill.members(track) if step in each.requests]:
            raise refusals.skip_has_request(asking[0], step)
    tx.record(e.StepSkipped(at=tx.now, by=actor.id, tracks=chosen, step=step))


def inject(
    tx: Transaction,
    actor: Actor,
    event: str,
    *,
    instruction: str = "",
    kind: str = "confirm",
    minutes: int | None = None,
    tracks: Sequence[str] = (),
    members: Sequence[str] = (),
    sender: str = "",
    means: str = "",
    notes: str = "",
) -> None:
    """In a track of which `members` names any, the step is for those alone."""
    drill = tx.drill
    _require_running_clock(drill, actor)
    if kind not in INJECTABLE:
        raise refusals.not_injectable(kind, list(INJECTABLE))
    if minutes is not None and not 0 < minutes <= _LONGEST_WINDOW:
        raise refusals.bad_window(_LONGEST_WINDOW)
    addressed = _by_track(drill, members)
    named = [*tracks, *addressed]
    if kind == "evacuees":
        chosen = _sheltering(drill, named, field="members" if members else "tracks")
    else:
        chosen = _known(drill, named)
    numbers = (step.number for card in drill.schedule.cards.values() for step in card.steps)
    # A step's times are within one day, so the window must end by midnight.
    start = min(drill.schedule.scenario_time(tx.now), add_minutes(time(23, 59), -(minutes or 0)))
    step = Step(
        number=max(_FIRST_INJECTED, max(numbers) + 1),
        start=start,
        deadline=add_minutes(start, minutes) if minutes else None,
        event=_text(event, "event", 200),
        instruction=instruction and _text(instruction, "instruction", 1000),
        sender=sender and _text(sender, "sender", 60),
        means=means and _text(means, "means", 60),
        notes=notes and _text(notes, "notes", 1000),
        task=_TASK.validate_python({"kind": kind}),
    )
    if whole := tuple(track for track in chosen if track not in addressed):
        tx.record(e.StepInjected(at=tx.now, by=actor.id, tracks=whole, step=step))
    for track, names in addressed.items():
        own = step.model_copy(update={"members": tuple(names)})
        tx.record(e.StepInjected(at=tx.now, by=actor.id, tracks=(track,), step=own))
    for track in chosen:
        tx.record(e.CardReleased(at=tx.now, card=injected_key(drill, track, step.number)))


def announce(tx: Transaction, actor: Actor, text: str, tracks: Sequence[str] = ()) -> None:
    require_control(tx.drill, actor)
    chosen = _known(tx.drill, tracks) if tracks else tuple(tx.drill.channel_tracks)
    tx.record(e.Announced(at=tx.now, by=actor.id, tracks=chosen, text=_text(text, "text", 2000)))


def call_roll(tx: Transaction, actor: Actor) -> None:
    require_control(tx.drill, actor)
    tx.record(e.RollCalled(at=tx.now, by=actor.id))


def close(tx: Transaction, actor: Actor) -> None:
    require_control(tx.drill, actor)
    tx.record(e.Closed(at=tx.now, by=actor.id))


def close_silently(tx: Transaction, actor: Actor) -> None:
    """For a restored backup, in which even a drill that has ended may have things left to send."""
    require(tx.drill, actor, Permission.CONTROL)
    tx.outbox.clear()
    if not tx.drill.silenced:
        tx.record(e.Silenced(at=tx.now, by=actor.id))
    if not tx.drill.ended:
        close(tx, actor)


def abort(tx: Transaction, actor: Actor, reason: str) -> None:
    require_control(tx.drill, actor)
    tx.record(e.Aborted(at=tx.now, by=actor.id, reason=_text(reason, "reason", 2000)))


# Each takes its form's answers as keyword arguments.
USE_CASES: dict[Control, Callable[..., None]] = {
    Control.PAUSE: pause,
    Control.RESUME: resume,
    Control.SHIFT: shift,
    Control.POST_NOW: post_now,
    Control.SKIP: skip,
    Control.INJECT: inject,
    Control.ANNOUNCE: announce,
    Control.ROLL_CALL: call_roll,
    Control.CLOSE: close,
    Control.ABORT: abort,
    Control.POSTPONE: postpone_to_day,
    Control.START: start_now,
}


def _require_running_clock(drill: Drill, actor: Actor) -> None:
    require_control(drill, actor)
    if drill.schedule.clock.paused:
        raise refusals.paused()


def _known(drill: Drill, tracks: Sequence[str]) -> tuple[str, ...]:
    """None named means all."""
    if unknown := [name for name in tracks if name not in drill.tracks]:
        raise refusals.unknown_track(unknown[0], list(drill.tracks))
    return tuple(dict.fromkeys(tracks or drill.tracks))


def _by_track(drill: Drill, members: Sequence[str]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for participant in dict.fromkeys(participant_named(drill, written) for written in members):
        found[participant.track].append(participant.name)
    return found


def participant_named(drill: Drill, written: str) -> Participant:
    """A municipality may be written in any way that a scenario's members may."""
    if written in drill.participants:
        return drill.participants[written].participant
    with suppress(Refusal):
        code = member_municipality(drill.plan, written).code
        for each in drill.municipalities():
            if each.participant.code == code:
                return each.participant
    raise refusals.unknown_member(written, nearest(written, drill.participants))


def _sheltering(drill: Drill, tracks: Sequence[str], field: str) -> tuple[str, ...]:
    """Only municipalities open shelters, so nobody else could count evacuees."""
    chosen = _known(drill, tracks)
    able = tuple(name for name in chosen if drill.tracks[name].role is Role.MUNICIPALITY)
    if not able or (tracks and able != chosen):
        raise refusals.has_no_shelters([name for name in chosen if name not in able], field)
    return able


def _text(text: str, field: str, longest: int) -> str:
    if not 0 < len(text.strip()) <= longest:
        raise refusals.needs_text(field, longest)
    return text.strip()


def dismiss_trouble(tx: Transaction, actor: Actor, number: int) -> None:
    require(tx.drill, actor, Permission.CONTROL)
    trouble = tx.drill.troubles.standing.get(number)
    if trouble and trouble.ends is e.Ends.BY_HAND:
        tx.record(e.TroubleEnded(at=tx.now, by=actor.id, number=number))

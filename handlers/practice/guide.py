"""The demo's line of advice: what the person in the room can do next."""

from handlers.practice.players.pending import Move, PendingAction, Snapshot
from handlers.practice.room import Guide, Persona, Room
from messages.cli import practice
from scenarios.drill.state import State

NEXT, FINISH, PAUSE, RESUME = "next", "finish", "pause", "resume"


def guide(room: Room, seen: Snapshot, persona: Persona, *, prefecture: str) -> Guide:
    name, track = persona.label, persona.group
    if seen.state is State.PAUSED:
        return Guide(practice.WHILE_PAUSED, tool=RESUME)
    if name in seen.asking:
        return Guide(practice.request_is_open(prefecture), persona=prefecture)
    if modal := persona.person.modal:
        return Guide(practice.IN_A_FORM if modal.inputs else practice.READING)
    if action := next((action for action in seen.pending if action.actor == name), None):
        return Guide(_asked_by(action), about=room.channel(action.channel).by_ts[action.ts])
    if name == prefecture and seen.to_rate:
        return Guide(practice.RESPONSES_CAME)
    if name in seen.to_rate.values():
        tool = NEXT if track in seen.next_cards else FINISH
        return Guide(practice.response_waits(prefecture), tool=tool, persona=prefecture)
    if track not in seen.next_cards:
        return Guide(practice.NO_CARD_LEFT, tool=FINISH)
    return Guide(practice.ALL_DONE if track in seen.begun else practice.welcome(name), tool=NEXT)


def _asked_by(action: PendingAction) -> str:
    match action.move:
        case Move.STEP:
            return (
                practice.sent_back(action.step)
                if action.attempt
                else practice.your_step(action.step)
            )
        case Move.ENTER_REQUEST:
            return practice.REQUEST_CAME
        case Move.ANSWER_CONTACT:
            return practice.CONTACT_CAME
        case Move.ANSWER_ROLL:
            return practice.ROLL_CAME

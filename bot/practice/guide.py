"""The demo's line of advice: what the person in the room can do next."""

from bot.practice.cues import Cue, Move, Outlook
from bot.practice.room import Guide, Room
from messages import practice
from scenarios.progress.drill import State

NEXT, FINISH, PAUSE, RESUME = "next", "finish", "pause", "resume"


def guide(room: Room, seen: Outlook, name: str, *, track: str, prefecture: str) -> Guide:
    if seen.state is State.PAUSED:
        return Guide(practice.WHILE_PAUSED, tool=RESUME)
    if name in seen.asking:
        return Guide(practice.request_is_open(prefecture), role=prefecture)
    if cue := next((cue for cue in seen.cues if cue.actor == name), None):
        return Guide(_asked_by(cue), about=room.channel(cue.channel).by_ts[cue.ts])
    if track not in seen.begun and track in seen.next_cards:
        return Guide(practice.welcome(name), tool=NEXT)
    if seen.next_card_at:
        return Guide(practice.ALL_DONE, tool=NEXT)
    return Guide(practice.NO_CARD_LEFT, tool=FINISH)


def _asked_by(cue: Cue) -> str:
    match cue.move:
        case Move.STEP:
            return practice.sent_back(cue.step) if cue.attempt else practice.your_step(cue.step)
        case Move.ENTER_REQUEST:
            return practice.REQUEST_CAME
        case Move.ANSWER_CONTACT:
            return practice.CONTACT_CAME
        case Move.ANSWER_ROLL:
            return practice.ROLL_CAME

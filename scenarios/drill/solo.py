"""Solo practice: a scratch drill in which one participant plays its script alone.

Its token is the real drill's with a suffix, so the real drill refuses whatever it draws.
"""

import secrets
from datetime import datetime
from functools import cache

from scenarios.base.times import TOKYO
from scenarios.base.yaml_file import read_yaml
from scenarios.drill import events as e
from scenarios.drill.grading import is_meant_to_be_blind
from scenarios.drill.readiness import part_of
from scenarios.drill.schedule import Card, Schedule
from scenarios.drill.state import Drill, ParticipantState
from scenarios.library import LIBRARY
from scenarios.plan.from_yaml import plan_from
from scenarios.plan.model import Plan, Step, Track
from scenarios.situation.kinds.responses import ResponseTask
from scenarios.situation.places import Places

PLAYER = "solo"  # in `by`, whoever practises


def has_surprises(drill: Drill, track: Track) -> bool:
    """Whether seeing this script beforehand would spoil the drill."""
    return (
        drill.created.blind
        or is_meant_to_be_blind(drill.plan.model_copy(update={"tracks": (track,)}))
        or any(s.sender or s.means or isinstance(s.task, ResponseTask) for s in track.steps)
    )


def takes_the_sample(drill: Drill, member: ParticipantState) -> bool:
    return has_surprises(drill, part_of(drill, member))


def script_for(drill: Drill, member: ParticipantState) -> Track:
    """Its own steps, without notes or the coordinator's additions, or else the sample's."""
    steps = [
        step
        for card, step in drill.steps_of(member)
        if not (card.injected or step.number in card.skipped)
    ]
    if takes_the_sample(drill, member):
        steps = [*next(t for t in _sample().tracks if t.role is member.participant.role).steps]
    alone = tuple(_alone(step, member.name) for step in steps)
    return part_of(drill, member).model_copy(update={"steps": alone})


def scratch_journal(
    drill: Drill, member: ParticipantState, script: Track, places: Places, player: str
) -> list[e.AnyEvent]:
    """How a practice begins. Every card is out and none is delivered, so nothing is ever late."""
    is_sample = takes_the_sample(drill, member)
    title = _sample().title if is_sample else drill.plan.title
    plan = Plan(title=title, prefecture=drill.plan.prefecture, tracks=(script,))
    found = None if is_sample else drill.schedule.find(member.track, _first(script).number)
    start = drill.schedule.shown_start(found[0]) if found else _on_the_day(drill, plan)
    schedule = Schedule(plan, start, 1)
    person = e.Person(participant=member.name, name=player, slack_id=PLAYER)
    lists = drill.recipient_lists.get(member.name, ())
    return [
        e.DrillCreated(
            at=start,
            scenario=drill.created.scenario,
            plan=plan,
            participants=(member.participant,),
            start=start,
            token=f"{drill.created.token}-{secrets.token_hex(8)}",
            blind=drill.created.blind,
            wording=drill.wording,
        ),
        e.Silenced(at=start),
        e.RosterAdded(at=start, people=(person,)),
        e.PlacesSet(at=start, participant=member.name, places=places),
        *(drill.journal[number].model_copy(update={"by": None}) for number in lists[-1:]),
        *(e.CardReleased(at=schedule.due_at(c), card=c.key) for c in schedule.cards.values()),
    ]


def real_token(token: str) -> str:
    return token.partition("-")[0]


def player_of(scratch: Drill) -> ParticipantState:
    (member,) = scratch.participants.values()
    return member


def next_step(scratch: Drill) -> tuple[Card, Step] | None:
    member = player_of(scratch)
    waiting = (each for each in scratch.steps_of(member) if each[1].number not in member.reports)
    return next(waiting, None)


def scratch_time(scratch: Drill) -> datetime:
    """The clock waits for the player, at the time of the step that is next."""
    card, _ = next_step(scratch) or list(scratch.steps_of(player_of(scratch)))[-1]
    return scratch.schedule.due_at(card)


def _alone(step: Step, name: str) -> Step:
    proxy = (name,) if name in step.proxy else ()
    return step.model_copy(update={"members": (), "proxy": proxy, "notes": ""})


def _first(script: Track) -> Step:
    return min(script.steps, key=lambda step: step.start)


def _on_the_day(drill: Drill, plan: Plan) -> datetime:
    return datetime.combine(drill.start.astimezone(TOKYO).date(), plan.first_start, TOKYO)


@cache
def _sample() -> Plan:
    return plan_from(read_yaml(LIBRARY / "solo.yaml"))

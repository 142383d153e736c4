"""Words that several messages share."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill.links import visitor_name
from messages.scenario.step_lines import arrival
from messages.slack.kit.blocks import bold, escape
from messages.slack.kit.mentions import mention
from messages.text import clip
from scenarios.base.times import hhmm
from scenarios.drill.events import COMMAND_LINE, Sent
from scenarios.drill.links import Visitor
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill
from scenarios.plan.model import Step
from scenarios.situation.kinds.decisions import DecisionTask

_LONGEST_HEADING = 60
_LONGEST_ARRIVAL = 200


def who(drill: Drill, actor: str | None) -> str:
    """Markup that names someone. A mention would ring their phone, so a known name is preferred."""
    if actor is None or actor == COMMAND_LINE:
        return "進行役"
    if visitor := Visitor.of(actor):
        return escape(visitor_name(visitor))
    name = drill.people.names.get(actor)
    return escape(name) if name else mention(actor)


def who_in_channel(drill: Drill, actor: str | None) -> str:
    """For the prefecture's channel. People's names go there only if it is private."""
    if drill.doors.slack and drill.prefecture_track not in drill.private:
        if visitor := Visitor.of(actor):
            return escape(visitor_name(visitor, named=False))
        if actor in drill.people.names:
            return mention(actor)
    return who(drill, actor)


def step_name(step: Step, limit: int = 60) -> str:
    return f"{step.number}. {clip(' '.join(step.heading.split()), limit)}".rstrip()


def report_name(sent: Sent) -> str:
    return sent.participant + ("" if sent.step is None else f"　項番{sent.step}")


def step_line(drill: Drill, card: Card, step: Step, now: datetime, limit: int = 200) -> str:
    """Markup: the step's name and its deadline."""
    return bold(step_name(step, limit)) + _deadline(drill, card, step, now)


def step_heading(drill: Drill, card: Card, step: Step, now: datetime, limit: int = 200) -> str:
    """A `step_line` to stand above the `story`, which tells an event too long for a heading."""
    if _is_told_at_length(step):
        return bold(f"{step.number}. 状況付与") + _deadline(drill, card, step, now)
    return step_line(drill, card, step, now, limit)


def story(step: Step, room: int = 2000) -> Iterator[str]:
    """How the step comes in and what has happened, as far as its heading does not say."""
    if line := arrival(step):
        yield clip(line, min(room, _LONGEST_ARRIVAL))
    if _is_told_at_length(step):
        yield clip(step.event, room)
    elif step.event and step.event != step.heading and has_own_story(step):
        yield f"想定事象： {clip(step.event, room)}"


def has_own_story(step: Step) -> bool:
    """Whether its event belongs to the step alone, and not to the whole card."""
    return bool(step.members or arrival(step) or step.event == step.heading)


def _is_told_at_length(step: Step) -> bool:
    return not step.title and (len(step.event) > _LONGEST_HEADING or "\n" in step.event)


def _deadline(drill: Drill, card: Card, step: Step, now: datetime) -> str:
    if step.deadline is None:
        return ""
    return f" （期限 {hhmm(drill.schedule.shown_deadline(card, step.deadline, now))}）"


def instructions(step: Step) -> Iterator[str]:
    if step.instruction and step.instruction != step.heading:
        yield step.instruction
    if isinstance(step.task, DecisionTask):
        yield from (f"・{line}" for line in step.task.observations.describe())


def pace(drill: Drill) -> str:
    speed = drill.created.speed
    return "" if speed == 1 else f"時刻はシナリオ上のもの（{speed:g}倍速）"

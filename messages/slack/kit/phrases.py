"""Words that several messages share."""

from collections.abc import Iterator
from datetime import datetime

from messages.slack.kit.blocks import bold, escape
from messages.slack.kit.mentions import mention
from messages.text import clip
from scenarios.base.times import hhmm
from scenarios.drill.events import COMMAND_LINE, Sent
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill
from scenarios.plan.model import Step
from scenarios.situation.kinds.decisions import DecisionTask


def who(drill: Drill, actor: str | None) -> str:
    """Markup that names someone. A mention would ring their phone, so a known name is preferred."""
    if actor is None or actor == COMMAND_LINE:
        return "進行役"
    name = drill.people.names.get(actor)
    return escape(name) if name else mention(actor)


def who_in_channel(drill: Drill, actor: str | None) -> str:
    """For the prefecture's channel. The roster's names go there only if it is private."""
    if actor in drill.people.names and drill.prefecture_track not in drill.private:
        return mention(actor)
    return who(drill, actor)


def step_name(step: Step, limit: int = 60) -> str:
    return f"{step.number}. {clip(step.heading, limit)}".rstrip()


def report_name(sent: Sent) -> str:
    return sent.participant + ("" if sent.step is None else f"　項番{sent.step}")


def step_line(drill: Drill, card: Card, step: Step, now: datetime, limit: int = 200) -> str:
    """Markup: the step's name and its deadline."""
    if step.deadline is None:
        return bold(step_name(step, limit))
    deadline = drill.schedule.shown_deadline(card, step.deadline, now)
    return f"{bold(step_name(step, limit))} （期限 {hhmm(deadline)}）"


def instructions(step: Step) -> Iterator[str]:
    if step.instruction and step.instruction != step.heading:
        yield step.instruction
    if isinstance(step.task, DecisionTask):
        yield from (f"・{line}" for line in step.task.observations.describe())


def pace(drill: Drill) -> str:
    speed = drill.created.speed
    return "" if speed == 1 else f"時刻はシナリオ上のもの（{speed:g}倍速）"

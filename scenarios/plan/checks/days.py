"""A drill has one day. A script of several must be cut up, and its times say nothing until then."""

from collections.abc import Iterator
from datetime import time

from scenarios.plan.checks import days_texts as texts
from scenarios.plan.checks.finding import Finding
from scenarios.plan.model import Plan, Track


def check_days(plan: Plan) -> Iterator[Finding]:
    steps = [(track, step) for track in plan.tracks for step in track.steps if step.day]
    days = list(dict.fromkeys(step.day for _, step in steps))
    if later := next((each for each in steps if each[1].day != days[0]), None):
        yield texts.several_days(days).about(*later)


def in_written_order(plan: Plan) -> Plan:
    """With times that only keep the order of the steps, so that other faults can still be found."""
    return plan.model_copy(update={"tracks": tuple(map(_in_written_order, plan.tracks))})


def _in_written_order(track: Track) -> Track:
    minutes = (min(nth, 24 * 60 - 1) for nth in range(len(track.steps)))
    steps = (
        step.model_copy(update={"start": time(*divmod(minute, 60)), "deadline": None})
        for step, minute in zip(track.steps, minutes, strict=True)
    )
    return track.model_copy(update={"steps": tuple(steps)})

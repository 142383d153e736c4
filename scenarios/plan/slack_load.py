"""What a plan will ask of Slack at its busiest, to set against Slack's published rates."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import time

from scenarios.base.times import minute_of_day
from scenarios.plan.model import Plan

FORMS_A_MINUTE = 100  # views.open, for the whole workspace
CHANNELS_A_MINUTE = 20  # conversations.create
LOOK_UPS_A_MINUTE = 50  # users.lookupByEmail, and likewise conversations.invite

_WINDOW_WITHOUT_DEADLINE = 5  # minutes


@dataclass(frozen=True)
class Peak:
    at: time
    forms: int  # in one real minute


def busiest_minute(plan: Plan, speed: float = 1.0) -> Peak:
    """Supposes that people spread each step's forms evenly from its start to its deadline."""
    opened: dict[int, float] = defaultdict(float)
    for track in plan.tracks:
        for step in (step for step in track.steps if step.task.has_form):
            first = minute_of_day(step.start)
            last = (
                minute_of_day(step.deadline) if step.deadline else first + _WINDOW_WITHOUT_DEADLINE
            )
            minutes = range(first, max(last, first + 1))
            for minute in minutes:
                opened[minute] += len(track.addressees(step)) / len(minutes)
    span = max(1, min(round(speed), 24 * 60))
    totals = {
        first: sum(opened.get(m, 0) for m in range(first, first + span)) for first in sorted(opened)
    }
    busiest = max(totals, key=totals.__getitem__, default=0)
    forms = totals.get(busiest, 0) * min(speed, 1.0)
    return Peak(time(*divmod(busiest % (24 * 60), 60)), round(forms))

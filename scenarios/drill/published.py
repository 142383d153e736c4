"""The script as participants and FMMC may see it beforehand. Nothing here reads the notes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, time, timedelta

from scenarios.base.times import minute_of_day
from scenarios.drill.solo import has_surprises
from scenarios.drill.state import Drill
from scenarios.japan.hazards import Hazard
from scenarios.plan.model import Role, Step, Track
from scenarios.situation.kinds.notices import DisasterNameTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.staffing import HandoverTask


@dataclass(frozen=True)
class Line:
    """One step of one track, with the times that its card will show."""

    start: datetime
    deadline: datetime | None
    step: Step | None  # None for a whole script that is kept back


@dataclass(frozen=True)
class Disaster:
    names: list[str]  # its 災害名, in the order in which they are given
    hazards: list[Hazard]
    events: list[str]  # the 想定事象 that the first of the municipalities is told


def lines(drill: Drill, track: Track) -> list[Line]:
    """A pause moves no time. Of a script with surprises, only its beginning and end are told."""
    first = starts_at(drill)

    def shown(scripted: time) -> datetime:
        return drill.schedule.shown(scripted, first + _after_the_start(drill, scripted))

    steps = list(_steps(drill, track))
    if steps and _is_secret(drill, track):
        return [Line(shown(steps[0].start), shown(_last_time(steps)), None)]
    return [Line(shown(s.start), shown(s.deadline) if s.deadline else None, s) for s in steps]


def starts_at(drill: Drill) -> datetime:
    schedule = drill.schedule
    first = next(iter(schedule.cards.values()))
    return schedule.due_at(first) + timedelta(milliseconds=1)  # or 13:25 could round to 13:24


def ends_at(drill: Drill) -> datetime:
    steps = (step for track in drill.plan.tracks for step in track.steps)
    return starts_at(drill) + _after_the_start(drill, _last_time(steps))


def open_steps(drill: Drill) -> Iterator[tuple[Track, Step]]:
    """Those that are no surprise."""
    for track in drill.plan.tracks:
        if not _is_secret(drill, track):
            yield from ((track, step) for step in _steps(drill, track))


def disaster(drill: Drill) -> Disaster | None:
    steps = list(open_steps(drill))
    tasks = [step.task for _, step in steps]
    first = next((track for track, _ in steps if track.role is Role.MUNICIPALITY), None)
    events = dict.fromkeys(step.event for track, step in steps if track is first and step.event)
    orders = [each for each in tasks if isinstance(each, OrderTask)]
    registered = [each.name for each in tasks if isinstance(each, DisasterNameTask)]
    names = dict.fromkeys(filter(None, [*registered, *(each.disaster_name for each in orders)]))
    hazards = dict.fromkeys(t.hazard or each.hazard for each in orders for t in each.targets)
    return Disaster(list(names), list(hazards), list(events)) if names or hazards else None


def coming(drill: Drill, names: Iterable[str]) -> tuple[str, ...]:
    return tuple(name for name in names if name not in drill.planned_absences)


def proxied(drill: Drill, track: Track, step: Step) -> tuple[str, ...]:
    """Those who are to ask the prefecture for this step, or to hand their input over at it."""
    hands_over = isinstance(step.task, HandoverTask)
    return coming(drill, track.addressees(step) if hands_over else step.proxy)


def _steps(drill: Drill, track: Track) -> Iterator[Step]:
    """Without those that were injected or skipped, and without the planned absentees."""
    cards = (each for each in drill.schedule.of_track(track.name) if not each.injected)
    for step in (step for card in cards for step in card.live_steps):
        if members := coming(drill, track.addressees(step)):
            yield step.model_copy(update={"members": members}) if step.members else step


def _last_time(steps: Iterable[Step]) -> time:
    return max(step.deadline or step.start for step in steps)


def _is_secret(drill: Drill, track: Track) -> bool:
    """The prefecture's script follows the others', and would give theirs away."""
    told_by = drill.plan.tracks if track.name == drill.prefecture_track else [track]
    return any(has_surprises(drill, each) for each in told_by)


def _after_the_start(drill: Drill, scripted: time) -> timedelta:
    minutes = minute_of_day(scripted) - minute_of_day(drill.schedule.first_start)
    return timedelta(minutes=minutes / drill.created.speed)

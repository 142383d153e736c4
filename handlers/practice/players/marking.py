"""What the players know that they did, against what the drill made of it."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta

from handlers.practice.players.mistakes import Kind
from handlers.practice.players.simulation import Simulation
from scenarios.base.times import minute_of_day
from scenarios.drill.events import Amended, Reported
from scenarios.drill.state import Drill

_UNFLAGGED = (None, Kind.AMENDED, Kind.OUT_OF_ORDER)


@dataclass
class Marks:
    seeded: Counter[str] = field(default_factory=Counter)
    caught: int = 0
    false_flags: int = 0


def mark(simulation: Simulation, drill: Drill) -> Marks:
    marks = Marks()
    amended = {
        (first.participant, first.step)
        for number, events in drill.revisions.items()
        if isinstance(events[-1], Amended) and (first := drill.first_version(number))
    }
    for name, member in drill.participants.items():
        player = simulation.team.players[name]
        marks.seeded.update(player.seeded.values())
        for step, report in member.reports.items():
            kind = player.seeded.get(step)
            is_flagged = bool(report.differences)
            should_be = kind not in _UNFLAGGED and step not in player.refused
            marks.false_flags += is_flagged and not should_be
            kept = kind is not Kind.AMENDED or (name, step) in amended
            marks.caught += bool(kind) and is_flagged == should_be and kept
            late = _was_late(simulation, drill, report, step)
            marks.seeded[Kind.LATE] += late is True
            marks.caught += late is True and report.late
            marks.false_flags += late is False and report.late
    marks.seeded = +marks.seeded
    return marks


def _was_late(simulation: Simulation, drill: Drill, report: Reported, number: int) -> bool | None:
    """By the script's window and the player's own watch. None where a wait may excuse it."""
    name = report.participant
    found = drill.schedule.find(drill.participants[name].track, number)
    if not found or not (posted := found[0].delivered_at) or not (due := found[1].deadline):
        return False
    window = timedelta(minutes=minute_of_day(due) - minute_of_day(found[1].start))
    over = simulation.answered_at[name, number] - (posted + window / drill.created.speed)
    waits = (
        r.outcome.at - r.filed.at
        for r in drill.requests
        if r.filed.participant == name and r.outcome
    )
    if over < timedelta():
        return False
    return True if over >= sum(waits, timedelta()) else None

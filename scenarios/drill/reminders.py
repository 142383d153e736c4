"""When people are reminded of a drill that is still ahead."""

from calendar import FRIDAY
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from scenarios.base.times import TOKYO
from scenarios.drill.events import Reminder
from scenarios.drill.follow_up import plan_papers_due
from scenarios.drill.state import Drill

_DAY = timedelta(days=1)
_TIME_FOR_PAPERS = timedelta(days=7)
_MORNING, _EVENING = time(9), time(20)
_TOO_CLOSE = timedelta(hours=1)  # to the start, for a reminder to be of use


def coming_reminders(drill: Drill, now: datetime) -> Iterator[tuple[datetime, Reminder]]:
    """Those still to be sent, each with its moment. One that was missed goes as soon as it may."""
    schedule = drill.schedule
    start, announced = schedule.begins_at, (drill.postponed or drill.created).at
    if drill.ended or schedule.clock.paused or schedule.released():
        return
    if _day(announced) >= _day(start):
        return  # everyone has only just heard
    days = {Reminder.DAY_BEFORE: _day(start) - _DAY}
    if not drill.is_for_absentees:
        days[Reminder.PAPERS] = plan_papers_due(start) - _TIME_FOR_PAPERS
    for kind, day in days.items():
        usual = datetime.combine(_weekday_by(day), _MORNING, TOKYO)
        # The notice of a postponement says whatever would be overdue by then.
        if kind in drill.reminded or (drill.postponed and usual <= announced):
            continue
        if (at := _in_the_daytime(max(usual, now))) < start - _TOO_CLOSE:
            yield at, kind


def _day(moment: datetime) -> date:
    return moment.astimezone(TOKYO).date()


def _weekday_by(day: date) -> date:
    """Nobody reads the office's mail at the weekend."""
    return day - _DAY * max(0, day.weekday() - FRIDAY)


def _in_the_daytime(moment: datetime) -> datetime:
    is_evening = moment.astimezone(TOKYO).time() >= _EVENING
    return max(moment, datetime.combine(_day(moment) + _DAY * is_evening, _MORNING, TOKYO))

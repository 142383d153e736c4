"""How each step turned out for each participant, and the counts over them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto
from statistics import median
from typing import NamedTuple, Self

from scenarios.drill.events import Aborted, Reported
from scenarios.drill.schedule import Card
from scenarios.drill.standing import Standing, is_absent, standing
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Step
from scenarios.situation.grading import Slip
from scenarios.situation.kinds.confirmations import Unable


class Mark(StrEnum):
    ON_TIME = auto()  # also any report of a step that has no deadline
    LATE = auto()
    UNABLE = auto()
    MISSING = auto()
    WITH_PREFECTURE = auto()  # waiting for proxy input, which is not the participant's fault
    OPEN = auto()
    CUT_SHORT = auto()  # there was still time when the drill was aborted
    NOT_POSTED = auto()
    SKIPPED = auto()
    ABSENT = auto()  # as was announced before the start


_TROUBLES = (Mark.LATE, Mark.UNABLE, Mark.MISSING)


class Outcome(NamedTuple):
    participant: str
    card: Card
    step: Step
    mark: Mark
    report: Reported | None = None
    took: timedelta | None = None  # from the card to the report, or to its proxy request
    amended: bool = False
    proxied: bool = False
    wrong: bool = False  # whether it has slips

    @property
    def slips(self) -> list[Slip]:
        differences = self.report.differences if self.report else ()
        return list(dict.fromkeys(each.slip for each in differences))


@dataclass(frozen=True)
class OutcomeCounts:
    marks: Counter[Mark]
    slips: Counter[Slip]  # how many reports have each
    proxied: int
    wrong: int
    troubled: int
    median_time: timedelta | None

    @classmethod
    def of(cls, outcomes: Iterable[Outcome]) -> Self:
        counted = list(outcomes)
        times = [each.took.total_seconds() for each in counted if each.took is not None]
        wrong = [each for each in counted if each.wrong]
        marks = Counter([each.mark for each in counted])
        only_wrong = sum(each.mark not in _TROUBLES for each in wrong)
        return cls(
            marks=marks,
            slips=Counter(slip for each in wrong for slip in each.slips),
            proxied=sum([each.proxied for each in counted]),
            wrong=len(wrong),
            troubled=sum(marks[mark] for mark in _TROUBLES) + only_wrong,
            median_time=timedelta(seconds=round(median(times))) if times else None,
        )

    @property
    def planned(self) -> int:
        return self.marks.total() - self.marks[Mark.SKIPPED] - self.marks[Mark.ABSENT]

    @property
    def reported(self) -> int:
        return self.marks[Mark.ON_TIME] + self.marks[Mark.LATE] + self.marks[Mark.UNABLE]

    @property
    def due(self) -> int:
        """What can be judged. A step that still has time, or never went out, cannot."""
        return self.reported + self.marks[Mark.MISSING]

    @property
    def on_time_rate(self) -> float | None:
        return self.marks[Mark.ON_TIME] / self.due if self.due else None


def outcomes(drill: Drill, member: ParticipantState, now: datetime) -> list[Outcome]:
    """One for each of the participant's own steps, by number."""
    found = {
        step.number: outcome(drill, member, card, step, now)
        for card, step in drill.steps_of(member)
    }
    return [found[number] for number in sorted(found)]


def between(drill: Drill, since: datetime, until: datetime) -> timedelta:
    """On the drill's clock, so that pauses do not count and drills of any speed compare."""
    clock = drill.schedule.clock
    return timedelta(seconds=round(max(0.0, clock.elapsed(until) - clock.elapsed(since))))


def asked_at(drill: Drill, report: Reported) -> datetime | None:
    """When the proxy request behind a report was filed."""
    number = report.proxy.request if report.proxy else None
    return None if number is None else drill.requests[number].filed.at


def outcome(
    drill: Drill, member: ParticipantState, card: Card, step: Step, now: datetime
) -> Outcome:
    report = member.reports.get(step.number)
    if report is None:
        return Outcome(member.name, card, step, _unanswered(drill, member, card, step, now))
    done = Mark.LATE if report.late else Mark.ON_TIME
    mark = Mark.UNABLE if isinstance(report.entry, Unable) else done
    posted = card.delivered_at or card.released_at or report.at
    took = between(drill, posted, asked_at(drill, report) or report.at)
    amended, proxied = bool(drill.amendments_of(report)), bool(report.proxy)
    return Outcome(
        member.name, card, step, mark, report, took, amended, proxied, bool(report.differences)
    )


def _unanswered(
    drill: Drill, member: ParticipantState, card: Card, step: Step, now: datetime
) -> Mark:
    if step.number in card.skipped:
        return Mark.SKIPPED
    if is_absent(drill, member):
        return Mark.ABSENT
    if not card.delivered_at:
        return Mark.NOT_POSTED
    match standing(drill, member, card, step, now):
        case Standing.REQUESTED | Standing.HELD_UP:
            return Mark.WITH_PREFECTURE
        case Standing.OPEN if drill.ended is None:
            return Mark.OPEN
        case Standing.OPEN if isinstance(drill.ended, Aborted):
            return Mark.CUT_SHORT
        case _:
            return Mark.MISSING

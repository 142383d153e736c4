"""A page for each municipality: what it sent, what was expected, and what to practise."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from messages.entries import SLIP_NAMES, describe, describe_difference
from messages.reports.cells import shortened
from messages.reports.pages import render
from messages.reports.practice import PRACTICE
from messages.reports.words import MARKS, STATES
from scenarios.progress.drill import Drill, Progress
from scenarios.progress.results.figures import Results
from scenarios.progress.results.history import changes
from scenarios.progress.results.outcomes import Mark, Outcome, Tally, outcomes
from scenarios.situation.grading import Slip
from scenarios.situation.state import Situation

_LONGEST = 100  # characters of a cell, which keeps some twenty steps on one page
_NAMES: dict[Slip | Mark, str] = dict([*SLIP_NAMES.items(), *MARKS.items()])


@dataclass(frozen=True)
class _Line:
    outcome: Outcome
    expected: str
    sent: str
    differences: list[str]


@dataclass(frozen=True)
class _Sheet:
    progress: Progress
    tally: Tally
    lines: list[_Line]
    practice: list[tuple[str, list[int], str]]  # the trouble, its steps, and the advice


def feedback_pages(drill: Drill, participants: Sequence[str], now: datetime) -> str:
    before = {
        (each.report.participant, each.report.step): each.before
        for each in changes(drill, participants)
        if each.report.differences
    }
    sheets = []
    for name in participants:
        progress = drill.progress[name]
        found = outcomes(drill, progress, now)
        lines = [_line(drill, each, before.get((name, each.step.number))) for each in found]
        sheets.append(_Sheet(progress, Tally.of(found), lines, _practice(found)))
    return render(
        "feedback", sheets=sheets, results=Results(drill, now), state=STATES[drill.state(now)]
    )


def _line(drill: Drill, outcome: Outcome, before: Situation | None) -> _Line:
    """`before` is given for a wrong report, whose right answer is spelled out in real names."""
    participant = drill.progress[outcome.participant].participant
    step, report = outcome.step, outcome.report
    expected = step.instruction
    if before:
        right = step.task.expected(before, drill.schedule.shown_start(outcome.card))
        expected = _joined(describe(right, participant))
    return _Line(
        outcome,
        expected=shortened(expected, _LONGEST),
        sent=shortened(_joined(describe(report.entry, participant)), _LONGEST) if report else "",
        differences=[
            shortened(describe_difference(each), _LONGEST)
            for each in (report.differences if report else ())
        ],
    )


def _joined(lines: list[str]) -> str:
    return "　".join(lines)


def _practice(found: list[Outcome]) -> list[tuple[str, list[int], str]]:
    steps: dict[Slip | Mark, list[int]] = defaultdict(list)
    for each in found:
        steps[each.mark].append(each.step.number)
        for slip in each.slips:
            steps[slip].append(each.step.number)
    return [(_NAMES[key], steps[key], advice) for key, advice in PRACTICE.items() if key in steps]

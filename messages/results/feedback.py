"""A page for each municipality: what it sent, what was expected, and what to practise."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from messages.drill.entries import SLIP_NAMES, describe, describe_difference
from messages.results.lessons import PRACTICE
from messages.results.pages import render
from messages.results.texts import MARKS, STATES
from scenarios.drill.results.figures import Results
from scenarios.drill.results.history import changes
from scenarios.drill.results.outcomes import Mark, Outcome, OutcomeCounts, outcomes
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.grading import Slip
from scenarios.situation.state import Situation

# Characters of a cell on paper, which keeps some twenty steps on one page.
_LONGEST, _LONGEST_WRONG = 100, 300
_UP_TO_A_BREAK = re.compile(r".*[、。　]", re.DOTALL)
_NAMES: dict[Slip | Mark, str] = dict([*SLIP_NAMES.items(), *MARKS.items()])


@dataclass(frozen=True)
class _Text:
    printed: str
    rest: str  # on screen only

    @classmethod
    def of(cls, text: str, most: int) -> "_Text":
        """Cut between items where there are any, since part of a number reads as another."""
        found = _UP_TO_A_BREAK.match(text, 0, most) if len(text) > most else None
        cut = found.end() if found else most
        return cls(text[:cut], text[cut:])


@dataclass(frozen=True)
class _Line:
    outcome: Outcome
    expected: _Text
    sent: _Text
    differences: list[_Text]


@dataclass(frozen=True)
class _Sheet:
    member: ParticipantState
    counts: OutcomeCounts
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
        member = drill.participants[name]
        found = outcomes(drill, member, now)
        lines = [_line(drill, each, before.get((name, each.step.number))) for each in found]
        sheets.append(_Sheet(member, OutcomeCounts.of(found), lines, _practice(found)))
    return render(
        "feedback", sheets=sheets, results=Results(drill, now), state=STATES[drill.state(now)]
    )


def _line(drill: Drill, outcome: Outcome, before: Situation | None) -> _Line:
    """`before` is given for a wrong report, whose right answer is spelled out in real names."""
    participant = drill.participants[outcome.participant].participant
    step, report = outcome.step, outcome.report
    expected = step.instruction
    if before:
        right = step.task.expected(before, drill.schedule.shown_start(outcome.card))
        expected = _joined(describe(right, participant))
    differences = report.differences if report else ()
    most = _LONGEST_WRONG if differences else _LONGEST
    return _Line(
        outcome,
        expected=_Text.of(expected, most),
        sent=_Text.of(_joined(describe(report.entry, participant)) if report else "", most),
        differences=[_Text.of(describe_difference(each), most) for each in differences],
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

"""A page for each municipality: what it sent, what was expected, and what to practise."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from messages.drill import amendments
from messages.drill.entries import SLIP_NAMES, describe, describe_difference, describe_running
from messages.results import recipients, responses
from messages.results.lessons import PRACTICE
from messages.results.pages import stream
from messages.results.texts import MARKS, STATES
from scenarios.drill.events import EntryRefused
from scenarios.drill.grading import right_answer
from scenarios.drill.ledger import Ledger
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark, Outcome, OutcomeCounts
from scenarios.drill.results.revisions import Revised
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.grading import Slip

# Characters of a cell on paper, which keeps some twenty steps on one page.
_LONGEST, _LONGEST_WRONG = 100, 300
_UP_TO_A_BREAK = re.compile(r".*[、。　]", re.DOTALL)
_NAMES: dict[Slip | Mark, str] = dict([*SLIP_NAMES.items(), *MARKS.items()])
# The script has no right value to show for these.
_NOT_OF_THE_VALUES = {Slip.NO_FIGURES, Slip.STILL_IN_FORCE, Slip.STILL_OPEN}


class _Text(NamedTuple):
    printed: str
    rest: str  # on screen only


@lru_cache(maxsize=1024)  # the script's words come on every sheet
def _cut(text: str, most: int) -> _Text:
    """Between items where there are any, since part of a number reads as another."""
    found = _UP_TO_A_BREAK.match(text, 0, most) if len(text) > most else None
    end = found.end() if found else most
    return _Text(text[:end], text[end:])


class _Line(NamedTuple):
    outcome: Outcome
    expected: _Text
    corrects: bool  # whether `expected` is the right answer to a wrong report
    sent: _Text
    differences: list[_Text]
    revisions: list[_Text]


@dataclass(frozen=True)
class _Sheet:
    member: ParticipantState
    counts: OutcomeCounts
    lines: list[_Line]
    practice: list[tuple[str, list[int], str]]  # the trouble, its steps, and the advice
    left_running: list[str]
    refused: int
    told: recipients.Feedback | None
    responses: list[responses.Section]


def feedback_pages(results: Results, outcomes: Mapping[str, list[Outcome]]) -> Iterator[str]:
    """The sheets of the participants whose outcomes are given, as pieces of one page."""
    state = STATES[results.drill.state(results.now)]
    return stream("feedback", sheets=_sheets(results, outcomes), results=results, state=state)


def _sheets(results: Results, outcomes: Mapping[str, list[Outcome]]) -> Iterator[_Sheet]:
    drill = results.drill
    revised = defaultdict(list)
    for revision in results.revisions:
        revised[revision.was.participant, revision.was.step].append(_revision(drill, revision))
    refused = Counter(each.participant for each in results.events(EntryRefused))
    for name, found in outcomes.items():
        member = drill.participants[name]
        lines = [_line(drill, each, revised.get((name, each.step.number), [])) for each in found]
        left = describe_running(member.situation) if drill.ended else []
        counts, told = OutcomeCounts.of(found), recipients.feedback(results, member)
        rated = responses.feedback(drill, found)
        practice = [*_practice(found), *responses.practice(rated)]
        yield _Sheet(member, counts, lines, practice, left, refused[name], told, rated)


def _line(drill: Drill, outcome: Outcome, revisions: list[_Text]) -> _Line:
    """A wrong report's right answer is spelled out in real names."""
    member = drill.participants[outcome.participant]
    participant, step, report = member.participant, outcome.step, outcome.report
    expected = step.instruction
    if report and {each.slip for each in report.differences} - _NOT_OF_THE_VALUES:
        ledger = Ledger(drill, member)
        before = ledger.member(before=ledger.slot_of(drill.number_of(report)))
        right = right_answer(drill, before, step, drill.schedule.shown_start(outcome.card))
        expected = _joined(describe(right, participant))
    differences = report.differences if report else ()
    most = _LONGEST_WRONG if differences else _LONGEST
    return _Line(
        outcome,
        expected=_cut(expected, most),
        corrects=expected != step.instruction,
        sent=_cut(_joined(describe(report.entry, participant)) if report else "", most),
        differences=[_cut(describe_difference(each), most) for each in differences],
        revisions=revisions,
    )


def _revision(drill: Drill, revised: Revised) -> _Text:
    reason = f"（{revised.event.reason}）" if revised.event.reason else ""
    detail = _joined(amendments.detail(drill, revised))
    return _cut(f"{amendments.act(revised)}{reason}: {detail}", _LONGEST)


def _joined(lines: list[str]) -> str:
    return "　".join(lines)


def _practice(found: list[Outcome]) -> list[tuple[str, list[int], str]]:
    steps: dict[Slip | Mark, list[int]] = defaultdict(list)
    for each in found:
        steps[each.mark].append(each.step.number)
        for slip in each.slips if each.wrong else ():
            steps[slip].append(each.step.number)
    return [(_NAMES[key], steps[key], advice) for key, advice in PRACTICE.items() if key in steps]

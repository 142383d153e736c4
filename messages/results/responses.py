"""What the results say of responses, ratings and notes. A script without them has none of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from messages.drill import assessments as words
from messages.drill.entries import describe
from messages.results.cells import Row, Table
from messages.results.texts import MARKS, person
from messages.scenario.step_lines import arrival
from scenarios.drill.assessments import Assessment, assessment_of, is_response, secrets_are_out
from scenarios.drill.events import Rated, Rating
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Outcome
from scenarios.drill.state import Drill
from scenarios.plan.model import Step

_TO_PRACTISE = "講評と進行役メモを読み、同じ場面で何をするかを職場で話し合います。"


@dataclass(frozen=True)
class Line:
    """One participant's part in a step that is a response, or has notes."""

    outcome: Outcome
    done: str
    assessment: Assessment | None

    @property
    def step(self) -> Step:
        return self.outcome.step

    @property
    def exchange(self) -> str:
        return "\n".join(map(words.said, self.assessment.exchange)) if self.assessment else ""

    @property
    def rated(self) -> Rated | None:
        return self.assessment.rated if self.assessment else None

    @property
    def verdict(self) -> str:
        return words.verdict(self.assessment) if self.assessment else ""

    @property
    def comment(self) -> str:
        return self.rated.comment if self.rated else ""


@dataclass(frozen=True)
class Section:
    """One step, over all who share it."""

    step: Step
    lines: list[Line]  # none unless it is a response, since the other kinds are told elsewhere

    @property
    def given(self) -> str:
        parts = (arrival(self.step), self.step.event if self.step.title else "")
        return "\n".join(filter(None, parts))


@dataclass(frozen=True)
class Overview:
    counts: dict[str, int]  # of responses, by rating
    sections: list[Section]


def table(results: Results) -> Table:
    rows = [_row(results, line) for line in _lines(results.drill, _everyones(results))]
    columns = (
        *("団体", "項番", "項目", words.NOTES, "行った対応", "返信と追記"),
        *("評価", "講評", "評価者", "評価日時"),
    )
    note = f"対応を記録する項目と、{words.NOTES}のある項目です。評価は、前者にだけ付きます。"
    return Table("対応と評価", note, columns, rows, optional=True)


def overview(results: Results) -> Overview | None:
    lines = _posted(results.drill, _everyones(results))
    given = Counter(line.rated and line.rated.rating for line in lines if line.assessment)
    counts = {label: given[rating] for rating, label in words.RATINGS.items()}
    return Overview(counts | {words.UNRATED: given[None]}, _by_step(lines)) if lines else None


def feedback(drill: Drill, own: list[Outcome]) -> list[Section]:
    """A sheet is written to be handed out, so it has none of this before the close."""
    return _by_step(_posted(drill, own)) if secrets_are_out(drill) else []


def practice(sections: list[Section]) -> list[tuple[str, list[int], str]]:
    rated = ((each.step, line.rated) for each in sections for line in each.lines)
    steps = [step.number for step, own in rated if own and own.rating is not Rating.MET]
    return [("課題の残る対応", steps, _TO_PRACTISE)] if steps else []


def _everyones(results: Results) -> Iterable[Outcome]:
    return chain.from_iterable(results.outcomes.values()) if results.with_secrets else ()


def _lines(drill: Drill, outcomes: Iterable[Outcome]) -> Iterator[Line]:
    for outcome in outcomes:
        step, report = outcome.step, outcome.report
        if not (step.notes or is_response(step)):
            continue
        if report is None:
            yield Line(outcome, f"（{MARKS[outcome.mark]}）", None)
        elif assessment := assessment_of(drill, report):
            yield Line(outcome, words.what_was_done(assessment), assessment)
        else:
            participant = drill.participants[outcome.participant].participant
            yield Line(outcome, "\n".join(describe(report.entry, participant)), None)


def _posted(drill: Drill, outcomes: Iterable[Outcome]) -> list[Line]:
    """The notes of a step that nobody was given stay secret, for another drill."""
    return [
        line
        for line in _lines(drill, outcomes)
        if line.outcome.report
        or (line.outcome.card.delivered_at and line.step in line.outcome.card.live_steps)
    ]


def _by_step(lines: list[Line]) -> list[Section]:
    shared = defaultdict(list)
    for line in lines:
        step = line.step
        shared[step.number, step.heading, step.event, step.notes].append(line)
    return [
        Section(same[0].step, [line for line in same if is_response(line.step)])
        for _, same in sorted(shared.items())
    ]


def _row(results: Results, line: Line) -> Row:
    step, rated = line.step, line.rated
    return (
        *(line.outcome.participant, step.number, step.heading, step.notes, line.done),
        *(line.exchange, line.verdict, line.comment),
        *((person(results.drill, rated.by), rated.at) if rated else (None, None)),
    )

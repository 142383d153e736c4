"""Each answer to a `response` step, with what has been said about it and how it was rated."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile

from scenarios.drill import events as e
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill
from scenarios.plan.model import Step
from scenarios.situation.kinds.responses import ResponseTask


class Stage(Enum):
    UNRATED = auto()
    REPLIED = auto()  # unrated, and it is the participant's turn
    OUTDATED = auto()  # amended or added to since its rating
    RATED = auto()


@dataclass(frozen=True)
class Assessment:
    number: int
    report: e.Reported  # a 実施できず too
    step: Step
    sequel: tuple[e.AnyEvent, ...]
    with_hindsight: bool  # amended after the close, when the notes could be read

    @property
    def exchange(self) -> list[e.Replied | e.Supplemented]:
        return [each for each in self.sequel if isinstance(each, e.Replied | e.Supplemented)]

    @property
    def rated(self) -> e.Rated | None:
        return next((each for each in reversed(self.sequel) if isinstance(each, e.Rated)), None)

    @property
    def stage(self) -> Stage:
        if not self.rated:
            return Stage.REPLIED if self._ends_with(e.Replied) else Stage.UNRATED
        last = next(each for each in reversed(self.sequel) if not isinstance(each, e.Replied))
        return Stage.RATED if last is self.rated else Stage.OUTDATED

    @property
    def has_unanswered_supplement(self) -> bool:
        return self._ends_with(e.Supplemented)

    def _ends_with(self, kind: type[e.Event]) -> bool:
        return bool(self.sequel) and isinstance(self.sequel[-1], kind)


def is_response(step: Step) -> bool:
    return isinstance(step.task, ResponseTask)


def secrets_are_out(drill: Drill) -> bool:
    """Whether participants may see notes and ratings. An aborted drill may be run again."""
    return isinstance(drill.ended, e.Closed)


def keeps_secrets(drill: Drill) -> bool:
    """Whether it has any that must stay out of every channel, whoever may have been let in."""
    steps = (step for card in drill.schedule.cards.values() for step in card.steps)
    return not secrets_are_out(drill) and any(step.notes or is_response(step) for step in steps)


def all_steps(drill: Drill) -> Iterator[tuple[Card, Step]]:
    """Injected ones too, and none that was skipped."""
    return ((card, step) for card in drill.schedule.cards.values() for step in card.live_steps)


def step_of(drill: Drill, sent: e.Sent) -> Step | None:
    track = drill.participants[sent.participant].track
    found = None if sent.step is None else drill.schedule.find(track, sent.step)
    return found[1] if found else None


def assessment_of(drill: Drill, sent: e.Sent) -> Assessment | None:
    """None for a report of another kind of step, and for a request that is still to be entered."""
    step = step_of(drill, sent)
    if not (isinstance(sent, e.Reported) and step and is_response(step)):
        return None
    number = drill.number_of(sent)
    sequel = tuple(drill.journal[place] for place in drill.sequels.get(number, ()))
    amended = any(isinstance(each, e.Amended) for each in sequel)
    with_hindsight = amended and any(
        isinstance(each, e.Amended) and each.number == number for each in _since_the_close(drill)
    )
    return Assessment(number, sent, step, sequel, with_hindsight)


def assessments(drill: Drill) -> list[Assessment]:
    """In the order of arrival. It goes by the steps, since most drills have none of this kind."""
    reports = (
        drill.participants[name].reports.get(step.number)
        for card in drill.schedule.released()
        for step in filter(is_response, card.steps)
        for name in drill.tracks[card.track].addressees(step)
    )
    found = (assessment_of(drill, report) for report in reports if report)
    return sorted(filter(None, found), key=lambda each: each.number)


def to_rate(drill: Drill) -> list[Assessment]:
    return [each for each in assessments(drill) if each.stage is not Stage.RATED]


def ready_to_rate(drill: Drill) -> list[Assessment]:
    """One that waits for the participant's answer is passed over while that can still come."""
    return [each for each in to_rate(drill) if drill.ended or each.stage is not Stage.REPLIED]


def next_to_rate(drill: Drill, after: int = 0) -> Assessment | None:
    return next((each for each in ready_to_rate(drill) if each.number > after), None)


def late_ratings(drill: Drill) -> list[e.Rated]:
    """Those that the files written at the close lack, the latest first."""
    return [each for each in _since_the_close(drill) if isinstance(each, e.Rated)]


def _since_the_close(drill: Drill) -> Iterator[e.AnyEvent]:
    latest_first = reversed(drill.journal if secrets_are_out(drill) else [])
    return takewhile(lambda event: event is not drill.ended, latest_first)

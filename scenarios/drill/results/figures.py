"""Everything that the results say about one drill at one moment, each worked out once."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TypeVar

from scenarios.drill.events import AbsenceExplained, Event, SurveyAnswered
from scenarios.drill.results.outcomes import Mark, Outcome, OutcomeCounts, outcomes
from scenarios.drill.results.revisions import Revised, revisions
from scenarios.drill.results.ticks import Telling, tellings, tickers
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.municipalities import municipalities_of
from scenarios.plan.model import Role, Step

E = TypeVar("E", bound=Event)


@dataclass(frozen=True)
class Absence:
    municipality: str
    planned: bool  # left out of the plan or announced beforehand, and not merely silent
    reason: str | None


@dataclass(frozen=True)
class StepCounts:
    """One step over all the groups that share it."""

    step: Step
    counts: OutcomeCounts


@dataclass(frozen=True)
class Results:
    drill: Drill
    now: datetime
    with_secrets: bool = True  # the notes and the ratings

    def events(self, kind: type[E]) -> list[E]:
        return [event for event in self.drill.journal if type(event) is kind]

    @cached_property
    def started_at(self) -> datetime | None:
        released = (card.released_at for card in self.drill.schedule.cards.values())
        return min(filter(None, released), default=None)

    @cached_property
    def held_on(self) -> datetime:
        """When the drill began, or else when it is due to."""
        schedule = self.drill.schedule
        due = (schedule.due_at(card) for card in schedule.waiting())
        return self.started_at or min(due, default=self.drill.start)

    @cached_property
    def outcomes(self) -> dict[str, list[Outcome]]:
        everyone = self.drill.participants
        return {name: outcomes(self.drill, each, self.now) for name, each in everyone.items()}

    @cached_property
    def revisions(self) -> list[Revised]:
        return revisions(self.drill)

    @cached_property
    def tickers(self) -> set[str]:
        return tickers(self.drill)

    @cached_property
    def tellings(self) -> dict[str, list[Telling]]:
        """Of those who ticked anything."""
        found = (each for each in self.drill.participants.values() if each.name in self.tickers)
        return {each.name: list(tellings(self.drill, each)) for each in found}

    @cached_property
    def left_running(self) -> list[ParticipantState]:
        """Those who ended with an order in force or a shelter open."""
        everyone = self.drill.participants.values() if self.drill.ended else ()
        return [each for each in everyone if not each.situation.is_clear]

    def names(self, *roles: Role) -> list[str]:
        everyone = self.drill.participants.values()
        return [each.name for each in everyone if each.participant.role in roles]

    def counts_of(self, *names: str) -> OutcomeCounts:
        return OutcomeCounts.of(each for name in names for each in self.outcomes[name])

    @cached_property
    def counts(self) -> OutcomeCounts:
        """Of the municipalities alone."""
        return self.counts_of(*self.names(Role.MUNICIPALITY))

    @cached_property
    def counts_by_track(self) -> dict[str, OutcomeCounts]:
        tracks = self.drill.tracks.values()
        return {each.name: self.counts_of(*each.members) for each in tracks if each.members}

    @cached_property
    def hardest_steps(self) -> list[StepCounts]:
        """The steps that gave any municipality trouble, the largest share first.

        Those who took no part are left out, since they say nothing about any one step.
        """
        by_step: dict[tuple[int, str], list[Outcome]] = defaultdict(list)
        for name in self.took_part:
            for each in self.outcomes[name]:
                by_step[each.step.number, each.step.heading].append(each)
        steps = (StepCounts(found[0].step, OutcomeCounts.of(found)) for found in by_step.values())
        return sorted(
            (each for each in steps if each.counts.troubled),
            key=lambda each: (-each.counts.troubled / each.counts.due, each.step.number),
        )

    @cached_property
    def senders(self) -> set[str]:
        """Whoever reported anything, or asked the prefecture to."""
        asked = {request.filed.participant for request in self.drill.requests}
        return asked | {report.participant for report in self.drill.reports}

    @cached_property
    def took_part(self) -> list[str]:
        return [name for name in self.names(Role.MUNICIPALITY) if name in self.senders]

    @cached_property
    def absences(self) -> list[Absence]:
        """Those that the plan leaves out, and those that stayed away, with notice or without."""
        reasons = {each.municipality: each.reason for each in self.events(AbsenceExplained)}
        members = [each.participant for each in self.drill.municipalities()]
        codes, names = {each.code for each in members}, {each.name for each in members}
        left_out = [
            Absence(
                each.full_name if each.name in names else each.name,
                planned=True,
                reason=reasons.get(each.full_name) or reasons.get(each.name),
            )
            for each in municipalities_of(self.drill.plan.prefecture)
            if each.code not in codes and not self.drill.is_for_absentees
        ]
        planned = self.drill.planned_absences
        silent = [
            Absence(name, planned=name in planned, reason=reasons.get(name) or planned.get(name))
            for name in (each.name for each in members if each.name not in self.senders)
            if name in planned or name in reasons or self._missed(name)
        ]
        return left_out + silent

    @cached_property
    def planned_absences(self) -> list[Absence]:
        """As the 予定 has them, with any that took part after all."""
        members = self.drill.participants
        left_out = [each for each in self.absences if each.municipality not in members]
        announced = self.drill.planned_absences.items()
        return left_out + [Absence(name, planned=True, reason=why) for name, why in announced]

    @cached_property
    def expected(self) -> list[str]:
        """The municipalities that were to take part."""
        announced = self.drill.planned_absences
        return [name for name in self.names(Role.MUNICIPALITY) if name not in announced]

    def _missed(self, name: str) -> bool:
        """Worked out for this one alone, since a form asks while the drill is locked."""
        member = self.drill.participants[name]
        own = outcomes(self.drill, member, self.now) if self.started_at else ()
        return any(each.mark is Mark.MISSING for each in own)

    @cached_property
    def answers(self) -> list[SurveyAnswered]:
        """Each person's latest answer to the survey, in each of their groups."""
        latest: dict[tuple[str, str | None], SurveyAnswered] = {}
        for each in self.events(SurveyAnswered):
            person = each.by or each.participant
            ungrouped = latest.get((person, None))
            revises = ungrouped and ungrouped.participant == each.participant
            latest[person, None if revises else each.track] = each
        return list(latest.values())

    def ratings(self, question: str) -> list[int]:
        return [each.ratings[question] for each in self.answers if question in each.ratings]

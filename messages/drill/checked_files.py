"""What was found in a scenario and a roster before a drill is made of them, for any surface."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256

from messages.scenario.step_lines import arrival
from messages.scenario.tasks import describe_task
from messages.scenario.timeline import COORDINATORS_ONLY
from messages.text import clip, listing
from scenarios.base.times import hhmm
from scenarios.drill.events import Person
from scenarios.plan.checks import has_errors
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.readers.scenario import Reading
from scenarios.readers.tables.columns import ColumnReading

_STEPS_SHOWN = 3
_LONGEST_LINE = 120


@dataclass(frozen=True)
class Layout:
    """A file's columns. A file with a `problem` was not read, and other uses may mend that."""

    columns: Sequence[ColumnReading] = ()
    problem: str = ""


@dataclass(frozen=True)
class Checked:
    reading: Reading | None = None
    scenario: Layout = Layout()
    roster: Layout = Layout()
    listed: int = 0  # people in the roster
    people: Sequence[Person] = ()  # of them, those who have a place in the plan
    warnings: Sequence[str] = ()

    @property
    def is_usable(self) -> bool:
        faulty = self.reading and has_errors(self.reading.findings)
        return not (faulty or self.scenario.problem or self.roster.problem)

    @property
    def fingerprint(self) -> str:
        """The same for two checks only if they would make the same drill."""
        parts = [*([self.reading.plan] if self.reading else []), *self.people]
        return sha256("".join(each.model_dump_json() for each in parts).encode()).hexdigest()[:16]


def first_steps(plan: Plan) -> Iterator[str]:
    """A few steps of the first group, from which anyone can tell how the table was read."""
    tracks = sorted(plan.tracks, key=lambda each: (not each.steps, each.role is Role.PREFECTURE))
    for track in tracks[:1]:
        for step in track.steps[:_STEPS_SHOWN]:
            lines = (" ".join(line.split()) for line in _lines(track, step))
            yield "\n".join(clip(line, _LONGEST_LINE) for line in lines if line)


def _lines(track: Track, step: Step) -> Iterator[str]:
    deadline = f"（期限 {hhmm(step.deadline)}）" if step.deadline else ""
    addressees = listing(track.addressees(step), 40) or track.name
    yield f"{hhmm(step.start)}{deadline} 項番{step.number} → {addressees}"
    yield arrival(step)
    words = {"想定事象": step.event, "入力する内容": step.title, "備考": step.instruction}
    yield from (f"{name}：{text}" for name, text in words.items() if text)
    yield f"フォーム：{describe_task(step.task)}"
    yield step.notes and f"🔒 {COORDINATORS_ONLY}{step.notes}"

"""A table's rows as a track's steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pydantic import ValidationError

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks import Finding, Place
from scenarios.plan.model import Step, Track
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.answers import notes_of, words_of
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.proxies import proxy_of
from scenarios.readers.scenario.round_trip import Memo
from scenarios.readers.scenario.rows.slots import Slot, slots
from scenarios.readers.scenario.tasks import Course
from scenarios.readers.scenario.words import texts as word_texts
from scenarios.readers.scenario.words.districts import doubt_the_whole


@dataclass(frozen=True)
class ReadStep:
    step: Step
    place: Place
    findings: list[Finding]
    assumed: Hazard | None  # its order's hazard, where the script leaves that in doubt


def read_steps(rows: list[DraftRow], track: Track, file: str) -> Iterator[ReadStep]:
    settled = slots(rows, file)
    courses = _courses([each.row for each in settled], track)
    for slot in settled:
        named = [courses[name] for name in slot.row.members if name in courses]
        try:
            # Each course follows the step, and the first one's reading of it is kept.
            first, *_ = (_step(slot, track, c) for c in dict.fromkeys(named or courses.values()))
        except ValidationError:
            raise texts.refusal(file, slot.row.place, texts.TOO_LONG) from None
        yield first


def assumed_hazards(steps: Sequence[ReadStep], track: Track) -> Iterator[Finding]:
    """One finding for each hazard that had to be assumed, at the first of its steps."""
    for hazard in dict.fromkeys(each.assumed for each in steps if each.assumed):
        alike = [each for each in steps if each.assumed is hazard]
        finding = word_texts.hazard_assumed(hazard, [each.step.number for each in alike])
        yield finding.about(track, alike[0].step).at(alike[0].place)


def _courses(rows: Sequence[DraftRow], track: Track) -> dict[str, Course]:
    own: dict[str, list[int]] = {name: [] for name in track.members or ("",)}
    for nth, row in enumerate(rows):
        for name in own.keys() & row.members:
            own[name].append(nth)
    shared = {key: Course(rows, track.role) for key in set(map(tuple, own.values()))}
    return {name: shared[tuple(each)] for name, each in own.items()}


def _step(slot: Slot, track: Track, course: Course) -> ReadStep:
    row, findings = slot.row, list(slot.findings)
    task, assumed = course.follow(row, findings)
    is_typed = not Memo.read(row[Column.MEMO])
    findings += doubt_the_whole(task, words_of(row), track.members) if is_typed else ()
    step = Step(
        number=slot.number,
        start=slot.start,
        deadline=slot.deadline,
        day=row[Column.DATE],
        members=row.members,
        sender=row[Column.SENDER],
        means=row[Column.MEANS],
        story_time=row[Column.STORY_TIME],
        event=row[Column.EVENT],
        title=row[Column.TITLE] or (row[Column.FORM] if is_typed and not row.injected else ""),
        instruction=row[Column.INSTRUCTION],
        notes=notes_of(row),
        task=task,
        proxy=proxy_of(row, track, task, findings),
    )
    if is_typed and not step.heading:
        findings.append(texts.BLANK_CARD)
    placed = [each.about(track, step).at(row.place) for each in findings]
    return ReadStep(step, row.place, placed, assumed)

"""A table's rows as a track's steps."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pydantic import ValidationError

from scenarios.japan.hazards import Hazard
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Finding, Place
from scenarios.plan.model import Role, Step, Track
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.answers import deciding_words
from scenarios.readers.scenario.cells import is_tick, municipal_names
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftRow, lines
from scenarios.readers.scenario.round_trip import Memo, disagree, edited, form_words
from scenarios.readers.scenario.rows.slots import Slot, slots
from scenarios.readers.scenario.words import texts as word_texts
from scenarios.readers.scenario.words.classify import classify, has_several_acts
from scenarios.readers.scenario.words.context import TrackContext
from scenarios.readers.scenario.words.districts import settle_districts
from scenarios.readers.scenario.words.hazards import UNSAID, Cause, Story, named_in
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.confirmations import ConfirmTask, ReceiptTask
from scenarios.situation.kinds.corrections import CorrectionTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.responses import ResponseTask
from scenarios.situation.kinds.union import AnyTask

_PROXY = re.compile("代[理行](?:入力|で入力|発信)")
_NAMED_PROXY = re.compile(rf"\(([^():]+[市町村区]) ?: ?{_PROXY.pattern}")


@dataclass(frozen=True)
class ReadStep:
    step: Step
    place: Place
    findings: list[Finding]
    assumed: Hazard | None  # its order's hazard, where the script leaves that in doubt


class _Course:
    """What has happened so far to the members who have the same rows."""

    def __init__(self, rows: Sequence[DraftRow]) -> None:
        self.story, self.context = Story(), TrackContext(_words_of(row).title for row in rows)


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


def _courses(rows: Sequence[DraftRow], track: Track) -> dict[str, _Course]:
    own: dict[str, list[int]] = {name: [] for name in track.members or ("",)}
    for nth, row in enumerate(rows):
        for name in own.keys() & row.members:
            own[name].append(nth)
    shared = {key: _Course(rows) for key in set(map(tuple, own.values()))}
    return {name: shared[tuple(each)] for name, each in own.items()}


def assumed_hazards(steps: Sequence[ReadStep], track: Track) -> Iterator[Finding]:
    """One finding for each hazard that had to be assumed, at the first of its steps."""
    for hazard in dict.fromkeys(each.assumed for each in steps if each.assumed):
        alike = [each for each in steps if each.assumed is hazard]
        finding = word_texts.hazard_assumed(hazard, [each.step.number for each in alike])
        yield finding.about(track, alike[0].step).at(alike[0].place)


def proxied_in(text: str, members: Sequence[str]) -> list[str]:
    """The members that a sentence about 代行入力 names. A name that is set apart may be wrong."""
    names: list[str] = []
    for sentence in re.split("[。※\n]", plain(text)):
        if _PROXY.search(sentence) and not re.search("ない|ません", sentence):
            apart = [n for found in _NAMED_PROXY.findall(sentence) for n in municipal_names(found)]
            names += apart or [
                name for name in members if normalise_name(name) in normalise_name(sentence)
            ]
    return list(dict.fromkeys(names))


def _step(slot: Slot, track: Track, course: _Course) -> ReadStep:
    row, findings, story, context = slot.row, list(slot.findings), course.story, course.context
    story.hear(row[Column.EVENT])
    words, memo = _words_of(row), Memo.read(row[Column.MEMO])
    form, before = form_words(row[Column.FORM]), story.cause
    if memo and isinstance(memo.task, OrderTask):
        before = Cause(memo.task.hazard, memo.task.reason)
    if row[Column.MEMO] and not memo:
        findings.append(texts.skipped(row[Column.MEMO]))
    if row[Column.FORM] == ResponseTask.label != (memo and memo.form):
        task: AnyTask | None = ResponseTask()
    elif memo:
        task = _remembered(memo, words, row[Column.FORM], track.role, before, findings)
        if task and disagree(memo, words, task):
            findings.append(texts.WORDS_DIFFER)
    else:
        task = _classified(row, words, track.role, before, findings)
        task = task and settle_districts(task, words, findings)
        task = task and context.refine(task, words.title, findings)
    is_set = task is not None and (task.has_form or bool(row[Column.FORM]))
    task = (
        task if task and (is_set or not row.injected) else _plain(row, words, track.role, findings)
    )
    if not form.hazard(outright=True):
        task = context.without_needless_hazard(task, words)
    if isinstance(task, LiftTask | CorrectionTask) and not (memo or row[Column.FORM]):
        task = context.choose_order(task, words, findings)
    context.follow(task)
    assumed = None
    if isinstance(task, OrderTask):
        assumed = None if _is_certain(task, memo, form.cause(words.cause(before))) else task.hazard
        story.follow(Cause(task.hazard, task.reason, assumed=bool(assumed)))
        if not memo and task.reason and task.reason not in (words.reason(), form.reason()):
            findings.append(word_texts.reason_taken(task.reason))
    elif isinstance(task, ReceiptTask) and named_in(words.title):
        story.hear(words.title)
    step = Step(
        number=slot.number,
        start=slot.start,
        deadline=slot.deadline,
        day=row[Column.DATE],
        members=row.members,
        sender=row[Column.SENDER],
        means=row[Column.MEANS],
        story_time=row[Column.STORY_TIME],
        event=words.event,
        title=row[Column.TITLE] or ("" if memo or row.injected else row[Column.FORM]),
        instruction=row[Column.INSTRUCTION],
        notes=_notes_of(row),
        task=task,
        proxy=_proxied(row, words, memo, track, task, findings),
    )
    if not (step.heading or memo):
        findings.append(texts.BLANK_CARD)
    placed = [each.about(track, step).at(row.place) for each in findings]
    return ReadStep(step, row.place, placed, assumed)


def _notes_of(row: DraftRow) -> str:
    return lines(row[Column.EXPECTED], row[Column.NOTES])


def _words_of(row: DraftRow) -> Words:
    return deciding_words(
        row[Column.EVENT], row[Column.TITLE], row[Column.INSTRUCTION], _notes_of(row)
    )


def _classified(
    row: DraftRow, words: Words, role: Role, before: Cause, findings: list[Finding]
) -> AnyTask | None:
    # In a 状況付与 list a column such as 区分 tells of the event, and asks for no form.
    asks = not row.injected or row[Column.TITLE] or classify(Words(title=words.title), role)
    task = classify(words, role, before) if asks else None
    if not row[Column.FORM]:
        return task
    chosen = classify(form_words(row[Column.FORM]), role, words.cause(before))
    if chosen is None and (words.title or row.injected):
        findings.append(texts.FORM_NOT_CHANGED)
    return chosen or task


def _plain(row: DraftRow, words: Words, role: Role, findings: list[Finding]) -> AnyTask:
    """The task of a row that calls for no one form."""
    several = has_several_acts(words, role)
    if row.injected:
        findings += [texts.several_answers(words.title)] if several else []
        return ResponseTask()
    said = next(filter(None, (words.title, row[Column.FORM], words.event, words.instruction)), "")
    findings.append(word_texts.several_acts(said) if several else word_texts.unclassified(said))
    return ConfirmTask()


def _proxied(
    row: DraftRow,
    words: Words,
    memo: Memo | None,
    track: Track,
    task: AnyTask,
    findings: list[Finding],
) -> tuple[str, ...]:
    cell = row[Column.PROXY]
    proxy = list(row.members or track.members) if is_tick(cell) else municipal_names(cell)
    if track.role is Role.MUNICIPALITY and task.can_be_proxied:
        already = [*proxy, *(proxied_in(memo.words.text, track.members) if memo else ())]
        proxy += [name for name in proxied_in(words.text, track.members) if name not in already]
        if not (proxy or memo) and _PROXY.search(words.text):
            findings.append(texts.PROXY_FOR_NOBODY)
    return tuple(proxy)


def _is_certain(task: OrderTask, memo: Memo | None, said: Cause) -> bool:
    """An order's hazard is certain if it was exported so, or if the script says so."""
    exported = memo and isinstance(memo.task, OrderTask) and memo.task.hazard is task.hazard
    return bool(exported) or (said.hazard is task.hazard and not said.assumed)


def _remembered(
    memo: Memo, words: Words, form: str, role: Role, cause: Cause, findings: list[Finding]
) -> AnyTask | None:
    task = edited(memo.task, memo.words, words, role, cause)
    if not form or form == memo.form:
        return task
    # Workbooks exist whose form shows a landslide by naming no hazard.
    unnamed = UNSAID if isinstance(memo.task, OrderTask) else cause
    changed = edited(task or ConfirmTask(), form_words(memo.form), form_words(form), role, unnamed)
    if changed in (None, memo.task):
        findings.append(texts.FORM_NOT_CHANGED)
    return changed or task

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
from scenarios.readers.scenario.cells import municipal_names
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.labels import Column
from scenarios.readers.scenario.round_trip import Memo, disagree, edited, form_words
from scenarios.readers.scenario.rows import Slot, slots, words_of
from scenarios.readers.scenario.words import texts as word_texts
from scenarios.readers.scenario.words.classify import classify, has_several_acts
from scenarios.readers.scenario.words.context import TrackContext
from scenarios.readers.scenario.words.hazards import UNSAID, Cause, Story, named_in
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.confirmations import ConfirmTask, ReceiptTask
from scenarios.situation.kinds.corrections import CorrectionTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.union import AnyTask

_PROXY = re.compile("代[理行](?:入力|で入力|発信)")
_NAMED_PROXY = re.compile(rf"\(([^():]+[市町村区]) ?: ?{_PROXY.pattern}")


@dataclass(frozen=True)
class ReadStep:
    step: Step
    place: Place
    findings: list[Finding]
    assumed: Hazard | None  # its order's hazard, where the script leaves that in doubt


def read_steps(rows: list[DraftRow], track: Track, file: str) -> Iterator[ReadStep]:
    story, context = Story(), TrackContext(row[Column.TITLE] for row in rows)
    for slot in slots(rows, file):
        story.hear(slot.row[Column.EVENT])
        try:
            yield _step(slot, track, story, context)
        except ValidationError:
            raise texts.refusal(file, slot.row.place, texts.TOO_LONG) from None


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


def _step(slot: Slot, track: Track, story: Story, context: TrackContext) -> ReadStep:
    row, findings = slot.row, list(slot.findings)
    words, memo = words_of(row), Memo.read(row[Column.MEMO])
    form, before = form_words(row[Column.FORM]), story.cause
    if memo and isinstance(memo.task, OrderTask):
        before = Cause(memo.task.hazard, memo.task.reason)
    if memo:
        task = _remembered(memo, words, row[Column.FORM], track.role, before, findings)
        if task and disagree(memo, words, task):
            findings.append(texts.WORDS_DIFFER)
    else:
        task = classify(words, track.role, before)
        if row[Column.FORM]:
            task = classify(form, track.role, words.cause(before)) or task
        task = task and context.refine(task, words.title, findings)
    if task is None and has_several_acts(words, track.role):
        findings.append(word_texts.several_acts(words.title))
    elif task is None:
        said = (words.title, row[Column.FORM], words.event, words.instruction)
        findings.append(word_texts.unclassified(next(filter(None, said), "")))
    task = task or ConfirmTask()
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
    proxy = municipal_names(row[Column.PROXY])
    if track.role is Role.MUNICIPALITY and task.can_be_proxied:
        already = [*proxy, *(proxied_in(memo.words.text, track.members) if memo else ())]
        proxy += [name for name in proxied_in(words.text, track.members) if name not in already]
        if not (proxy or memo) and _PROXY.search(words.text):
            findings.append(texts.PROXY_FOR_NOBODY)
    step = Step(
        number=slot.number,
        start=slot.start,
        deadline=slot.deadline,
        event=words.event,
        title=words.title or ("" if memo else row[Column.FORM]),
        instruction=words.instruction,
        task=task,
        proxy=tuple(proxy),
    )
    placed = [each.about(track, step).at(row.place) for each in findings]
    return ReadStep(step, row.place, placed, assumed)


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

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
from scenarios.readers.scenario.classify import classify, has_several_acts
from scenarios.readers.scenario.context import TrackContext
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.labels import Column
from scenarios.readers.scenario.round_trip import Memo, disagree, edited, form_words
from scenarios.readers.scenario.rows import Slot, slots, words_of
from scenarios.readers.scenario.step_text import Words
from scenarios.situation.kinds.confirmations import ConfirmTask
from scenarios.situation.kinds.union import AnyTask

_PROXY = re.compile("代[理行](?:入力|で入力|発信)")
_NAMED_PROXY = re.compile(rf"\(([^():]+[市町村区]) ?: ?{_PROXY.pattern}")


@dataclass(frozen=True)
class ReadStep:
    step: Step
    place: Place
    findings: list[Finding]


def read_steps(rows: list[DraftRow], track: Track, file: str) -> Iterator[ReadStep]:
    hazard, context = Hazard.LANDSLIDE, TrackContext(row[Column.TITLE] for row in rows)
    for slot in slots(rows, file):
        hazard = Words(slot.row[Column.EVENT]).hazard() or hazard
        try:
            yield _step(slot, track, hazard, context)
        except ValidationError:
            raise texts.refusal(file, slot.row.place, texts.TOO_LONG) from None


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


def _step(slot: Slot, track: Track, hazard: Hazard, context: TrackContext) -> ReadStep:
    row, findings = slot.row, list(slot.findings)
    words, memo = words_of(row), Memo.read(row[Column.MEMO])
    if memo:
        task = _remembered(memo, words, row[Column.FORM], track.role, findings)
        if task and disagree(memo, words, task):
            findings.append(texts.WORDS_DIFFER)
    else:
        task = classify(words, track.role, hazard)
        if form := row[Column.FORM]:
            task = classify(form_words(form), track.role, hazard) or task
        task = task and context.refine(task, words.title, findings)
    if task is None and has_several_acts(words, track.role):
        findings.append(texts.several_acts(words.title))
    elif task is None:
        said = (words.title, row[Column.FORM], words.event, words.instruction)
        findings.append(texts.unclassified(next(filter(None, said), "")))
    task = task or ConfirmTask()
    context.follow(task)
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
    return ReadStep(step, row.place, [each.about(track, step).at(row.place) for each in findings])


def _remembered(
    memo: Memo, words: Words, form: str, role: Role, findings: list[Finding]
) -> AnyTask | None:
    task = edited(memo.task, memo.words, words, role)
    if not form or form == memo.form:
        return task
    changed = edited(task or ConfirmTask(), form_words(memo.form), form_words(form), role)
    if changed in (None, memo.task):
        findings.append(texts.FORM_NOT_CHANGED)
    return changed or task

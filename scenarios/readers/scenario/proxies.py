"""Whose steps the prefecture enters, as a row, a note or a list of members says."""

import re
from collections.abc import Iterator, Sequence

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Finding
from scenarios.plan.model import Role, Step, Track
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.answers import words_of
from scenarios.readers.scenario.cells import BY_PROXY, is_tick, municipal_names
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow
from scenarios.readers.scenario.labels import Label
from scenarios.readers.scenario.round_trip import Memo
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.union import AnyTask

_PROXY = re.compile("代[理行](?:入力|で入力|発信)")
_NAMED_PROXY = re.compile(rf"\(([^():]+[市町村区]) ?: ?{_PROXY.pattern}")


def proxy_of(
    row: DraftRow, track: Track, task: AnyTask, findings: list[Finding]
) -> tuple[str, ...]:
    cell, text, memo = row[Column.PROXY], words_of(row).text, Memo.read(row[Column.MEMO])
    proxy = list(row.members or track.members) if is_tick(cell) else municipal_names(cell)
    if track.role is Role.MUNICIPALITY and task.can_be_proxied:
        already = [*proxy, *(_proxied_in(memo.words.text, track.members) if memo else ())]
        proxy += [name for name in _proxied_in(text, track.members) if name not in already]
        if not (proxy or memo) and _PROXY.search(text):
            findings.append(texts.PROXY_FOR_NOBODY)
    return tuple(proxy)


def proxy_from_notes(steps: list[Step], track: Track, draft: DraftPlan) -> Iterator[Finding]:
    """「※三原村は代理入力」 outside the table means its first order, if no row names it."""
    placed = {name for step in steps for name in step.proxy}
    notes = (each.text for each in (*draft.facts[Label.RULE], *draft.remarks))
    noted = dict.fromkeys([*_proxied_in("\n".join(notes), track.members), *_marked(draft)])
    waiting = [name for name in noted if name in track.members and name not in placed]
    for nth, step in enumerate(steps):
        if isinstance(step.task, OrderTask) and (names := [*filter(step.is_for, waiting)]):
            steps[nth] = step.model_copy(update={"proxy": (*step.proxy, *names)})
            waiting = [name for name in waiting if name not in names]
            yield texts.proxy_from_note(names).about(track, step)


def _proxied_in(text: str, members: Sequence[str]) -> list[str]:
    """The members that a sentence about 代行入力 names. A name that is set apart may be wrong."""
    names: list[str] = []
    for sentence in re.split("[。※\n]", plain(text)):
        if _PROXY.search(sentence) and not re.search("ない|ません", sentence):
            apart = [n for found in _NAMED_PROXY.findall(sentence) for n in municipal_names(found)]
            names += apart or [
                name for name in members if normalise_name(name) in normalise_name(sentence)
            ]
    return list(dict.fromkeys(names))


def _marked(draft: DraftPlan) -> list[str]:
    """Those that a list of members marks, in a column or as 唐津市（代行入力）."""
    names = list(draft.proxied)
    for section in (*draft.groups, *draft.sections):
        for written in section.members:
            for before in BY_PROXY.split(written.text)[:-1]:
                names += municipal_names(before)[-1:]
    return list(dict.fromkeys(names))

"""Findings as text and as JSON, with their repeats together."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from messages.text import clip, group_by, ranges
from scenarios.plan.checks import Finding, Place, Severity
from scenarios.readers.tables.columns import letter_of

SEVERITY_NAMES = {Severity.ERROR: "エラー", Severity.WARNING: "注意", Severity.NOTE: "参考"}
_MANY = 10
_MOST_EXAMPLES = 3
_MOST_CELLS = 3
_ROOM = 120  # characters for the steps of a line, and as many for its rows
_PARTICULARS = re.compile(r"「.*」|\d+")


def describe_findings(findings: Sequence[Finding]) -> list[str]:
    """Lines of plain text: how grave it is, where it is, and what to do."""
    return [describe_repeats(each) for each in grouped(findings)]


def grouped(findings: Sequence[Finding]) -> Iterator[list[Finding]]:
    """What makes one line: a message wherever it recurs, or a code that has many messages.

    Each error has to be mended, so no error stands in for one that says something else.
    """
    for alike in _by_code(findings):
        by_message = group_by(alike, lambda each: each.message)
        if len(by_message) > _MANY and alike[0].severity is not Severity.ERROR:
            yield alike
        else:
            yield from by_message.values()


def describe_repeats(repeats: Sequence[Finding], room: int | None = None) -> str:
    """An error names every place, unless a surface has only so much `room` for them."""
    severity = repeats[0].severity
    where = _where(repeats, room or (None if severity is Severity.ERROR else _ROOM))
    count = f" {len(repeats)}件" if repeats[1:] else ""
    return f"[{SEVERITY_NAMES[severity]}{count}] {where}{': ' if where else ''}{_said(repeats)}"


def summarise(findings: Sequence[Finding]) -> str:
    counts = Counter(each.severity for each in findings)
    verdict = (
        "エラーを直すと、訓練に使えます。"
        if counts[Severity.ERROR]
        else "このシナリオは訓練に使えます。"
    )
    listed = "、".join(f"{name} {counts[severity]}件" for severity, name in SEVERITY_NAMES.items())
    return f"{listed}。{verdict}"


def findings_json(findings: Sequence[Finding]) -> list[dict[str, object]]:
    """An entry for each finding. A code with many has one, whose `repeats` lists them all."""
    many = {_code(alike[0]): alike for alike in _by_code(findings) if len(alike) > _MANY}
    entries = []
    for each in findings:
        entry = {"severity": each.severity.value, "code": each.code, **_particulars_json(each)}
        if (alike := many.get(_code(each))) is None:
            entries.append(entry)
        elif each is alike[0]:
            entries.append(entry | {"repeats": [_particulars_json(one) for one in alike]})
    return entries


def _particulars_json(finding: Finding) -> dict[str, object]:
    place = finding.place
    return {
        "track": finding.track,
        "step": finding.step,
        "message": finding.message,
        "sheet": place and place.sheet,
        "row": place and place.row,
        "cell": place and _cell(place),
    }


def _said(repeats: Sequence[Finding]) -> str:
    """The one message, or the first of each sort, so that an odd one out is not lost."""
    messages = list(dict.fromkeys(each.message for each in repeats))
    if len(messages) == 1:
        return messages[0]
    sorts = list(group_by(messages, lambda each: _PARTICULARS.sub("", each)).values())
    return " ".join(f"例: {first}" for first, *_ in sorts[:_MOST_EXAMPLES])


def _where(repeats: Sequence[Finding], room: int | None) -> str:
    subject = "、".join(_subjects(repeats))
    sheets = group_by((each.place for each in repeats if each.place), lambda place: place.sheet)
    rows = "、".join(_in_sheet(sheet, places) for sheet, places in sheets.items())
    if room:
        subject, rows = clip(subject, room), clip(rows, room)
    return f"{subject}（{rows}）" if subject and rows else subject or rows


def _subjects(repeats: Sequence[Finding]) -> Iterator[str]:
    """Tracks that have it at the same steps are named together."""
    steps = {
        track: ranges(each.step for each in own if each.step is not None)
        for track, own in group_by(repeats, lambda each: each.track or "").items()
    }
    for numbers, tracks in group_by(steps, steps.__getitem__).items():
        if named := f"{'・'.join(filter(None, tracks))} {numbers and f'項番{numbers}'}".strip():
            yield named


def _in_sheet(sheet: str | None, places: Sequence[Place]) -> str:
    name = f"シート「{sheet}」" if sheet else ""
    cells = list(dict.fromkeys(map(_cell, places)))
    if sheet and all(cells) and len(cells) <= _MOST_CELLS:
        return name + "、".join(filter(None, cells))
    column, *others = {each.column for each in places}
    letter = "" if others or column is None else f"の{letter_of(column)}列"
    return f"{name}{ranges(each.row for each in places)}行目{letter}"


def _cell(place: Place) -> str | None:
    return None if place.column is None else f"{letter_of(place.column)}{place.row}"


def _code(finding: Finding) -> tuple[Severity, str]:
    return finding.severity, finding.code


def _by_code(findings: Sequence[Finding]) -> Iterable[list[Finding]]:
    return group_by(findings, _code).values()

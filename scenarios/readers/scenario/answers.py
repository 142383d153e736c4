"""A step's notes, and the expected action among them, which decides its task."""

import re

from scenarios.readers.scenario.columns.vocabulary import Column, use_named
from scenarios.readers.scenario.drafts import DraftRow, lines
from scenarios.readers.scenario.words.step_text import Words

_LABEL = re.compile(r"^([^:\n]{1,30}): ", re.MULTILINE)
_OWN_LINE = re.compile(r"^([^:：\n]{1,30})：(.+)", re.MULTILINE)  # as people type it


def notes_of(row: DraftRow) -> str:
    return lines(row[Column.EXPECTED], row[Column.NOTES])


def words_of(row: DraftRow) -> Words:
    shown = row[Column.EVENT], row[Column.TITLE], row[Column.INSTRUCTION]
    return deciding_words(*shown, notes_of(row))


def deciding_words(event: str, title: str, instruction: str, notes: str) -> Words:
    """Where the card names no act, the expected action does. Of other notes, only a 備考 counts."""
    _, *parts = _LABEL.split(notes)
    labelled = [(label, text.strip()) for label, text in zip(parts[::2], parts[1::2], strict=True)]
    expected = _expected(labelled) or _expected(_OWN_LINE.findall(notes))
    details = (
        f"{label}: {text}" for label, text in labelled if use_named(label) is Column.INSTRUCTION
    )
    return Words(event, title or expected, lines(instruction, *details))


def _expected(parts: list[tuple[str, str]]) -> str:
    return lines(*(text for label, text in parts if use_named(label) is Column.EXPECTED))

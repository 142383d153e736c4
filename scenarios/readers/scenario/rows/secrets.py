"""A 状況付与 list is the controllers' paper, and they write to each other all over it."""

import re

from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import CONTROLLERS_WORDS, Column
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, lines
from scenarios.readers.scenario.labels import Label
from scenarios.readers.scenario.limits import LONGEST_TEXT

_ASIDE = re.compile(
    r"[(（][^()（）]*[)）]|(?:※|^[→⇒]|[【［\[][^\n]{1,12}?[】］\]])[^\n]*", re.MULTILINE
)


def keep_back(draft: DraftPlan) -> None:
    """Move what is for the controllers from the cards and the briefing to the notes."""
    lists = [each for each in draft.sections if any(map(_is_typed_inject, each.rows))]
    for section in lists:
        section.rows = [_without_asides(row, draft) for row in section.rows]
    remarks = set(draft.remarks)
    for rule in list(draft.facts[Label.RULE]) if lists else ():
        if rule in remarks or CONTROLLERS_WORDS.search(rule.text):
            draft.facts[Label.RULE].remove(rule)
            draft.findings.append(texts.kept_back(rule.text).at(rule.place))
            # A plan's own notes are posted to a channel, so the first step holds it.
            lists[0].rows[0] = _noted(lists[0].rows[0], rule.text)


def _is_typed_inject(row: DraftRow) -> bool:
    return row.injected and Column.MEMO not in row.cells


def _without_asides(row: DraftRow, draft: DraftPlan) -> DraftRow:
    for column in (Column.EVENT, Column.INSTRUCTION):
        for aside in filter(CONTROLLERS_WORDS.search, _ASIDE.findall(row[column])):
            draft.findings.append(texts.kept_back(aside).at(row.at(column)))
            row = _noted(row.with_cell(column, row[column].replace(aside, "").strip()), aside)
    return row


def _noted(row: DraftRow, text: str) -> DraftRow:
    """What does not fit is left to the finding, which quotes it and names its cell."""
    notes = lines(row[Column.NOTES], f"{texts.REMARK}: {text}")
    fits = len(lines(row[Column.EXPECTED], notes)) <= LONGEST_TEXT
    return row.with_cell(Column.NOTES, notes) if fits else row

"""Find a file's tables of steps, its 別表 of members and the lines between them."""

from collections.abc import Sequence

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Place
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import TIMING, USES, WORDED, Column, use_named
from scenarios.readers.scenario.drafts import DraftPlan
from scenarios.readers.scenario.layout.pasted import with_columns
from scenarios.readers.scenario.layout.sheets import Sheet
from scenarios.readers.tables import Table
from scenarios.readers.tables.columns import ColumnReading, Overrides, UnknownLayout


def lay_out(tables: Sequence[Table], file: str, overrides: Overrides) -> DraftPlan:
    shaped, findings = [], []
    for table in tables:
        if table.hidden:
            findings.append(texts.HIDDEN_SHEET.at(Place(table.sheet, table.rows[0].number)))
        else:
            shaped.append(with_columns(table, findings))

    def read(names: dict[str, str], *, guessing: bool) -> DraftPlan:
        draft = DraftPlan(file, names, findings=list(findings))
        for table in shaped:
            Sheet(draft, table, overrides).read(guessing=guessing)
        return draft

    draft = read({}, guessing=False)
    guessing = not draft.sections
    names = {normalise_name(group.name): group.name for group in draft.groups if group.name}
    if guessing or names:  # a 別表 may come after the headings that use its names
        draft = read(names, guessing=guessing)
    overrides.require_found(file, draft.columns)
    if not _make_a_script(draft.columns, guessed=guessing):
        raise UnknownLayout(texts.unknown_layout(file, draft.columns), draft.columns)
    if not any(section.rows for section in draft.sections):
        raise texts.no_steps(file)
    return draft


def _make_a_script(columns: Sequence[ColumnReading], *, guessed: bool) -> bool:
    """A table that had to be guessed at needs times, a known heading or the user's word."""
    from_heading = [each for each in columns if each.chosen or use_named(each.heading) in WORDED]
    uses = {USES.get(each.use) for each in columns}
    worded = uses & {*WORDED, Column.TIMES, Column.FORM}
    return bool(worded) and bool(not guessed or uses & {*TIMING, Column.TIMES} or from_heading)

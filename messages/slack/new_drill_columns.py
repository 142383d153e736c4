"""A select for each column of a scenario or a roster.

Two addresses can fill a modal's metadata, so each select carries what it needs in its block id:
its file, the use that it showed, whether that use is the user's word, and its columns' names.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from messages.drill.checked_files import Layout
from messages.scenario.column_choices import SEPARATOR, ColumnChoice, column_choices, use_options
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice
from messages.text import listing
from scenarios.readers import scenario
from scenarios.readers.lists import roster
from scenarios.readers.tables.columns import UNUSED

_KEPT, _GUESSED = "kept", "guessed"


@dataclass(frozen=True)
class ColumnSelects:
    field: str  # of the file, in the form that took it
    title: str
    uses: Sequence[str]
    most: int  # selects; both files' together leave room for the rest of a modal's 100 blocks

    def draw(self, layout: Layout) -> Iterator[Block]:
        choices = column_choices(layout.columns, self.most)
        if not choices:
            return
        # A choice that had no select would be forgotten at the next reading.
        left_out = sorted(choices, key=lambda each: not each.chosen)[self.most :]
        yield b.header(f"{self.title}の列の読み方")
        yield from (self._select(each, layout) for each in choices if each not in left_out)
        if left_out:
            rest = listing([f"{each.label} → {each.use or '表による'}" for each in left_out], 1500)
            yield b.small(f"列が多いので、次の列は、表の見出しを直して変えてください: {rest}")

    def chosen(self, view: View) -> dict[str, str]:
        """The user's word on this file's columns: what they changed, now or earlier."""
        return {
            name: use
            for shown, status, names, use in self._answers(view)
            if use and (use != shown or status == _KEPT)
            for name in names
        }

    def were_changed(self, view: View) -> bool:
        return any(use != shown for shown, _, _, use in self._answers(view))

    def _select(self, choice: ColumnChoice, layout: Layout) -> Block:
        # Where the reader could not tell, a guess that the user lets stand is their word too.
        kept = choice.chosen or (layout.problem and choice.use != UNUSED)
        parts = self.field, choice.use or "", _KEPT if kept else _GUESSED, *choice.names
        return Choice(
            SEPARATOR.join(parts),
            choice.label,
            use_options(self.uses),
            choice.use,
            compact=True,
            required=choice.use is not None,
            hint=choice.hint,
        ).block()

    def _answers(self, view: View) -> Iterator[tuple[str, str, list[str], str]]:
        for block_id, state in view.get("state", {}).get("values", {}).items():
            match block_id.split(SEPARATOR):
                case [self.field, shown, status, *names]:
                    option = next((each.get("selected_option") for each in state.values()), None)
                    yield shown, status, names, option["value"] if option else ""


SCENARIO = ColumnSelects("scenario", "シナリオ", scenario.USES, 36)
ROSTER = ColumnSelects("roster", "名簿", roster.USES, 16)

"""What each column of a list is: by the user's word, or else its heading, or else its cells."""

import re
from collections.abc import Callable, Iterator, Sequence

from scenarios.readers.tables.columns import UNUSED, ColumnReading, Overrides
from scenarios.readers.tables.listing import texts
from scenarios.readers.tables.listing.cells import blank_if_nothing, is_text
from scenarios.readers.tables.listing.layout import Heading, Section
from scenarios.readers.tables.listing.vocabulary import ListKind, Use

_CELLS_JUDGED = 100
_MOST = 0.6
_SOME = 0.3
_REMARKS = re.compile("備考|摘要|メモ|特記|remarks|note", re.IGNORECASE)


class Columns:
    """Those of one section. `free` ones are left for a reader that knows more to `give`."""

    def __init__(
        self, sheet: str | None, section: Section, kind: ListKind, overrides: Overrides
    ) -> None:
        self.sheet, self.section, self._kind = sheet, section, kind
        width = max(len(section.headings), *(len(row.cells) for row in section.rows), 0)
        self.headings = (*section.headings, *[Heading()] * (width - len(section.headings)))
        self.labels = [each.label for each in self.headings]
        self._samples, self._cells = _first_cells(section, width)
        self._uses: dict[int, Use] = {}
        self._indexes: dict[Use, list[int]] = {}
        self.chosen: dict[int, str] = {}
        self.guessed: list[int] = []
        self._preferred: list[int] = []  # to another column with a heading as good
        self._doubted: dict[int, Use] = {}
        self._obey(overrides)
        for labels in (self.labels, [each.upper for each in self.headings]):
            for use in kind.uses:
                self._by_heading(use, labels)
        self._prefer_the_smaller_unit()
        # The names come last, since they are told most surely by what is left.
        for use in sorted(kind.uses, key=lambda each: each.distinct):
            if use.several or not self.of(use):
                self._by_cells(use)

    def of(self, use: Use) -> Sequence[int]:
        return self._indexes.get(use, ())

    def is_free(self, index: int) -> bool:
        return index not in self._uses and index not in self.chosen

    def give(self, index: int, use: Use) -> None:
        if earlier := self._uses.get(index):
            self._indexes[earlier].remove(index)
        self._uses[index] = use
        self._indexes[use] = sorted([*self.of(use), index])

    def reading(self, index: int) -> ColumnReading:
        use = self._uses[index].label if index in self._uses else UNUSED
        heading, sample = self.headings[index].whole, self._samples[index]
        return ColumnReading(self.sheet, index, heading, sample, use, index in self.chosen)

    @property
    def readings(self) -> list[ColumnReading]:
        every = map(self.reading, range(len(self.headings)))
        return [each for each in every if each.heading or each.sample]

    @property
    def remarks(self) -> Iterator[str]:
        """Where the heading alone did not settle it."""
        if not self.section.headings:
            yield texts.bare(self.section.rows[0].cells)
        for index in (*self._preferred, *self.guessed):
            yield texts.guessed(self.reading(index))
        for index, use in self._doubted.items():
            if self.is_free(index) and (not self.of(use) or self.of(use)[0] in self.guessed):
                yield texts.doubted(self.reading(index), use.label)

    @property
    def conflict(self) -> str | None:
        """Two columns for what a row has only one of."""
        for use in self._kind.uses:
            if not use.several and len(self.of(use)) > 1:
                return texts.chosen_twice(use.label, [self.reading(i) for i in self.of(use)])
        (main,) = self.of(self._kind.main)
        if self.labels[main] and main not in self.chosen and self._is_headed_twice(main):
            return texts.side_by_side(self.labels[main])
        return None

    def _is_headed_twice(self, index: int) -> bool:
        """Under another upper tier the heading may mean something else, as 担当者 所属 does."""
        own = self.headings[index]
        return any(
            each.label == own.label and (each.whole == own.whole or self.is_free(other))
            for other, each in enumerate(self.headings)
            if other != index and other not in self.chosen
        )

    def _obey(self, overrides: Overrides) -> None:
        uses = {use.label: use for use in self._kind.uses}
        for index, heading in enumerate(self.headings):
            if label := overrides.use_of(index, heading.whole):
                self.chosen[index] = label
                if label != UNUSED:
                    self.give(index, uses[label])

    def _by_heading(self, use: Use, labels: Sequence[str]) -> None:
        for index, loosely in use.named(labels):
            further = use.several and not loosely and labels is self.labels
            if self.is_free(index) and (further or not self.of(use)):
                if use.fits and self._cells[index] and self._share(index, use.fits) <= 1 - _MOST:
                    self._doubted.setdefault(index, use)
                else:
                    self.give(index, use)

    def _prefer_the_smaller_unit(self) -> None:
        """A 地区 that repeats, beside a column of names that do not, is their area."""
        main = self._kind.main
        for index in [each for each in self.of(main) if each not in self.chosen]:
            others = (use for use in self._kind.uses if use is not main and not self.of(use))
            other = next((use for use in others if use.heads(self.labels[index])), None)
            if not other:
                continue
            headed = (each for each, _ in main.named(self.labels) if self.is_free(each))
            if finer := [each for each in headed if self._is_finer(each, index)]:
                self.give(index, other)
                self.give(finer[0], main)
                self._preferred.append(finer[0])
            elif not self._differ(index) and len(self._showing(main)) == 1:
                self.give(index, other)

    def _by_cells(self, use: Use) -> None:
        found = self._showing(use)
        for index in found if use.several or len(found) == 1 else ():
            self.give(index, use)
            self.guessed.append(index)

    def _showing(self, use: Use) -> list[int]:
        if not (test := use.shown_by):
            return []
        candidates = [
            index
            for index, heading in enumerate(self.headings)
            if self.is_free(index) and self._cells[index] and self._share(index, is_text) >= _MOST
            if not any(p.search(heading.whole) for p in (_REMARKS, use.never_under) if p)
            if not use.distinct or self._differ(index)
        ]
        # Where no other column could be the names, fewer of them need to be plainly so.
        enough = _SOME if use.distinct and len(candidates) == 1 else _MOST
        return [index for index in candidates if self._share(index, test) >= enough]

    def _share(self, index: int, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self._cells[index]) / len(self._cells[index])

    def _differ(self, index: int) -> bool:
        """Whether most rows have a value of their own."""
        return len(set(self._cells[index])) > _MOST * min(len(self.section.rows), _CELLS_JUDGED)

    def _is_finer(self, index: int, than: int) -> bool:
        """Judged by the rows that fill it in, which leaves out notes and totals."""
        rows = [row for row in self.section.rows if blank_if_nothing(row.cell(index))]
        return len({row.cell(index) for row in rows}) > len({row.cell(than) for row in rows})


def _first_cells(section: Section, width: int) -> tuple[list[str], list[list[str]]]:
    """Each column's first cell, and those that it is judged by, which leave out dashes."""
    samples = [""] * width
    judged: list[list[str]] = [[] for _ in range(width)]
    for row in section.rows:
        for index, cell in enumerate(row.cells):
            if cell and len(judged[index]) < _CELLS_JUDGED:
                samples[index] = samples[index] or cell
                judged[index] += [cell] if blank_if_nothing(cell) else []
    return samples, judged

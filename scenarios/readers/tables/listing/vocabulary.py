"""The words by which a kind of list is read."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from scenarios.readers.tables.columns import UNUSED
from scenarios.readers.tables.header import label_forms
from scenarios.readers.tables.listing.cells import is_text


@dataclass(frozen=True, eq=False)
class Use:
    """Something that a column may be."""

    label: str
    # Best first. A pattern is for a whole heading, as `fold_label` gives it.
    headings: Sequence[str | re.Pattern[str]] = ()
    fits: Callable[[str], object] | None = None  # a heading counts only over such cells
    shown_by: Callable[[str], object] | None = None  # such cells need no heading
    never_under: re.Pattern[str] | None = None  # headings under which they show nothing
    distinct: bool = False  # they show it only if they differ from row to row
    several: bool = False

    def named(self, labels: Sequence[str]) -> Iterator[tuple[int, bool]]:
        """The columns with one of its headings, best first, and whether an aside was left out."""
        forms = [(index, *label_forms(label)) for index, label in enumerate(labels) if label]
        for heading in self._folded:
            if isinstance(heading, str):
                yield from ((index, False) for index, whole, _ in forms if whole == heading)
                yield from (
                    (index, True) for index, whole, bare in forms if whole != bare == heading
                )
            else:
                yield from ((index, False) for index, whole, _ in forms if heading.fullmatch(whole))

    def heads(self, label: str) -> bool:
        whole, bare = label_forms(label)
        words, patterns = self._by_type
        return whole in words or bare in words or any(p.fullmatch(whole) for p in patterns)

    @cached_property
    def _folded(self) -> list[str | re.Pattern[str]]:
        return [label_forms(each)[0] if isinstance(each, str) else each for each in self.headings]

    @cached_property
    def _by_type(self) -> tuple[set[str], list[re.Pattern[str]]]:
        words = {each for each in self._folded if isinstance(each, str)}
        return words, [each for each in self._folded if not isinstance(each, str)]


# It helps to tell the header, and is never an identity: it changes when a row is added.
SERIAL = Use("連番", ("No", "番号", "項番", "連番", "通し番号"))


@dataclass(frozen=True)
class ListKind:
    uses: Sequence[Use]  # earlier ones choose their columns first
    main: Use  # what no row can do without
    example: str  # a header
    values: Sequence[Callable[[str], object]] = ()  # cells that only a row of data has
    lower_tier: Sequence[str] = ()  # further words that may stand under a heading

    @property
    def labels(self) -> tuple[str, ...]:
        return *(use.label for use in self.uses), UNUSED

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(h for use in self.uses for h in use.headings if isinstance(h, str))

    def use_headed(self, label: str) -> Use | None:
        if not label or "@" in label:
            return None
        return next((use for use in (self.main, *self.uses) if use.heads(label)), None)

    def is_category(self, cell: str) -> bool:
        """As 避難所 is: it may head the names, but is as likely to stand in a column of kinds."""
        return self.main.heads(cell) and not (self.main.fits or bool)(cell)

    def is_value(self, cell: str) -> bool:
        if not cell or self.use_headed(cell):
            return False
        return not is_text(cell) or any(test(cell) for test in self.values)

"""How a reader understood a table's columns, and the user's last word on that."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import columns_texts as texts
from scenarios.readers.tables.header import fold_label

UNUSED = "読まない"


@dataclass(frozen=True)
class ColumnReading:
    sheet: str | None
    index: int
    heading: str  # blank where the column has none
    sample: str  # its first value
    use: str  # one of the reader's uses
    chosen: bool = False  # by the user

    @property
    def letter(self) -> str:
        return letter_of(self.index)

    @property
    def name(self) -> str:
        """What an override calls it."""
        return " ".join(self.heading.split()) or f"{self.letter}列"


class UnknownLayout(Refusal):
    """A table that can be read once the user says what its columns are."""

    def __init__(self, message: str, columns: Sequence[ColumnReading]) -> None:
        super().__init__(message)
        self.columns = tuple(columns)


class Overrides:
    """The use that the user gave to some columns, each named by its heading or its letter."""

    def __init__(self, chosen: Mapping[str, str], uses: Collection[str]) -> None:
        known = {fold_label(use): use for use in uses}
        self._written = {fold_label(name): name for name in chosen}
        self._uses: dict[str, str] = {}
        for name, use in chosen.items():
            if fold_label(use) not in known:
                raise texts.unknown_use(name, use, uses)
            self._uses[fold_label(name)] = known[fold_label(use)]

    def names_any(self, headings: Sequence[str]) -> bool:
        """Whether a row holds a heading that the user named, which makes it a header."""
        return bool(self._uses) and any(fold_label(each) in self._uses for each in headings if each)

    def use_of(self, index: int, heading: str) -> str | None:
        return next((self._uses[key] for key in _keys(index, heading) if key in self._uses), None)

    def require_found(self, file: str, columns: Sequence[ColumnReading]) -> None:
        found = {key for each in columns for key in _keys(each.index, each.heading)}
        for key, name in self._written.items():
            if key not in found:
                raise texts.unknown_column(file, name, [each.name for each in columns])


def letter_of(index: int) -> str:
    return str(xl_col_to_name(index))


def _keys(index: int, heading: str) -> list[str]:
    letter = letter_of(index)
    return [fold_label(each) for each in (f"{letter}列", heading, letter) if each]

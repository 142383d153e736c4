"""Find a header row by the words that people use for its columns."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from scenarios.readers.tables.table import Row

K = TypeVar("K")

_LONGEST_LABEL = 80
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|【[^【】]*】|(?<=.)※.*", re.DOTALL)
_MARKS = re.compile(r"[\s.:・_\-*※()\[\]【】]")


@dataclass(frozen=True)
class Header(Generic[K]):
    row: Row
    columns: Mapping[K, int]

    def get(self, row: Row, key: K) -> str:
        """The row's cell under a column, blank if the table has no such column."""
        return row.cell(self.columns[key]) if key in self.columns else ""


def fold_label(label: str) -> str:
    """A label without width, case, spaces and punctuation."""
    return _MARKS.sub("", unicodedata.normalize("NFKC", label).casefold())


def match_header(
    row: Row, synonyms: Mapping[K, Sequence[str]], *, required: Collection[K] = ()
) -> Header[K] | None:
    """The row as a header, if it has every required column and at least one.

    Earlier keys and earlier synonyms choose first. 氏名（必須） is 氏名 where nothing fits better.
    """
    exact: dict[str, int] = {}
    loose: dict[str, int] = {}
    for column, cell in enumerate(row.cells):
        if 0 < len(cell) <= _LONGEST_LABEL:
            whole, bare = label_forms(cell)
            exact.setdefault(whole, column)
            loose.setdefault(bare, column)
    labels = loose | exact
    columns: dict[K, int] = {}
    for key, words in synonyms.items():
        for word in words:
            found = labels.get(label_forms(word)[0])
            if found is not None and found not in columns.values():
                columns[key] = found
                break
        if key in required and key not in columns:
            return None
    return Header(row, columns) if columns else None


@lru_cache(maxsize=4096)
def label_forms(label: str) -> tuple[str, str]:
    """Folded whole, and folded without its asides. A sentence is no label."""
    if len(label) > _LONGEST_LABEL:
        return "", ""
    return fold_label(label), fold_label(_ASIDE.sub("", unicodedata.normalize("NFKC", label)))

"""The column of a list that says how its names are read."""

import re
import unicodedata
from collections.abc import Sequence

from scenarios.japan.kana import hiragana
from scenarios.readers.lists import kana_texts
from scenarios.readers.tables.header import fold_label, label_forms
from scenarios.readers.tables.listing import Columns, Listing, Record, Use

READING = Use("読み", several=True)

_KANA = re.compile(
    "の?(?:全角|半角)?(?:(?:ふり|フリ|振り|よみ|ヨミ|読み)?(?:カナ|かな|ガナ|がな|仮名)(?:表記)?"
    "|カタカナ|ひらがな|読み方?|よみ(?:かた)?|ヨミ|kana)"
)
_OF_ANY_NAME = ("名称", "名", "施設名", "name")
_NO_READING = re.compile("(?i)^$|no|id|№|番|コード|数|人員|定員")
_ASIDE = re.compile(r"\([^()]*\)")
_SILENT = re.compile(r"[()「」『』、,.]")


def find_readings(columns: Columns, *names: Use) -> None:
    """Give READING to the kana of those columns, unless the user has."""
    if columns.of(READING):
        return
    for name in [index for use in names for index in columns.of(use)]:
        index = _column(columns.labels, name)
        if index is not None and columns.is_free(index):
            columns.give(index, READING)


def read_kana(listing: Listing, record: Record, name: str, *, parts: int = 1) -> str | None:
    """A name that is joined from several `parts` needs the kana of each."""
    cells = list(filter(None, map(record.cell, record.columns.of(READING))))
    if len(cells) < parts:
        return None
    reading = _reading_of(name, written := "".join(cells))
    if not reading:
        problem = kana_texts.unread(name, written)
        listing.warn(record.sheet, record.row, problem, kind=kana_texts.unread)
    return reading


def _reading_of(name: str, written: str) -> str | None:
    """Lists put notes in brackets after the kana, which belong to it only if the name has some."""
    kana = unicodedata.normalize("NFKC", written.replace("゛", "\u3099").replace("゜", "\u309a"))
    if "(" not in unicodedata.normalize("NFKC", name):
        kana = _ASIDE.sub("", kana)
    return hiragana(_SILENT.sub("", kana))


def _column(labels: Sequence[str], name: int) -> int | None:
    """One that says whose it is, as 名称_カナ does, or else a bare ふりがな that is no other's."""
    whose = {
        index: _KANA.sub("", folded)
        for index, folded in enumerate(map(fold_label, labels))
        if index != name and _KANA.search(folded)
    }
    own = label_forms(labels[name])[1]
    stem = own.removesuffix("名称").removesuffix("名")
    for label in (own, *([stem] if stem else []), *_OF_ANY_NAME):
        if label in whose.values():
            return next(index for index, each in whose.items() if each == label)
    bare = [index for index, each in whose.items() if not each]
    # It belongs to the nearest column before it that can have a reading, or else to the next.
    readable = [i for i, each in enumerate(labels) if not (i in whose or _NO_READING.search(each))]
    for index in bare:
        owner = max((i for i in readable if i < index), default=min(readable, default=name))
        if owner == name:
            return index
    return None

"""CSV with any of its separators, and tables pasted as tab-separated text."""

import csv
import io
import re

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits, texts
from scenarios.readers.tables.table import Row, Table, tidy_row

_SAMPLE_CHARACTERS = 100_000
_DECLARED = re.compile(r'"?sep=([,;\t|])"?\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')


def read_delimited(text: str, name: str) -> Table:
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE_CHARACTERS])
    # Excel writes out every formatted row, so a short list may end in a million empty ones.
    end = text.find("\n", len(text.rstrip(f"{separator} \n")))
    text = text[:end] if end >= 0 else text
    if text.count(separator) > limits.MAX_CELLS:
        raise Refusal(texts.too_many_cells(name))
    try:
        return _parse(text, name, separator)
    except _BadQuote:
        pass
    try:
        if separator == "\t":
            # Pasted text does not quote its cells, so a quotation mark is part of the sentence.
            return _parse(text, name, separator, quoted=False)
        unpadded = re.sub(rf'"[ \t\u3000]+(?=[{separator}\n]|$)', '"', text)
        return _parse(unpadded, name, separator)
    except _BadQuote as error:
        raise Refusal(texts.at(name, None, error.row, texts.BAD_QUOTE)) from None


class _BadQuote(Exception):
    def __init__(self, row: int) -> None:
        self.row = row


def _separator(sample: str) -> str:
    """The separator that splits the most lines, then the one that makes the most cells."""
    lines = [line.strip() for line in _QUOTED.sub("_", sample).split("\n")]

    def score(separator: str) -> tuple[int, int]:
        counts = [line.count(separator) for line in lines]
        return sum(map(bool, counts)), sum(counts)

    best = max(",;", key=score)
    # Prose has commas but no tabs, so tabs count double, unless they only pad other separators.
    tabbed = sum(bool(re.search(r"[^,;\t]\t+[^,;\t]", line)) for line in lines)
    return "\t" if 2 * tabbed >= score(best)[0] and "\t" in sample else best


def _parse(text: str, name: str, separator: str, *, quoted: bool = True) -> Table:
    records = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    rows: list[Row] = []
    number = 0
    try:
        for number, cells in enumerate(records, start=1):
            if number > limits.MAX_ROWS:
                raise Refusal(texts.too_many_rows(name))
            if len(cells) > limits.MAX_COLUMNS:
                raise Refusal(texts.at(name, None, number, texts.TOO_MANY_COLUMNS))
            if any((row := tidy_row(number, cells)).cells):
                rows.append(row)
    except csv.Error:
        raise _BadQuote(number + 1) from None
    return Table(None, tuple(rows))

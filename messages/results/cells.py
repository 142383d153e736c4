"""The values that results are made of, and how each reads as text or sits in a spreadsheet."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from scenarios.base.times import TOKYO, hhmm


class Share(float):
    """A part of 1, shown as a percentage."""


Cell = str | int | float | datetime | date | time | timedelta | None  # None is "not known"
Row = Sequence[Cell]

_LONGEST_TEXT = 32_767  # that a spreadsheet's cell holds
# What XML cannot hold, and what would reorder the text around it.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_LIKE_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_FORMATS: tuple[tuple[Cell, str], ...] = (
    (None, "General"),
    ("text", "@"),
    (Share(0), "0.0%"),
    (0.0, "0.0"),
    (0, "#,##0"),
    (datetime(2000, 1, 1, tzinfo=TOKYO), "yyyy/mm/dd hh:mm:ss"),
    (date(2000, 1, 1), "yyyy/mm/dd"),
    (time(), "hh:mm"),
    (timedelta(), "[h]:mm:ss"),
)
_FORMAT_OF = {type(sample): code for sample, code in _FORMATS}
SAMPLES: Row = [sample for sample, _ in _FORMATS]  # one value in each number format


@dataclass(frozen=True)
class Table:
    """One sheet of the workbook, and one source of repeating rows for a template."""

    name: str
    note: str
    columns: Sequence[str]
    rows: Sequence[Row]
    totals: Sequence[Row] = ()
    shaded: bool = False  # whether its cells are verdicts, to be coloured
    optional: bool = False  # whether the workbook goes without it when it has no rows
    folded: Collection[int] = ()  # rows, by index, that are shown one line high
    widest: int = 60  # that a column gets, in half-width characters


def share(part: float | None) -> Share | None:
    return None if part is None else Share(part)


def printable(text: str) -> str:
    """Control characters become their visible symbols, such as ␀."""
    if not _UNPRINTABLE.search(text):
        return text
    return _UNPRINTABLE.sub(
        lambda found: chr(0x2400 + ord(found[0])) if found[0] < " " else "\ufffd",
        text.replace("\r\n", "\n"),
    )


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def escape_codes(text: str) -> str:
    """Excel would read _x000D_ as a character's code."""
    return _LIKE_A_CODE.sub("_x005F_", text)


def for_spreadsheet(value: Cell) -> Cell:
    if isinstance(value, str):
        return _within_a_cell(printable(value)) or None
    if isinstance(value, datetime):  # a spreadsheet knows no time zones
        return value.astimezone(TOKYO).replace(tzinfo=None, microsecond=0)
    return value


def _within_a_cell(text: str) -> str:
    """Excel counts in UTF-16, where an emoji is two."""
    if 2 * len(text) <= _LONGEST_TEXT:
        return text
    units = text.encode("utf-16-le")
    if len(units) <= 2 * _LONGEST_TEXT:
        return text
    return units[: 2 * (_LONGEST_TEXT - 1)].decode("utf-16-le", errors="ignore") + "…"


def number_format(value: Cell) -> str:
    return "@" if isinstance(value, str) else _FORMAT_OF.get(type(value), "General")


def as_text(value: Cell) -> str:
    match value:
        case None:
            return ""
        case str():
            return printable(value)
        case Share():
            # Short of all is never rounded up to 100%.
            return f"{min(value, 0.999) if value < 1 else value:.1%}"
        case float():
            return f"{value:.1f}"
        case int():
            return f"{value:,}"
        case datetime():
            return f"{as_text(value.astimezone(TOKYO).date())} {hhmm(value)}"
        case date():
            return f"{value.year}年{value.month}月{value.day}日"
        case time():
            return hhmm(value)
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes}分{seconds:02}秒" if minutes else f"{seconds}秒"

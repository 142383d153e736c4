"""Times that are counted from another: 発災+10分, 30分後, 5分以内."""

import re
from dataclasses import dataclass

from scenarios.japan.municipalities import normalise_name
from scenarios.readers.scenario.cells import is_time

ORIGIN = "(?:地震|災害|訓練|状況)?(?:発災|発生|開始|基準)"
_OFFSET = re.compile(
    rf"(?P<origin>{ORIGIN}|[THX](?=[+\-−]|$))?(?:付与|受[信領])?(?:後|から|より)?"
    r"(?P<sign>[+\-−▲△])?(?:約|概ね|おおむね)?"
    r"(?:(?P<h>\d{1,3}):(?P<m>\d\d)(?::00)?"
    r"|(?:(?P<days>\d{1,2})日)?(?:(?P<hours>\d{1,3}(?:\.\d+)?)(?:時間|hr?)(?P<half>半)?)?"
    r"(?:(?P<minutes>\d{1,4})(?P<unit>分間?|m(?:in)?)?)?)"
    r"(?P<end>後|前|経過|以内|直後|時点?)?(?:頃|まで|程度|目安)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Offset:
    minutes: int
    has_origin: bool  # so that a deadline is not counted from its step's start


def offset_in(cell: str, *, bare: bool = False) -> Offset | None:
    """With `bare`, the column has already said that 10, 10分 and 0:10 are counted."""
    text = re.split("[~〜(]", normalise_name(cell))[0]
    found = _OFFSET.fullmatch(text) if len(text) < 30 else None
    if not found or (found["end"] == "時" and not found["origin"]):
        return None
    if not any(found[each] for each in ("h", "days", "hours", "minutes")):
        return Offset(0, has_origin=True) if found["origin"] else None
    counted = found["sign"] == "+" or found["end"] or (found["origin"] and not found["h"])
    if not (counted or bare or (found["sign"] and (found["origin"] or not found["h"]))):
        return None
    hours = 24 * int(found["days"] or 0) + float(found["h"] or found["hours"] or 0)
    minutes = (
        round(60 * hours) + 30 * bool(found["half"]) + int(found["m"] or found["minutes"] or 0)
    )
    before = found["end"] == "前" or found["sign"] not in (None, "+")
    return Offset(-minutes if before else minutes, bool(found["origin"]))


def is_duration(cell: str) -> bool:
    """10分 and 10 are, while 1335 and 13:35 are times of day."""
    return bool(re.search(r"分|時間|^\d\d?$", cell) and offset_in(cell, bare=True))


def tells_time(cell: str) -> bool:
    """As a time of day, or as a counted one."""
    return is_time(cell) or bool(offset_in(cell))

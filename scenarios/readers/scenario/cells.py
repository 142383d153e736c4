"""Numbers, times and lists of names, as they are typed in a cell."""

import re
from datetime import time

from scenarios.base.refusal import Refusal
from scenarios.base.times import add_minutes, parse_time
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.named_places import plain
from scenarios.readers.scenario.labels import TICKS

BY_PROXY = re.compile(r"\s*[(（](?:県が?)?代[行理](?:入力)?[)）]")  # after a member's name
_NUMBER = re.compile(r"(?:No\.?|\()?([0-9]{1,9})(?:\.0?|\))?", re.IGNORECASE)
_HUGE = re.compile(r"(?i)(?:No\.?|\()?(?:[0-9]{10,}|[0-9.]+E\+0*(?:9|[1-9][0-9]+))(?:\.0?|\))?")
CLOCK_TIME = re.compile(r"(?:午[前後])?\d{1,2}(?::\d\d|時(?!間)(?:\d{1,2}分|半)?)")
_DAY = re.compile(
    r"(?:(?:\d{4}|(?:令和|R)\d{1,2})[-/年.])?(?P<month>\d{1,2})[-/月](?P<day>\d{1,2})"
    r"(?:日|(?=[ T(]|$))|(?P<word>第?\d{1,2}日[目後前]?|初日|最終日|前々?日|当日|翌々?[日朝]?)"
)
_WEEKDAY = re.compile(r"^ ?(?:\(.(?:曜日?)?\)|T)?")
_FILLER = re.compile("頃|ごろ|まで|迄|予定|目途|以降")
_ASIDE = re.compile(r"\([^()]*\)|^(?:発災|発生|開始)|(?:発災|発生|開始)$")
_NONE = re.compile("(?:実施|該当|入力|発令|対象)?(?:なし|無し|しない|せず|不要)|対象外|不参加|省略")
_DASH = re.compile("[-‐‑–—―−ー－ｰ─/／×✕]+")
_HALF_DAY = re.compile("午前|午後|[AP]M", re.IGNORECASE)


def number_in(cell: str) -> int | None:
    match = _NUMBER.fullmatch(re.sub(r"(?i)(?:\.0*)?E\+0+$", "", normalise_name(cell)))
    return int(match[1]) if match else None


def is_too_large(cell: str) -> bool:
    """A number of more digits than `number_in` takes, also as a spreadsheet shows one: 1E+20."""
    return bool(_HUGE.fullmatch(normalise_name(cell)))


def has_digit(cell: str) -> bool:
    return bool(re.search(r"\d", cell))


def is_ditto(cell: str) -> bool:
    return cell in ("同上", "〃", "″")


def is_dash(cell: str) -> bool:
    return bool(_DASH.fullmatch(cell))


def is_none(cell: str) -> bool:
    return is_dash(cell) or bool(_NONE.fullmatch(cell))


def is_tick(cell: str) -> bool:
    return cell in TICKS


def day_in(cell: str, *, alone: bool = False) -> str:
    """The day that a cell begins with, spelled one way: 5月20日, 2日目 or 翌日."""
    text = plain(cell).strip("■□●◆◇○【】<>() ")
    found = _DAY.match(text)
    if not found or (
        alone and not re.fullmatch(r" ?(?:\(.(?:曜日?)?\)?)?(?: ?00:00)?", text[found.end() :])
    ):
        return ""
    return found["word"] or f"{int(found['month'])}月{int(found['day'])}日"


def is_time(cell: str) -> bool:
    """Beyond doubt, unlike 1335, which only its column can make a time."""
    try:
        clock = CLOCK_TIME.search(normalise_name(cell)) and any(times_in(cell))
    except Refusal:
        return False
    return bool(clock) and not day_in(cell, alone=True)  # a spreadsheet's date is at 00:00


def says_more_than_a_time(cell: str) -> bool:
    """As 随時 and 13:00（会場B） do."""
    if has_digit(cell):
        return bool(
            _ASIDE.search(_FILLER.sub("", normalise_name(_undated(cell))).replace("()", ""))
        )
    return bool(cell) and not (is_dash(cell) or is_ditto(cell) or cell == "なし")


def _undated(cell: str) -> str:
    text = plain(cell).replace("\n", " ")
    return _WEEKDAY.sub("", text[found.end() :]) if (found := _DAY.match(text)) else text


def times_in(cell: str) -> tuple[time | None, time | None]:
    """The two ends of 13:35～13:38. A lone time is the first. Refuses digits that are no time."""
    text = _ASIDE.sub("", _FILLER.sub("", normalise_name(_undated(cell))))
    first, *rest = re.split("[~〜\\-―−]|から", text, maxsplit=1)
    return _time(first), _time("".join(rest))


def _time(text: str) -> time | None:
    if not has_digit(text):
        return None
    if re.fullmatch(r"0\.\d+", text):  # a spreadsheet's time that has lost its format
        return add_minutes(time(), round(float(text) * 24 * 60))
    half = _HALF_DAY.search(text)
    digits = re.sub(r"^(\d{1,2})(\d\d)$", r"\1:\2", _HALF_DAY.sub("", text))
    moment = parse_time(digits.replace("時半", "時30分"))
    if half and half[0].upper() in ("午後", "PM") and moment.hour < 12:
        return moment.replace(hour=moment.hour + 12)
    return moment


def municipal_names(text: str) -> list[str]:
    """A space parts two names, unless it only parts a prefecture from its municipality."""
    names: list[str] = []
    for item in re.split("[,，、､;；・/／\n]", text):
        words = item.split()
        names += ["".join(words)] if words and max(map(len, words)) == 1 else words
    return re.sub(r"(北海道|東京都|\S\S府|\S{2,3}県) ", r"\1", " ".join(names)).split()


def organisation_names(text: str) -> list[str]:
    return [name for each in re.split("[、\n]", text) if (name := each.strip())]

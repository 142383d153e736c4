"""Numbers, times and lists of names, as they are typed in a cell."""

import re
from datetime import time

from scenarios.base.times import add_minutes, parse_time
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.named_places import plain

BY_PROXY = re.compile(r"\s*[(（](?:県が?)?代[行理](?:入力)?[)）]")  # after a member's name
_NUMBER = re.compile(r"(?:No\.?|\()?([0-9]{1,9})(?:\.0?|\))?", re.IGNORECASE)
_HUGE = re.compile(r"(?i)(?:No\.?|\()?(?:[0-9]{10,}|[0-9.]+E\+0*(?:9|[1-9][0-9]+))(?:\.0?|\))?")
_DATE = re.compile(r"^(?:\d{4}[-/年])?\d{1,2}[-/月]\d{1,2}(?:日|[ T]|(?=\())(?:\(.\))?")
_FILLER = re.compile("頃|ごろ|まで|迄|予定|目途|以降")
_HALF_DAY = re.compile("午前|午後|[AP]M", re.IGNORECASE)


def number_in(cell: str) -> int | None:
    match = _NUMBER.fullmatch(normalise_name(cell))
    return int(match[1]) if match else None


def is_too_large(cell: str) -> bool:
    """A number of more digits than `number_in` takes, also as a spreadsheet shows one: 1E+20."""
    return bool(_HUGE.fullmatch(normalise_name(cell)))


def has_digit(cell: str) -> bool:
    return bool(re.search(r"\d", cell))


def is_ditto(cell: str) -> bool:
    return cell in ("同上", "〃", "″")


def times_in(cell: str) -> tuple[time | None, time | None]:
    """The two ends of 13:35～13:38. A lone time is the first. Refuses digits that are no time."""
    text = _FILLER.sub("", normalise_name(_DATE.sub("", plain(cell))))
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

"""What is said about a telegram, in Japanese."""

from collections.abc import Sequence
from datetime import datetime

from scenarios.base.times import hhmm

NOT_XML = "XML として読めません。"
OTHER_FORMAT = "気象庁の形式ではありません。"
LANDSLIDE_ALERT = "レベル4土砂災害危険警報"
NANKAI = "南海トラフ地震臨時情報"
UNREPORTED_INTENSITY = "5弱以上と推定"

_MOST_PLACES = 3
_LONGEST_NAME = 30
_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")


def too_large(limit: int) -> str:
    return f"上限の {limit / 1e6:g} MB を超えています。"


def qualified(warning: str, cause: str) -> str:
    return f"{warning}（{cause}）"


def earthquake(intensity: str, at: datetime | None) -> str:
    return f"震度{intensity}" + (f"（{hhmm(at)}ごろの地震）" if at else "")


def eruption(level: str) -> str:
    return f"噴火警報（居住地域） {level}".strip()


def headline(name: str, prefecture: str, places: Sequence[str]) -> str:
    within = [place[:_LONGEST_NAME] for place in places if place and place != prefecture]
    shown = "、".join(within[:_MOST_PLACES])
    if len(within) > _MOST_PLACES:
        shown += f"ほか{len(within) - _MOST_PLACES}地域"
    where = f"{prefecture}（{shown}）" if shown else prefecture
    return f"{name[:_LONGEST_NAME].translate(_DIGITS)}：{where}"

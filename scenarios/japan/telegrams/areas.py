"""The prefectures that 気象庁's areas lie in."""

from functools import cache
from xml.etree.ElementTree import Element

from scenarios.japan.municipalities import municipalities, prefectures
from scenarios.japan.telegrams.markup import text

# The 津波予報区 whose names do not begin with their prefecture.
_COASTS = {
    "オホーツク海沿岸": ("北海道",),
    "陸奥湾": ("青森県",),
    "東京湾内湾": ("千葉県", "東京都", "神奈川県"),
    "伊豆諸島": ("東京都",),
    "小笠原諸島": ("東京都",),
    "相模湾・三浦半島": ("神奈川県",),
    "佐渡": ("新潟県",),
    "伊勢・三河湾": ("愛知県", "三重県"),
    "淡路島南部": ("兵庫県",),
    "隠岐": ("島根県",),
    "有明・八代海": ("福岡県", "佐賀県", "長崎県", "熊本県"),
    "壱岐・対馬": ("長崎県",),
    "種子島・屋久島地方": ("鹿児島県",),
    "奄美群島・トカラ列島": ("鹿児島県",),
    "沖縄本島地方": ("沖縄県",),
    "大東島地方": ("沖縄県",),
    "宮古島・八重山地方": ("沖縄県",),
}


def prefecture_of(code: str) -> str | None:
    """Codes of prefectures, weather areas and municipalities share their first two digits."""
    return _by_number().get(code[:2])


def prefectures_of(item: Element) -> list[str]:
    found = (prefecture_of(text(area, "Code")) for area in item.iterfind("Areas/Area"))
    return [prefecture for prefecture in found if prefecture]


def prefectures_along(coast: str) -> tuple[str, ...]:
    return _COASTS.get(coast) or tuple(each for each in prefectures() if coast.startswith(each))


@cache
def _by_number() -> dict[str, str]:
    return {each.code[:2]: each.prefecture for each in municipalities()}

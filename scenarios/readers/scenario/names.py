"""Tell the name of a group, of the prefecture or of municipalities from other text."""

import re
from functools import cache

from scenarios.japan.municipalities import municipalities, normalise_name, prefectures
from scenarios.plan.checks import Place
from scenarios.plan.named_places import plain
from scenarios.readers.scenario.cells import municipal_names
from scenarios.readers.scenario.labels import PREFECTURES

_GROUP = re.compile(
    r"(?:グループ|ブロック|班) ?(?:[0-9]+|[A-Z](?![A-Za-z]))"
    r"|[^\s【(\[■●◆:]{1,12}(?<!市町村)(?<!各)(?:グループ|ブロック|班)(?!名)"
)
_MUNICIPAL = re.compile(r"\w{1,12}(?:[市町村]|(?<!地)区)")
_GENERIC = re.compile("市区?町村|^(?:各|全|参加|対象|構成)?市町$")  # but 余市町 is a town
_EVERYONE = re.compile(
    "共通|一斉|全(?:体|員|部|て|グループ|班|ブロック|機関|団体|参加者)(?:共通)?"
    "|(?:県内)?(?:(?:各|全て?の?|すべての)?(?:参加|対象|構成)?|[〇○△×□]+)(?:[市区町村]{1,4}|自治体)(?:共通)?"
)
_DEEDS = re.compile("の?(?:対応|動き|作業|行動|活動|実施内容|入力内容|内容|時[刻間])$")
_OFFICE = re.compile(
    r"(?:庁|側|(?:(?![市町村区東西南北央]|地[方域]).){0,16}(?:本部|課|室|局|事務所|担当))?"
)
_KIND_OF_GROUP = re.compile("(?<=.)(?:グループ|ブロック|班|地区|地域|圏域)$")
_PLAIN_SHEET = re.compile(r"(?:sheet|シート|table|表)\s*\d*", re.IGNORECASE)
_BOILERPLATE = re.compile(r"[\s_の用]*(?:訓練)?シナリオ\s*|用$")


def group_in(text: str) -> str:
    found = _GROUP.search(plain(text))
    return found[0] if found else ""


def is_group(text: str) -> bool:
    return bool(_GROUP.fullmatch(plain(text).strip("■□●◆◇○【】<> ")))


def is_prefecture(word: str) -> bool:
    """The prefecture or an office of it, such as 県災害対策本部. 県北部 is a group."""
    name = re.sub(r"(?<=.)\(.*\)$", "", normalise_name(word))
    return name.removesuffix("庁") in PREFECTURES or any(
        name.startswith(each) and _OFFICE.fullmatch(name, len(each))
        for each in ("県", *prefectures())
    )


def is_everyone(word: str) -> bool:
    """All the municipalities, as 全市, 各市町 and 〇〇市 are."""
    return bool(_EVERYONE.fullmatch(normalise_name(word)))


def parties_in(cell: str) -> list[str]:
    """Those that a cell lists. In 県→市町村, only the first side acts."""
    acting = re.split("[→⇒]", plain(cell))[0]
    return municipal_names(re.sub("及び|および|[()]|・(?=.)", "、", acting))


def town_in(word: str) -> str:
    """The municipality that a name such as 高山市危機管理課 begins with."""
    name = normalise_name(word)
    ends = (found.end() for found in re.finditer("[市町村区]", name[:16]))
    return max((name[:end] for end in ends if name[:end] in _towns()), key=len, default="")


def names_towns(cell: str) -> bool:
    return any(normalise_name(each) in _towns() for each in parties_in(cell))


def side_of(cell: str) -> bool:
    """Whether a cell names any of the municipalities' side."""
    return any(is_everyone(each) or town_in(each) for each in parties_in(cell))


def takes_part(cell: str) -> bool:
    """Whether a cell names nobody but the prefecture and municipalities."""
    parties = parties_in(cell)
    return bool(parties) and all(
        is_prefecture(each) or is_everyone(each) or normalise_name(each) in _towns()
        for each in parties
    )


def owner_in(heading: str) -> str:
    """Whose column it is, as under 県の対応, 鳥取市 or グループ1."""
    name = _DEEDS.sub("", " ".join(heading.split()))
    return name if takes_part(name) or is_group(name) else ""


@cache
def _towns() -> frozenset[str]:
    return frozenset(
        normalise_name(name) for each in municipalities() for name in (each.name, each.full_name)
    )


def group_key(name: str) -> str:
    """A 別表 may say 県央 where a heading says 県央ブロック."""
    return _KIND_OF_GROUP.sub("", normalise_name(name))


def names_a_municipality(text: str) -> bool:
    return any(_MUNICIPAL.match(name) for name in municipal_names(text))


def lists_members(text: str) -> bool:
    names = municipal_names(text)
    return bool(names) and all(
        _MUNICIPAL.fullmatch(name) and not _GENERIC.search(name) for name in names
    )


def name_of_sheet(place: Place | None) -> str:
    """Blank for a name that says nothing, such as Sheet1."""
    name = _BOILERPLATE.sub("", (place and place.sheet) or "").strip()
    return "" if _PLAIN_SHEET.fullmatch(name) else name

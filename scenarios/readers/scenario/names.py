"""Tell the name of a group, of the prefecture or of municipalities from other text."""

import re

from scenarios.japan.municipalities import normalise_name, prefectures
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
_OFFICE = re.compile(
    r"(?:庁|側|(?:(?![市町村区東西南北央]|地[方域]).){0,16}(?:本部|課|室|局|担当))?"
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

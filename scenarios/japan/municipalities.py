"""Japan's 1,741 municipalities, and how a written name finds one."""

import json
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache

from scenarios.base.refusal import Refusal
from scenarios.japan import texts
from scenarios.japan.spelling import likeliest
from scenarios.library import LIBRARY

# Characters that official and everyday spellings use for each other.
_VARIANTS = str.maketrans("檮ケヵ竈龍﨑髙惠", "梼ヶヶ竃竜崎高恵")


@dataclass(frozen=True)
class Municipality:
    code: str
    prefecture: str
    name: str

    @property
    def full_name(self) -> str:
        return self.prefecture + self.name


class UnknownMunicipality(Refusal):
    def __init__(self, written: str, candidates: list[str]) -> None:
        super().__init__(texts.unknown_municipality(written, candidates))
        self.candidates = candidates


class AmbiguousMunicipality(Refusal):
    def __init__(self, written: str, candidates: list[str]) -> None:
        super().__init__(texts.ambiguous_municipality(written, candidates))
        self.candidates = candidates


@cache
def municipalities() -> tuple[Municipality, ...]:
    listed = json.loads((LIBRARY / "municipalities.json").read_text("utf-8"))["prefectures"]
    return tuple(
        Municipality(code, prefecture, name)
        for prefecture, names in listed.items()
        for code, name in names.items()
    )


@cache
def prefectures() -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.prefecture for each in municipalities()))


def municipalities_of(prefecture: str) -> list[Municipality]:
    return [each for each in municipalities() if each.prefecture == prefecture]


def find_prefecture(written: str) -> str:
    name = normalise_name(written)
    for prefecture in prefectures():
        if name in (prefecture, prefecture[:-1]):
            return prefecture
    raise texts.unknown_prefecture(written, likeliest(name, prefectures()))


def find_municipality(written: str, *, within: Collection[str] = ()) -> Municipality:
    """Find by name, by prefecture and name, or by code. `within` prefectures settle a tie."""
    found = _index().get(normalise_name(written), [])
    found = [each for each in found if each.prefecture in within] or found
    if len(found) == 1:
        return found[0]
    if found:
        raise AmbiguousMunicipality(written, [each.full_name for each in found])
    local = [each.name for each in municipalities() if each.prefecture in within]
    everywhere = (each.name for each in municipalities())
    raise UnknownMunicipality(
        written,
        _most_alike(normalise_name(written), local)
        or likeliest(normalise_name(written), everywhere),
    )


def shown_names(together: Iterable[Municipality]) -> dict[Municipality, str]:
    """Each one's name, with its prefecture only where it has a namesake among them."""
    distinct = dict.fromkeys(together)
    namesakes = Counter(normalise_name(each.name) for each in distinct)
    return {m: m.full_name if namesakes[normalise_name(m.name)] > 1 else m.name for m in distinct}


def normalise_name(name: str) -> str:
    """A name without the differences that do not make it another name."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", name)).translate(_VARIANTS)


def _most_alike(name: str, known: list[str]) -> list[str]:
    # Sharing only 市, 町 or 村 is no likeness.
    return likeliest(name, (each for each in known if set(each[:-1]) & set(name[:-1])))


@cache
def _index() -> dict[str, list[Municipality]]:
    index = defaultdict(list)
    for each in municipalities():
        # A spreadsheet drops the leading zero of a code.
        for key in {
            each.code,
            each.code.lstrip("0"),
            normalise_name(each.name),
            normalise_name(each.full_name),
        }:
            index[key].append(each)
    return dict(index)

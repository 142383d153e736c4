"""The places that a row's act is for, those that it spares, and those left in doubt."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from scenarios.plan.named_places import EXCEPTING, LEVEL, NAME, Mention, mentions
from scenarios.readers.scenario.words.hazards import named_in
from scenarios.readers.scenario.words.name_lists import are_municipalities, spelled_out
from scenarios.readers.scenario.words.place_words import NO_PLACE, PLACE_LIKE, SHARED_ENDING
from scenarios.readers.scenario.words.statement_words import (
    CONTINUING,
    HEADCOUNT,
    OTHER_BUSINESS,
    PEOPLE,
    SPARING,
    TIME_LIMIT,
    Deed,
)
from scenarios.readers.scenario.words.statements import Bearing, Statement, statements
from scenarios.situation.places import WHOLE

_LISTED = re.compile(
    r"(?:^|(?<=[\s(。【\[<〈《・●○■]))(?:発令|解除|避難)?"
    r"(?:(?:対象)?(?P<of>地区|地域|区域|自治会|町丁目)名?|対象(?:エリア|範囲)?)"
    r"(?: ?[:=→⇒]|[】\]>〉》] ?:?) ?"
    r"(?P<names>.+?(?:\n[^\s:をにはが。※【]+$)*)(?= \S+[:=]|[。※【]|$)",
    re.MULTILINE,
)
_BETWEEN_NAMES = "[、,・/ ]|及び|および|(?<=⟧)と"
_PROSE = re.compile(r"[にをはのでへと\d]|及び|および|以外|計|合計")
_NO_NAME = re.compile(
    rf"の?(?:合?計|全)? ?約? ?{HEADCOUNT}|(?:{TIME_LIMIT})\S*| \S*(?:{OTHER_BUSINESS})(?:する)?$"
)
_RESIDENTS = re.compile(rf"({NAME}?)(?:内?の|に住む|にお住まい|内?(?=全))\w*(?:{PEOPLE})")
_PARTICLE = re.compile("[にのはでへ]")
_NAME = f"{NAME}(?:{SHARED_ENDING})?$"
_SENTENCE = re.compile(
    f"を|[一-鿿ァ-ー]{{2}}[はにでへ][一-鿿]{{2}}|{EXCEPTING}|{SPARING}|{CONTINUING}"
)
_EXCEPTION = re.compile(rf"(\w+?)(?:{EXCEPTING}|は[^、。\n]*(?:{SPARING}|{CONTINUING}))")


@dataclass(frozen=True)
class Area:
    text: str  # the whole row, `plain`
    parts: tuple[str, ...]  # its cells, less what is beside the act
    deed: Deed
    repeats: bool = False

    @cached_property
    def targets(self) -> list[Statement]:
        """Those under a heading such as 対象, or else those of the first cell that has any."""
        bare, named = [], []
        for listed in _LISTED.finditer(self.text):
            bare, named = _bare_names(listed), self._targets_in(listed["names"])
            if bare or named:
                break
        elsewhere = next(filter(None, map(self._targets_in, self.parts)), [])
        return (bare if named else []) or named or elsewhere or bare

    @cached_property
    def spared(self) -> tuple[str, ...]:
        """Districts that are to stay wholly as they are, as 「A地区は解除しない」 says."""
        kept = self._said(self.text, Bearing.SPARED)
        wholly = (m for m in kept if not named_in(re.split("[、。\n]", m.after)[0]))
        return tuple(name for name in names_of(wholly) if name != WHOLE)

    @property
    def means_the_rest(self) -> bool:
        """Whether the row plainly says which districts stay, and so is for all the others."""
        found = statements(self.text, self.deed, repeats=self.repeats)
        return bool(self.spared) and all(each.comment for each in found) and not self.unread()

    def of(self, found: Iterable[Statement]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Their districts, and the exceptions if those are 全域."""
        every = [each.mention for each in found]
        excepted = names_of(each for each in every if each.excepted)
        named = names_of(each for each in every if not each.excepted)
        if named[:1] == (WHOLE,) or (excepted and not named):
            return (WHOLE,), self.all_but(excepted)
        return tuple(name for name in named if name not in (WHOLE, *excepted, *self.spared)), ()

    def all_but(self, excepted: tuple[str, ...] = ()) -> tuple[str, ...]:
        """In doubt, a district is ordered with the rest, and is not lifted with them."""
        apart = self._said(self.text, Bearing.SET_APART) if self.deed is Deed.LIFT else []
        names = dict.fromkeys((*excepted, *self.spared, *names_of(apart)))
        return tuple(name for name in names if name != WHOLE)

    def candidates(self, text: str) -> tuple[str, ...]:
        """What an act that names no district may be for. Rain on all the town places nothing."""
        apart = self._said(self.text, Bearing.SPARED, Bearing.SET_APART)
        names = names_of(each for each in mentions(spelled_out(text)) if not each.excepted)
        return tuple(name for name in names if name not in (WHOLE, *names_of(apart)))

    def unread(self) -> tuple[str, ...]:
        """Places of which the row says something that was not understood."""
        unclear = [each for part in self.parts for each in self._said(part, Bearing.UNCLEAR)]
        names = names_of(each.mention for each in self.targets)
        prose = (each for each in names if _PARTICLE.search(each) and not re.match(_NAME, each))
        homes = (_home_of(each["names"]) for each in _LISTED.finditer(self.text))
        towns = (each for each in homes if are_municipalities([each]))  # or a district of that name
        return (*names_of([*self._said(self.text, Bearing.SET_APART), *unclear]), *towns, *prose)

    def unread_exceptions(self) -> tuple[str, ...]:
        """What the row spares in words that name no district, as in 「沿岸部は継続」."""
        found = _EXCEPTION.finditer(re.sub("[⟦⟧]", "地区", spelled_out(self.text)))
        return tuple(
            each[1]
            for each in found
            if not (mentions(each[0]) or each[1].startswith("地区") or named_in(each[1]))
            and not LEVEL.search(each[1])
        )

    def named(self) -> tuple[str, ...]:
        """Every place that some cell gives as a target, and any that an aside adds with も."""
        own = [each for part in self.parts for each in self._said(part, Bearing.TARGET)]
        added = [m for m in self._said(self.text, Bearing.TARGET) if re.match("[にへ]?も", m.after)]
        return names_of(each for each in (*own, *added) if not each.excepted)

    def _targets_in(self, text: str) -> list[Statement]:
        found = statements(text, self.deed, repeats=self.repeats)
        return [each for each in found if each.bearing is Bearing.TARGET]

    def _said(self, text: str, *bearings: Bearing) -> list[Mention]:
        found = statements(text, self.deed, repeats=self.repeats)
        return [each.mention for each in found if each.bearing in bearings]


def names_of(found: Iterable[Mention]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for each in found for name in each.names))


def _home_of(people: str) -> str:
    """The 栄町 of 「栄町の全世帯」."""
    found = _RESIDENTS.fullmatch(people)
    return found[1] if found and PLACE_LIKE.search(found[1]) else ""


def _bare_names(heading: re.Match[str]) -> list[Statement]:
    """Under a heading such as 対象地区, names need no 地区 of their own."""
    listed = re.split(" ?[にをへ](?=発令|解除|開設|避難)", heading["names"])[0]
    if found := mentions(f"{listed}地区") if re.fullmatch(r"[A-Z\W]+", listed) else None:
        return [Statement(each, Bearing.TARGET) for each in found]
    listed = _NO_NAME.sub("", re.sub(r"\([^()]*\)|\)$", "", listed))
    listed = spelled_out(listed.replace("\n", "、"))
    words = (re.sub("[⟦⟧]", "", each) for each in re.split(_BETWEEN_NAMES, listed) if each)
    names = tuple(_home_of(each) or each for each in words)
    if any(map(_SENTENCE.search, names)):
        return []
    if not heading["of"]:  # a bare 対象 may be people, or whole municipalities
        names = tuple(name for name in names if not NO_PLACE.search(name))
        names = () if are_municipalities(names) and not _home_of(listed) else names
    is_vague = re.search("任意|適宜|各|設定|同上|なし|全|すべて|一円|[A-Z〇○―-]", " ".join(names))
    is_cut = any("地区" in name and names_of(mentions(name)) != (name,) for name in names)
    # Where every name has its 地区, the words around them may say more, such as how many shelters.
    plain_names = [name for name in names if "地区" not in name]
    is_prose = "地区" in listed and any(map(_PROSE.match, plain_names))
    if is_vague or is_cut or is_prose or not plain_names:
        return []
    return [Statement(Mention(names, "", ""), Bearing.TARGET)]

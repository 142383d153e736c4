"""Lists of place names, in which only the last may say 地区, or none does."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise

from scenarios.japan.municipalities import municipalities
from scenarios.plan.named_places import COUNTED, LETTERS, NAME, levels, marked, mentions
from scenarios.readers.scenario.words.place_words import (
    ANY_SUCH,
    AREA_FOLLOWS,
    AREA_PRECEDES,
    COMPLETE,
    JOINER,
    NO_PLACE,
    OWN_TOWN,
    PLACE_LIKE,
    SHARED_ENDING,
)
from scenarios.situation.places import WHOLE

_RESPELLINGS = {
    # The whole of a part is not the whole municipality.
    r"(地区|[地区流]域|部|沿い|沿岸|⟧)内?の?(?:全域|一円)": r"\1",
    r"(?<![A-Za-z])([A-Z]) ?(?:地域|区域|エリア)": r"\1地区",
    r"(?<![A-Z])地区([A-Z](?: ?[~〜、,・] ?[A-Z])+)(?![A-Za-z]|地区)": r"\1地区",
}
_NUMBER = r"(?:\d{1,2}|[一二三四五六七八九])"
_NUMERALS = "〇一二三四五六七八九"
_BLOCKS = re.compile(rf"({NAME}?)({_NUMBER}(?:(?:丁目)?(?:[、,・~〜と-]|から|及び){_NUMBER})+)丁目")
_ITEM = re.compile(
    rf"⟦[^⟦⟧]+⟧|{LETTERS}{COUNTED}地区"
    rf"|(?<=・)[^\W\dA-Zを][^\WA-Zを]{{0,9}}(?=・)"  # between dots, any spelling
    rf"|{NAME}(?:{COUNTED}(?:{SHARED_ENDING}))?"
)
_COUNT = re.compile(rf"(?<=[^第\d])の?(?:\d+|各|両)(?=(?:{SHARED_ENDING})$)")
_LOOSE_JOINER = re.compile(" ?[、, ] ?")
# As in 職員を派遣、… An order's を is followed by its districts instead.
_BEFORE_A_VERB = re.compile(
    r"(?<!指示)(?<!避難)(?<!確保)(?<!情報)(?<!避難所)(?<!\d)を$"
    "|[がへ]$|(?<![ちかぐら])に$"
)
_WORD = r"[^\Wをがにはで]{1,10}"
_TIED_BEFORE = (
    re.compile(rf"({_WORD})・(?:{_WORD})?$"),
    re.compile(rf"({_WORD})(?<![ぁ-ん])(?<!地区)[、,]{_WORD}$"),
    re.compile(rf"[、,]({_WORD})(?<![しせてずめ])[、,]$"),
)
_ONLY_AN_END = re.compile(f"[^A-Z東西南北]町?(?:{SHARED_ENDING})?")  # as the 里 of きぬの里
_NEW_CLAUSE = re.compile(
    r"で(?!す)|[がすし:\d]|を(?!対象|解除|追加|除)|の(?!避難|高齢|緊急|警戒|発令)"
)


@dataclass(frozen=True)
class NameList:
    """Words that are joined as a list's are, of which one at least is a district."""

    start: int
    end: int
    spelled: str  # with each name whole, and marked
    doubts: tuple[str, ...]  # words that may be districts too, and were not taken
    guessed: bool  # a word before a comma was given the next one's 地区

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for each in mentions(self.spelled) for name in each.names)


@lru_cache(maxsize=1024)
def spelled_out(text: str) -> str:
    """`plain` text in which `mentions` will find every district of every list."""
    text = _respelled(text)
    for each in reversed(_lists(text)):
        text = text[: each.start] + each.spelled + text[each.end :]
    return _respelled(text)


def lists_in(text: str) -> list[NameList]:
    return _lists(_respelled(text))


def are_municipalities(names: Iterable[str]) -> bool:
    return set(names) <= _municipal_names()


def _respelled(text: str) -> str:
    for pattern, spelling in _RESPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return _BLOCKS.sub(_each_block, text) if "丁目" in text else text


def _each_block(found: re.Match[str]) -> str:
    """本町1〜3丁目 is 本町1丁目, 本町2丁目 and 本町3丁目."""

    def counted(ends: re.Match[str]) -> str:
        first, last = (
            int(each) if each.isdigit() else _NUMERALS.index(each) for each in ends.groups()
        )
        spelling = str if ends[2].isdigit() else _NUMERALS.__getitem__
        return "・".join(map(spelling, range(first, last + 1))) or ends[0]

    numbers = re.sub(rf"({_NUMBER})(?:丁目)?(?:[~〜-]|から)({_NUMBER})", counted, found[2])
    return "・".join(f"{found[1]}{each}丁目" for each in re.findall(_NUMBER, numbers))


def _lists(text: str) -> list[NameList]:
    runs: list[list[re.Match[str]]] = []
    for item in _ITEM.finditer(text):
        if not (runs and re.fullmatch(JOINER, text[runs[-1][-1].end() : item.start()])):
            runs.append([])
        runs[-1].append(item)
    found = [each for run in runs for each in _read(run, text)]
    # 栄町 is a town, and a district of many others. It is the latter beside names like it.
    if any("⟦" in each.spelled and not are_municipalities(each.names) for each in found):
        return found
    return [each for each in found if not are_municipalities(each.names)]


def _read(run: list[re.Match[str]], text: str) -> Iterator[NameList]:
    """From the last word back, since a name takes its ending from the one after it."""
    words = [item[0] for item in run]
    possible = [item for item in run if _may_be_place(item, text)]
    has_district = any(mentions(item[0]) for item in possible)
    if not (has_district or (possible and _is_area(possible, text))):
        return
    ending, guessed = "", False
    doubts: list[str] = []
    for nth, item in reversed(list(enumerate(run))):
        word = item[0]
        if item not in possible:
            is_amid = possible[0].start() < item.start() < possible[-1].start()
            if (is_amid and not levels(word)) or (ending and text.startswith("・", item.end())):
                doubts.insert(0, word)
            else:
                ending = ""
        elif word.endswith(WHOLE):
            words[nth] = marked(word.removesuffix(WHOLE))
        elif mentions(word) or COMPLETE.search(word):
            own = None if re.match("[A-Z]", word) else re.search(f"(?:{SHARED_ENDING})$", word)
            ending = own[0] if own else ""
            whole = _COUNT.sub("", word) if own else word
            words[nth] = whole if mentions(whole) else marked(whole)
        elif ending:
            words[nth] = marked(word + ending)
            guessed |= bool(_LOOSE_JOINER.match(text, item.end()))
        elif PLACE_LIKE.search(word) or not has_district:
            words[nth] = marked(word)
        else:
            doubts.insert(0, word)
    joiners = [text[left.end() : right.start()] for left, right in pairwise(run)]
    spelled = "".join(word + joiner for word, joiner in zip(words, [*joiners, ""], strict=True))
    yield NameList(run[0].start(), run[-1].end(), spelled, (*_cut_off(run, text), *doubts), guessed)


def _may_be_place(item: re.Match[str], text: str) -> bool:
    word, before, after = item[0], _before(item), text[item.end() :]
    if word.endswith("地区") or word.startswith("⟦"):
        return bool(mentions(word) or mentions(_COUNT.sub("", word)))
    if (stem := word.removesuffix(WHOLE)) != word:  # 黒岩全域 is a district, and 佐川町全域 none
        return not (OWN_TOWN.search(stem) or NO_PLACE.search(stem) or are_municipalities([stem]))
    is_town = are_municipalities([word]) and (word.endswith("市") or after.startswith(" "))
    if is_town or NO_PLACE.search(word) or ANY_SUCH.search(word):
        return False
    is_verb = _BEFORE_A_VERB.search(before) and _LOOSE_JOINER.match(after)
    return not (is_verb or _NEW_CLAUSE.match(after)) or bool(COMPLETE.search(word))


def _is_area(items: list[re.Match[str]], text: str) -> bool:
    """Whether names without a 地区 stand where an order's area does, and look like places."""
    before, after = _before(items[0]), text[items[-1].end() :]
    names = [item[0] for item in items]
    stands_alone = AREA_FOLLOWS.search(before) and re.match(
        r" ?(?:[()】。\n]|です|のみ|とする|$)", after
    )
    return bool(stands_alone or AREA_PRECEDES.match(after)) and any(map(PLACE_LIKE.search, names))


def _cut_off(run: list[re.Match[str]], text: str) -> list[str]:
    """What is tied to the list and did not join it, since a name is spelled in an unusual way."""
    before, after = _before(run[0]), text[run[-1].end() :]
    found = [each.search(before) for each in _TIED_BEFORE] + [re.match(r"・(\w{1,10})", after)]
    words = [each[1] for each in found if each and not NO_PLACE.search(each[1])]
    if _ONLY_AN_END.fullmatch(run[0][0]) and (rest := re.search(rf"{_WORD}$", before)):
        words.append(rest[0] + run[0][0])
    return words


def _before(item: re.Match[str]) -> str:
    """The last words of its line."""
    return item.string[max(0, item.start() - 30) : item.start()].rpartition("\n")[2]


@cache
def _municipal_names() -> frozenset[str]:
    return frozenset(each.name for each in municipalities())

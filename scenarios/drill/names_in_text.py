"""Finding known people in Japanese prose, where no space says that a word has ended."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache

from scenarios.drill import name_parts
from scenarios.drill.name_parts import HIRAGANA, HONORIFIC, KANJI, KATAKANA, TITLE, Sign
from scenarios.japan.municipalities import normalise_name

ERASED = "***"

_SELECTORS = "\ufe00-\ufe0f\U000e0100-\U000e01ef"  # they choose among the shapes of one kanji
_CHARACTER = re.compile(f"\\s+|.[ﾞﾟ\u3099\u309a{_SELECTORS}]*")
_OLD_FORMS = str.maketrans("邊邉齋齊澤濱廣嶋國櫻眞𠮷", "辺辺斎斉沢浜広島国桜真吉")
# What a wrong guess would make of 林道夫 or 森林太郎.
_EVERYDAY = ("林道", "森林", "山林", "山道", "林業", "水道", "国道", "高台", "高潮")

_HONORIFIC = re.compile(f" ?(?:{HONORIFIC})")
_ADDRESSED = re.compile(f" ?(?:{HONORIFIC}|{TITLE})")
_INTRODUCED = re.compile("(?:担当者?|[課係班])[の:] ?$")
_PLACE = re.compile(
    "地[区域内先]|[市町村区](?!民)|[川橋峠港駅線池]|集落|方面|団地|公園|ダム|トンネル"
    "|公民館|集会所|[小中]学校|.丁目"
)
_LONGEST_SURNAME = 3
# Each script, with what may come before and after a name in it and still leave the name a word.
_SCRIPTS = [
    (re.compile(script), re.compile(f"(?:{before})$"), re.compile(after))
    for script, before, after in (
        (KANJI, "[課係局室班長員日]|担当者?|本部|役[場所]", "宛|[等達]|本人|担当|職員"),
        (HIRAGANA, "[のはがとにをも]", "[のはがとにをもへ]|から|より|です"),
        (KATAKANA, "(?!)", "(?!)"),
        ("[a-z0-9]", "(?!)", "(?!)"),
    )
]


class NameEraser:
    """`stand_ins` is by name. `script` is prose that names nobody, whose words are no names."""

    def __init__(self, stand_ins: Mapping[str, str], places: Iterable[str], script: str) -> None:
        script = _folded(script)
        self._people: dict[str, tuple[str, Sign]] = {}
        wholes: dict[str, tuple[str, Sign]] = {}
        for written, stand_in in stand_ins.items():
            name = _folded(written).strip()
            for word, sign in name_parts.guessed_parts(name):
                everyday = word in _EVERYDAY or (len(word) > 1 and word in script)
                self._add(word, stand_in, Sign.ADDRESSED if everyday else sign)
            for word, sign in name_parts.written_parts(name):
                self._add(word, stand_in, sign)
            wholes |= {word: (stand_in, sign) for word, sign in name_parts.spellings(name) if word}
        self._people |= wholes
        self._places = {_folded(name) for name in places if name}
        self._lengths: dict[str, list[int]] = defaultdict(list)  # by first character
        words = (*self._people, *self._places)
        for first, length in sorted({(word[0], len(word)) for word in words}, reverse=True):
            self._lengths[first].append(length)

    def erase(self, text: str) -> str:
        """The longest word wins. One pattern of all names would cost more for each name."""
        characters = list(_CHARACTER.finditer(text))
        folded = "".join(_fold(each[0]) for each in characters)
        offsets = [*(each.start() for each in characters for _ in _fold(each[0])), len(text)]
        pieces, copied, at = [], 0, 0
        while at < len(folded):
            end, stand_in = self._word_at(folded, at)
            if stand_in:
                pieces += [text[copied : offsets[at]], stand_in]
                copied = offsets[end]
            at = end
        return "".join([*pieces, text[copied:]])

    def _add(self, word: str, stand_in: str, sign: Sign) -> None:
        """A surname that two people share does not say which of them is meant."""
        other, known = self._people.get(word, (stand_in, sign))
        self._people[word] = (stand_in if other == stand_in else ERASED, max(sign, known))

    def _word_at(self, text: str, start: int) -> tuple[int, str | None]:
        for length in self._lengths.get(text[start], ()):
            if (end := start + length) > len(text):
                continue
            word = text[start:end]
            if word in self._people and (stand_in := self._stand_in(text, start, end)):
                return end, stand_in
            if word in self._places:  # so that 大川村 outlasts a 大川 on the roster
                return end, None
        return start + 1, None

    def _stand_in(self, text: str, start: int, end: int) -> str | None:
        word, before = text[start:end], text[max(start - 6, 0) : start]
        stand_in, sign = self._people[word]
        begins, ends = _begins(before, word), _ends(word, text[end : end + 4])
        if _ADDRESSED.match(text, end):
            if begins or (len(word) > 1 and re.match(KANJI, word)):
                return stand_in
            # 至急林さん cannot be told from 小林さん, but either is a person. 農林課長 is not.
            return ERASED if sign > Sign.ADDRESSED and _HONORIFIC.match(text, end) else None
        if len(word) <= _LONGEST_SURNAME and _PLACE.match(text, end):
            return None
        if word in self._places:
            return stand_in if ends and _INTRODUCED.search(before) else None
        found = sign is Sign.ANYWHERE or (sign is Sign.ALONE and begins and ends)
        return stand_in if found else None


def _begins(before: str, word: str) -> bool:
    return not any(
        script.match(word) and script.match(before[-1:]) and not lead.search(before)
        for script, lead, _ in _SCRIPTS
    )


def _ends(word: str, after: str) -> bool:
    return not any(
        script.match(word[-1]) and script.match(after) and not tail.match(after)
        for script, _, tail in _SCRIPTS
    )


def _folded(text: str) -> str:
    return "".join(map(_fold, _CHARACTER.findall(text)))


@lru_cache(maxsize=8192)
def _fold(character: str) -> str:
    """Without the width, case and old form, in which one typist differs from another."""
    plain = normalise_name(character[0] + re.sub(f"[{_SELECTORS}]", "", character[1:]))
    return plain.casefold().translate(_OLD_FORMS) or " "

"""The districts and levels that a script's sentence names."""

import re
import unicodedata
from dataclasses import dataclass

from scenarios.japan.levels import Level
from scenarios.situation.places import WHOLE

LEVEL = re.compile(
    r"レベル([345])(?!相当|\S{0,8}(?:警報|警戒情報))"
    r"|(高齢者等避難|避難準備)|(避難指示|避難勧告)|(緊急安全確保|災害発生情報)"
)

_LETTER = r"(?<![A-Za-z])[A-Z](?![A-Za-z])"
_AND = r" ?(?:[、,・/]|及び|および|並びに|と)? ?"
_TO = r"(?:地区)? ?(?:[~〜\-]|から(?=.地区まで)) ?"
_KANJI = "[一-鿿々ァ-ヶー]"
# Hiragana belong to a name only where they begin it, and do not end as a particle or a verb does.
_KANA = r"(?<!\w)[ぁ-ん]{2,6}(?<![のにはをとでもびてなたるずちかい])"
_NAME = rf"(?:{_KANA}{_KANJI}{{0,6}}|{_KANJI}{{0,12}}第\d{{1,2}}|{_KANJI}{{1,12}}(?:[がの]丘)?)"
_DISTRICTS = re.compile(
    rf"(?P<labels>{_LETTER}(?:(?:{_TO}|{_AND}){_LETTER}){{0,25}})"
    r"(?: ?の?(?:\d+|各|両))?地区"
    r"|(?P<whole>[市町村区]?内?全域|(?:全て?の?|すべての)地区)"
    rf"|地区(?P<label>{_LETTER})(?!地区)"
    r"|⟦(?P<marked>[^⟦⟧]{1,60})⟧"
    rf"|(?:[市町村]内(?={_KANJI}{{2,}}地区))?(?P<name>{_NAME}地区)"
)
_NO_NAME = re.compile(
    r"(対象|該当|当該|一部|発令|解除|危険|指定|追加|任意|これら|^[各同他当両残〇])地区$"
)
_RANGE = re.compile(r"([A-Z])(?:地区)? ?(?:[~〜\-]|から) ?([A-Z])")


@dataclass(frozen=True)
class Mention:
    """Districts that a sentence lists together, and the words on either side of them."""

    names: tuple[str, ...]
    before: str
    after: str

    @property
    def excepted(self) -> bool:
        return bool(re.match(r" ?(?:[をは]除|以外)", self.after))


def plain(text: str) -> str:
    """Text without the widths and spaces that vary from typist to typist."""
    text = re.sub(r"[^\S\n]+", " ", unicodedata.normalize("NFKC", text))
    text = re.sub(r"(?<=レベル) | (?=地区)", "", text)
    return re.sub(r"(?<=レベル\d) (?=\S{0,8}(?:警報|注意報|警戒情報))", "", text)


def marked(name: str) -> str:
    """A name that `mentions` will take for a district, although it does not end in 地区."""
    return f"⟦{name}⟧"


def mentions(text: str) -> list[Mention]:
    """`text` is `plain`. A〜C地区 is A, B and C; a real name keeps its 地区."""
    runs: list[tuple[list[str], int, int]] = []
    for match in _DISTRICTS.finditer(text):
        if not (names := _names(match)):
            continue
        joined = runs and re.fullmatch(_AND, text[runs[-1][2] : match.start()])
        if joined and WHOLE not in (*names, *runs[-1][0]):
            runs[-1] = ([*runs[-1][0], *names], runs[-1][1], match.end())
        else:
            runs.append((names, match.start(), match.end()))
    ends = [0, *(end for _, _, end in runs)]
    starts = [*(start for _, start, _ in runs), len(text)]
    return [
        Mention(tuple(dict.fromkeys(names)), text[ends[nth] : start], text[end : starts[nth + 1]])
        for nth, (names, start, end) in enumerate(runs)
    ]


def levels(text: str) -> list[Level]:
    """The orders that `plain` text names, under any of their names. Warnings are not orders."""
    return [
        Level(int(match[1]) if match[1] else 1 + (match.lastindex or 0))
        for match in LEVEL.finditer(text)
    ]


def _names(match: re.Match[str]) -> list[str]:
    if match["whole"]:
        return [WHOLE]
    if name := match["label"] or match["marked"]:
        return [name]
    if match["name"]:
        return [] if _NO_NAME.search(match["name"]) else [match["name"]]
    spelled = _RANGE.sub(
        lambda ends: "".join(map(chr, range(ord(ends[1]), ord(ends[2]) + 1))), match["labels"]
    )
    return re.findall("[A-Z]", spelled)

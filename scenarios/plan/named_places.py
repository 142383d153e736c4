"""The districts and levels that a script's sentence names."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from scenarios.japan.levels import Level
from scenarios.situation.places import WHOLE

LEVEL = re.compile(
    r"レベル([345])(?!相当|\S{0,8}(?:警報|警戒情報))"
    r"|(高齢者等避難|避難準備)|(避難指示|避難勧告)|(緊急安全確保|災害発生情報)"
)

EXCEPTING = r" ?(?:[をは]?除(?:[くき]|いて?た?|外(?:する|して?)?)|以外)"

_LETTER = r"(?<![A-Za-z])[A-Z](?![A-Za-z])"
_AND = r" ?(?:[、,・/]|及び|および|並びに|ならびに|[とや]、?)? ?"
_TO = r"(?:地区)? ?(?:[~〜\-]|から(?=.地区まで)) ?"
_KANJI = "(?:(?!及び|並びに)[一-鿿々ァ-ヶー])"
_GRAMMAR = (
    "から|より|まで|ため|また|まず|なお|すぐ|うち|ほか|のみ|だけ|かつ|ただし|[あおな]り|な[いく]"
)
# Hiragana belong to a name where they begin it, and do not end as a particle or a verb does.
_KANA = (
    r"(?:(?<!\w)|(?<=[をの])|(?<=[にではと])(?![はも])|(?<=および)|(?<=及び)|"
    r"(?<!\w)[東西南北新](?![のにをでがへ]))"
    rf"(?![ぁ-ん]*(?:{_GRAMMAR})(?![ぁ-ん]))[ぁ-ん]{{2,6}}(?<![のにはをもでびてなたるず])"
    r"(?:(?<!と)|(?=地区|[・、台町丘]))"
)
# 井の口 and 藤の木町 are names, and 川沿いの黒岩 is none.
_WITH_NO = (
    rf"(?:(?<!{_KANJI})(?![市町村区県他次隣東西南北]){_KANJI}の{_KANJI}|{_KANJI}{{1,6}}の[木出手口])"
    rf"[町台]?(?=地区|自治会|(?!{_KANJI}))"
)
NAME = (
    rf"(?:{_KANA}{_KANJI}{{0,6}}|{_WITH_NO}|{_KANJI}{{1,12}})"
    rf"(?:(?:[がの]丘|が[岡崎浦島]){_KANJI}{{0,3}}|(?<=通)り)?"
    rf"(?:(?<=第)\d{{1,2}}|\d{{1,2}}(?:丁目|区|番町?|町内(?!会)|[条線][通東西南北]?))?"
)
LETTERS = rf"{_LETTER}(?:(?:{_TO}|{_AND}){_LETTER}){{0,25}}"
COUNTED = r"(?: ?の?(?:\d+|各|両))?"  # as in A・B両地区
_WHOLE = (
    r"[市町村区]?内?全域|[市町村]内?(?:一円|全体)|(?<![一-鿿])[市町村]内?の?全(?:世帯|戸|住民)|"
    r"(?:[市町村]内の?)?(?<!安)"
    r"(?:(?:全て?の?|すべての)(?:地区|地域|区域)|全[市町村](?![区町村長議職]|内会))"
)
_DISTRICTS = re.compile(
    rf"(?P<labels>{LETTERS}){COUNTED}地区"
    rf"|(?P<whole>{_WHOLE})"
    rf"|地区(?P<label>{_LETTER})(?!地区)"
    r"|⟦(?P<marked>[^⟦⟧]{1,60})⟧"
    rf"|(?:[市町村]内(?={_KANJI}{{2,}}地区))?(?P<name>{NAME}地区)"
)
_NO_NAME = re.compile(
    r"(対象|該当|当該|一部|発令|解除|危険|指定|追加|任意|これら|周辺|近隣|隣接|被災|孤立|浸水"
    r"|^[各同他当両残〇])地区$"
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
        return bool(re.match(EXCEPTING, self.after))


@lru_cache(maxsize=4096)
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

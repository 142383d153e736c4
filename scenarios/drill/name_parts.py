"""The words by which a person may be called, and how sure a sign of the person each one is."""

import re
from collections.abc import Iterator
from enum import IntEnum, auto

KANJI, HIRAGANA, KATAKANA = "[一-鿿々㐀-䶿\U00020000-\U0003ffff]", "[ぁ-ん]", "[ァ-ヺー]"
HONORIFIC = "さん|さま|くん|ちゃん|様(?![子式々相])|氏(?!名)|殿|君|先生|-?san(?![a-z])"
TITLE = (
    "[副前元]?(?:(?:[市町村区課係班部室局所次館校園署団隊会]|本部|分団|支所|自治会|町内会|センター)長"
    "|知事|主[任査事幹]|技[師査監]|参事|補佐|理事|専門[員官]|(?:危機管理|防災)監|保健師|議員|委員)"
)
# An office in place of a name. 部, 室 and 村 end surnames too, so they do not count.
OFFICE = re.compile(r"\w*(?:課|局|係|班|本部|センター|市町村|都道府県)|[都道府県市区町村]")

_LEADING_OFFICE = re.compile(r"^\w*(?:課|局|係|班|本部|センター)(?!長)の?")
_TRAILING_TITLE = re.compile(rf"(?:{HONORIFIC}|{TITLE})+$")
_DUTY = re.compile(r"\w*(?:担当者?|職員|チーム)")
_KANJI_THEN_KANA = re.compile(rf"({KANJI}+)({HIRAGANA}{{2,}}|{KATAKANA}{{2,}})")
_LONGEST = 10  # anything longer that has no space is a phrase
# Before an honorific or a title these make everyday words: 皆さん, お子さん, 本部長.
_NOBODY = frozenset("皆子本副支分市町村県区各前元現新")


class Sign(IntEnum):
    """Where a word stands for the person. Each includes those above it."""

    ADDRESSED = auto()  # with an honorific or a title
    ALONE = auto()  # as a word of its own
    ANYWHERE = auto()


def spellings(name: str) -> Iterator[tuple[str, Sign]]:
    """The whole name, with and without a space between surname and given name."""
    joined = name.replace(" ", "")
    spaced = (f"{joined[:at]} {joined[at:]}" for at in range(1, min(len(joined), _LONGEST)))
    for spelling in (name, joined):
        yield spelling, _sign(joined)
    yield from ((each, Sign.ALONE if len(joined) < 4 else _sign(joined)) for each in spaced)


def written_parts(name: str) -> Iterator[tuple[str, Sign]]:
    """The parts that a space or a bracket sets apart."""
    return ((part, _sign(part)) for part in _parts(name) if part == _bare(part))


def guessed_parts(name: str) -> Iterator[tuple[str, Sign]]:
    """Nothing says where the surname of 山田太郎 ends, so each beginning and each end counts."""
    bare = [each for part in _parts(name) if (each := _bare(part))]
    yield from ((part, min(_sign(part), Sign.ALONE)) for part in bare if part not in _NOBODY)
    if len(bare) != 1 or len(whole := bare[0]) > _LONGEST or whole.isascii():
        return
    if found := _KANJI_THEN_KANA.fullmatch(whole):
        yield from ((part, _sign(part)) for part in found.groups())
        return
    for at in range(1, len(whole)):
        for part in (whole[:at], whole[at:]):
            if len(part) > 1:
                halves = at == 2 and len(whole) == 4  # as most names divide
                yield part, _sign(part) if halves else Sign.ALONE
            elif re.fullmatch(KANJI, part) and part not in _NOBODY:
                yield part, Sign.ADDRESSED


def _parts(name: str) -> list[str]:
    parts = re.findall(r"[^\W\d_]+", name)
    # A list may space a name out to fill its column: 山 田 太 郎.
    return ["".join(parts)] if len(parts) > 2 and max(map(len, parts)) == 1 else parts


def _bare(part: str) -> str:
    """総務課山田主査 is 山田, and 避難所担当 is nobody."""
    bare = _LEADING_OFFICE.sub("", _TRAILING_TITLE.sub("", part))
    return "" if OFFICE.fullmatch(bare) or _DUTY.fullmatch(bare) else bare


def _sign(word: str) -> Sign:
    """One kanji, or a few kana or letters, also make up other words: 林道, ガソリン."""
    if len(word) > 4 and not word.isascii():
        return Sign.ANYWHERE
    if not re.search(KANJI, word):
        return Sign.ALONE if len(word) > 1 else Sign.ADDRESSED
    return Sign.ANYWHERE if len(word) > 1 else Sign.ALONE

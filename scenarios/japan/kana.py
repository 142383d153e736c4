"""Readings of names: in hiragana, and in Hepburn."""

import re
import unicodedata

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_READING = re.compile(r"[ぁ-ゔ][ぁ-ゔー]*")
_MORA = re.compile(r"[^っんー][ぁぃぅぇぉゃゅょゎ]?|.")

# Unicode names each kana in the Nihon system. These are where Hepburn differs.
_HEPBURN = {"si": "shi", "ti": "chi", "tu": "tsu", "hu": "fu", "zi": "ji", "di": "ji", "du": "zu"}
_HEPBURN |= {"wi": "i", "we": "e", "wo": "o"}
_LONG_VOWELS = ("ou", "oo", "uu")
# A vowel that begins one of these words lengthens nothing: 井上 is Inoue, and 松浦 Matsuura.
_WORDS = {
    "うえ": "上植",
    "うお": "魚",
    "うし": "牛丑後",
    "うす": "臼",
    "うち": "内打",
    "うね": "畝",
    "うま": "馬",
    "うみ": "海",
    "うめ": "梅",
    "うら": "浦裏",
    "おお": "大",
    "おか": "岡丘",
    "おき": "沖",
    "おく": "奥",
    "お": "尾",
}


def hiragana(text: str) -> str | None:
    """Kana of any kind and width, without spaces. None if it is blank or holds anything else."""
    spaced = unicodedata.normalize("NFKC", text.replace("゛", "\u3099").replace("゜", "\u309a"))
    reading = re.sub(r"[\s・]", "", spaced).translate(_TO_HIRAGANA)
    reading = re.sub("[-‐−―]", "ー", reading)  # what keyboards give for the long mark
    return reading if _READING.fullmatch(reading) else None


def hepburn(reading: str, name: str = "") -> str:
    """As on road signs, with no long vowels. The kanji of `name` tell where its words begin."""
    starts = tuple(word for word, kanji in _WORDS.items() if set(kanji) & set(name[1:]))
    letters, lengthened = "", False
    for mora in _MORA.finditer(reading):
        sound = _sound(mora[0])
        lengthened = (
            letters[-1:] + sound in _LONG_VOWELS
            and not lengthened
            and not reading.startswith(starts, mora.start())
        )
        letters += "" if lengthened else sound
    letters = re.sub(r"ん(?=[aiueoy])", "n'", letters).replace("ん", "n")
    letters = re.sub(r"っ([^aiueoっ]?)", r"\1\1", letters.replace("っch", "tch"))
    return letters.capitalize()


def _sound(mora: str) -> str:
    if mora in "っんー":
        return mora.strip("ー")
    first, *small = (unicodedata.name(each).split()[-1].lower() for each in mora)
    first = _HEPBURN.get(first, first)
    if not small:
        return first
    consonant = first[:-1] or {"u": "w", "i": "y"}.get(first, first)
    return consonant + (small[0].lstrip("y") if consonant in ("sh", "ch", "j") else small[0])

"""The media and languages of a 伝達文, and how each medium counts length."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

_LABELS = r"(?:[a-z0-9-]{1,63}+\.){1,8}"
_TAIL = r"[\w\-.~:/?#@!$&*+,;=%]*[\w/=]"
# Phones and X make a link of a bare host name too, but St.Mary is a name.
_BARE_HOST = rf"\b{_LABELS}(?:jp|com|net|org|info|gov|io|me|ly|be|co|ee|gl)\b"
_JAPANESE_HOST = r"https?://(?:www\.)?[^\x00-\x7f　、。][^\s/　、。]{0,62}\.jp\b"
URL = re.compile(
    rf"{_JAPANESE_HOST}(?:/{_TAIL})?|https?://{_TAIL}|{_BARE_HOST}(?:/{_TAIL})?",
    re.ASCII | re.IGNORECASE,
)
MAIL_ADDRESS = re.compile(rf"\b[\w.%+-]{{1,64}}@{_LABELS}[a-z]{{2,24}}", re.ASCII | re.IGNORECASE)

_DASH = "[-‐‑–−－ー―]"
_GAP = rf"(?:{_DASH}|[ 　()（）.]){{0,2}}"
_WITH_AREA_CODE = (
    rf"(?:[+＋](?:81|８１)|[(（](?=[0０]\d{{1,4}}[)）])[0０]|[0０])(?:{_GAP}\d){{9,10}}"
)
# The 人 of 1000-2000人 is a unit, and that of 22-4100人事課 is not.
_UNIT = (
    r"(?:世帯|[かヶケカ箇]所|年度?|時間|人分|食分|[人名戸軒棟件台個本枚食袋箱円時分秒日回歳倍])"
    r"(?:(?![一-鿿])|(?=以[上下内]|未満|程|前後|規模|頃|超|近|余|収容|避難))"
    r"|メートル|ミリ|センチ|キロ|リットル|トン|[%％㎡㎥㎜㎝㎞℃]|(?:[mckｍｃｋ]?[mｍ]|kg|ha|[ltℓ])(?![a-z])"
)
# A local number looks like a range or a postal code. What stands around it tells them apart.
_RANGE = rf"\d{{2,4}}{_DASH}\d{{4}}[ 　]?(?:{_UNIT})|\d\d[0０]{{2}}{_DASH}\d\d[0０]{{2}}"
_LOCAL = rf"(?(word)|(?<![約〒])(?<!〒[ 　])(?!{_RANGE}))\d{{2,4}}{_DASH}\d{{4}}"
# The word before a number goes too: 電話 takes the place of both.
TELEPHONE = re.compile(
    r"(?P<word>(?:電話(?:番号)?|TEL|ＴＥＬ|[℡☎])[ 　:：.]{0,2})?"
    rf"(?<!\d)(?<!\d{_DASH})(?:{_WITH_AREA_CODE}|{_LOCAL})(?!\d|番地|号|{_DASH}\d)",
    re.IGNORECASE,
)

# An announcer's pace, slow enough for a loudspeaker.
CHARACTERS_A_MINUTE, WORDS_A_MINUTE = 300, 130
_WORD = re.compile(r"[A-Za-z][A-Za-z']*(?: [一-鿿]\w*)?")  # Kanji beside Hepburn are not read.

# X counts Latin letters and common punctuation as 1, and everything else as 2.
_LIGHT = re.compile(r"[\u0000-\u10ff\u2000-\u200d\u2010-\u201f\u2032-\u2037]")
_URL_WEIGHT = 23

# A lone SMS holds 70. Joined ones each give up 3 to the header that joins them.
_LONE_SEGMENT, _JOINED_SEGMENT = 70, 67


class Language(StrEnum):
    JA = "ja"
    EASY = "easy"
    EN = "en"

    @property
    def label(self) -> str:
        return {"ja": "日本語", "easy": "やさしい日本語", "en": "英語"}[self]


class Medium(StrEnum):
    RADIO = "radio"
    RADIO_SHORT = "radio-short"
    AREA_MAIL = "area-mail"
    MAIL = "mail"
    LINE = "line"
    X = "x"
    SMS = "sms"

    @property
    def label(self) -> str:
        return RULES[self].label


def _units(text: str) -> int:
    """UTF-16 units, in which 𠮷 counts 2."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _units_with_crlf(text: str) -> int:
    return _units(text) + text.count("\n")


def _weight(text: str) -> int:
    rest, links = URL.subn("", unicodedata.normalize("NFC", text))
    return 2 * len(rest) - len(_LIGHT.findall(rest)) + links * _URL_WEIGHT


def _seconds(text: str) -> int:
    """Punctuation counts, as the pause that it stands for."""
    rest, words = _WORD.subn("", text)
    characters = len("".join(rest.split()))
    return math.ceil(60 * (characters / CHARACTERS_A_MINUTE + words / WORDS_A_MINUTE))


@dataclass(frozen=True)
class MediumRules:
    label: str
    limit: int | None = None
    title_limit: int | None = None
    count: Callable[[str], int] = len
    unit: str = "文字"
    titled: bool = False
    spoken: bool = False
    short: bool = False
    links: bool = True
    telephones: bool = True
    segmented: bool = False

    def holds(self, body: str) -> bool:
        return self.limit is None or self.count(body) <= self.limit

    def measure(self, title: str | None, body: str) -> str:
        if self.spoken:
            return f"{len(body):,}文字、約{_seconds(body):,}秒"
        length = self.count(body)
        if self.limit is None:
            return f"{length:,}{self.unit}（上限なし）"
        used = f"{length:,}/{self.limit:,}{self.unit}"
        if title and self.title_limit:
            return f"表題 {self.count(title)}/{self.title_limit}{self.unit}、本文 {used}"
        if self.segmented:
            segments = 1 if length <= _LONE_SEGMENT else math.ceil(length / _JOINED_SEGMENT)
            return f"{used}（{segments}通分）"
        return used


RULES = {
    Medium.RADIO: MediumRules("防災行政無線", spoken=True, links=False),
    Medium.RADIO_SHORT: MediumRules(
        "無線の短縮版", limit=45, count=_seconds, spoken=True, short=True, links=False
    ),
    Medium.AREA_MAIL: MediumRules(
        "緊急速報メール",
        limit=200,
        title_limit=15,
        count=_units_with_crlf,
        titled=True,
        short=True,
        links=False,
        telephones=False,
    ),
    Medium.MAIL: MediumRules("メール", titled=True),
    Medium.LINE: MediumRules("LINE", limit=5000, count=_units),
    Medium.X: MediumRules("X", limit=280, count=_weight, unit="（全角は2）", short=True),
    Medium.SMS: MediumRules("SMS", limit=670, count=_units, short=True, segmented=True),
}

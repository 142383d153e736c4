"""How names, times and text typed by staff are worked into sentences."""

import re
from collections.abc import Mapping, Sequence
from datetime import time

from messages.broadcast.media import URL, Language
from scenarios.base.times import hhmm

_LONGEST_CLAUSE = 100
_CAUSAL = re.compile(
    r"(ため|(?<!行)為|ので|により|によって|ことから|[たる]から|[にを]受け|に伴い)$"
)
_READING = re.compile(r"(?<=[一-鿿])（[ぁ-ゔー ]+）")
_POLITE = re.compile(r"(ます|ました|ません|です|でした|さい)$")
_PLAIN = re.compile(r"(た|[んい]だ|る|[な高強多]い|[続づ]く)$")
_NOUN = re.compile(r"([一-鿿ァ-ヶー]|おそれ|恐れ|[崩漏]れ|込み|あり)$")


def clause(reason: str | None) -> str | None:
    """The reason as a clause that can lead a sentence, or None if it needs one of its own."""
    text = re.sub(r"(?<=ため)(です|に)$", "", (reason or "").rstrip("。．.、， "))
    if len(text) > _LONGEST_CLAUSE or re.search(r"[。！？!?\n]", text) or _POLITE.search(text):
        return None
    if _CAUSAL.search(text):
        return text
    if _PLAIN.search(text):
        return f"{text}ため"
    return f"{text}のため" if _NOUN.search(text) else None


def sentences(text: str | None) -> str | None:
    """Free text with every line closed, so that what follows does not run on."""
    return text and "\n".join(map(_closed, text.splitlines()))


def _closed(line: str) -> str:
    line = re.sub(r"ため$", "ためです。", line.rstrip("、， "))
    if line[-1] in "。．.！？!?":
        return line
    # A full stop that touches a link would be taken for a piece of it.
    return line if line.isascii() or URL.fullmatch(line.split()[-1]) else f"{line}。"


def clock(at: time | None, language: Language, *, reading: bool = False) -> str | None:
    if at is None:
        return None
    if language is not Language.EASY:
        return hhmm(at) if language is Language.EN else f"{at.hour}時{at.minute:02}分"
    half, kana = ("午前", "ごぜん") if at.hour < 12 else ("午後", "ごご")
    written, read = f"{half}{at.hour % 12}時", f"{kana} {at.hour % 12}じ"
    if at.minute:
        written += f"{at.minute}分"
        read += f" {at.minute}{'ふん' if at.minute % 10 in (2, 5, 7, 9) else 'ぷん'}"
    return f"{written}（{read}）" if reading else written


def without_readings(text: str) -> str:
    """Our own やさしい日本語 as it is spoken."""
    return _READING.sub("", text)


def by_area(names: Sequence[str], areas: Mapping[str, str]) -> dict[str, list[str]]:
    """Names of no known area come first, so that they never seem to be in the one before."""
    groups: dict[str, list[str]] = {"": []}
    for name in names:
        groups.setdefault(areas.get(name, ""), []).append(name)
    return {area: members for area, members in groups.items() if members}

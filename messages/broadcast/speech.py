"""A spoken 伝達文 for whoever reads it out, and for a speech synthesiser."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from messages.broadcast.content import BroadcastContent
from scenarios.japan.kana import hiragana
from scenarios.situation.places import ELSEWHERE, WHOLE, Places
from scenarios.situation.readings import readings_in

Readings = tuple[tuple[str, str | None], ...]  # Of the names in a text. None is unknown.

# A name counts only where it stands alone: the district 大津 is no part of 大津波警報.
_LETTER = "一-鿿々ァ-ヶー"
_ALONE = rf"(?<![{_LETTER}])(?:{{}})(?=[^{_LETTER}]|$|地区|地域|付近|周辺|方面|全域|役場|役所|内)"
# One kanji is also an everyday word, as in 上の階, so it needs the look of a listed name.
_AFTER_A_NAME = "[、。）\n]|$|です|に[警避高、は]|[はで]、|を除|と|地区|の(?:警戒|避難|高齢|方)"
_LISTED = rf"(?<![^、（\n])(?:{{}})(?={_AFTER_A_NAME})"
# A synthesiser may skip what is in brackets, and with it who is left out.
_EXCEPTED = re.compile(rf"([市町村区]{WHOLE})[（(]([^\n]+?を除く)[）)]")
_TIME = re.compile(r"(?<!\d)([01]?\d|2[0-4])時([0-5]?\d)分")

_HEADS = {"市": "し", "町": "ちょう", "村": "そん", "区": "く"}
_KINDS = re.compile("(し|ちょう|まち|そん|むら|く)$")
_TENS = ("", "じゅう", "にじゅう", "さんじゅう", "よんじゅう", "ごじゅう")
_HOURS = ("", "いち", "に", "さん", "よ", "ご", "ろく", "しち", "はち", "く")
_MINUTES = (
    "",
    "いっぷん",
    "にふん",
    "さんぷん",
    "よんぷん",
    "ごふん",
    "ろっぷん",
    "ななふん",
    "はっぷん",
    "きゅうふん",
)


@dataclass(frozen=True)
class Speech:
    text: str  # The body, with each known name and the time in kana.
    readings: Readings


def speech(body: str, content: BroadcastContent) -> Speech:
    names = dict.fromkeys(_names(content)) | dict(content.readings)
    return _speech(body, names, _mayor(content))


def readings_of(body: str, municipality: str, places: Places) -> Readings:
    """For a text that was stored without its content."""
    shelters = (each.name for each in places.shelters)
    names = dict.fromkeys((municipality, *places.districts, *places.areas.values(), *shelters))
    return _speech(body, names | readings_in(places), {}).readings


def _speech(body: str, known: Mapping[str, str | None], mayor: Mapping[str, str]) -> Speech:
    names = {name: kana for name, kana in known.items() if name in body}
    said: dict[str, str | None] = {}

    def read(found: re.Match[str]) -> str:
        name = found[0]
        if name not in names:
            return mayor[name]
        said[name] = names[name]
        return names[name] or name

    text = _pattern([*names, *mayor]).sub(read, body)
    readings = tuple((name, kana) for name, kana in said.items() if not hiragana(name))
    return Speech(_TIME.sub(_time, _EXCEPTED.sub(r"\2\1", text)), readings)


def _names(content: BroadcastContent) -> Iterator[str]:
    yield from filter(None, (content.municipality, content.river, content.place))
    continuing = (name for each in content.continuing for name in each.districts)
    for name in (*content.districts, *continuing, *content.shelters):
        if WHOLE in name:
            yield from re.findall(r"(?<=[（、])(.+?)(?=、|を除く)", name)
        elif name != ELSEWHERE:
            yield from filter(None, (name, content.areas.get(name)))


def _pattern(names: Iterable[str]) -> re.Pattern[str]:
    """The longest name wins, so that an unknown one is never read in part."""
    ordered = sorted(names, key=len, reverse=True)
    long = "|".join(re.escape(each) for each in ordered if len(each) > 1) or "(?!)"
    short = "|".join(re.escape(each) for each in ordered if len(each) == 1) or "(?!)"
    return re.compile(f"{_ALONE.format(long)}|{_LISTED.format(short)}")


def _mayor(content: BroadcastContent) -> Mapping[str, str]:
    """三原村 is みはらむら, and 三原村長 みはらそんちょう."""
    name = content.municipality
    reading, head = content.readings.get(name, ""), _HEADS.get(name[-1])
    if not head or not _KINDS.search(reading):
        return {}
    return {f"{name}長": _KINDS.sub(f"{head}ちょう", reading)}


def _time(found: re.Match[str]) -> str:
    (hour_tens, hour), (tens, minute) = divmod(int(found[1]), 10), divmod(int(found[2]), 10)
    hours = _TENS[hour_tens] + _HOURS[hour] or "れい"
    minutes = _TENS[tens] + _MINUTES[minute] if minute else _TENS[tens].replace("う", "っぷん")
    return f"{hours}じ{minutes}"

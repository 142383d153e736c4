"""A spoken 伝達文 for whoever reads it out, and for a speech synthesiser."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from messages.broadcast.content import BroadcastContent
from messages.broadcast.coverage import whole
from scenarios.japan.kana import hiragana
from scenarios.situation.places import ELSEWHERE, WHOLE, Places
from scenarios.situation.readings import readings_in

Readings = tuple[tuple[str, str | None], ...]  # Of the names in a text. None is unknown.

# What must come before and after a name. The district 大津 is no part of 大津波警報.
_LETTER = "[一-鿿々ァ-ヶー]"
_ALONE = (
    re.compile(f"(?<!{_LETTER})"),
    re.compile(f"(?!{_LETTER})|地区|地域|付近|周辺|方面|全域|役場|役所|内"),
)
# One kanji is also an everyday word, as in 上の階, so it needs the look of a listed name.
_LISTED = (
    re.compile("(?<![^、（\n])"),
    re.compile("[、。）\n]|$|です|に[警避高、は]|[はで]、|を除|と|地区|の(?:警戒|避難|高齢|方)"),
)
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
    pieces, said, done = [], {}, 0
    for start, name in _found(body, (*known, *mayor)):
        if start >= done:
            pieces += [body[done:start], mayor.get(name) or known[name] or name]
            done = start + len(name)
            if name in known and not hiragana(name):
                said[name] = known[name]
    text = _EXCEPTED.sub(r"\2\1", "".join([*pieces, body[done:]]))
    return Speech(_TIME.sub(_time, text), tuple(said.items()))


def _names(content: BroadcastContent) -> Iterator[str]:
    yield from filter(None, (content.municipality, content.river, content.place))
    continuing = (name for each in content.continuing for name in each.districts)
    for name in (*content.districts, *continuing, *content.shelters):
        if WHOLE in name:
            yield from everything.excepted if (everything := whole(name)) else ()
        elif name != ELSEWHERE:
            yield from filter(None, (name, content.areas.get(name)))


def _found(body: str, names: Iterable[str]) -> list[tuple[int, str]]:
    """In order, and the longest first, so that an unknown name is never read in part."""
    found = []
    for name in names:
        before, after = _ALONE if len(name) > 1 else _LISTED
        start = -1
        while (start := body.find(name, start + 1)) >= 0:
            if before.match(body, start) and after.match(body, start + len(name)):
                found.append((start, name))
    return sorted(found, key=lambda each: (each[0], -len(each[1])))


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

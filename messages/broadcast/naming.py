"""Names as each language writes them. A name is never altered: its reading goes beside it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from messages.broadcast.coverage import Whole, whole
from messages.broadcast.media import Language
from messages.broadcast.phrasing import by_area
from scenarios.japan.kana import hepburn, hiragana

_KANJI = re.compile("[々㐀-鿿豈-\ufaff\U00020000-\U0003ffff]")
# Each kind of municipality in English, and the ways that it is read: the last one in a compound.
_KINDS = {
    "市": ("City", ("し",)),
    "町": ("Town", ("まち", "ちょう")),
    "村": ("Village", ("むら", "そん")),
    "区": ("City", ("く",)),
}


@dataclass(frozen=True)
class Naming:
    language: Language
    spoken: bool
    readings: Mapping[str, str] | None  # None where there is no room for any.
    _written: dict[str, str] = field(default_factory=dict, init=False, compare=False)

    def name(self, name: str) -> str:
        """Remembered, since dividing a text writes each name many times."""
        if name not in self._written:
            self._written[name] = self._write(name)
        return self._written[name]

    def _write(self, name: str) -> str:
        if everything := whole(name):
            return self._whole(everything, name)
        if reading := self._reading(name):
            return self._beside(name, hepburn(reading, name), reading)
        return "・".join(map(self.name, name.split("・"))) if "・" in name else name

    def municipality(self, name: str) -> str:
        """上田市 is Ueda City."""
        reading = self._reading(name) or ""
        kind, endings = _KINDS.get(name[-1], ("", ()))
        for ending in filter(reading.endswith, endings):
            stem = hepburn(reading.removesuffix(ending), name)
            return self._beside(name, f"{stem} {kind}", reading)
        return self.name(name)

    def listing(self, names: Sequence[str], areas: Mapping[str, str]) -> str:
        """One line for each area."""
        if self.language is Language.EN:
            comma, heading, stop = ", ", "In {}, " if self.spoken else "{}: ", "."
        else:
            comma, heading, stop = "、", "{}の、" if self.spoken else "{}：", "。"
        return f"{stop * self.spoken}\n".join(
            (heading.format(self.name(area)) if area else "") + comma.join(map(self.name, members))
            for area, members in by_area(names, areas).items()
        )

    def unread(self, name: str) -> Iterator[str]:
        """The pieces of the name that call for a reading and have none."""
        if everything := whole(name):
            yield from (piece for each in everything.excepted for piece in self.unread(each))
        elif self._gives_readings and not self._reading(name):
            pieces = name.split("・")
            yield from (each for each in pieces if _KANJI.search(each) and not self._reading(each))

    @property
    def _gives_readings(self) -> bool:
        """A broadcast in Japanese has its readings under it, not in it."""
        wanted = self.language is Language.EN or (
            self.language is Language.EASY and not self.spoken
        )
        return wanted and self.readings is not None

    def _reading(self, name: str) -> str | None:
        if not self._gives_readings:
            return None
        return hiragana((self.readings or {}).get(name, name))

    def _beside(self, name: str, english: str, kana: str) -> str:
        if self.language is Language.EN:
            return f"{english} {name}" if self.spoken else f"{english} ({name})"
        return f"{name}（{kana}）" if _KANJI.search(name) else name

    def _whole(self, everything: Whole, written: str) -> str:
        if self.language is Language.JA or self.readings is None:
            return written
        kind, endings = _KINDS[everything.kind]
        excepted = self.listing(everything.excepted, {})
        if self.language is Language.EN:
            name = self._beside(everything.name, f"the whole {kind.lower()}", "")
            return f"{name} except {excepted}" if excepted else name
        meaning = f"{endings[0]}の ぜんぶ"
        after = f"、{meaning}" if self.spoken else f"（{endings[-1]}ぜんいき）＜{meaning}＞"
        return f"{excepted} いがいの、" * bool(excepted) + everything.name + after

"""What a 伝達文 has to say, whatever the medium and language."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import time

from messages.broadcast import texts
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

_BREAK = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")


@dataclass(frozen=True)
class Continuing:
    """Another order, which is in force whatever this text says."""

    hazard: Hazard
    level: Level
    districts: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class BroadcastContent:
    """An order or its lifting. Names become single lines, and blank text counts as not given."""

    municipality: str
    hazard: Hazard
    level: Level
    districts: tuple[str, ...]
    shelters: tuple[str, ...] = ()
    occurred: bool = False
    lift: bool = False
    correction: str | None = None  # What was wrong. The other fields hold what is right.
    unchanged: bool = False  # A repeat.
    from_level: Level | None = None  # The higher order that this one takes the place of (切替).
    continuing: tuple[Continuing, ...] = ()
    guidance: str | None = None  # 避難行動指針
    supplement: str | None = None  # 補足情報
    river: str | None = None
    place: str | None = None
    reason: str | None = None
    mayor: str | None = None
    at: time | None = None
    areas: Mapping[str, str] = field(default_factory=dict, hash=False)
    readings: Mapping[str, str] = field(default_factory=dict, hash=False)  # In hiragana.

    def __post_init__(self) -> None:
        tidy = {
            "municipality": _line(self.municipality),
            "districts": _names(self.districts, "districts"),
            "shelters": _names(self.shelters, "shelters"),
            "correction": _prose(self.correction),
            "reason": _prose(self.reason),
            "river": _line(self.river) or None,
            "place": _line(self.place) or None,
            "mayor": _line(self.mayor) or None,
            "areas": {_line(name): _line(area) for name, area in self.areas.items()},
        }
        for required in ("municipality", "districts"):
            if not tidy[required]:
                raise texts.blank(required)
        if self.correction is not None and not tidy["correction"]:
            raise texts.blank("correction")
        if self.occurred and self.level != Level.FIVE:
            raise texts.occurred_below_five(self.level)
        for name, value in tidy.items():
            object.__setattr__(self, name, value)


def _line(text: str | None) -> str:
    """Without what could start a line of its own, hide text or command a terminal."""
    flat = _BREAK.sub(" ", text or "")
    return "".join(each for each in flat if unicodedata.category(each) not in ("Cf", "Cs")).strip()


def _prose(text: str | None) -> str | None:
    lines = map(_line, (text or "").splitlines())
    return "\n".join(line for line in lines if line.strip("。、．，., 　")) or None


def _names(written: Iterable[str], where: str) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(map(_line, written)))
    if "" in names:
        raise texts.blank(where)
    return names

"""What a 伝達文 has to say, whatever the medium and language."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import time
from functools import cached_property
from itertools import product

from messages.broadcast import texts
from messages.broadcast.coverage import Coverage, spelled_out
from scenarios.japan.hazards import Designation, Hazard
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
    extents: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    readings: Mapping[str, str] = field(default_factory=dict, hash=False)  # In hiragana.

    def __post_init__(self) -> None:
        municipality = _line(self.municipality)
        tidy = {
            "municipality": municipality,
            "districts": _districts(self.districts, municipality, "districts"),
            "continuing": tuple(
                replace(each, districts=_districts(each.districts, municipality, "continuing"))
                for each in self.continuing
            ),
            "shelters": _names(self.shelters, "shelters"),
            "correction": _prose(self.correction),
            "reason": _prose(self.reason),
            "guidance": _prose(self.guidance),
            "supplement": _prose(self.supplement),
            "river": _line(self.river) or None,
            "place": _line(self.place) or None,
            "mayor": _line(self.mayor) or None,
            "areas": {_line(name): _line(area) for name, area in self.areas.items()},
        }
        if not municipality:
            raise texts.blank("municipality")
        if self.correction is not None and not tidy["correction"]:
            raise texts.blank("correction")
        for name, value in tidy.items():
            object.__setattr__(self, name, value)
        self._require_a_possible_order()

    @property
    def name(self) -> str:
        order = f"{self.hazard.order_label(self.level)}（{self.hazard.label}）"
        acts = {"解除": self.lift, "訂正": self.correction, "切替": self.from_level}
        return next((f"{order}　{act}" for act, done in acts.items() if done), order)

    @property
    def eases(self) -> bool:
        return self.lift or self.from_level is not None

    @property
    def may_go_home(self) -> bool:
        """Only after a lifting, and only if no other order can cover one of its districts."""
        return self.lift and not self.alongside

    @property
    def needs(self) -> frozenset[Designation]:
        """What a site must be designated for, to take in these districts."""
        return self.hazard.needs(self.reason).union(*(o.hazard.needs() for o in self.alongside))

    @property
    def graver(self) -> list[Continuing]:
        """The orders alongside whose action comes before this one's."""
        own = _gravity(self.hazard, self.level)
        return [o for o in self.alongside if not self.lift and _gravity(o.hazard, o.level) > own]

    @cached_property
    def alongside(self) -> list[Continuing]:
        """The continuing orders that may cover one of its districts."""
        known = Coverage(self.areas, self.extents)
        own = known.names(self.districts)
        return [
            order
            for order in self.continuing
            if any(known.may_overlap(*two) for two in product(own, known.names(order.districts)))
        ]

    def _require_a_possible_order(self) -> None:
        levels = [
            ("level", self.hazard, self.level),
            ("occurred", self.hazard, Level.FIVE if self.occurred else None),
            ("from_level", self.hazard, self.from_level),
            *(("continuing", each.hazard, each.level) for each in self.continuing),
        ]
        for where, hazard, level in levels:
            if level and level not in hazard.levels:
                raise texts.no_level_five(hazard, where)
        if self.occurred and self.level != Level.FIVE:
            raise texts.occurred_below_five(self.level)
        if self.from_level and self.lift:
            raise texts.lowered_and_lifted()
        if self.from_level and self.from_level <= self.level:
            raise texts.not_lowered(self.from_level, self.level)
        if self.hazard is Hazard.OTHER and not (self.reason or self.lift):
            raise texts.reason_needed()


def _gravity(hazard: Hazard, level: Level) -> tuple[bool, Level]:
    """From a tsunami, an upper floor is no refuge."""
    return (hazard, level) == (Hazard.TSUNAMI, Level.FOUR), level


def _line(text: str | None) -> str:
    """Without what could start a line of its own, hide text or command a terminal."""
    flat = _BREAK.sub(" ", text or "")
    return "".join(each for each in flat if unicodedata.category(each) not in ("Cf", "Cs")).strip()


def _prose(text: str | None) -> str | None:
    lines = map(_line, (text or "").splitlines())
    return "\n".join(line for line in lines if line.strip("。、．，., 　")) or None


def _districts(written: Iterable[str], municipality: str, where: str) -> tuple[str, ...]:
    names = _names((spelled_out(_line(name), municipality) for name in written), where)
    if not names:
        raise texts.blank(where)
    return names


def _names(written: Iterable[str], where: str) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(map(_line, written)))
    if "" in names:
        raise texts.blank(where)
    return names

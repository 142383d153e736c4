"""The hazards that evacuation orders are issued for."""

from enum import StrEnum
from typing import NamedTuple

from scenarios.japan.levels import Level


class Designation(StrEnum):
    """What a 指定緊急避難場所 is designated for: the eight columns of the national lists."""

    FLOOD = "flood"
    LANDSLIDE = "landslide"
    SURGE = "surge"
    EARTHQUAKE = "earthquake"
    TSUNAMI = "tsunami"
    FIRE = "fire"
    INLAND = "inland"
    VOLCANO = "volcano"

    @property
    def label(self) -> str:
        return _DESIGNATED[self].label


class Hazard(StrEnum):
    FLOOD = "flood"
    LANDSLIDE = "landslide"
    SURGE = "surge"
    TSUNAMI = "tsunami"
    OTHER = "other"  # fire, aftershock, volcano, 臨時情報: the order's reason says which

    @property
    def label(self) -> str:
        return _NAMES[self].label

    @property
    def has_levels(self) -> bool:
        """Without 警戒レベル, 3 and 4 stand for 高齢者等避難 and 避難指示, and there is no 5."""
        return self not in (Hazard.TSUNAMI, Hazard.OTHER)

    @property
    def levels(self) -> tuple[Level, ...]:
        return tuple(each for each in Level if self.has_levels or each is not Level.FIVE)

    def order_label(self, level: Level) -> str:
        return level.label if self.has_levels else level.order_name

    def needs(self, reason: str | None = None) -> frozenset[Designation]:
        """What a site must be designated for. Empty where the reason does not tell."""
        if self is not Hazard.OTHER:
            return frozenset({Designation(self)})
        return frozenset(each for each, names in _DESIGNATED.items() if names.are_in(reason or ""))


class _Names(NamedTuple):
    label: str
    keywords: tuple[str, ...] = ()  # by which a script or a reason speaks of it

    def are_in(self, text: str) -> bool:
        return any(each in text for each in self.keywords)


# Where a text has the keywords of several, the first one here is meant.
_NAMES = {
    Hazard.TSUNAMI: _Names("津波", ("津波",)),
    Hazard.LANDSLIDE: _Names("土砂災害", ("土砂",)),
    Hazard.FLOOD: _Names("洪水", ("洪水", "氾濫", "浸水", "水位")),
    Hazard.SURGE: _Names("高潮", ("高潮",)),
    Hazard.OTHER: _Names(
        "その他の災害", ("その他の災害", "火災", "延焼", "余震", "噴火", "臨時情報", "ガス漏れ")
    ),
}
# The keywords are those of a reason for `other`.
_DESIGNATED = {
    Designation.FLOOD: _Names("洪水"),
    Designation.LANDSLIDE: _Names("土砂災害", ("土砂", "崖", "がけ", "斜面")),
    Designation.SURGE: _Names("高潮"),
    Designation.EARTHQUAKE: _Names("地震", ("地震", "余震", "倒壊")),
    Designation.TSUNAMI: _Names("津波"),
    Designation.FIRE: _Names("大規模な火事", ("火災", "火事", "出火", "延焼", "燃え広が")),
    Designation.INLAND: _Names("内水氾濫", ("内水",)),
    Designation.VOLCANO: _Names("火山現象", ("噴火", "火山")),
}


def hazards_in(text: str) -> list[Hazard]:
    return [each for each, names in _NAMES.items() if names.are_in(text)]


def hazard_in(text: str) -> Hazard | None:
    return next(iter(hazards_in(text)), None)

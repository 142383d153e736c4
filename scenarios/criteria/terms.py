"""The terms that every municipality's criteria are written in."""

from collections.abc import Mapping
from enum import StrEnum
from functools import cache
from typing import Literal

from scenarios.base.model import Model
from scenarios.base.yaml_file import read_yaml
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.library import LIBRARY


class WaterMark(StrEnum):
    """A named height on a gauge, lowest first."""

    STANDBY = "水防団待機水位"
    CAUTION = "氾濫注意水位"
    EVACUATION = "避難判断水位"
    DANGER = "氾濫危険水位"
    OVERFLOW = "氾濫開始相当水位"


class IndexMark(StrEnum):
    """A threshold of the 流域雨量指数, lowest first."""

    COMPOUND = "複合基準"
    TWO = "基準Ⅱ"
    THREE = "基準Ⅲ"

    @classmethod
    def _missing_(cls, value: object) -> "IndexMark | None":
        typed = {"基準2": cls.TWO, "基準II": cls.TWO, "基準3": cls.THREE, "基準III": cls.THREE}
        return typed.get(normalise_name(str(value)))


class Colour(StrEnum):
    """キキクル's colours, older and newer together, mildest first."""

    WHITE = "白"
    YELLOW = "黄"
    RED = "赤"
    LIGHT_PURPLE = "うす紫"
    PURPLE = "紫"
    DARK_PURPLE = "濃い紫"
    BLACK = "黒"

    def at_least(self, other: "Colour") -> bool:
        """The newer 紫 took the place of both うす紫 and 濃い紫."""
        if (self, other) == (Colour.PURPLE, Colour.DARK_PURPLE):
            return True
        needed = Colour.LIGHT_PURPLE if other is Colour.PURPLE else other
        return list(Colour).index(self) >= list(Colour).index(needed)

    @property
    def is_mild(self) -> bool:
        return not self.at_least(Colour.RED)


# The national 警戒レベル相当 of a height or an index that is reached, and of a colour.
EQUIVALENTS: Mapping[WaterMark | IndexMark | Colour, Level] = {
    WaterMark.EVACUATION: Level.THREE,
    WaterMark.DANGER: Level.FOUR,
    WaterMark.OVERFLOW: Level.FIVE,
    IndexMark.TWO: Level.THREE,
    IndexMark.THREE: Level.FOUR,
    Colour.RED: Level.THREE,
    Colour.LIGHT_PURPLE: Level.FOUR,
    Colour.PURPLE: Level.FOUR,
    Colour.DARK_PURPLE: Level.FOUR,
    Colour.BLACK: Level.FIVE,
}

COLOUR_NAMES: Mapping[str, Colour] = {
    **{each.value: each for each in Colour},
    **{f"{each.value}色": each for each in Colour},
    "無色": Colour.WHITE,
    "水色": Colour.WHITE,
    "注意": Colour.YELLOW,
    "警戒": Colour.RED,
    "橙": Colour.RED,
    "橙色": Colour.RED,
    "薄紫": Colour.LIGHT_PURPLE,
    "薄い紫": Colour.LIGHT_PURPLE,
    "非常に危険": Colour.LIGHT_PURPLE,
    "危険": Colour.PURPLE,
    "濃紫": Colour.DARK_PURPLE,
    "極めて危険": Colour.DARK_PURPLE,
    "災害切迫": Colour.BLACK,
}


class Sighting(Model):
    scope: Literal["spot", "river", "wide"]
    text: str
    counts_as: str | None = None
    upstream: bool = False
    equivalent: tuple[Hazard, Level] | None = None


class _File(Model):
    sightings: dict[str, Sighting]


@cache
def sightings() -> Mapping[str, Sighting]:
    return read_yaml(LIBRARY / "criteria" / "sightings.yaml").validate(_File).sightings

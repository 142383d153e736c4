"""気象庁's warnings, under their former names and those of May 2026."""

from dataclasses import dataclass
from functools import cache, lru_cache

from scenarios.base.model import Model
from scenarios.base.refusal import nearest
from scenarios.base.yaml_file import read_yaml
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather import texts
from scenarios.library import LIBRARY

RIVER_FLOOD = "氾濫"  # the one kind that is announced for a river, and not for a municipality
_TSUNAMI = "津波"
_HAZARDS = {
    RIVER_FLOOD: Hazard.FLOOD,
    "大雨": Hazard.FLOOD,
    "土砂災害": Hazard.LANDSLIDE,
    "高潮": Hazard.SURGE,
    _TSUNAMI: Hazard.TSUNAMI,
}


class WeatherWarning(Model):
    """`level` is the 警戒レベル that it corresponds to, or 0. It is never an order."""

    kind: str
    level: int
    name: str
    formerly: tuple[str, ...] = ()

    @property
    def hazard(self) -> Hazard | None:
        return _HAZARDS.get(self.kind)

    @property
    def equivalent(self) -> Level | None:
        """The order that it corresponds to, if any."""
        if self.hazard is Hazard.TSUNAMI:
            return Level.FOUR
        return Level(self.level) if self.level >= Level.THREE else None


class _File(Model):
    warnings: tuple[WeatherWarning, ...]
    tsunami: tuple[str, ...]
    others: tuple[str, ...]


@dataclass(frozen=True)
class NamedWarning:
    """A warning under one of its names."""

    name: str
    warning: WeatherWarning

    @property
    def is_current(self) -> bool:
        return self.name == self.warning.name

    @property
    def label(self) -> str:
        return self.name if self.is_current else f"{self.warning.name}（旧 {self.name}）"

    def covers(self, other: "NamedWarning") -> bool:
        """A higher warning replaces a lower. Two former warnings that were merged stay distinct."""
        if self.warning == other.warning:
            return self.name == other.name or self.is_current or other.is_current
        return self.warning.kind == other.warning.kind and self.warning.level > other.warning.level


@cache
def weather_warnings() -> tuple[WeatherWarning, ...]:
    listed = read_yaml(LIBRARY / "weather" / "warnings.yaml").validate(_File)
    others = (WeatherWarning(kind=name, level=0, name=name) for name in listed.others)
    tsunami = (WeatherWarning(kind=_TSUNAMI, level=0, name=name) for name in listed.tsunami)
    return (*listed.warnings, *tsunami, *others)


@lru_cache(maxsize=256)
def level_of(written: str) -> int:
    """The 警戒レベル of a current or former name. 0 if it has none, or is not a whole name."""
    name = normalise_name(written)
    levels = (
        each.level
        for each in weather_warnings()
        if name in map(normalise_name, (each.name, *each.formerly))
    )
    return next(levels, 0)


@lru_cache(maxsize=256)
def find_warnings(written: str) -> tuple[NamedWarning, ...]:
    """What a name stands for. 大雨警報 without its bracket is both 浸水害 and 土砂災害."""
    known = [
        NamedWarning(name, each)
        for each in weather_warnings()
        for name in (each.name, *each.formerly)
    ]
    name = normalise_name(written)
    found = (
        [each for each in known if normalise_name(each.name) == name]
        or [each for each in known if normalise_name(each.name).partition("(")[0] == name]
        or [each for each in known if each.name == f"レベル{each.warning.level}{name}"]
    )
    if found:
        return tuple(found)
    names = [each.name for each in known]
    raise texts.unknown_warning(written, nearest(name, names) or names[:3])


def announced_as(written: str) -> tuple[NamedWarning, ...]:
    """What is in force when someone says this name.

    大雨警報 is also レベル3大雨警報 without its level, and that has taken in 洪水警報.
    """
    name = normalise_name(written)
    return tuple(
        NamedWarning(each.warning.name, each.warning)
        if each.warning.name == f"レベル{each.warning.level}{name}" and each.name != name
        else each
        for each in find_warnings(written)
    )

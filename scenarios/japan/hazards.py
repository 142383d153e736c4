"""The hazards that evacuation orders are issued for."""

from enum import StrEnum
from typing import NamedTuple


class Hazard(StrEnum):
    FLOOD = "flood"
    LANDSLIDE = "landslide"
    SURGE = "surge"

    @property
    def label(self) -> str:
        return _NAMES[self].label


class _Names(NamedTuple):
    label: str
    keywords: tuple[str, ...]  # by which a script speaks of it


# Where a text has the keywords of several, the first one here is meant.
_NAMES = {
    Hazard.LANDSLIDE: _Names("土砂災害", ("土砂",)),
    Hazard.FLOOD: _Names("洪水", ("洪水", "氾濫", "浸水", "水位")),
    Hazard.SURGE: _Names("高潮", ("高潮",)),
}


def hazard_in(text: str) -> Hazard | None:
    named = (each for each, names in _NAMES.items() if any(k in text for k in names.keywords))
    return next(named, None)

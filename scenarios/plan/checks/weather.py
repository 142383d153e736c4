"""The weather warnings that a track's 想定事象 have put in force, by level and hazard."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from scenarios.japan.hazards import Hazard, hazard_in
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.warnings import weather_warnings
from scenarios.plan.model import Step
from scenarios.situation.kinds.confirmations import ReceiptTask

_CLAUSE = re.compile("(.*?)(発表|解除)")
_LEVEL = re.compile(r"レベル([345])[^\d]{0,12}?(?:警報|警戒情報)")
_AFTER_A_NAME = re.compile(r"(?<=報)(?![(の])")
_TSUNAMI = re.compile("津波(警報|注意報)")
_EVERYTHING = re.compile("(?:全て?|すべて)の?(?:気象)?警報|^(?:気象)?警報[がの]?$")


@dataclass
class Weather:
    # The event that announced each. 大雨 is of no one hazard.
    in_force: dict[tuple[int, Hazard | None], str] = field(default_factory=dict)
    shore_only: bool = False  # the latest word on a tsunami is 津波注意報

    def hear(self, step: Step) -> None:
        event = step.event or (step.title if isinstance(step.task, ReceiptTask) else "")
        for subject, verb in _CLAUSE.findall(normalise_name(event) + "発表"):
            if verb == "解除" and _EVERYTHING.search(subject):
                self.in_force.clear()
            if verb == "発表" and (grades := _TSUNAMI.findall(subject)):
                self.shore_only = grades[-1] == "注意報"
            for level, hazard in _warnings(subject):
                if verb == "発表":
                    self.in_force[level, hazard] = event
                    continue
                for key in list(self.in_force):
                    if key[0] == level and (hazard is key[1] or None in (hazard, key[1])):
                        del self.in_force[key]

    def allows_partial_lifting(self, hazard: Hazard) -> bool:
        """津波注意報 calls for an order on the sea side only."""
        return hazard is Hazard.TSUNAMI and self.shore_only

    def behind(self, level: int, hazard: Hazard, *, others: Collection[Hazard]) -> str | None:
        """What still calls for this order. A warning of the `others` has orders of its own."""
        for (warned, of), event in self.in_force.items():
            is_weather = hazard.has_levels and of not in others and (not of or of.has_levels)
            if warned == level and (of is hazard or is_weather):
                return event
        return None


def _warnings(subject: str) -> Iterator[tuple[int, Hazard | None]]:
    for each in _AFTER_A_NAME.split(subject):
        hazard = hazard_in(each)
        tsunami = hazard is Hazard.TSUNAMI and each.endswith(("警報", "注意報"))
        yield from ((level, hazard) for level in ({Level.FOUR} if tsunami else _levels(each)))


def _levels(subject: str) -> set[int]:
    return {int(level) for level in _LEVEL.findall(subject)} or {
        each.level
        for each in weather_warnings()
        for name in (each.name.removeprefix(f"レベル{each.level}"), *each.formerly)
        if normalise_name(name) in subject
    }

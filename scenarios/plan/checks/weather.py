"""The weather warnings that a track's 想定事象 have put in force, by their 警戒レベル."""

import re
from dataclasses import dataclass, field

from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.warnings import weather_warnings
from scenarios.plan.model import Step
from scenarios.situation.kinds.confirmations import ReceiptTask

_CLAUSE = re.compile("(.*?)(発表|解除)")
_LEVEL = re.compile(r"レベル([345])[^\d]{0,12}?(?:警報|警戒情報)")
_EVERYTHING = re.compile("(?:全て?|すべて)の?(?:気象)?警報|^(?:気象)?警報[がの]?$")


@dataclass
class Weather:
    in_force: dict[int, str] = field(default_factory=dict)  # the event that announced each level

    def hear(self, step: Step) -> None:
        event = step.event or (step.title if isinstance(step.task, ReceiptTask) else "")
        for subject, verb in _CLAUSE.findall(normalise_name(event) + "発表"):
            if verb == "解除" and _EVERYTHING.search(subject):
                self.in_force.clear()
            for level in _levels(subject):
                if verb == "解除":
                    self.in_force.pop(level, None)
                else:
                    self.in_force[level] = event


def _levels(subject: str) -> set[int]:
    return {int(level) for level in _LEVEL.findall(subject)} or {
        each.level
        for each in weather_warnings()
        for name in (each.name.removeprefix(f"レベル{each.level}"), *each.formerly)
        if normalise_name(name) in subject
    }

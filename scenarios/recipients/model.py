"""One item of a list, and the orders that it is for."""

from collections.abc import Collection

from scenarios.base.model import Model
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


class Recipient(Model):
    """A channel, a group of people or an office. Journals store it."""

    name: str
    heading: str = ""
    hazards: tuple[Hazard, ...] = ()  # without any, all of them
    from_level: Level = Level.THREE

    def must_hear_of(self, orders: Collection[tuple[Hazard, int]]) -> bool:
        return any(
            (hazard in self.hazards or not self.hazards) and level >= self.from_level
            for hazard, level in orders
        )


Recipients = tuple[Recipient, ...]

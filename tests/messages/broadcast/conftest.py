from datetime import time

import pytest

from messages.broadcast import BroadcastContent
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


@pytest.fixture(scope="session")
def order():
    """A level 4 flood order, with any fields changed. `other` comes with its reason."""

    def make(**changes):
        usual = {
            "municipality": "上田市",
            "hazard": Hazard.FLOOD,
            "level": Level.FOUR,
            "districts": ("踏入", "泉町"),
            "at": time(13, 35),
        }
        if changes.get("hazard") is Hazard.OTHER and not changes.get("lift"):
            usual["reason"] = "火災が燃え広がっているため"
        return BroadcastContent(**usual | changes)

    return make

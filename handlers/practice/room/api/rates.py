"""Slack's published rates, held to their guaranteed minimum."""

import math
from collections import defaultdict, deque

from handlers.practice.room.api.calls import Call, Rate


class Rates:
    def __init__(self) -> None:
        self._recent: defaultdict[tuple[str, str], deque[float]] = defaultdict(deque)

    def wait(self, call: Call, rate: Rate) -> int:
        """Count the call and return 0, or return the seconds until one would be let through."""
        recent = self._recent[call.method, call.text("channel") if rate.per_channel else ""]
        while recent and recent[0] <= call.arrived - rate.seconds:
            recent.popleft()
        if len(recent) >= rate.calls:
            return max(1, math.ceil(recent[0] + rate.seconds - call.arrived))
        recent.append(call.arrived)
        return 0

"""What a benchmark yields: figures, some of them with a target."""

import math
from dataclasses import dataclass

FLAT = 1.25  # a cost for each item that grows no more than this counts as flat


@dataclass(frozen=True)
class Figure:
    label: str
    value: float
    unit: str = ""
    at_least: float = -math.inf
    at_most: float = math.inf

    @classmethod
    def exactly(cls, label, value, wanted):
        return cls(label, value, at_least=wanted, at_most=wanted)

    @property
    def holds(self):
        return self.at_least <= self.value <= self.at_most

    def __str__(self):
        shown = f"{self.value:,}" if isinstance(self.value, int) else f"{self.value:,.2f}"
        line = f"  {self.label:<62}{shown:>9} {self.unit:<4}"
        if target := self._target():
            return f"{line}{target:<16}{'holds' if self.holds else 'MISSED'}"
        return line.rstrip()

    def _target(self):
        if self.at_least == self.at_most:
            return f"exactly {self.at_most:,g}"
        if self.at_most < math.inf:
            return f"at most {self.at_most:,.4g}"
        return f"at least {self.at_least:,g}" if self.at_least > -math.inf else ""


def percentile(values, share):
    ordered = sorted(values)
    return ordered[math.ceil(share * len(ordered)) - 1]

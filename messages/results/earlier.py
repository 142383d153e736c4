"""What a report needs of the drill before it. The drill itself is too large to keep."""

from dataclasses import dataclass
from datetime import datetime
from typing import Self

from messages.results.cells import Cell
from messages.results.summary import by_label, summary
from scenarios.drill.events import ImprovementAdded
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import OutcomeCounts
from scenarios.drill.state import Drill


@dataclass(frozen=True)
class Earlier:
    figures: dict[str, Cell]  # by their labels in the summary
    counts: OutcomeCounts
    improvements: list[ImprovementAdded]

    @classmethod
    def of(cls, drill: Drill | None, now: datetime) -> Self | None:
        if drill is None:
            return None
        results = Results(drill, now)
        return cls(by_label(summary(results)), results.counts, results.events(ImprovementAdded))

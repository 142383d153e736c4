"""Whom each municipality says that it told. Only those who ticked anything are looked at."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from scenarios.drill.checklist import Checklist, last_ticks, recorded
from scenarios.drill.events import Reported
from scenarios.drill.ledger import Ledger
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.kinds.base import OrdersEntry


@dataclass(frozen=True, slots=True)
class Telling:
    """An order, a lifting or a correction. Where nothing was ticked, it has only its report."""

    report: Reported
    checklist: Checklist | None
    ticked_at: datetime | None


def tickers(drill: Drill) -> set[str]:
    """The participants with a tick on a report that stands."""
    ticked = (drill.by_number.get(number) for number in drill.ticks if last_ticks(drill, number))
    return {each.participant for each in ticked if each and isinstance(each.entry, OrdersEntry)}


def tellings(drill: Drill, member: ParticipantState) -> Iterator[Telling]:
    for line in Ledger(drill, member).lines():
        if isinstance(line.sent.entry, OrdersEntry):
            report, ticks = drill.by_number[line.number], last_ticks(drill, line.number)
            yield Telling(report, recorded(drill, line), ticks.at if ticks else None)

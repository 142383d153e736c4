"""What each report changed, district by district and shelter by shelter."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from scenarios.drill.events import Reported
from scenarios.drill.ledger import Ledger
from scenarios.drill.state import Drill
from scenarios.situation.kinds.corrections import OrderCorrected, ShelterCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.shelters import EvacueesCounted, SheltersClosed, SheltersOpened
from scenarios.situation.state import Order, ShelterState, Situation


class ChangeKind(StrEnum):
    ISSUED = "発令"
    RAISED = "引上げ"
    LOWERED = "引下げ"
    REPEATED = "継続"
    LIFTED = "解除"
    OPENED = "開設"
    COUNTED = "避難者"
    CLOSED = "閉鎖"
    STRUCK = "訂正（誤）"
    ADDED = "訂正（正）"


@dataclass(frozen=True, slots=True)
class Change:
    report: Reported
    before: Situation
    after: Situation

    def orders(self) -> Iterator[tuple[ChangeKind, str, Order]]:
        entry, before, after = self.report.entry, self.before.orders, self.after.orders
        match entry:
            case OrderIssued():
                was = self.before.levels()
                for name, level in (entry.levels(self.before) | entry.issued(self.before)).items():
                    order = Order(level, entry.hazard, entry.at, entry.river)
                    yield _issuing(was.get(name), level), name, order
            case OrderLifted():
                yield from (
                    (ChangeKind.LIFTED, *each) for each in entry.lifted(self.before).items()
                )
            case OrderCorrected():
                yield from ((ChangeKind.STRUCK, n, before[n]) for n in entry.wrong if n in before)
                yield from ((ChangeKind.ADDED, n, after[n]) for n in entry.right if n in after)

    def shelters(self) -> Iterator[tuple[ChangeKind, str, ShelterState]]:
        """Only a count carries numbers, and only those that were entered with it."""
        entry = self.report.entry
        match entry:
            case SheltersOpened():
                yield from self._shelters(ChangeKind.OPENED, entry.shelters)
            case SheltersClosed():
                yield from self._shelters(ChangeKind.CLOSED, entry.closed)
            case EvacueesCounted():
                counts = {each.shelter: each for each in entry.counts}
                for kind, name, state in self._shelters(ChangeKind.COUNTED, counts):
                    yield kind, name, replace(state, **counts[name].model_dump(exclude={"shelter"}))
                yield from self._shelters(ChangeKind.CLOSED, entry.closed)
            case ShelterCorrected():
                yield from self._shelters(ChangeKind.STRUCK, entry.wrong)
                yield from self._shelters(ChangeKind.ADDED, entry.right)

    def _shelters(
        self, kind: ChangeKind, names: Iterable[str]
    ) -> Iterator[tuple[ChangeKind, str, ShelterState]]:
        for name in names:
            if state := self.after.shelters.get(name) or self.before.shelters.get(name):
                yield kind, name, ShelterState(state.district, state.opened_at)


def changes(drill: Drill, participants: Iterable[str]) -> Iterator[Change]:
    """These participants' reports as amended, in order of arrival."""
    ledgers = (Ledger(drill, drill.participants[name]) for name in participants)
    for number, _, before, after in sorted(line for each in ledgers for line in each.lines()):
        yield Change(drill.by_number[number], before, after)


def _issuing(was: int | None, level: int) -> ChangeKind:
    if was is None:
        return ChangeKind.ISSUED
    if was == level:
        return ChangeKind.REPEATED
    return ChangeKind.RAISED if level > was else ChangeKind.LOWERED

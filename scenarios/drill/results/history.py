"""What each report changed, district by district and shelter by shelter."""

from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from scenarios.drill.events import Reported
from scenarios.drill.ledger import Ledger
from scenarios.drill.state import Drill
from scenarios.situation.kinds.corrections import OrderCorrected, ShelterCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.shelters import EvacueesCounted, SheltersClosed, SheltersOpened
from scenarios.situation.state import Order, OrderKey, ShelterState, Situation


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


class Change(NamedTuple):
    number: int
    report: Reported
    before: Situation
    after: Situation

    def orders(self) -> Iterator[tuple[ChangeKind, str, Order]]:
        entry, before = self.report.entry, self.before
        match entry:
            case OrderIssued():
                was = entry.current(before)
                for key, level in (entry.levels(before) | entry.issued(before)).items():
                    yield (
                        _issuing(was.get(key), level),
                        key.district,
                        entry.order(key.hazard, level),
                    )
            case OrderLifted():
                yield from _each(ChangeKind.LIFTED, entry.lifted(before))
            case OrderCorrected():
                yield from _each(ChangeKind.STRUCK, entry.struck(before))
                yield from _each(
                    ChangeKind.ADDED, self.after.orders_in(entry.right, entry.meant(self.before))
                )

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
                    count = counts[name]
                    counted = ShelterState(
                        state.district,
                        state.opened_at,
                        households=count.households,
                        people=count.people,
                        crowding=count.crowding,
                    )
                    yield kind, name, counted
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
    """Each one's reports as amended, in order of arrival. Too many to keep, with their states."""
    for name in participants:
        for number, _, before, after in sorted(Ledger(drill, drill.participants[name]).lines()):
            yield Change(number, drill.by_number[number], before, after)


def _each(
    kind: ChangeKind, orders: Mapping[OrderKey, Order]
) -> Iterator[tuple[ChangeKind, str, Order]]:
    return ((kind, key.district, order) for key, order in orders.items())


def _issuing(was: Order | None, level: int) -> ChangeKind:
    if was is None:
        return ChangeKind.ISSUED
    if was.level == level:
        return ChangeKind.REPEATED
    return ChangeKind.RAISED if level > was.level else ChangeKind.LOWERED

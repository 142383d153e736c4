"""One participant's reports as amended, and the situations that follow from them."""

from collections.abc import Iterator
from typing import NamedTuple, TypeVar

from scenarios.drill import events as e
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.kinds.base import Tally
from scenarios.situation.places import Places
from scenarios.situation.state import Situation

S = TypeVar("S", bound=e.Sent)


class Line(NamedTuple):
    number: int
    sent: e.Sent
    before: Situation
    after: Situation


def amended(sent: S, amendment: e.Amended) -> S:
    """Who sent it, when, and whether that was late stay as they first were."""
    new: dict[str, object] = {"entry": amendment.entry, "broadcasts": amendment.broadcasts}
    if isinstance(sent, e.Reported):
        new["differences"] = amendment.differences
    return sent.model_copy(update=new)  # type: ignore[return-value]


class _Kept(NamedTuple):
    number: int
    sent: e.Sent
    places: Places  # that its form offered, which an amendment may have found renamed


class Ledger:
    """As the journal stood when it had `until` events, or else as it stands.

    Reports apply in order of their slots. A slot is the report's number or, where the step has
    been answered again, that of the report that was set aside.
    """

    def __init__(self, drill: Drill, member: ParticipantState, until: int | None = None) -> None:
        self._member = member
        self._places = Places()
        self._kept: dict[int, _Kept] = {}  # by slot
        self._vacated: dict[int | None, int] = {}  # slots, by step
        for number in member.history:
            if until is None or number < until:
                self.take(number, drill.journal[number])

    def take(self, number: int, event: e.AnyEvent) -> None:
        match event:
            case e.PlacesSet():
                self._places = event.places
            case e.Reported() | e.ProxyRequested():
                self._settle(step=event.step)
                self._kept[self._vacated.get(event.step, number)] = _Kept(
                    number, event, self._places
                )
            case e.ProxyReturned():
                self._settle(request=event.request)
            case e.Amended():
                slot = self.slot_of(event.number)
                sent = amended(self._kept[slot].sent, event)
                self._kept[slot] = _Kept(event.number, sent, self._places)
            case e.SetAside():
                slot = self.slot_of(event.number)
                if (step := self._kept.pop(slot).sent.step) is not None:
                    self._vacated[step] = slot

    def find(self, number: int) -> e.Sent | None:
        return next((each.sent for each in self._kept.values() if each.number == number), None)

    def slot_of(self, number: int) -> int:
        return next(slot for slot, each in self._kept.items() if each.number == number)

    def vacated(self, step: int) -> int | None:
        return self._vacated.get(step)

    def lines(self, *, requests: bool = False, before: int | None = None) -> Iterator[Line]:
        """Up to the slot `before`. With `requests`, as though the open ones had been entered."""
        situation = Situation(self._places)
        for slot, (number, sent, places) in sorted(self._kept.items()):
            if (before is None or slot < before) and (requests or isinstance(sent, e.Reported)):
                was = situation.with_places(places)
                situation = sent.entry.applied_to(was)
                yield Line(number, sent, was, situation)

    def member(self, *, requests: bool = False, before: int | None = None) -> ParticipantState:
        """The participant after those lines, with its places as they are now."""
        member = ParticipantState(self._member.participant)
        for line in self.lines(requests=requests, before=before):
            member.situation = line.after
            if isinstance(line.sent, e.Reported):
                member.keep(line.sent)
        member.situation = member.situation.with_places(self._places)
        return member

    def _settle(self, *, step: int | None = None, request: int | None = None) -> None:
        for slot, (_, sent, _) in list(self._kept.items()):
            if type(sent) is e.ProxyRequested and (sent.step == step or sent.request == request):
                del self._kept[slot]


def newer_tallies(drill: Drill, sent: e.Sent) -> list[int]:
    """The steps whose figures of the same kind count before these."""
    if not (isinstance(sent, e.Reported) and isinstance(sent.entry, Tally)):
        return []
    member = drill.participants[sent.participant]
    ledger = Ledger(drill, member)
    tallies = sorted(
        (each.entry.as_of or each.at, ledger.slot_of(drill.number_of(each)), step)
        for step, each in member.reports.items()
        if isinstance(each.entry, type(sent.entry))
    )
    steps = [step for *_, step in tallies]
    return steps[steps.index(sent.step) + 1 :] if sent.step in steps else []

"""One participant's reports as amended, and the situations that follow from them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, TypeVar

from scenarios.drill import events as e
from scenarios.drill.state import Drill, ParticipantState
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


class Ledger:
    """As the journal stood when it had `until` events, or else as it stands."""

    def __init__(self, drill: Drill, member: ParticipantState, until: int | None = None) -> None:
        self._member = member
        self._places = Places()
        # Each with the places that its form offered, which an amendment may have found renamed.
        self._sent: dict[int, tuple[e.Sent, Places]] = {}
        for number in member.history:
            if until is None or number < until:
                self.take(number, drill.journal[number])

    def take(self, number: int, event: e.AnyEvent) -> None:
        match event:
            case e.PlacesSet():
                self._places = event.places
            case e.Reported() | e.ProxyRequested():
                self._settle(step=event.step)
                self._sent[number] = event, self._places
            case e.ProxyReturned():
                self._settle(request=event.request)
            case e.Amended():
                self._sent[event.number] = amended(self[event.number], event), self._places
            case e.SetAside():
                del self._sent[event.number]

    def __getitem__(self, number: int) -> e.Sent:
        return self._sent[number][0]

    def __contains__(self, number: int) -> bool:
        return number in self._sent

    def lines(self, *, requests: bool = False) -> Iterator[Line]:
        """With `requests`, as though the prefecture had entered the open ones already."""
        situation = Situation(self._places)
        for number, (sent, places) in self._sent.items():
            if requests or isinstance(sent, e.Reported):
                before = _with(places, situation)
                situation = sent.entry.applied_to(before)
                yield Line(number, sent, before, situation)

    def member(self, *, before: int | None = None, requests: bool = False) -> ParticipantState:
        """The participant after all that it sent, or after what came `before` that number."""
        member = ParticipantState(self._member.participant)
        for number, sent, _, after in self.lines(requests=requests):
            if before is not None and number >= before:
                break
            member.situation = after
            if isinstance(sent, e.Reported):
                member.keep(sent)
        member.situation = _with(self._places, member.situation)
        return member

    def _settle(self, *, step: int | None = None, request: int | None = None) -> None:
        for number, (sent, _) in list(self._sent.items()):
            if isinstance(sent, e.ProxyRequested) and (
                sent.step == step or sent.request == request
            ):
                del self._sent[number]


def _with(places: Places, situation: Situation) -> Situation:
    return situation if situation.places is places else replace(situation, places=places)

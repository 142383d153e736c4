"""The failures that stand unresolved."""

from datetime import timedelta

from scenarios.drill.events import TroubleEnded, TroubleNoticed

_GATHERS_FOR = timedelta(minutes=10)


class Troubles:
    def __init__(self) -> None:
        self.standing: dict[int, TroubleNoticed] = {}  # by their place in the journal
        self.latest = 0  # the number of the one that was last begun or joined
        self._dismissed: list[TroubleNoticed] = []

    def news(self, trouble: TroubleNoticed) -> TroubleNoticed | None:
        """As much of it as the coordinator does not know yet."""
        known = [t for t in (*self.standing.values(), *self._dismissed) if t.key == trouble.key]
        rest = _without(trouble, {person for each in known for person in each.people})
        return rest if rest.people or not known else None

    def numbers(self, key: str) -> list[int]:
        return [number for number, trouble in self.standing.items() if trouble.key == key]

    def add(self, number: int, trouble: TroubleNoticed) -> None:
        """More people with the same cause, soon afterwards, join the trouble that stands."""
        for first, known in self.standing.items():
            alike = (known.key, known.cause) == (trouble.key, trouble.cause)
            if alike and trouble.people and trouble.at < known.at + _GATHERS_FOR:
                people = (*known.people, *trouble.people)
                self.standing[first] = known.model_copy(update={"people": people})
                self.latest = first
                return
        self.latest = number
        if trouble.ends:
            self.standing[number] = trouble

    def end(self, event: TroubleEnded) -> None:
        trouble = self.standing.pop(event.number)
        if event.by:
            self._dismissed.append(trouble)
        elif event.people and (rest := _without(trouble, set(event.people))).people:
            self.standing[event.number] = rest


def _without(trouble: TroubleNoticed, people: set[str]) -> TroubleNoticed:
    rest = tuple(each for each in trouble.people if each not in people)
    return trouble.model_copy(update={"people": rest})

"""The failures that stand unresolved."""

from scenarios.drill.events import TroubleEnded, TroubleNoticed


class Troubles:
    def __init__(self) -> None:
        self.standing: dict[int, TroubleNoticed] = {}  # by their place in the journal
        self._dismissed: list[TroubleNoticed] = []

    def news(self, trouble: TroubleNoticed) -> TroubleNoticed | None:
        """As much of it as the coordinator does not know yet."""
        known = [t for t in (*self.standing.values(), *self._dismissed) if t.key == trouble.key]
        rest = _without(trouble, {person for each in known for person in each.people})
        return rest if rest.people or not known else None

    def numbers(self, key: str) -> list[int]:
        return [number for number, trouble in self.standing.items() if trouble.key == key]

    def add(self, number: int, trouble: TroubleNoticed) -> None:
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

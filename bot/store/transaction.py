"""What a use case holds while it works: one drill, up to date and locked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from bot.outbox.effects import effects
from bot.outbox.queue import Outbox
from scenarios.drill.events import AnyEvent, DrillCreated
from scenarios.drill.fold import apply
from scenarios.drill.state import Drill

Insert = Callable[[DrillCreated, Sequence[AnyEvent]], int]


@dataclass
class LoadedDrill:
    """A drill's rows, kept in memory between transactions."""

    drill: Drill
    outbox: Outbox = field(default_factory=Outbox)
    origins: dict[str, int] = field(default_factory=dict)  # each one's place in the journal
    unsaved: list[tuple[str | None, AnyEvent]] = field(default_factory=list)
    wake_at: datetime | None = None
    revision: int = 0
    rewrites: int = 0
    drills_created: int = 0  # so that a job which fails afterwards is rolled back
    link_key: str = field(default="", repr=False)


class Transaction:
    """An event and the errands that it causes are committed together, or not at all."""

    def __init__(
        self,
        loaded: LoadedDrill,
        now: datetime,
        origin: str | None = None,
        insert: Insert | None = None,
    ) -> None:
        self.drill = loaded.drill
        self.outbox = loaded.outbox
        self.link_key = loaded.link_key
        self.now = now
        self._loaded = loaded
        self._origin = origin
        self._insert = insert

    @property
    def repeat_of(self) -> AnyEvent | None:
        """What this same form or command recorded when it arrived before."""
        position = self._loaded.origins.get(self._origin or "")
        return None if position is None else self.drill.journal[position]

    @property
    def wake_at(self) -> datetime | None:
        return self._loaded.wake_at

    def wake(self, at: datetime | None) -> None:
        self._loaded.wake_at = at

    def create(self, created: DrillCreated, preparation: Sequence[AnyEvent]) -> int:
        """Another drill, in the same commit as whatever this one records of it."""
        assert self._insert, "only a job of the store can create a drill"
        self._loaded.drills_created += 1
        return self._insert(created, preparation)

    def record(self, event: AnyEvent, *, settles: bool = True) -> None:
        """Unless the event `settles` the form or command, that may still be sent again."""
        origin = self._origin if settles and not self.repeat_of else None
        if origin:
            self._loaded.origins[origin] = len(self.drill.journal)
        self._loaded.unsaved.append((origin, event))
        apply(self.drill, event)
        for errand in effects(self.drill, event):
            self.outbox.add(errand)
        self.wake(min(self.now, self.wake_at or self.now))

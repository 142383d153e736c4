"""What a drill knows of its links. Their secrets are not here, since the journal is handed out."""

from collections import Counter
from typing import NamedTuple, Self

from scenarios.drill.events import DrillCreated
from scenarios.plan.model import Role

_PREFIX = "link:"


class Visitor(NamedTuple):
    """Someone who acts through a link. `name` is whatever they chose to give."""

    holder: str
    name: str = ""

    @classmethod
    def of(cls, actor: str | None) -> Self | None:
        """From an event's `by`."""
        if not (actor and actor.startswith(_PREFIX)):
            return None
        holder, _, name = actor.removeprefix(_PREFIX).partition(":")
        return cls(holder.replace("%3A", ":").replace("%25", "%"), name)

    @property
    def id(self) -> str:
        holder = self.holder.replace("%", "%25").replace(":", "%3A")
        return f"{_PREFIX}{holder}:{self.name}" if self.name else _PREFIX + holder


class Links:
    """A link's holder is a participant or, in a plan with no track for it, the prefecture."""

    def __init__(self, created: DrillCreated, prefecture_track: str) -> None:
        offices = [each.name for each in created.participants if each.role is Role.PREFECTURE]
        self.coordinator = next(iter(offices), prefecture_track)
        self.tracks = {each.name: each.track for each in created.participants}
        self.tracks.setdefault(self.coordinator, prefecture_track)
        self.holders = list(self.tracks)  # a link names its holder by its place in this
        self.renewals: Counter[str] = Counter()
        self.used: set[str] = set()  # the holders for whom something was done through a link
        self.mailed: dict[str, set[str]] = {}  # who needs no mail of each one's current link

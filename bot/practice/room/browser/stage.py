"""What the page needs from whoever runs the room."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from bot.practice.room.person import Person
from bot.practice.room.records import Channel


@dataclass(frozen=True)
class Role:
    """Someone who can be played. The page opens on `home`, or else on their first channel."""

    person: Person
    label: str
    group: str = ""
    home: Channel | None = None


@dataclass(frozen=True)
class Tool:
    """A toolbar button. A `Refusal` from `run` is shown to the user."""

    name: str
    label: str
    run: Callable[[], Awaitable[object]]
    enabled: bool = True


class Stage(Protocol):
    """Read whenever the room changes and at least once a second, so reading must be cheap."""

    @property
    def roles(self) -> Sequence[Role]: ...

    @property
    def playing(self) -> Role: ...

    @property
    def status(self) -> str: ...

    @property
    def tools(self) -> Sequence[Tool]: ...

    async def play(self, role: Role) -> None:
        """The user chose another role. `playing` must give it from now on."""

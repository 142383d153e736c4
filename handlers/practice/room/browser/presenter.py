"""What the page needs from whoever runs the room."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from handlers.practice.room.person import Person
from handlers.practice.room.records import Channel, Message


@dataclass(frozen=True)
class Pin:
    """A message that stays in sight beside the channel."""

    label: str
    message: Message


@dataclass(frozen=True)
class Persona:
    """Someone who can be played. The page opens on `home`, and lists it as `group`."""

    person: Person
    label: str
    group: str = ""
    home: Channel | None = None
    pin: Pin | None = None


@dataclass(frozen=True)
class Tool:
    """A toolbar button. A `Refusal` from `run` is shown to the user."""

    name: str
    label: str
    run: Callable[[], Awaitable[object]]
    enabled: bool = True
    warning: str = ""  # to be agreed to first


@dataclass(frozen=True)
class Guide:
    """What to do next, and where: in a message, with a tool, or as the persona with this label."""

    text: str
    about: Message | None = None
    tool: str | None = None
    persona: str | None = None


@dataclass(frozen=True)
class HtmlPage:
    """An HTML document, which opens as soon as there is one. Its scripts are never run."""

    title: str
    render: Callable[[], Awaitable[bytes]]


class Presenter(Protocol):
    """Read whenever the room changes and at least once a second, so reading must be cheap."""

    @property
    def personas(self) -> Sequence[Persona]: ...

    @property
    def playing(self) -> Persona: ...

    @property
    def status(self) -> str: ...

    @property
    def tools(self) -> Sequence[Tool]: ...

    @property
    def links(self) -> Mapping[str, str]:
        """Addresses for the toolbar to open in another tab, by their labels."""

    @property
    def guide(self) -> Guide: ...

    @property
    def page(self) -> HtmlPage | None: ...

    def time_of(self, timestamp: float) -> datetime:
        """The time to show on a message that arrived at this Unix time."""

    async def play(self, persona: Persona) -> None:
        """The user chose another persona. `playing` must give it from now on."""

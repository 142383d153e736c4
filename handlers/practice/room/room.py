"""The room as its users hold it."""

from collections.abc import Callable, Iterable
from typing import Self, TypeVar

from handlers.practice.room import server
from handlers.practice.room.api.gateway import Gateway
from handlers.practice.room.browser.pages import Pages
from handlers.practice.room.browser.presenter import Presenter
from handlers.practice.room.person import Person
from handlers.practice.room.records import BOT_USER_ID, Channel, Message
from handlers.practice.room.workspace import Workspace

T = TypeVar("T")


class Room:
    """A small Slack on loopback: `async with Room() as room`.

    `latency` is added to every Web API call, half on the way in and half on the way out. A person
    waits `patience` seconds for an acknowledgement, and a trigger lasts as long.
    """

    def __init__(
        self,
        *,
        latency: float = 0.0,
        rate_limits: bool = False,
        port: int = 0,
        patience: float = 3.0,
    ) -> None:
        self._port = port
        self._workspace = workspace = Workspace()
        self._gateway = Gateway(workspace, latency, rate_limits)
        self._pages = Pages(workspace)
        workspace.trigger_seconds = workspace.sockets.ack_seconds = patience
        self.bot_token = workspace.bot_token
        self.app_token = workspace.app_token
        self.sockets = workspace.sockets
        self.violations = workspace.violations
        self.calls = self._gateway.calls
        self.faults = self._gateway.faults
        self.people: dict[str, Person] = {}

    async def __aenter__(self) -> Self:
        pages = self._pages.routes()
        self._runner = await server.start(self._workspace, self._gateway, pages, self._port)
        return self

    async def __aexit__(self, *exception: object) -> None:
        self.faults.clear()
        await self.sockets.close()
        await self._runner.cleanup()

    @property
    def url(self) -> str:
        return self._workspace.url

    @property
    def api_url(self) -> str:
        return f"{self.url}/api/"

    @property
    def scopes(self) -> set[str]:
        """What the bot token may do. A method whose scope is absent gives missing_scope."""
        return self._workspace.scopes

    @scopes.setter
    def scopes(self, scopes: Iterable[str]) -> None:
        self._workspace.scopes = set(scopes)

    def present(self, presenter: Presenter) -> None:
        """Give the browser its personas and toolbar. Until then the page at `url` says to wait."""
        self._pages.presenter = presenter
        self.notify()

    def add_person(self, name: str, email: str | None = None, id: str | None = None) -> Person:  # noqa: A002
        person = Person(self._workspace, self._workspace.add_user(name, email, id))
        self.people[person.id] = person
        return person

    def add_channel(self, name: str, *members: Person, private: bool = False) -> Channel:
        """A channel that is already there, with the bot in it."""
        channel = self._workspace.add_channel(name, private=private)
        for person in members:
            person.join(channel)
        return channel

    @property
    def channels(self) -> list[Channel]:
        return [channel for channel in self._workspace.channels.values() if not channel.direct]

    def channel(self, id_or_name: str) -> Channel:
        named = (channel for channel in self.channels if channel.name == id_or_name)
        if found := self._workspace.channels.get(id_or_name) or next(named, None):
            return found
        raise LookupError(f"no channel {id_or_name} among {self.channels}")

    def messages(
        self, channel: Channel | None = None, *, event_type: str | None = None, **payload: object
    ) -> list[Message]:
        """Messages in order of arrival, replies included. Other keywords match the metadata."""
        channels = [channel] if channel else self._workspace.channels.values()
        found = [
            message
            for place in channels
            for message in place.by_ts.values()
            if event_type in (None, message.event_type)
            and payload.items() <= message.payload.items()
        ]
        return sorted(found, key=lambda message: message.ts)

    async def until(self, predicate: Callable[[], T | None], timeout: float | None = 5.0) -> T:  # noqa: ASYNC109
        """The predicate's first true value. It is asked again whenever the room changes."""
        try:
            return await self._workspace.changes.until(predicate, timeout)
        except TimeoutError:
            raise TimeoutError(f"not within {timeout} s; rejected: {self.violations}") from None

    def notify(self) -> None:
        """Tell `until` and the browser that something outside the room has changed."""
        self._workspace.changes.notify()

    def archive(self, channel: Channel, *, archived: bool = True) -> None:
        channel.archived = archived
        self.notify()

    def remove_bot(self, channel: Channel) -> None:
        channel.members.discard(BOT_USER_ID)
        self.notify()

    def invite_bot(self, channel: Channel) -> None:
        channel.members.add(BOT_USER_ID)
        self.notify()

    def delete(self, message: Message) -> None:
        del message.channel.by_ts[message.ts]
        self.notify()

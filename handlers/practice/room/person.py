"""Acting as one member of the workspace. Tests, rehearsals and the browser all use this."""

from typing import Self

from handlers.practice.room import payloads
from handlers.practice.room.api.calls import Call
from handlers.practice.room.api.chat import reply
from handlers.practice.room.blocks import find_control
from handlers.practice.room.errors import NoAnswer, Violation
from handlers.practice.room.inputs import Value
from handlers.practice.room.records import Account, Channel, Message, User
from handlers.practice.room.screens import PATIENCE, Interaction, Modal, Screen
from handlers.practice.room.workspace import Workspace


class Person:
    def __init__(self, workspace: Workspace, user: User) -> None:
        self._workspace = workspace
        self._user = user
        self.id = user.id
        self.name = user.name
        self.email = user.email

    def __repr__(self) -> str:
        return f"Person({self.name!r}, id={self.id!r})"

    @property
    def channels(self) -> list[Channel]:
        return [c for c in self._workspace.channels.values() if self.id in c.members]

    @property
    def ephemerals(self) -> list[Message]:
        return list(self._user.ephemerals)

    @property
    def direct_messages(self) -> list[Message]:
        return self._workspace.direct_channel(self._user).messages

    @property
    def modals(self) -> list[Modal]:
        """The stack of open modals, bottom first."""
        return [Modal(self._workspace, view) for view in self._user.modals]

    @property
    def modal(self) -> Modal | None:
        return self.modals[-1] if self._user.modals else None

    @property
    def home(self) -> Screen | None:
        return Screen(self._workspace, self._user.home) if self._user.home else None

    def become(self, account: Account) -> Self:
        self._user.account = account
        return self

    def join(self, channel: Channel) -> None:
        channel.members.add(self.id)
        self._user.changes.notify()

    async def press(
        self,
        message: Message,
        block_id: str | None = None,
        action_id: str | None = None,
        *,
        label: str | None = None,
        value: Value = None,
    ) -> Interaction:
        """Press the first button that matches, or pick `value` in a menu, and await the ack."""
        workspace = self._workspace
        block, element = find_control(message.blocks, block_id, action_id, label)
        trigger = workspace.add_trigger(self._user, channel=message.channel, message=message)
        payload = payloads.block_actions(workspace, trigger, block, element, value)
        payload |= payloads.from_message(workspace, trigger, message)
        return await Interaction(workspace, trigger).send("interactive", payload)

    async def command(
        self, name: str, text: str = "", channel: Channel | None = None
    ) -> Interaction:
        """Send a slash command, by default from the person's conversation with the app."""
        workspace = self._workspace
        channel = channel or workspace.direct_channel(self._user)
        trigger = workspace.add_trigger(self._user, channel=channel)
        payload = payloads.command(workspace, trigger, channel, name, text)
        interaction = await Interaction(workspace, trigger).send("slash_commands", payload)
        answer = interaction.ack.payload
        if answer.get("text") or answer.get("blocks"):
            try:
                reply(workspace, trigger, Call(name, answer))
            except Violation as violation:
                workspace.note(violation, name)
                raise NoAnswer(str(violation)) from None
        return interaction

    async def open_home(self, within: float = PATIENCE) -> Screen:
        """Open the Home tab, and wait for the app to publish it afresh."""
        user = self._user
        seen = user.home.revision if user.home else 0
        event = payloads.home_opened(self._workspace, user)
        await self._workspace.sockets.deliver("events_api", event)
        try:
            return await user.changes.until(
                lambda: self.home if user.home and user.home.revision > seen else None, within
            )
        except TimeoutError:
            raise NoAnswer(f"no Home tab was published within {within} s") from None

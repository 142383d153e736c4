"""What a workspace holds: people, channels, messages, files and views."""

import mimetypes
import re
import time
from dataclasses import dataclass, field
from enum import Enum

from handlers.practice.room.blocks import Json, elements_of, markup_of, text_of, with_ids
from handlers.practice.room.changes import Changes
from handlers.practice.room.inputs import Input, Upload, Value

TEAM_ID = "T0PRACTICE"
APP_ID = "A0PRACTICE"
BOT_ID = "B0PRACTICE"
BOT_USER_ID = "U0PRACTICEBOT"
BOT_NAME = "kunren"


@dataclass(eq=False)
class File:
    id: str
    name: str
    title: str
    url: str
    content: bytes | None = field(default=None, repr=False)
    completed: bool = False

    def to_json(self) -> Json:
        return {
            "id": self.id,
            "name": self.name,
            "title": self.title,
            "filetype": Upload(self.name, b"").filetype,
            "mimetype": mimetypes.guess_type(self.name)[0] or "application/octet-stream",
            "size": len(self.content or b""),
            "url_private": self.url,
            "url_private_download": self.url,
        }


@dataclass(eq=False)
class Message:
    """A message as it now stands: an update changes this same object."""

    channel: "Channel" = field(repr=False)
    ts: str
    text: str
    blocks: list[Json] = field(default_factory=list, repr=False)
    metadata: Json | None = None
    user: str = BOT_USER_ID
    thread_ts: str | None = None
    broadcast: bool = False
    ephemeral: bool = False
    files: list[File] = field(default_factory=list)
    replies: list["Message"] = field(default_factory=list, repr=False)
    edits: int = 0
    arrived: float = field(default_factory=time.time)

    @property
    def event_type(self) -> str | None:
        return self.metadata["event_type"] if self.metadata else None

    @property
    def payload(self) -> Json:
        return self.metadata["event_payload"] if self.metadata else {}

    @property
    def shown(self) -> str:
        """The words on screen: those of the blocks, or the text where there are none."""
        return text_of(self.blocks) or self.text

    @property
    def notified(self) -> set[str]:
        """Whom Slack alerts by default: those in the channel who are mentioned or written to."""
        members = self.channel.members - {BOT_USER_ID}
        markup = "".join(markup_of(self.blocks)) if self.blocks else self.text
        if self.channel.direct or (self.in_channel and "<!channel>" in markup):
            return members
        return members & set(re.findall(r"<@(\w+)>", markup))

    @property
    def in_channel(self) -> bool:
        return self.thread_ts is None or self.broadcast

    def to_json(self, *, with_payload: bool = True) -> Json:
        metadata = self.metadata if with_payload else {"event_type": self.event_type}
        optional = {
            "blocks": self.blocks,
            "metadata": self.metadata and metadata,
            "thread_ts": self.ts if self.replies else self.thread_ts,
            "reply_count": len(self.replies),
            "subtype": self.broadcast and "thread_broadcast",
            "files": [file.to_json() for file in self.files],
        }
        sender = {"user": self.user, "bot_id": BOT_ID, "app_id": APP_ID, "team": TEAM_ID}
        message = {"type": "message", "ts": self.ts, "text": self.text, **sender}
        return message | {key: value for key, value in optional.items() if value}


@dataclass(eq=False)
class Channel:
    id: str
    name: str
    private: bool = False
    direct: bool = False
    archived: bool = False
    members: set[str] = field(default_factory=set, repr=False)
    by_ts: dict[str, Message] = field(default_factory=dict, repr=False)

    @property
    def messages(self) -> list[Message]:
        """Oldest first, replies in threads included."""
        return list(self.by_ts.values())

    def to_json(self) -> Json:
        return {
            "id": self.id,
            "name": self.name,
            "is_channel": not self.direct,
            "is_im": self.direct,
            "is_private": self.private,
            "is_archived": self.archived,
            "is_member": BOT_USER_ID in self.members,
            "num_members": len(self.members),
        }


class View:
    """A modal or a Home tab as it now stands."""

    def __init__(self, view_id: str, user: "User", sent: Json) -> None:
        self.id = view_id
        self.user = user
        self.revision = 0
        self.inputs: dict[str, Input] = {}
        self.entered: dict[str, Value] = {}
        self.show(sent)

    @property
    def hash(self) -> str:
        return f"{self.revision}.{self.id}"

    def show(self, sent: Json) -> None:
        self.sent = sent
        self.blocks = with_ids(sent["blocks"])
        self.revision += 1
        inputs = [
            Input(block, element)
            for block in self.blocks
            for element in elements_of(block)
            if element["type"] != "button"
        ]
        for new in inputs:
            self._carry_over(new)
        self.inputs = {new.name: new for new in inputs}
        self.entered = {}

    def _carry_over(self, new: Input) -> None:
        """As in Slack, an input that keeps its ids keeps its value over a new initial one."""
        old = self.inputs.get(new.name)
        if old is None or (old.action_id, old.type) != (new.action_id, new.type):
            return
        if "external" in new.type:
            new.known |= old.known
        value = self.entered.get(new.name, old.initial)
        try:
            new.initial = new.read(value)
        except LookupError:
            new.initial = new.read(None)

    def to_json(self, values: Json | None = None) -> Json:
        stack = self.user.modals if self in self.user.modals else [self]
        below = stack[: stack.index(self)]
        return {
            "private_metadata": "",
            "callback_id": "",
            "external_id": "",
            **self.sent,
            "id": self.id,
            "hash": self.hash,
            "team_id": TEAM_ID,
            "app_id": APP_ID,
            "bot_id": BOT_ID,
            "root_view_id": stack[0].id,
            "previous_view_id": below[-1].id if below else None,
            "state": {"values": values or {}},
        }


class Account(Enum):
    """Each has what Slack answers when the bot invites such a person."""

    MEMBER = None
    SINGLE_CHANNEL_GUEST = "ura_max_channels"
    EXTERNAL = "no_permission"  # of another organisation, whom the bot cannot see
    CLOSED = "cant_invite"


@dataclass(eq=False)
class User:
    id: str
    name: str
    email: str | None
    changes: Changes = field(repr=False)
    modals: list[View] = field(default_factory=list, repr=False)
    home: View | None = field(default=None, repr=False)
    ephemerals: list[Message] = field(default_factory=list, repr=False)
    account: Account = Account.MEMBER

    def to_json(self) -> Json:
        profile = {"real_name": self.name, "display_name": self.name}
        return {
            "id": self.id,
            "team_id": TEAM_ID,
            "name": self.name,
            "real_name": self.name,
            "deleted": self.account is Account.CLOSED,
            "is_ultra_restricted": self.account is Account.SINGLE_CHANNEL_GUEST,
            "is_bot": self.id == BOT_USER_ID,
            "tz": "Asia/Tokyo",
            "profile": profile | ({"email": self.email} if self.email else {}),
        }


@dataclass(eq=False)
class Trigger:
    """One act of a person, which the app may answer through its trigger_id and response_url."""

    id: str
    user: User
    channel: Channel | None = None
    message: Message | None = None
    view: View | None = None
    born: float = field(default_factory=time.monotonic)
    opened: View | None = None
    responses: int = 0
    replies: list[Message] = field(default_factory=list)

"""The state of the room, and the changes that can be made to it."""

import itertools
import secrets
import time
from collections.abc import Sequence
from urllib.parse import quote

from handlers.practice.room.blocks import Json, with_ids
from handlers.practice.room.changes import Changes
from handlers.practice.room.errors import SlackError, Violation
from handlers.practice.room.records import (
    BOT_NAME,
    BOT_USER_ID,
    Channel,
    File,
    Message,
    Trigger,
    User,
    View,
)
from handlers.practice.room.schema.limits import check_message, check_metadata, check_view
from handlers.practice.room.sockets import Sockets

SCOPES = """
    channels:history channels:join channels:manage channels:read chat:write commands files:read
    files:write groups:history groups:read groups:write groups:write.invites im:history im:read
    im:write users:read users:read.email
"""
MOST_STACKED_VIEWS = 3


class Workspace:
    def __init__(self) -> None:
        self.url = ""
        self.bot_token = f"xoxb-{secrets.token_hex(12)}"
        self.app_token = f"xapp-{secrets.token_hex(12)}"
        self.scopes = set(SCOPES.split())
        self.trigger_seconds = 3.0
        self.changes = Changes()
        self.sockets = Sockets(self.changes, self.note)
        self.users: dict[str, User] = {}
        self.emails: dict[str, User] = {}
        self.channels: dict[str, Channel] = {}
        self.files: dict[str, File] = {}
        self.triggers: dict[str, Trigger] = {}
        self.views: dict[str, View] = {}
        self.violations: list[Violation] = []
        self._serial = itertools.count(1)
        self._microsecond = 0
        self.add_user(BOT_NAME, None, BOT_USER_ID)

    def new_id(self, prefix: str) -> str:
        return f"{prefix}0P{next(self._serial):08}"

    def new_ts(self) -> str:
        self._microsecond = max(self._microsecond + 1, time.time_ns() // 1000)
        return "{}.{:06}".format(*divmod(self._microsecond, 1_000_000))

    def note(self, violation: Violation, method: str) -> None:
        violation.method = method
        self.violations.append(violation)
        self.changes.notify()

    def add_user(self, name: str, email: str | None, user_id: str | None) -> User:
        user = User(user_id or self.new_id("U"), name, email, Changes(self.changes))
        if user.id in self.users or (email and email.lower() in self.emails):
            raise ValueError(f"{user} shares an id or an address with someone in the room")
        self.users[user.id] = user
        if email:
            self.emails[email.lower()] = user
        self.changes.notify()
        return user

    def user(self, user_id: str) -> User:
        if user_id not in self.users:
            raise SlackError("user_not_found")
        return self.users[user_id]

    def add_channel(self, name: str, *, private: bool = False) -> Channel:
        if any(channel.name == name and not channel.direct for channel in self.channels.values()):
            raise SlackError("name_taken")
        channel = Channel(self.new_id("C"), name, private=private, members={BOT_USER_ID})
        self.channels[channel.id] = channel
        self.changes.notify()
        return channel

    def direct_channel(self, user: User) -> Channel:
        members = {user.id, BOT_USER_ID}
        channel = Channel(f"D{user.id}", BOT_NAME, private=True, direct=True, members=members)
        return self.channels.setdefault(channel.id, channel)

    def channel(self, channel_id: str) -> Channel:
        """A channel that the bot can see."""
        channel = self.channels.get(channel_id)
        if channel is None or (channel.private and BOT_USER_ID not in channel.members):
            raise SlackError("channel_not_found")
        return channel

    def writable_channel(self, channel_id: str) -> Channel:
        channel = self.channel(channel_id)
        if channel.archived:
            raise SlackError("is_archived")
        if BOT_USER_ID not in channel.members:
            raise SlackError("not_in_channel")
        return channel

    def post(
        self,
        channel: Channel,
        text: str,
        blocks: list[Json] | None,
        *,
        metadata: Json | None = None,
        thread_ts: str | None = None,
        broadcast: bool = False,
        files: Sequence[File] = (),
    ) -> Message:
        if text or blocks or not files:
            check_message(text, blocks)
        check_metadata(metadata)
        message = Message(channel, self.new_ts(), text, with_ids(blocks or []), metadata or None)
        message.files = list(files)
        # Slack posts to the channel itself when the thread does not exist.
        if parent := channel.by_ts.get(thread_ts or ""):
            root = channel.by_ts.get(parent.thread_ts or "", parent)
            message.thread_ts, message.broadcast = root.ts, broadcast
            root.replies.append(message)
        channel.by_ts[message.ts] = message
        self.changes.notify()
        return message

    def direct_message(
        self,
        user: User,
        channel: Channel,
        text: str,
        blocks: list[Json] | None,
        thread_ts: str | None = None,
    ) -> Message:
        check_message(text, blocks)
        message = Message(channel, self.new_ts(), text, with_ids(blocks or []), ephemeral=True)
        message.thread_ts = thread_ts
        user.ephemerals.append(message)
        user.changes.notify()
        return message

    def edit(self, message: Message, text: str, blocks: list[Json] | None) -> None:
        check_message(text, blocks, updating=True)
        message.text = text or message.text
        message.blocks = with_ids(blocks or [])
        message.edits += 1
        self.changes.notify()

    def add_file(self, name: str, content: bytes | None = None) -> File:
        file_id = self.new_id("F")
        url = f"{self.url}/files/{file_id}/{quote(name, safe='')}"
        self.files[file_id] = File(file_id, name, name, url, content, content is not None)
        return self.files[file_id]

    def add_trigger(
        self,
        user: User,
        *,
        channel: Channel | None = None,
        message: Message | None = None,
        view: View | None = None,
    ) -> Trigger:
        trigger_id = f"{next(self._serial)}.{secrets.token_hex(8)}"
        self.triggers[trigger_id] = Trigger(trigger_id, user, channel, message, view)
        return self.triggers[trigger_id]

    def stack_view(self, user: User, sent: Json, *, push: bool) -> View:
        check_view(sent, "modal")
        if push and len(user.modals) >= MOST_STACKED_VIEWS:
            raise Violation("push_limit_reached", f"at most {MOST_STACKED_VIEWS} views stack")
        if not push:
            self.close_views(user, everything=True)
        view = View(self.new_id("V"), user, sent)
        self.views[view.id] = view
        user.modals.append(view)
        user.changes.notify()
        return view

    def update_view(self, view: View, sent: Json) -> None:
        check_view(sent, view.sent["type"])
        view.show(sent)
        view.user.changes.notify()

    def close_views(self, user: User, *, everything: bool) -> None:
        first = 0 if everything else -1
        for view in user.modals[first:]:
            del self.views[view.id]
        del user.modals[first:]
        user.changes.notify()

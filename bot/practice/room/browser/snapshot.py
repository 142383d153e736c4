"""Everything that the played person can see, as JSON for the page."""

from dataclasses import asdict

from bot.practice.room.blocks import Json
from bot.practice.room.browser.stage import Stage
from bot.practice.room.person import Person
from bot.practice.room.records import BOT_USER_ID, Channel, Message
from bot.practice.room.screens import Screen
from bot.practice.room.workspace import Workspace


def snapshot(workspace: Workspace, stage: Stage, channel_id: str) -> Json:
    """Only the open channel carries its messages; the others carry enough to count the unread."""
    role = stage.playing
    person = role.person
    workspace.direct_channel(workspace.users[person.id])
    channels = sorted(person.channels, key=lambda channel: channel.direct)
    wanted = (workspace.channels.get(channel_id), role.home, channels[0])
    current = next(channel for channel in wanted if channel and channel in channels)
    return {
        "status": stage.status,
        "tools": [{"name": t.name, "label": t.label, "enabled": t.enabled} for t in stage.tools],
        "roles": [{"id": r.person.id, "label": r.label, "group": r.group} for r in stage.roles],
        "me": {"id": person.id, "label": role.label},
        "bot": BOT_USER_ID,
        "userNames": {user.id: user.name for user in workspace.users.values()},
        "channelNames": {c.id: c.name for c in workspace.channels.values() if not c.direct},
        "channels": [_channel(person, channel) for channel in channels],
        "channel": current.id,
        "messages": [_message(message) for message in visible(person, current)],
        "home": _screen(person.home) if person.home else None,
        "modals": [_screen(modal) for modal in person.modals],
    }


def visible(person: Person, channel: Channel) -> list[Message]:
    own = [message for message in person.ephemerals if message.channel is channel]
    return sorted(channel.messages + own, key=lambda message: message.ts)


def _channel(person: Person, channel: Channel) -> Json:
    stamps = [message.ts for message in visible(person, channel) if message.in_channel]
    return channel.to_json() | {"stamps": stamps}


def _message(message: Message) -> Json:
    place = {"ephemeral": message.ephemeral, "inChannel": message.in_channel}
    return message.to_json(with_payload=False) | place | {"parent": message.thread_ts}


def _screen(screen: Screen) -> Json:
    inputs = {
        name: {
            "initial": [] if control.type == "file_input" else control.initial,
            "options": [asdict(option) for option in control.options],
        }
        for name, control in screen.inputs.items()
    }
    return screen.view.to_json() | {"inputs": inputs}

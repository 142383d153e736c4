"""Everything that the played person can see, as JSON for the page."""

from handlers.practice.room.blocks import Json
from handlers.practice.room.browser.presenter import Guide, Presenter
from handlers.practice.room.person import Person
from handlers.practice.room.records import BOT_USER_ID, Channel, Message
from handlers.practice.room.screens import Screen
from handlers.practice.room.workspace import Workspace


def snapshot(workspace: Workspace, presenter: Presenter, channel_id: str) -> Json:
    """Only the open channel carries its messages; the others carry enough to count the unread."""
    persona = presenter.playing
    person = persona.person
    workspace.direct_channel(workspace.users[person.id])
    channels = sorted(person.channels, key=lambda channel: channel.direct)
    wanted = (workspace.channels.get(channel_id), persona.home, channels[0])
    current = next(channel for channel in wanted if channel and channel in channels)
    labels = {each.home: each.group for each in presenter.personas}
    return {
        "status": presenter.status,
        "guide": _guide(presenter.guide),
        "page": presenter.page and presenter.page.title,
        "pin": persona.pin
        and {"label": persona.pin.label, "message": _message(presenter, persona.pin.message)},
        "tools": [
            {"name": t.name, "label": t.label, "enabled": t.enabled, "warning": t.warning}
            for t in presenter.tools
        ],
        "links": [{"label": label, "url": url} for label, url in presenter.links.items()],
        "roles": [
            {"id": r.person.id, "label": r.label, "group": r.group} for r in presenter.personas
        ],
        "me": {"id": person.id, "label": persona.label},
        "bot": BOT_USER_ID,
        "userNames": {user.id: user.name for user in workspace.users.values()},
        "channelNames": {c.id: c.name for c in workspace.channels.values() if not c.direct},
        "channels": [_channel(person, channel, labels.get(channel)) for channel in channels],
        "channel": current.id,
        "messages": [_message(presenter, message) for message in visible(person, current)],
        "home": _screen(person.home) if person.home else None,
        "modals": [_screen(modal) for modal in person.modals],
    }


def visible(person: Person, channel: Channel) -> list[Message]:
    own = [message for message in person.ephemerals if message.channel is channel]
    return sorted(channel.messages + own, key=lambda message: message.ts)


def _guide(guide: Guide) -> Json:
    about = guide.about and {"channel": guide.about.channel.id, "ts": guide.about.ts}
    return {"text": guide.text, "about": about, "tool": guide.tool, "role": guide.persona}


def _channel(person: Person, channel: Channel, label: str | None) -> Json:
    stamps = [message.ts for message in visible(person, channel) if message.in_channel]
    return channel.to_json() | {"stamps": stamps, "label": label or channel.name}


def _message(presenter: Presenter, message: Message) -> Json:
    return message.to_json(with_payload=False) | {
        "channel": message.channel.id,
        "parent": message.thread_ts,
        "ephemeral": message.ephemeral,
        "inChannel": message.in_channel,
        "sent": presenter.time_of(message.arrived).isoformat(),
    }


def _screen(screen: Screen) -> Json:
    inputs = {
        name: {"initial": [] if control.type == "file_input" else control.initial}
        for name, control in screen.inputs.items()
    }
    return screen.view.to_json() | {"inputs": inputs}

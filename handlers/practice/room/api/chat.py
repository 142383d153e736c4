"""chat.* and the response_url."""

import time

from handlers.practice.room.api.calls import TIER_3, TIER_4, Call, Method, Rate
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError
from handlers.practice.room.records import Trigger
from handlers.practice.room.schema.limits import check_metadata
from handlers.practice.room.workspace import Workspace

# Slack publishes "one a second in each channel, with short bursts" and no size for a burst.
POSTING = Rate(5, seconds=5, per_channel=True)
MOST_RESPONSES = 5
RESPONSE_SECONDS = 30 * 60


def post(workspace: Workspace, call: Call) -> Json:
    target = call.required("channel")
    if target in workspace.users:
        target = workspace.direct_channel(workspace.users[target]).id
    message = workspace.post(
        workspace.writable_channel(target),
        *_content(call),
        metadata=call.structure("metadata", "invalid_metadata_format"),
        thread_ts=call.text("thread_ts"),
        broadcast=call.flag("reply_broadcast"),
    )
    return {"channel": target, "ts": message.ts, "message": message.to_json()}


def update(workspace: Workspace, call: Call) -> Json:
    if workspace.channel(call.required("channel")).archived:
        raise SlackError("is_inactive")
    channel = workspace.writable_channel(call.text("channel"))
    message = channel.by_ts.get(call.required("ts"))
    if message is None:
        raise SlackError("message_not_found")
    metadata = call.structure("metadata", "invalid_metadata_format")
    check_metadata(metadata)
    workspace.edit(message, *_content(call))
    if metadata is not None:
        message.metadata = metadata or None
    answer = {"channel": channel.id, "ts": message.ts, "text": message.text}
    return {**answer, "message": message.to_json()}


def post_ephemeral(workspace: Workspace, call: Call) -> Json:
    channel = workspace.writable_channel(call.required("channel"))
    if call.required("user") not in channel.members:
        raise SlackError("user_not_in_channel")
    user = workspace.user(call.text("user"))
    message = workspace.direct_message(
        user, channel, *_content(call), call.text("thread_ts") or None
    )
    return {"message_ts": message.ts}


def respond(workspace: Workspace, call: Call) -> Json:
    trigger = workspace.triggers.get(call.text("trigger_id"))
    if trigger is None or time.monotonic() - trigger.born > RESPONSE_SECONDS:
        raise SlackError("expired_url")
    if trigger.responses >= MOST_RESPONSES:
        raise SlackError("used_url")
    trigger.responses += 1
    reply(workspace, trigger, call)
    return {}


def reply(workspace: Workspace, trigger: Trigger, call: Call) -> None:
    """Answer a press or a command. Unless told not to, this replaces the pressed message."""
    user, channel, source = trigger.user, trigger.channel, trigger.message
    if channel is None:
        raise SlackError("expired_url")
    thread_ts = call.text("thread_ts") or None
    if source and call.flag("delete_original"):
        channel.by_ts.pop(source.ts, None)
        user.ephemerals[:] = [message for message in user.ephemerals if message is not source]
    elif source and call.arguments.get("replace_original", True):
        workspace.edit(source, *_content(call))
        trigger.replies.append(source)
    elif call.text("response_type") == "in_channel":
        trigger.replies.append(workspace.post(channel, *_content(call), thread_ts=thread_ts))
    else:
        trigger.replies.append(workspace.direct_message(user, channel, *_content(call), thread_ts))
    user.changes.notify()


def _content(call: Call) -> tuple[str, list[Json] | None]:
    return call.text("text"), call.structure("blocks", "invalid_blocks_format")


RESPONSE_URL = Method(respond, None)
METHODS = {
    "chat.postMessage": Method(post, POSTING, "chat:write"),
    "chat.update": Method(update, TIER_3, "chat:write"),
    "chat.postEphemeral": Method(post_ephemeral, TIER_4, "chat:write"),
}

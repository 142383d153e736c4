"""conversations.*"""

import re
from decimal import Decimal

from handlers.practice.room.api.calls import TIER_2, TIER_3, Call, Method, require_scope
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError, Violation
from handlers.practice.room.records import BOT_USER_ID, Channel, Message
from handlers.practice.room.workspace import Workspace

LONGEST_NAME = 80
MOST_INVITED = 100


def create(workspace: Workspace, call: Call) -> Json:
    name, private = call.text("name"), call.flag("is_private")
    require_scope(workspace, "groups:write" if private else "channels:manage")
    if not name:
        raise Violation("invalid_name_required", "a channel needs a name")
    if len(name) > LONGEST_NAME:
        raise Violation("invalid_name_maxlength", f"{name} is over {LONGEST_NAME} characters")
    if name != name.lower() or not re.fullmatch(r"[\w-]+", name):
        raise Violation("invalid_name_specials", f"{name} has capitals, spaces or symbols")
    if not name.strip("-_"):
        raise Violation("invalid_name_punctuation", f"{name} is only punctuation")
    return {"channel": workspace.add_channel(name, private=private).to_json()}


def listing(workspace: Workspace, call: Call) -> Json:
    types = (call.text("types") or "public_channel").split(",")
    families = {"public_channel": "channels", "private_channel": "groups", "im": "im"}
    wanted = [families[kind] for kind in types if kind in families]
    for family in wanted:
        require_scope(workspace, f"{family}:read")
    channels = [
        channel
        for channel in workspace.channels.values()
        if _family(channel) in wanted
        and (not channel.private or BOT_USER_ID in channel.members)
        and not (channel.archived and call.flag("exclude_archived"))
    ]
    page, paging = call.page(channels, lambda channel: channel.id)
    return {"channels": [channel.to_json() for channel in page], **paging}


def info(workspace: Workspace, call: Call) -> Json:
    channel = workspace.channel(call.required("channel"))
    require_scope(workspace, f"{_family(channel)}:read")
    return {"channel": channel.to_json()}


def join(workspace: Workspace, call: Call) -> Json:
    channel = workspace.channel(call.required("channel"))
    if channel.archived:
        raise SlackError("is_archived")
    if channel.private:
        raise SlackError("method_not_supported_for_channel_type")
    warning = {"warning": "already_in_channel"} if BOT_USER_ID in channel.members else {}
    channel.members.add(BOT_USER_ID)
    return {"channel": channel.to_json(), **warning}


def open_direct(workspace: Workspace, call: Call) -> Json:
    return {"channel": {"id": workspace.direct_channel(workspace.user(call.required("users"))).id}}


def invite(workspace: Workspace, call: Call) -> Json:
    """Without `force`, one id that cannot be invited keeps everyone out."""
    channel = workspace.writable_channel(call.required("channel"))
    require_scope(workspace, "groups:write.invites" if channel.private else "channels:manage")
    users = [user.strip() for user in call.text("users").split(",") if user.strip()]
    if not users:
        raise SlackError("no_user")
    if len(users) > MOST_INVITED:
        raise Violation("too_many_users", f"at most {MOST_INVITED} users in one call")
    refused = {user: code for user in users if (code := _obstacle(workspace, channel, user))}
    errors = [{"user": user, "ok": False, "error": code} for user, code in refused.items()]
    if refused and not (call.flag("force") and set(users) - set(refused)):
        raise SlackError(next(iter(refused.values())), errors=errors)
    channel.members.update(set(users) - set(refused))
    return {"channel": channel.to_json(), **({"errors": errors} if errors else {})}


def history(workspace: Workspace, call: Call) -> Json:
    messages = _readable(workspace, call).messages
    return _page(call, [message for message in reversed(messages) if message.in_channel])


def replies(workspace: Workspace, call: Call) -> Json:
    parent = _readable(workspace, call).by_ts.get(call.required("ts"))
    if parent is None:
        raise SlackError("thread_not_found")
    return _page(call, [parent, *parent.replies])


def _family(channel: Channel) -> str:
    return "im" if channel.direct else "groups" if channel.private else "channels"


def _obstacle(workspace: Workspace, channel: Channel, user: str) -> str | None:
    if user == BOT_USER_ID:
        return "cant_invite_self"
    if user not in workspace.users:
        return "user_not_found"
    return "already_in_channel" if user in channel.members else workspace.users[user].account.value


def _readable(workspace: Workspace, call: Call) -> Channel:
    channel = workspace.channel(call.required("channel"))
    require_scope(workspace, f"{_family(channel)}:history")
    if BOT_USER_ID not in channel.members:
        raise SlackError("not_in_channel")
    return channel


def _bound(call: Call, name: str, default: str) -> Decimal:
    if not re.fullmatch(r"([0-9]+(\.[0-9]+)?)?", call.text(name)):
        raise SlackError(f"invalid_ts_{name}")
    return Decimal(call.text(name) or default)


def _page(call: Call, messages: list[Message]) -> Json:
    oldest, latest = _bound(call, "oldest", "0"), _bound(call, "latest", "Infinity")
    ends = (oldest, latest) if call.flag("inclusive") else ()
    within = [m for m in messages if oldest < Decimal(m.ts) < latest or Decimal(m.ts) in ends]
    page, paging = call.page(within, lambda message: message.ts)
    with_payload = call.flag("include_all_metadata")
    return {"messages": [message.to_json(with_payload=with_payload) for message in page], **paging}


METHODS = {
    "conversations.create": Method(create, TIER_2),
    "conversations.list": Method(listing, TIER_2),
    "conversations.info": Method(info, TIER_3),
    "conversations.join": Method(join, TIER_3, "channels:join"),
    "conversations.open": Method(open_direct, TIER_3, "im:write"),
    "conversations.invite": Method(invite, TIER_3),
    "conversations.history": Method(history, TIER_3),
    "conversations.replies": Method(replies, TIER_3),
}

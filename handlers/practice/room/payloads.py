"""What Slack sends to an app when a person does something."""

from handlers.practice.room.blocks import Json
from handlers.practice.room.inputs import Input, Value, name_of
from handlers.practice.room.records import (
    APP_ID,
    BOT_USER_ID,
    TEAM_ID,
    Channel,
    Message,
    Trigger,
    User,
)
from handlers.practice.room.workspace import Workspace

DOMAIN = "practice"


def interactive(kind: str, user: User) -> Json:
    return {
        "type": kind,
        "api_app_id": APP_ID,
        "team": {"id": TEAM_ID, "domain": DOMAIN},
        "enterprise": None,
        "is_enterprise_install": False,
        "user": {"id": user.id, "username": user.name, "name": user.name, "team_id": TEAM_ID},
    }


def block_actions(
    workspace: Workspace, trigger: Trigger, block: Json, element: Json, value: Value
) -> Json:
    action: Json
    if element["type"] == "button":
        action = {key: element[key] for key in ("type", "text", "value", "style") if key in element}
    else:
        view = trigger.view
        control = view.inputs[name_of(block, element)] if view else Input(block, element)
        action = control.state(control.read(value))
    ids = {"block_id": block["block_id"], "action_id": element["action_id"]}
    return interactive("block_actions", trigger.user) | {
        "trigger_id": trigger.id,
        "actions": [{**action, **ids, "action_ts": workspace.new_ts()}],
    }


def from_message(workspace: Workspace, trigger: Trigger, message: Message) -> Json:
    channel = message.channel
    container = {
        "type": "message",
        "message_ts": message.ts,
        "channel_id": channel.id,
        "is_ephemeral": message.ephemeral,
    }
    return {
        "container": container | ({"thread_ts": message.thread_ts} if message.thread_ts else {}),
        "channel": {"id": channel.id, "name": channel.name},
        "state": {"values": {}},
        "response_url": _response_url(workspace, trigger),
        # Slack does not keep ephemeral messages, so it cannot send one back.
        **({} if message.ephemeral else {"message": message.to_json()}),
    }


def from_view(view: Json) -> Json:
    return {"container": {"type": "view", "view_id": view["id"]}, "view": view}


def command(workspace: Workspace, trigger: Trigger, channel: Channel, name: str, text: str) -> Json:
    return {
        "command": name,
        "text": text,
        "api_app_id": APP_ID,
        "team_id": TEAM_ID,
        "team_domain": DOMAIN,
        "is_enterprise_install": "false",
        "channel_id": channel.id,
        "channel_name": channel.name,
        "user_id": trigger.user.id,
        "user_name": trigger.user.name,
        "trigger_id": trigger.id,
        "response_url": _response_url(workspace, trigger),
    }


def home_opened(workspace: Workspace, user: User) -> Json:
    ts = workspace.new_ts()
    event = {
        "type": "app_home_opened",
        "user": user.id,
        "channel": workspace.direct_channel(user).id,
        "tab": "home",
        "event_ts": ts,
        **({"view": user.home.to_json()} if user.home else {}),
    }
    return {
        "type": "event_callback",
        "api_app_id": APP_ID,
        "team_id": TEAM_ID,
        "event": event,
        "event_id": workspace.new_id("Ev"),
        "event_time": int(float(ts)),
        "authorizations": [{"team_id": TEAM_ID, "user_id": BOT_USER_ID, "is_bot": True}],
    }


def _response_url(workspace: Workspace, trigger: Trigger) -> str:
    return f"{workspace.url}/respond?trigger_id={trigger.id}"

"""auth.test, apps.connections.open and users.*"""

from handlers.practice.room import texts
from handlers.practice.room.api.calls import TIER_3, TIER_4, Call, Method
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError
from handlers.practice.room.records import BOT_ID, BOT_NAME, BOT_USER_ID, TEAM_ID, Account
from handlers.practice.room.workspace import Workspace


def test(workspace: Workspace, call: Call) -> Json:
    return {
        "url": f"{workspace.url}/",
        "team": texts.WORKSPACE,
        "team_id": TEAM_ID,
        "user": BOT_NAME,
        "user_id": BOT_USER_ID,
        "bot_id": BOT_ID,
        "is_enterprise_install": False,
    }


def open_connection(workspace: Workspace, call: Call) -> Json:
    address = workspace.url.replace("http", "ws", 1)
    return {"url": f"{address}/link?ticket={workspace.sockets.new_ticket()}"}


def info(workspace: Workspace, call: Call) -> Json:
    found = workspace.user(call.text("user"))
    if found.account is Account.EXTERNAL:
        raise SlackError("user_not_visible")
    user = found.to_json()
    if "users:read.email" not in workspace.scopes:
        user["profile"].pop("email", None)
    return {"user": user}


def look_up(workspace: Workspace, call: Call) -> Json:
    if user := workspace.emails.get(call.required("email").lower()):
        return {"user": user.to_json()}
    raise SlackError("users_not_found")


METHODS = {
    "auth.test": Method(test, None),
    "apps.connections.open": Method(open_connection, TIER_3, app_level=True),
    "users.info": Method(info, TIER_4, "users:read"),
    "users.lookupByEmail": Method(look_up, TIER_3, "users:read.email"),
}

"""views.*"""

import time

from handlers.practice.room.api.calls import TIER_4, Call, Method
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError
from handlers.practice.room.records import Trigger, View
from handlers.practice.room.schema.limits import check_view
from handlers.practice.room.workspace import Workspace


def open_view(workspace: Workspace, call: Call) -> Json:
    trigger = _trigger(workspace, call)
    trigger.opened = workspace.stack_view(trigger.user, call.structure("view"), push=False)
    return {"view": trigger.opened.to_json()}


def push(workspace: Workspace, call: Call) -> Json:
    trigger = _trigger(workspace, call)
    if trigger.view not in trigger.user.modals:
        raise SlackError("not_found")
    trigger.opened = workspace.stack_view(trigger.user, call.structure("view"), push=True)
    return {"view": trigger.opened.to_json()}


def update(workspace: Workspace, call: Call) -> Json:
    if external_id := call.text("external_id"):
        named = (v for v in workspace.views.values() if v.sent.get("external_id") == external_id)
        view = next(named, None)
    else:
        view = workspace.views.get(call.required("view_id"))
    if view is None:
        raise SlackError("not_found")
    return _update(workspace, call, view)


def publish(workspace: Workspace, call: Call) -> Json:
    user = workspace.user(call.required("user_id"))
    if user.home:
        return _update(workspace, call, user.home)
    sent = call.structure("view")
    check_view(sent, "home")
    user.home = View(workspace.new_id("V"), user, sent)
    workspace.views[user.home.id] = user.home
    user.changes.notify()
    return {"view": user.home.to_json()}


def _update(workspace: Workspace, call: Call, view: View) -> Json:
    if call.text("hash") not in ("", view.hash):
        raise SlackError("hash_conflict")
    workspace.update_view(view, call.structure("view"))
    return {"view": view.to_json()}


def _trigger(workspace: Workspace, call: Call) -> Trigger:
    trigger = workspace.triggers.get(call.required("trigger_id"))
    if trigger is None:
        raise SlackError("invalid_trigger_id")
    if trigger.opened:
        raise SlackError("exchanged_trigger_id")
    if time.monotonic() - trigger.born > workspace.trigger_seconds:
        raise SlackError("expired_trigger_id")
    return trigger


METHODS = {
    "views.open": Method(open_view, TIER_4),
    "views.push": Method(push, TIER_4),
    "views.update": Method(update, TIER_4),
    "views.publish": Method(publish, TIER_4),
}

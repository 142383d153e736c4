"""The manifest against the code. The room gives each method the scope that Slack documents."""

import ast
from pathlib import Path

import pytest
from slack_sdk.web.async_client import AsyncWebClient

from bot.drills import controls
from bot.manifest import SCOPES
from handlers.practice.room import Dropped, Room
from handlers.practice.room.api.gateway import METHODS
from tests.faults.script import NORTH, PLAN, PREFECTURE, WEST
from tests.faults.watching import POST, is_a, tick, until
from tests.support.postgres import only_sqlite

ROOT = Path(__file__).resolve().parents[2]
NEED_NO_SCOPE = {
    "auth.test",
    "apps.connections.open",
    "views.open",
    "views.update",
    "views.publish",
}
SEVERAL = {"files_upload_v2": ["files.getUploadURLExternal", "files.completeUploadExternal"]}


def methods_called():
    known = {name for name in vars(AsyncWebClient) if "_" in name.strip("_")}
    names = {
        node.attr
        for package in ("bot", "handlers")
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Attribute) and node.attr in known
    }
    return {method for name in names for method in SEVERAL.get(name, [name.replace("_", ".")])}


def test_the_manifest_asks_for_the_scope_of_each_method_called_and_of_no_other():
    called = methods_called()
    assert called - NEED_NO_SCOPE == {method for each in SCOPES.values() for method in each}
    assert called <= METHODS.keys()
    for method in called:
        if scope := METHODS[method].scope:
            assert method in SCOPES[scope]


@pytest.mark.slow
@only_sqlite
async def test_the_manifests_scopes_are_enough_for_every_kind_of_recovery(harness):
    room = Room(patience=30)
    room.scopes = SCOPES
    room.faults.add(Dropped(), "conversations.create")
    room.faults.add(Dropped(), POST, when=lambda call: call.text("thread_ts"))
    room.faults.add(Dropped(), POST, when=lambda call: call.text("channel") in room.people)
    await harness.open(room)
    await harness.start(PLAN)
    harness.channel(NORTH).private = True
    room.faults.add(Dropped(), POST, when=is_a("kunren_card", NORTH))
    await harness.go_to("13:00")
    room.remove_bot(harness.channel(PREFECTURE))
    room.remove_bot(harness.channel(WEST))
    tick(harness, "13:01")
    await until(harness, lambda: harness.prefecture.direct_messages)
    room.invite_bot(harness.channel(PREFECTURE))
    await harness.quiet()
    await harness.control(controls.close)

    worked = {call.method for call in room.calls if call.outcome == "ok"}
    assert worked >= {method for method in METHODS if method.startswith("conv")}
    assert [call for call in room.calls if call.outcome == "missing_scope"] == []

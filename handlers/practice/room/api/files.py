"""files.*, and the addresses that files are sent to and fetched from."""

from urllib.parse import quote

from aiohttp import web

from handlers.practice.room import texts
from handlers.practice.room.api.calls import TIER_4, Call, Method
from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError, Violation
from handlers.practice.room.records import File
from handlers.practice.room.workspace import Workspace


def begin_upload(workspace: Workspace, call: Call) -> Json:
    if not call.text("length").isdecimal() or not int(call.text("length")):
        raise Violation("invalid_arguments", "length must be greater than 0")
    file = workspace.add_file(call.required("filename"))
    return {"file_id": file.id, "upload_url": f"{workspace.url}/upload/{file.id}"}


async def upload(workspace: Workspace, request: web.Request) -> web.Response:
    file = workspace.files.get(request.match_info["file"])
    if file is None or file.completed:
        raise web.HTTPNotFound
    file.content = await request.read()
    return web.Response(text=f"OK - {len(file.content)}")


def complete_upload(workspace: Workspace, call: Call) -> Json:
    entries = call.structure("files")
    if not (entries and isinstance(entries, list) and all(isinstance(e, dict) for e in entries)):
        raise Violation("invalid_arguments", "files must be an array of objects")
    files = [_uploaded(workspace, entry) for entry in entries]
    targets = (call.text("channel_id") or call.text("channels")).split(",")
    for channel in [workspace.writable_channel(target) for target in targets if target]:
        comment, blocks = call.text("initial_comment"), call.structure("blocks")
        workspace.post(channel, comment, blocks, thread_ts=call.text("thread_ts"), files=files)
    for file in files:
        file.completed = True
    return {"files": [file.to_json() for file in files]}


def _uploaded(workspace: Workspace, entry: Json) -> File:
    file = workspace.files.get(str(entry.get("id")))
    if file is None or file.content is None or file.completed:
        raise SlackError("file_not_found")
    file.title = entry.get("title") or file.name
    return file


async def download(workspace: Workspace, request: web.Request) -> web.Response:
    """Like Slack, answer a bad token with a sign-in page and status 200."""
    signed_in = request.headers.get("Authorization") == f"Bearer {workspace.bot_token}"
    if not (signed_in and "files:read" in workspace.scopes):
        return web.Response(text=texts.SIGN_IN, content_type="text/html")
    return await attachment(workspace, request)


async def attachment(workspace: Workspace, request: web.Request) -> web.Response:
    file = workspace.files.get(request.match_info["file"])
    if file is None or not file.completed:
        raise web.HTTPNotFound
    disposition = f"attachment; filename*=UTF-8''{quote(file.name, safe='')}"
    return web.Response(
        body=file.content,
        content_type=file.to_json()["mimetype"],
        headers={"Content-Disposition": disposition},
    )


METHODS = {
    "files.getUploadURLExternal": Method(begin_upload, TIER_4, "files:write"),
    "files.completeUploadExternal": Method(complete_upload, TIER_4, "files:write"),
}

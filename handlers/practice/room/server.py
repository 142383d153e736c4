"""The room's HTTP server: loopback only, and deaf to other sites' pages."""

from functools import partial

from aiohttp import web
from aiohttp.typedefs import Handler

from handlers.practice.room import texts
from handlers.practice.room.api import files
from handlers.practice.room.api.gateway import Gateway
from handlers.practice.room.workspace import Workspace
from scenarios.base.refusal import Refusal

HOST = "127.0.0.1"
LARGEST_REQUEST = 64 * 1024 * 1024
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


async def start(
    workspace: Workspace, gateway: Gateway, pages: list[web.AbstractRouteDef], port: int
) -> web.AppRunner:
    """Listen, and tell the workspace its address."""

    @web.middleware
    async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
        ours = (workspace.url, workspace.url.replace(HOST, "localhost"))
        here = f"http://{request.host}"
        if here not in ours or request.headers.get("Origin", here) != here:
            raise web.HTTPForbidden(text=texts.LOCAL_ONLY.format(workspace.url))
        return await handler(request)

    async def protect(request: web.Request, response: web.StreamResponse) -> None:
        for name, value in HEADERS.items():
            response.headers.setdefault(name, value)

    app = web.Application(middlewares=[guard], client_max_size=LARGEST_REQUEST)
    app.on_response_prepare.append(protect)
    app.add_routes(
        [
            web.get("/api/{method}", gateway.serve),
            web.post("/api/{method}", gateway.serve),
            web.post("/respond", gateway.serve),
            web.get("/link", workspace.sockets.serve),
            web.post("/upload/{file}", partial(files.upload, workspace)),
            web.get("/files/{file}/{name}", partial(files.download, workspace)),
            *pages,
        ]
    )
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
    await runner.setup()
    try:
        await web.TCPSite(runner, HOST, port, backlog=4096).start()
    except (OSError, OverflowError):
        await runner.cleanup()
        raise Refusal(texts.NO_PORT.format(port)) from None
    workspace.url = f"http://{HOST}:{runner.addresses[0][1]}"
    return runner

"""The health route, the pages, and Slack's requests in HTTP mode, whose signatures Bolt checks."""

from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import asynccontextmanager

from aiohttp import web
from slack_bolt.adapter.aiohttp import to_aiohttp_response, to_bolt_request
from slack_bolt.async_app import AsyncApp

from messages.drill import setup

_LARGEST_REQUEST = 4 * 1024 * 1024


@asynccontextmanager
async def serving(
    host: str,
    port: int,
    health: Callable[[], dict[str, bool]],
    bolt: AsyncApp | None,
    pages: Iterable[web.RouteDef],
) -> AsyncIterator[None]:

    async def check(request: web.Request) -> web.Response:
        parts = health()
        return web.json_response(parts, status=200 if parts["ok"] else 503)

    async def dispatch(request: web.Request) -> web.Response:
        assert bolt
        try:
            parsed = await to_bolt_request(request)
            int(request.headers.get("X-Slack-Request-Timestamp", "0"))
        except (ValueError, LookupError, TypeError, AttributeError):
            raise web.HTTPBadRequest from None
        return await to_aiohttp_response(await bolt.async_dispatch(parsed))

    app = web.Application(client_max_size=_LARGEST_REQUEST)
    app.router.add_get("/health", check)
    app.add_routes(pages)
    if bolt:
        # Any path, since a proxy in front may have put a prefix before /slack/events.
        app.router.add_post("/{path:.*}", dispatch)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=3)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port, backlog=2048).start()
        except OSError as error:
            raise setup.port_unusable(port, error.strerror) from None
        yield
    finally:
        await runner.cleanup()

"""The floor for `links`: an aiohttp server that holds long polls, and answers with given bytes."""

import asyncio
import gc
import os

from aiohttp import web
from yarl import URL

from handlers.web.door import HEADERS

answers = {}  # by group
waiting = []


async def load(request):
    answers[request.match_info["group"]] = await request.read()
    return web.Response()


async def push(request):
    while waiting:
        waiting.pop().set_result(None)
    return web.Response()


async def changes(request):
    if "wait" in request.query:
        waiting.append(waiter := asyncio.get_running_loop().create_future())
        await waiter
    body = answers[request.match_info["group"]]
    return web.Response(body=body, content_type="application/json", headers=HEADERS)


if __name__ == "__main__":
    gc.set_threshold(20_000)  # as kunren has it
    app, url = web.Application(), URL(os.environ["KUNREN_URL"])
    app.router.add_get("/{group}/changes", changes)
    app.router.add_post("/{group}/load", load)
    app.router.add_post("/push", push)
    web.run_app(app, host=url.host, port=url.port, backlog=2048, shutdown_timeout=0.1)

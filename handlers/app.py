"""The one place where the parts are wired together."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from datetime import datetime
from functools import partial

from bot import troubles
from bot.delivery.attempts import Services
from bot.delivery.reporting import end_mail_troubles
from bot.delivery.sender import Sender
from bot.delivery.smtp import Smtp
from bot.feed import Feed
from bot.feed.watch import watch
from bot.scheduler import Scheduler
from bot.settings import Settings
from bot.slack import web_client
from bot.store.async_store import AsyncStore
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Router
from handlers.server import http
from handlers.server.outages import excuse
from handlers.server.rivals import Rivals
from handlers.server.socket_mode import Socket
from handlers.server.tokens import first_socket_address, identify, require_tokens
from handlers.server.watch import ConnectionWatch
from handlers.slack import (
    controls,
    joining,
    new_drill,
    participant_panel,
    proxy,
    readings,
    recipients,
    records,
    responses,
    review,
    steps,
    tools,
)
from handlers.slack.bolt import bolt_app
from handlers.slack.home import HomeTab
from handlers.slack.replies import Replies
from messages.drill.setup import StoreUnavailable
from messages.drill.troubles import FEED_DOWN, OTHER_SERVER
from scenarios.base.times import utc_now

_DEFAULT_PORT = 3000
_STORE_PATIENCE = 1.2  # seconds; a press that waits behind another's wait must still be answered


def build_router(store: AsyncStore) -> Router:
    """With every button and form that works without Slack."""
    router = Router(store)
    for module in (
        steps,
        records,
        responses,
        joining,
        participant_panel,
        readings,
        recipients,
        proxy,
        controls,
        review,
        tools,
    ):
        module.register(router)
    return router


@asynccontextmanager
async def running(
    settings: Settings, *, clock: Callable[[], datetime] | None = None
) -> AsyncIterator[AsyncStore]:
    """The whole bot. On leaving, it stops listening first and then drains its outbox.

    With a `clock` of the caller's own, a jump in time is not taken for an outage.
    """
    require_tokens(settings)
    smtp = Smtp.of(settings)
    async with AsyncExitStack() as stack:
        slack = await stack.enter_async_context(web_client(settings))
        identity = await identify(slack)
        app_token = settings.slack_app_token
        address = await first_socket_address(slack, app_token) if app_token else None

        database = await asyncio.to_thread(
            Database, settings.database_url, patience=_STORE_PATIENCE
        )
        store = AsyncStore(DrillStore(database, clock or utc_now))
        stack.push_async_callback(store.close)
        await store.ask(DrillStore.unfinished)  # so that the first press finds its drill in memory

        sender = Sender(Services(slack, store, settings.coordinators, smtp))
        scheduler = Scheduler(store, sender, watch_for_outages=clock is None)
        router, replies, home = build_router(store), Replies(slack), HomeTab(store, slack)
        new_drill.register(router, replies, home)
        bolt = bolt_app(settings, identity, router, replies, home)
        socket = Socket(bolt, slack, app_token)
        presses = ConnectionWatch(store, socket, Rivals(store, slack, settings.coordinators))

        def health() -> dict[str, bool]:
            return {"database": scheduler.is_healthy, "slack": socket.is_connected or not address}

        await scheduler.catch_up()
        with suppress(StoreUnavailable):
            await store.in_each_unfinished(partial(_end_what_is_off, settings))
        async with AsyncExitStack() as inlets:
            if settings.port is not None or not address:
                port = _DEFAULT_PORT if settings.port is None else settings.port
                web = http.serving(settings.kunren_host, port, health, None if address else bolt)
                await inlets.enter_async_context(web)
            if address:
                await inlets.enter_async_context(socket.running(address))
            await stack.enter_async_context(scheduler.running())
            if address:
                await inlets.enter_async_context(presses.running())
            stack.push_async_callback(replies.finish, 3)
            if settings.kunren_jma_feed and slack.session:
                watcher = asyncio.create_task(
                    watch(store, Feed(settings.kunren_jma_feed, slack.session))
                )
                inlets.callback(watcher.cancel)
            yield store


def _end_what_is_off(settings: Settings, tx: Transaction) -> None:
    """Nothing would ever see the end of a trouble in a part that has been turned off since."""
    if not settings.slack_app_token:
        excuse(tx)
        troubles.observe(tx, OTHER_SERVER, stands=False)
    if not settings.kunren_jma_feed:
        troubles.observe(tx, FEED_DOWN, stands=False)
    if not settings.kunren_smtp_url:
        end_mail_troubles(tx)

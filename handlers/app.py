"""The one place where the parts are wired together."""

import asyncio
import logging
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
from handlers.server.doctor import Doctor
from handlers.server.outages import excuse
from handlers.server.rivals import Rivals
from handlers.server.socket_mode import Socket
from handlers.server.tokens import introduce
from handlers.server.watch import ConnectionWatch
from handlers.slack import (
    controls,
    joining,
    links,
    make_up,
    new_drill,
    papers,
    participant_panel,
    places,
    proxy,
    readiness,
    readings,
    recipients,
    records,
    responses,
    review,
    solo,
    start_link,
    steps,
    tools,
    workbooks,
)
from handlers.slack.bolt import bolt_app
from handlers.slack.home import HomeTab
from handlers.slack.preparation import doctor, filled_form
from handlers.slack.preparation import overview as preparation
from handlers.slack.replies import Replies
from handlers.web.door import WebDoor
from handlers.web.hub import Hub
from messages.drill.setup import WITHOUT_SLACK, StoreUnavailable
from messages.drill.troubles import FEED_DOWN, OTHER_SERVER
from scenarios.base.times import utc_now
from scenarios.drill.events import Doors

log = logging.getLogger(__name__)

_STORE_PATIENCE = 1.2  # seconds; a press that waits behind another's wait must still be answered


def build_router(
    store: AsyncStore, base_url: str | None = None, doors: Doors | None = None
) -> Router:
    """With every button and form."""
    router = Router(store)
    for module in (
        steps,
        records,
        responses,
        joining,
        participant_panel,
        places,
        readiness,
        solo,
        readings,
        recipients,
        proxy,
        controls,
        review,
        papers,
        tools,
        workbooks,
        preparation,
    ):
        module.register(router)
    links.register(router, base_url)
    make_up.register(router, base_url)
    start_link.register(router, base_url)
    new_drill.register(router, base_url, doors)
    return router


@asynccontextmanager
async def running(
    settings: Settings, *, clock: Callable[[], datetime] | None = None
) -> AsyncIterator[AsyncStore]:
    """The whole bot. On leaving, it stops listening first and then drains its outbox.

    With a `clock` of the caller's own, a jump in time is not taken for an outage.
    """
    doors, base_url, app_token = settings.doors, settings.base_url, settings.slack_app_token
    smtp = Smtp.of(settings)
    async with AsyncExitStack() as stack:
        slack = await stack.enter_async_context(web_client(settings))
        identity, address = await introduce(settings, slack) if doors.slack else (None, None)
        if not doors.slack:
            log.info(WITHOUT_SLACK)

        database = await asyncio.to_thread(
            Database, settings.database_url, patience=_STORE_PATIENCE
        )
        store = AsyncStore(DrillStore(database, clock or utc_now))
        stack.push_async_callback(store.close)
        await store.ask(DrillStore.unfinished)  # so that the first press finds its drill in memory

        services = Services(slack, store, settings.coordinators, smtp, doors.slack, base_url)
        scheduler = Scheduler(store, Sender(services), doors, watch_for_outages=clock is None)
        replies, bolt = Replies(slack), None
        router = build_router(store, base_url, doors)
        if identity:
            bolt = bolt_app(settings, identity, router, replies, HomeTab(store, slack))
        socket = Socket(bolt, slack, app_token) if bolt and app_token else None
        rivals = Rivals(store, slack, settings.coordinators)
        doctor.register(router, Doctor(settings, store.now, socket, rivals))
        filled_form.register(router, services.writer)
        presses = ConnectionWatch(store, socket, rivals) if socket else None
        hub, pages = Hub(store), []
        if base_url:
            pages = WebDoor(router, hub, services.writer, base_url).routes()
            await stack.enter_async_context(hub.running())

        def health() -> dict[str, bool]:
            """A load balancer must not take the pages away because Slack is down."""
            has_database, has_slack = scheduler.is_healthy, not socket or socket.is_connected
            is_well = has_database and (has_slack or doors.links)
            return {"ok": is_well, "database": has_database, "slack": has_slack}

        await scheduler.catch_up()
        with suppress(StoreUnavailable):
            await store.in_each_unfinished(partial(_end_what_is_off, settings))
        async with AsyncExitStack() as inlets:
            if settings.port is not None or doors.links or not socket:
                host, port = settings.kunren_host, settings.listening_port
                web = http.serving(host, port, health, None if socket else bolt, pages)
                await inlets.enter_async_context(web)
                inlets.callback(hub.release_waiting)
            if socket:
                await inlets.enter_async_context(socket.running(address))
            await stack.enter_async_context(scheduler.running())
            if presses:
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

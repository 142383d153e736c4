"""The one place where the parts are wired together."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import datetime

from slack_bolt.async_app import AsyncApp
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.attempts import Services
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
from handlers.router import Router
from handlers.server import http
from handlers.server.socket_mode import Socket
from handlers.server.tokens import Identity, first_socket_address, identify, require_tokens
from handlers.slack import (
    command,
    controls,
    home,
    joining,
    new_drill,
    participant_panel,
    proxy,
    review,
    steps,
    tools,
)
from handlers.slack.replies import Replies
from scenarios.base.times import utc_now

_INTERACTIONS = (
    steps,
    joining,
    participant_panel,
    proxy,
    controls,
    review,
    tools,
    new_drill,
    command,
    home,
)
_DEFAULT_PORT = 3000
_STORE_PATIENCE = 1.2  # seconds; a press that waits behind another's wait must still be answered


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
        router = Router(
            _bolt(settings, slack, identity), store, Replies(slack), settings.coordinators
        )
        for module in _INTERACTIONS:
            module.register(router)
        socket = Socket(router.bolt, slack, app_token)

        def health() -> dict[str, bool]:
            return {"database": scheduler.is_healthy, "slack": socket.is_connected or not address}

        await scheduler.catch_up()
        async with AsyncExitStack() as inlets:
            if settings.port is not None or not address:
                port = _DEFAULT_PORT if settings.port is None else settings.port
                web = http.serving(
                    settings.kunren_host, port, health, None if address else router.bolt
                )
                await inlets.enter_async_context(web)
            if address:
                await inlets.enter_async_context(socket.running(address))
            await stack.enter_async_context(scheduler.running())
            stack.push_async_callback(router.replies.finish, 3)
            if settings.kunren_jma_feed and slack.session:
                watcher = asyncio.create_task(
                    watch(store, Feed(settings.kunren_jma_feed, slack.session))
                )
                inlets.callback(watcher.cancel)
            yield store


def _bolt(settings: Settings, slack: AsyncWebClient, identity: Identity) -> AsyncApp:
    """Left to itself, Bolt would call auth.test for every request of the first burst."""
    authorised = AuthorizeResult(
        enterprise_id=None,
        team_id=identity.team_id,
        bot_user_id=identity.user_id,
        bot_id=identity.bot_id,
        bot_token=slack.token,
    )

    async def authorize() -> AuthorizeResult:
        return authorised

    return AsyncApp(
        name="kunren",
        client=AsyncWebClient(base_url=slack.base_url, retry_handlers=[]),
        authorize=authorize,
        signing_secret=settings.slack_signing_secret or None,
        request_verification_enabled=not settings.slack_app_token,
        process_before_response=True,
    )

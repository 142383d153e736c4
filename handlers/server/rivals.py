"""A connection that does not use this database takes some of the presses, and loses them."""

import logging
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from time import monotonic

from slack_sdk.web.async_client import AsyncWebClient

from bot import troubles
from bot.slack import Failure, slack_errors
from bot.store.async_store import AsyncStore
from messages.drill.troubles import OTHER_SERVER
from messages.slack.alerts import other_server

log = logging.getLogger(__name__)

# In seconds. One count may include a connection that was just closing.
_USUALLY, _SOONEST, _WHILE_IT_LASTS = 120.0, 3.0, 20.0
LINGERS = 60.0  # for how long Slack may go on counting one that died without closing


class Rivals:
    """Judges Slack's counts of the app's connections."""

    def __init__(
        self, store: AsyncStore, slack: AsyncWebClient, coordinators: Sequence[str]
    ) -> None:
        self._store = store
        self._slack = slack
        self._coordinators = coordinators
        self._seen_since: float | None = None
        self._written_to: set[str] = set()

    @property
    def is_seen(self) -> bool:
        return self._seen_since is not None

    @property
    def count_after(self) -> float:
        if self._seen_since is None:
            return _USUALLY
        return _SOONEST if monotonic() < self._seen_since + 2 * _SOONEST else _WHILE_IT_LASTS

    async def counted(self, *, foreign: bool, may_linger: bool) -> None:
        """`may_linger` says that a connection of this database's has died lately."""
        is_first = foreign and not self.is_seen
        self._seen_since = (self._seen_since or monotonic()) if foreign else None
        if is_first or (foreign and may_linger):
            return
        work = partial(troubles.observe, code=OTHER_SERVER, stands=foreign)
        drills = await self._store.in_each_unfinished(work)
        # The one too many is often the one without a drill, and so without a channel or an outbox.
        if foreign and not drills:
            log.warning("%s", other_server(stands=True).summary)
            self._written_to |= await self._write({*self._coordinators} - self._written_to)
        elif not foreign:
            self._written_to -= await self._write(self._written_to)

    async def _write(self, users: set[str]) -> set[str]:
        """Returns whom it reached. The next count tries the others again."""
        reached, text = set(), other_server(stands=self.is_seen).text
        for user in users:
            with suppress(Failure), slack_errors():
                await self._slack.chat_postMessage(channel=user, text=text)
                reached.add(user)
        return reached

"""What it takes to carry out an errand.

An attempt is prepared while the drill is locked, and is run after the lock has been let go.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.result_files import ResultWriter
from bot.delivery.smtp import Smtp
from bot.outbox.errands import AnyErrand
from bot.store.async_store import AsyncStore
from scenarios.drill.events import AnyEvent
from scenarios.drill.state import Drill

AttemptResult = Sequence[AnyEvent | AnyErrand]  # what to record, and what to do next
Attempt = Callable[[], Awaitable[AttemptResult]]


class NotReady(Enum):
    NOT_YET = auto()
    NOT_ANY_MORE = auto()


@dataclass(frozen=True)
class Services:
    slack: AsyncWebClient
    store: AsyncStore
    coordinators: tuple[str, ...] = ()  # of every drill
    smtp: Smtp | None = None
    has_slack: bool = True
    base_url: str | None = None  # of the links
    writer: ResultWriter = field(default_factory=ResultWriter)

    def coordinators_of(self, drill: Drill) -> list[str]:
        listed = () if drill.anonymised else drill.people.coordinators
        return list(dict.fromkeys([*listed, *self.coordinators]))

"""What it takes to carry out an errand.

A trip is prepared while the drill is locked, and is run after the lock has been let go.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery.result_files import Writer
from bot.delivery.smtp import Smtp
from bot.outbox.errands import AnyErrand
from bot.store.async_store import Ledger
from scenarios.drill.events import AnyEvent

Outcome = Sequence[AnyEvent | AnyErrand]  # what to record, and what to do next
Trip = Callable[[], Awaitable[Outcome]]


class NoTrip(Enum):
    NOT_YET = auto()
    NOT_ANY_MORE = auto()


@dataclass(frozen=True)
class Means:
    slack: AsyncWebClient
    ledger: Ledger
    coordinators: tuple[str, ...] = ()  # of every drill
    smtp: Smtp | None = None
    writer: Writer = field(default_factory=Writer)

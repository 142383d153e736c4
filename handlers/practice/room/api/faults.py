"""Things that go wrong with Slack, on request."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass

from handlers.practice.room.api.calls import Call


@dataclass(frozen=True)
class RateLimited:
    retry_after: int = 1


@dataclass(frozen=True)
class ServerError:
    status: int = 503
    stored: bool = False


@dataclass(frozen=True)
class ErrorCode:
    code: str


@dataclass(frozen=True)
class Dropped:
    """The connection closes with no answer; by default after the call took effect."""

    stored: bool = True


@dataclass(frozen=True)
class Hang:
    """No answer until the faults are cleared or released, and then the connection closes."""

    stored: bool = False


@dataclass(frozen=True)
class Slow:
    """The call takes effect only after a while. Unless `answered`, the connection closes first."""

    seconds: float
    answered: bool = True


Fault = RateLimited | ServerError | ErrorCode | Dropped | Hang | Slow


@dataclass
class _Rule:
    fault: Fault
    method: str | None
    when: Callable[[Call], bool] | None
    left: float


class Faults:
    def __init__(self) -> None:
        self._rules: list[_Rule] = []
        self._cleared = asyncio.Event()

    def add(
        self,
        fault: Fault,
        method: str | None = None,
        *,
        times: int | None = 1,
        when: Callable[[Call], bool] | None = None,
    ) -> None:
        """Spoil the next `times` calls that match, or every one when `times` is None."""
        self._rules.append(_Rule(fault, method, when, float("inf") if times is None else times))

    def clear(self) -> None:
        self._rules.clear()
        self.release()

    def release(self) -> None:
        """End the calls that are hanging now."""
        self._cleared.set()
        self._cleared.clear()

    def take(self, call: Call) -> Fault | None:
        for rule in self._rules:
            if (
                rule.left
                and rule.method in (None, call.method)
                and (not rule.when or rule.when(call))
            ):
                rule.left -= 1
                return rule.fault
        return None

    async def cleared(self) -> None:
        await self._cleared.wait()

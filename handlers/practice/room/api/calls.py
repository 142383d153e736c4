"""One call to the Web API, and the table entry that describes a method."""

import json
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import SlackError, Violation
from handlers.practice.room.workspace import Workspace

T = TypeVar("T")


@dataclass(eq=False)
class Call:
    """`outcome` is "pending", "ok", Slack's error code, "http_503", "dropped" or "hung"."""

    method: str
    arguments: Json
    arrived: float = field(default_factory=time.time)
    outcome: str = "pending"
    logged: str = ""  # the verb and URL, as a proxy would keep them

    def text(self, name: str) -> str:
        return str(self.arguments.get(name) or "")

    def required(self, name: str) -> str:
        if not self.text(name):
            raise Violation("invalid_arguments", f"missing required field: {name}")
        return self.text(name)

    def flag(self, name: str) -> bool:
        return self.text(name).lower() in ("1", "true")

    def structure(self, name: str, error: str = "invalid_arguments") -> Any:
        """An argument that comes as JSON, or as a string of JSON in a form."""
        value = self.arguments.get(name)
        try:
            return json.loads(value) if isinstance(value, str) else value
        except ValueError:
            raise Violation(error, f"{name} is not JSON") from None

    def page(self, items: Sequence[T], key: Callable[[T], str]) -> tuple[Sequence[T], Json]:
        """One page and its paging keys. The cursor names an item, so new ones shift nothing."""
        keys = [key(item) for item in items]
        cursor, limit = self.text("cursor"), self.text("limit") or "100"
        if cursor and cursor not in keys:
            raise SlackError("invalid_cursor")
        if not limit.isdecimal():
            raise SlackError("invalid_limit")
        start = keys.index(cursor) if cursor else 0
        end = start + min(int(limit) or 100, 999)
        following = keys[end] if end < len(keys) else ""
        paging = {"has_more": bool(following), "response_metadata": {"next_cursor": following}}
        return items[start:end], paging


@dataclass(frozen=True)
class Rate:
    calls: int
    seconds: int = 60
    per_channel: bool = False


TIER_2, TIER_3, TIER_4 = Rate(20), Rate(50), Rate(100)


@dataclass(frozen=True)
class Method:
    run: Callable[[Workspace, Call], Json]
    rate: Rate | None
    scope: str | None = None
    app_level: bool = False


def require_scope(workspace: Workspace, scope: str) -> None:
    if scope not in workspace.scopes:
        raise SlackError("missing_scope", needed=scope, provided=",".join(sorted(workspace.scopes)))

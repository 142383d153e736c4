"""The 訓練 mark, and cutting text to size, for any surface."""

from collections.abc import Collection
from itertools import islice

# Heads every message, sheet and page, so that none can pass for a real one.
MARK = "【訓練】"


def clip(text: str, limit: int) -> str:
    """At most `limit` UTF-16 units, which is the strictest way that Slack might count."""
    if len(text) * 2 <= limit or len(units := text.encode("utf-16-le", "replace")) <= limit * 2:
        return text
    return units[: (limit - 1) * 2].decode("utf-16-le", "ignore") + "…"


def listing(names: Collection[str], room: int, *, separator: str = "、") -> str:
    """As many whole names as `room` allows, and a count of the rest."""
    used = 0
    for index, name in enumerate(names):
        used += len(name) + len(separator)
        if used > room:
            shown, rest = separator.join(islice(names, index)), len(names) - index
            return f"{shown} ほか{rest}件" if index else f"{rest}件"
    return separator.join(names)

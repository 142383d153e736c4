"""The 訓練 mark, and cutting text and lists to size, for any surface."""

from collections.abc import Callable, Collection, Hashable, Iterable
from itertools import groupby, islice
from typing import TypeVar

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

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


def ranges(numbers: Iterable[int]) -> str:
    """As in 2、3、5〜240."""
    parts: list[str] = []
    for _, pairs in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}〜{run[-1]}"] if len(run) > 2 else run
    return "、".join(parts)


def group_by(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """What can be said once for several items, in the order of each key's first."""
    found: dict[K, list[T]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return found

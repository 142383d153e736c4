"""Options written as NAME=VALUE."""

from collections.abc import Iterable

from messages.cli import usage as texts


def read_pairs(option: str, written: Iterable[str], *, example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for each in written:
        name, _, value = (part.strip() for part in each.replace("＝", "=").rpartition("="))
        if not name or not value:
            raise texts.half_a_pair(option, each, example)
        if pairs.setdefault(name, value) != value:
            raise texts.two_values(option, name)
    return pairs

"""Options written as NAME=VALUE."""

from collections.abc import Iterable

from scenarios.base.refusal import Refusal


def read_pairs(option: str, written: Iterable[str], *, example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for each in written:
        name, _, value = (part.strip() for part in each.replace("＝", "=").rpartition("="))
        if not name or not value:
            raise Refusal(
                f"{option} の「{each}」に名前か値がありません。{example} のように書いてください。"
            )
        if pairs.setdefault(name, value) != value:
            raise Refusal(f"{option} の{name}に違う値が2つあります。どちらかを消してください。")
    return pairs

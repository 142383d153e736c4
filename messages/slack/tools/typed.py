"""Pairs as people type them into one field."""

import re
import unicodedata

from scenarios.base.refusal import Refusal


def pairs(text: str, *, field: str, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    spaced = re.sub(r"\s*=\s*", "=", unicodedata.normalize("NFKC", text))
    for word in re.findall(r"[^\s、,]+", spaced):
        name, _, value = word.partition("=")
        if not (name and value):
            raise Refusal(
                f"「{word}」を読めません。{example} のように書いてください。", field=field
            )
        if found.setdefault(name, value) != value:
            raise Refusal(f"{name}に違う値が2つあります。どちらかを消してください。", field=field)
    return found

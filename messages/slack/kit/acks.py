"""What fits in an acknowledgement. Slack drops one of 20,480 bytes without a word."""

import json
from collections.abc import Sequence
from itertools import accumulate

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View

_MOST_BYTES = 20_300  # leaves room for the envelope


def encoded(payload: object) -> bytes:
    """Three bytes for a kanji, where ASCII JSON takes six. A lone surrogate stays an escape."""
    text = json.dumps(payload, ensure_ascii=False, separators=(",", ":"))
    return text.encode(errors="backslashreplace")


def fits(view: View) -> bool:
    return len(encoded(view)) <= _MOST_BYTES


def trimmed(options: Sequence[Block]) -> Sequence[Block]:
    """As many of the first as fit. Typing more brings up the rest."""
    totals = accumulate(len(encoded(option)) + 1 for option in options)
    return options[: sum(total <= _MOST_BYTES for total in totals)]


def preview(view: View) -> View:
    """What is shown until a larger view follows. Its first line says whether it was recorded."""
    first = [each for each in view["blocks"][:1] if each["type"] in ("header", "section")]
    note = b.small("続きを読み込んでいます。変わらないときは、閉じて開き直してください。")
    return b.modal("", [*first, note]) | {"title": view["title"]}

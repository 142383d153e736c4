"""A part is what a page is sent afresh when anything in it has changed."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from messages.slack.kit.blocks import Block

Part = dict[str, Any]
Parts = dict[str, Part]  # by a key that each keeps for as long as it is shown


def milliseconds(moment: datetime) -> int:
    """As a browser counts time."""
    return round(moment.timestamp() * 1000)


def message(kind: str, at: datetime, blocks: Iterable[Block], **more: object) -> Part:
    return {"kind": kind, "at": milliseconds(at), "blocks": list(blocks), **more}

"""Slack's verdict on a message, a view or a list of suggestions."""

import json
from typing import Any, Literal

from pydantic import ValidationError

from handlers.practice.room.blocks import Json
from handlers.practice.room.errors import Violation
from handlers.practice.room.schema.elements import Menu, Shape
from handlers.practice.room.schema.surfaces import HomeView, MessageBlocks, Metadata, ModalView

MESSAGE_BYTES = 10_000
UPDATED_TEXT_BYTES = 4_000
VIEW_BYTES = 250_000


def check_message(text: str, blocks: Any, *, updating: bool = False) -> None:
    if not (text or blocks):
        raise Violation("no_text", "a message needs text or blocks")
    if blocks is not None:
        if not isinstance(blocks, list):
            raise Violation("invalid_blocks_format", "blocks must be a JSON array")
        _check(MessageBlocks, {"blocks": blocks}, "invalid_blocks")
    if updating and len(text.encode()) > UPDATED_TEXT_BYTES:
        raise Violation("msg_too_long", f"text is over {UPDATED_TEXT_BYTES} bytes")
    size = len(text.encode()) + (_size(blocks) if blocks else 0)
    if size >= MESSAGE_BYTES:
        code = "msg_blocks_too_long" if blocks else "msg_too_long"
        raise Violation(code, f"{size} bytes; a message must stay under {MESSAGE_BYTES}")


def check_metadata(metadata: Any) -> None:
    if metadata:
        _check(Metadata, metadata, "invalid_metadata_format")


def check_view(view: Any, kind: Literal["modal", "home"]) -> None:
    _check(ModalView if kind == "modal" else HomeView, view, "invalid_arguments")
    if _size(view) > VIEW_BYTES:
        raise Violation("view_too_large", f"a view must stay under {VIEW_BYTES} bytes")


def check_suggestions(answer: Json) -> None:
    _check(Menu, answer, "invalid_arguments")


def _size(value: object) -> int:
    return len(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def _check(shape: type[Shape], value: object, code: str) -> None:
    try:
        shape.model_validate(value)
    except ValidationError as failure:
        problems = (
            f"{error['msg']} [json-pointer:/{'/'.join(map(str, error['loc']))}]"
            for error in failure.errors()
        )
        raise Violation(code, *problems) from None
    if _holds_null(value):
        raise Violation(code, "null is not a value: leave the key out")


def _holds_null(node: object) -> bool:
    if isinstance(node, dict):
        return any(key != "event_payload" and _holds_null(item) for key, item in node.items())
    return node is None or (isinstance(node, list) and any(map(_holds_null, node)))

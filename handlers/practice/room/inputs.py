"""One input of a form: what it offers, what Slack's client checks, and what it sends."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import PurePath

from handlers.practice.room import texts
from handlers.practice.room.blocks import Json
from handlers.practice.room.schema.elements import DATE, NUMBER, TIME


@dataclass(frozen=True)
class Option:
    value: str
    label: str


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes = field(repr=False)

    @property
    def filetype(self) -> str:
        return PurePath(self.name).suffix.removeprefix(".").lower()


Item = str | int | float | Option | Upload
Value = Item | Sequence[Item] | None
"""Text, a number, an option (or its value or label), a user id or a file; or several; or none."""

# For each element: the key that holds its initial value, and the key that its value is sent under.
_KEYS = {
    "plain_text_input": ("initial_value", "value"),
    "number_input": ("initial_value", "value"),
    "timepicker": ("initial_time", "selected_time"),
    "datepicker": ("initial_date", "selected_date"),
    "users_select": ("initial_user", "selected_user"),
    "static_select": ("initial_option", "selected_option"),
    "external_select": ("initial_option", "selected_option"),
    "radio_buttons": ("initial_option", "selected_option"),
    "multi_static_select": ("initial_options", "selected_options"),
    "multi_external_select": ("initial_options", "selected_options"),
    "checkboxes": ("initial_options", "selected_options"),
    "file_input": ("", "files"),
}


def name_of(block: Json, element: Json) -> str:
    """An input goes by its block_id, except in an actions block, which can hold several."""
    shared = block["type"] == "actions"
    return str(block["block_id"]) + (f"/{element['action_id']}" if shared else "")


class Input:
    def __init__(self, block: Json, element: Json) -> None:
        self.name = name_of(block, element)
        self.element = element
        self.block_id: str = block["block_id"]
        self.action_id: str = element["action_id"]
        self.type: str = element["type"]
        self.label: str = block.get("label", {}).get("text", "")
        self.hint: str = block.get("hint", {}).get("text", "")
        self.optional: bool = block.get("optional", block["type"] != "input")
        initial_key, self.key = _KEYS[self.type]
        self.several = self.key in ("selected_options", "files")
        self.known: dict[str, Json] = {}
        self.offer(element)
        self.initial: Value = element.get(initial_key)
        if self.key.startswith("selected_option"):
            given = element.get(initial_key, [])
            chosen = self.offer({"options": [given] if isinstance(given, dict) else given})
            self.initial = self.read(chosen)

    def __repr__(self) -> str:
        return f"Input({self.block_id!r}, {self.label!r}, {self.type}, initial={self.initial!r})"

    @property
    def options(self) -> list[Option]:
        """What can be chosen. For an external select, what has been suggested so far."""
        return [_option(option) for option in self.known.values()]

    def offer(self, menu: Json) -> list[Option]:
        options = [
            o for group in menu.get("option_groups", [menu]) for o in group.get("options", ())
        ]
        self.known.update((option["value"], option) for option in options)
        return [_option(option) for option in options]

    def read(self, value: Value) -> Value:
        """The value in its one form: a string or None, or a list where several are allowed."""
        given = [value] if isinstance(value, Item) else value or ()
        items = [self._read_item(item) for item in given if item != ""]
        if self.several:
            return items
        if len(items) > 1:
            raise ValueError(f"{self} takes one value, not {value!r}")
        return items[0] if items else None

    def _read_item(self, item: Item) -> Item:
        if isinstance(item, Upload) != (self.key == "files"):
            raise ValueError(f"{self} does not take {item!r}")
        if isinstance(item, Upload):
            return item
        text = item.value if isinstance(item, Option) else str(item)
        if text in self.known or not self.key.startswith("selected_option"):
            return text
        for option in self.options:
            if option.label == text:
                return option.value
        raise LookupError(f"{self} does not offer {item!r}, only {self.options}")

    def problem(self, value: Value) -> str | None:
        """What Slack's client would say about a value from `read`, before sending anything."""
        if not value or (isinstance(value, str) and not value.strip() and not self.optional):
            return None if self.optional else texts.REQUIRED
        if isinstance(value, list):
            return self._list_problem(value)
        text = str(value)
        match self.type:
            case "number_input":
                return self._number_problem(text)
            case "plain_text_input" if len(text) < (least := self.element.get("min_length", 0)):
                return texts.TOO_SHORT.format(least)
            case "plain_text_input" if len(text) > (most := self.element.get("max_length", 3000)):
                return texts.TOO_LONG.format(most)
            case "timepicker" if not re.fullmatch(TIME, text):
                return texts.NOT_A_TIME
            case "datepicker" if not _is_date(text):
                return texts.NOT_A_DATE
        return None

    def _number_problem(self, text: str) -> str | None:
        if not re.fullmatch(NUMBER, text):
            return texts.NOT_A_NUMBER
        if "." in text and not self.element["is_decimal_allowed"]:
            return texts.NOT_WHOLE
        if Decimal(text) < Decimal(least := self.element.get("min_value", text)):
            return texts.TOO_SMALL.format(least)
        if Decimal(text) > Decimal(most := self.element.get("max_value", text)):
            return texts.TOO_LARGE.format(most)
        return None

    def _list_problem(self, items: list[Item]) -> str | None:
        files = [item for item in items if isinstance(item, Upload)]
        most = (
            self.element.get("max_files", 10) if files else self.element.get("max_selected_items")
        )
        if most and len(items) > most:
            return texts.TOO_MANY.format(most)
        types = self.element.get("filetypes")
        if types and any(file.filetype not in types for file in files):
            return texts.WRONG_FILE.format("、".join(types))
        return None

    def state(self, value: Value) -> Json:
        """The entry of `state.values` for a value from `read`. Files are the caller's to store."""
        sent: object = value
        if isinstance(value, list) and self.key == "selected_options":
            sent = [self.known[item] for item in value]
        elif isinstance(value, str) and self.key == "selected_option":
            sent = self.known[value]
        return {"type": self.type, self.key: sent}


def _option(option: Json) -> Option:
    return Option(option["value"], option["text"]["text"])


def _is_date(text: str) -> bool:
    try:
        return bool(re.fullmatch(DATE, text) and date.fromisoformat(text))
    except ValueError:
        return False

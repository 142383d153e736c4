"""The inputs of a form. Each draws itself, and reads its own answer back."""

import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date, datetime, timedelta
from functools import cache
from itertools import islice
from typing import Any

from messages.slack.kit.blocks import Block, View, plain, small
from messages.text import clip
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO, hhmm, parse_time
from scenarios.japan.municipalities import normalise_name

Answers = dict[str, Any]
InputState = Mapping[str, Any]

MOST_OPTIONS = 100
LARGEST_NUMBER = 9_999_999
MOST_BOXES = 10
_MOST_RADIOS = 5


@dataclass(frozen=True)
class Field(ABC):
    name: str
    label: str
    _: KW_ONLY
    required: bool = True
    hint: str = ""

    @abstractmethod
    def element(self) -> Block: ...

    @abstractmethod
    def parse(self, state: InputState) -> Any: ...

    def block(self) -> Block:
        block = {
            "type": "input",
            "block_id": self.name,
            "label": plain(self.label, 2000),
            "optional": not self.required,
            "element": self.element() | {"action_id": "value"},
        }
        return block | {"hint": plain(self.hint, 2000)} if self.hint else block

    def read(self, state: InputState) -> Any:
        try:
            value = self.parse(state)
        except Refusal as refusal:  # on a page, a time is typed and not picked
            raise self.refusal(refusal.message) from None
        if self.required and value in (None, "", ()):
            raise self.refusal("この欄は空にできません。入力してください。")
        return value

    def refusal(self, message: str) -> Refusal:
        return Refusal(message, field=self.name)


@dataclass(frozen=True)
class Text(Field):
    initial: str | None = None
    example: str = ""
    lines: bool = False
    longest: int = 3000

    def element(self) -> Block:
        return _without_blanks(
            type="plain_text_input",
            multiline=self.lines,
            max_length=self.longest,
            initial_value=clip(self.initial or "", self.longest),
            placeholder=self.example and plain(f"例: {self.example}", 150),
        )

    def parse(self, state: InputState) -> str:
        # A lone surrogate or a NUL can be typed, but neither database can store it.
        text = str(state.get("value") or "").encode(errors="replace").decode()
        text = text.replace("\0", "").strip()
        if len(text) > self.longest:
            raise self.refusal(f"{len(text)}文字あります。{self.longest}文字以内にしてください。")
        return text


@dataclass(frozen=True)
class Number(Field):
    initial: int | None = None
    signed: bool = False
    most: int = LARGEST_NUMBER

    def element(self) -> Block:
        fits = self.initial is not None and abs(self.initial) <= self.most
        return _without_blanks(
            type="number_input",
            min_value=str(-self.most if self.signed else 0),
            max_value=str(self.most),
            initial_value=fits and str(self.initial),
        ) | {"is_decimal_allowed": False}

    def parse(self, state: InputState) -> int | None:
        written = state.get("value")
        text = unicodedata.normalize("NFKC", "" if written is None else str(written)).strip()
        if not text:
            return None
        try:
            number = int(text.replace(",", ""))
        except ValueError:
            raise self.refusal("整数で入力してください。") from None
        if number < 0 and not self.signed:
            raise self.refusal("0 以上の数を入力してください。")
        if abs(number) > self.most:
            raise self.refusal(f"数が大きすぎます。{self.most:,} までで入力してください。")
        return number


@dataclass(frozen=True)
class Time(Field):
    initial: datetime

    def element(self) -> Block:
        return {"type": "timepicker", "initial_time": hhmm(self.initial), "timezone": TOKYO.key}

    def parse(self, state: InputState) -> datetime | None:
        """The picker has no date, so take the day that puts it nearest to the offered time."""
        if not (chosen := state.get("selected_time")):
            return None
        day = self.initial.astimezone(TOKYO).date()
        moment = datetime.combine(day, parse_time(chosen), TOKYO)
        days = (moment + timedelta(days=offset) for offset in (-1, 0, 1))
        return min(days, key=lambda each: abs(each - self.initial))


@dataclass(frozen=True)
class Date(Field):
    initial: date | None = None

    def element(self) -> Block:
        return _without_blanks(type="datepicker", initial_date=self.initial and str(self.initial))

    def parse(self, state: InputState) -> date | None:
        chosen = state.get("selected_date")
        try:
            return date.fromisoformat(chosen) if chosen else None
        except ValueError:
            raise self.refusal("日付を読めません。年は4けたで入力してください。") from None


@dataclass(frozen=True)
class Selection(Field):
    options: Mapping[str, str]  # each value's label

    def matching(self, query: str) -> list[Block]:
        """For a list too long to send whole, which Slack searches as the person types.

        Whole names come first, or 本町 could be lost behind a hundred names like 本町1丁目.
        """
        words = [_searchable(word) for word in query.split()]
        found = (
            value
            for value in (_named_first(self.options, words) if words else self.options)
            if all(word in _searchable(f"{value} {self.options[value]}") for word in words)
        )
        return self._as_options(islice(found, MOST_OPTIONS))

    def block(self) -> Block:
        return super().block() if self.options else small(f"{self.label}: 選べるものがありません。")

    def _as_options(self, values: Iterable[str]) -> list[Block]:
        return [
            {"text": plain(self.options[value], 75), "value": value}
            for value in values
            if value in self.options
        ]

    def _list(self, few: str, most_few: int, prefix: str) -> Block:
        if len(self.options) > MOST_OPTIONS:
            search = {"min_query_length": 0, "placeholder": plain("名前の一部で探す")}
            return {"type": f"{prefix}external_select", **search}
        kind = few if len(self.options) <= most_few else f"{prefix}static_select"
        return {"type": kind, "options": self._as_options(self.options)}

    def _known(self, chosen: Iterable[InputState]) -> tuple[str, ...]:
        values = tuple(dict.fromkeys(str(option["value"]) for option in chosen))
        if any(value not in self.options for value in values):
            raise self.refusal("選択肢が変わりました。この画面を閉じて、開き直してください。")
        return values


@dataclass(frozen=True)
class Choice(Selection):
    initial: str | None = None
    compact: bool = False

    def element(self) -> Block:
        # A radio button cannot be cleared, so an optional choice is a list.
        radios = _MOST_RADIOS if self.required and not self.compact else 0
        chosen = self._as_options([self.initial or ""])
        element = self._list("radio_buttons", radios, "")
        return element | {"initial_option": chosen[0]} if chosen else element

    def parse(self, state: InputState) -> str | None:
        chosen = state.get("selected_option")
        return self._known([chosen])[0] if chosen else None


@dataclass(frozen=True)
class Choices(Selection):
    initial: Sequence[str] = ()

    def element(self) -> Block:
        chosen = self._as_options(self.initial)
        element = self._list("checkboxes", MOST_BOXES, "multi_")
        return element | {"initial_options": chosen} if chosen else element

    def parse(self, state: InputState) -> tuple[str, ...]:
        return self._known(state.get("selected_options") or ())


@dataclass(frozen=True)
class Flag(Field):
    caption: str
    initial: bool = False
    _: KW_ONLY
    required: bool = False

    def element(self) -> Block:
        option = {"text": plain(self.caption, 75), "value": "yes"}
        return _without_blanks(
            type="checkboxes", options=[option], initial_options=self.initial and [option]
        )

    def parse(self, state: InputState) -> bool:
        return bool(state.get("selected_options"))


@dataclass(frozen=True)
class Attachment:
    name: str
    url: str


@dataclass(frozen=True)
class File(Field):
    def element(self) -> Block:
        # No list of types: the readers go by content, and say what to do about a PDF.
        return {"type": "file_input", "max_files": 1}

    def parse(self, state: InputState) -> Attachment | None:
        for file in state.get("files") or ():
            url = file.get("url_private_download") or file.get("url_private") or ""
            return Attachment(str(file.get("name") or self.label), url)
        return None


FormItem = Field | Block


def named(values: Iterable[str]) -> dict[str, str]:
    """Options that are their own labels."""
    return {str(value): str(value) for value in values}


def draw(items: Iterable[FormItem]) -> list[Block]:
    return [item.block() if isinstance(item, Field) else item for item in items]


def drawn_afresh(blocks: Iterable[Block], edition: int | str) -> list[Block]:
    """Slack keeps what an input holds across an update, unless the input has a new id."""
    renamed = {"action_id": f"value-{edition}"}
    return [b | {"element": b["element"] | renamed} if "element" in b else b for b in blocks]


def read(items: Iterable[FormItem], view: View) -> Answers:
    """The answers to those fields that the person was shown."""
    values = view["state"]["values"]
    shown = {*values, *input_ids(view)}
    return {
        item.name: item.read(next(iter(values.get(item.name, {}).values()), {}))
        for item in items
        if isinstance(item, Field) and item.name in shown
    }


def input_ids(view: View) -> list[str]:
    drawn = [block["block_id"] for block in view.get("blocks", ()) if block["type"] == "input"]
    return drawn or list(view["state"]["values"])


def _searchable(text: str) -> str:
    return normalise_name(text).casefold()


def _named_first(values: Iterable[str], words: Sequence[str]) -> list[str]:
    """A value is a name, or begins with one as 本町=赤 does."""

    @cache  # 京都市 has 112,000 options for its 4,500 names
    def rank(written: str) -> tuple[bool, bool]:
        name = _searchable(written)
        return name != "".join(words), name not in words

    return sorted(values, key=lambda value: rank(value.partition("=")[0]))


def _without_blanks(**keys: object) -> Block:
    return {key: value for key, value in keys.items() if value}

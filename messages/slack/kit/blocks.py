"""Block Kit's pieces, cut to Slack's limits. Users' text goes in plain_text or is escaped."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from messages.text import MARK, clip

Block = dict[str, Any]
View = dict[str, Any]

DIVIDER: Block = {"type": "divider"}

_SECTION = 3000
_MESSAGE_BYTES = 9300  # leaves room under 10,000 for the channel and the metadata
_MESSAGE_BLOCKS = 50
_VIEW_BLOCKS = 100
_MENTIONS_IN_TEXT = 30


@dataclass(frozen=True)
class Message:
    summary: str  # for notifications and screen readers
    blocks: Sequence[Block]
    event_type: str = "kunren_notice"
    payload: dict[str, str | int] = field(default_factory=dict)
    thread_of: str | None = None  # the key of the message that this one answers
    also_in_channel: bool = False
    real: bool = False  # news of a real disaster must not pass for part of the drill
    mentions: Sequence[str] = ()  # as markup; by default Slack notifies people of nothing else
    to_coordinators: bool = False  # whom only the sender can list, since a setting names some

    @property
    def headline(self) -> str:
        return ("" if self.real else MARK) + clip(self.summary, 150)

    @property
    def text(self) -> str:
        return " ".join([escape(self.headline), *self.mentions[:_MENTIONS_IN_TEXT]])

    @property
    def all_blocks(self) -> list[Block]:
        """With the mentions, which notify from the blocks where a message has any."""
        return [*self.blocks, *([small_markup(" ".join(self.mentions))] if self.mentions else [])]

    @property
    def fits(self) -> bool:
        size = len(json.dumps([self.text, self.all_blocks], ensure_ascii=False).encode())
        return size <= _MESSAGE_BYTES and len(self.all_blocks) <= _MESSAGE_BLOCKS


def fitted(build: Callable[[int], Message]) -> Message:
    """The fullest message that Slack will take. `build` gets the characters allowed per text."""
    for room in (2000, 1000, 500, 250, 120, 60, 30):
        if (message := build(room)).fits:
            return message
    return build(12)


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def plain(text: str, limit: int = _SECTION) -> Block:
    return {"type": "plain_text", "text": clip(text, limit) or " ", "emoji": False}


def marked_up(text: str) -> Block:
    return {"type": "mrkdwn", "text": clip(text, _SECTION), "verbatim": True}


def bold(text: str, limit: int = 200) -> str:
    # The user's own asterisk would end the bold early.
    return f"*{escape(clip(' '.join(text.split()), limit)).replace('*', '＊')}*"


def header(text: str) -> Block:
    return {"type": "header", "text": plain(text, 150)}


def paragraph(text: str, limit: int = _SECTION) -> Block:
    return {"type": "section", "text": plain(text, min(limit, _SECTION))}


def paragraphs(text: str) -> Iterator[Block]:
    """A text that must be shown whole, however long it is."""
    size = _SECTION // 2
    while len(text) > size:
        cut = text.rfind("\n", 1, size) + 1 or size
        yield paragraph(text[:cut])
        text = text[cut:]
    if text.strip():
        yield paragraph(text)


def to_copy(text: str) -> Block:
    """One box, however long, that holds nothing but the text and changes none of it."""
    box = {"type": "rich_text_preformatted", "elements": [{"type": "text", "text": text}]}
    return {"type": "rich_text", "elements": [box]}


def section(markup: str, *, accessory: Block | None = None) -> Block:
    block: Block = {"type": "section", "text": marked_up(markup)}
    return block | {"accessory": accessory} if accessory else block


def small(*lines: str) -> Block:
    return {"type": "context", "elements": [plain(line, 2000) for line in lines if line]}


def small_markup(markup: str) -> Block:
    return {"type": "context", "elements": [marked_up(markup)]}


def button(
    label: str, action: str, value: str, *, style: Literal["primary", "danger"] | None = None
) -> Block:
    block = {"type": "button", "text": plain(label, 75), "action_id": action, "value": value}
    return block | {"style": style} if style else block


def buttons(*elements: Block, block_id: str | None = None) -> Block:
    block: Block = {"type": "actions", "elements": list(elements)}
    return block | {"block_id": block_id} if block_id else block


def modal(
    title: str,
    blocks: Iterable[Block],
    *,
    callback: str | None = None,
    submit: str | None = None,
    metadata: str = "",
) -> View:
    view: View = {
        "type": "modal",
        "title": plain(MARK + title, 24),
        "close": plain("やめる" if submit else "閉じる"),
        "blocks": list(blocks)[:_VIEW_BLOCKS],
    }
    if callback:
        view |= {"callback_id": callback, "private_metadata": metadata}
    return view | {"submit": plain(submit, 24)} if submit else view


def text_modal(text: str) -> View:
    return modal("お知らせ", [paragraph(text)])

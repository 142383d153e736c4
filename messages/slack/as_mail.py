"""A channel's message as plain-text mail, for those who are not in Slack."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass

from messages.slack.kit.blocks import Block, Message
from messages.text import MARK

_REPLY = "このメールは Slack の写しです。報告は、電話などで{prefecture}へ伝えてください。"


@dataclass(frozen=True)
class Letter:
    subject: str
    body: str


def letter(message: Message, prefecture: str) -> Letter:
    mark = [] if message.real else [f"{MARK}これは訓練です。"]
    lines = [line for block in message.blocks for line in _lines(block)]
    subject = " ".join(message.headline.split())
    return Letter(subject, "\n".join([*mark, *lines, "", _REPLY.format(prefecture=prefecture)]))


def _lines(block: Block) -> Iterator[str]:
    if block["type"] == "divider":
        yield ""
    texts = block["elements"] if block["type"] == "context" else [block.get("text")]
    for text in filter(None, texts):
        yield _unmarked(text["text"]) if text["type"] == "mrkdwn" else text["text"]


def _unmarked(markup: str) -> str:
    return html.unescape(re.sub(r"<@\w+>|\*([^*\n]+)\*", lambda match: match[1] or "", markup))

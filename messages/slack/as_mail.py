"""A channel's message as plain-text mail, for those who are not in Slack."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass

from messages.drill import links
from messages.slack.kit.blocks import Block, Message
from messages.text import MARK
from scenarios.drill.state import Drill

_REPLY = "このメールは Slack の写しです。報告は、電話などで{prefecture}へ伝えてください。"
_REPLY_BY_LINK = (
    "報告は、訓練のページから送ってください。ページのリンクは、別のメールでお送りしています。"
    "開けないときは、電話などで{prefecture}へ伝えてください。"
)


@dataclass(frozen=True)
class Letter:
    subject: str
    body: str


def letter(message: Message, prefecture: str, *, has_link: bool = False) -> Letter:
    mark = [] if message.real else [f"{MARK}これは訓練です。"]
    reply = (_REPLY_BY_LINK if has_link else _REPLY).format(prefecture=prefecture)
    lines = [line for block in message.blocks for line in _lines(block)]
    subject = " ".join(message.headline.split())
    return Letter(subject, "\n".join([*mark, *lines, "", reply]))


def link_letter(drill: Drill, holder: str, url: str) -> Letter:
    renewed = [links.RENEWED, ""] if drill.links.renewals[holder] else []
    lines = [f"{MARK}これは訓練です。", "", links.introduction(drill, holder), "", *renewed]
    lines += [url, "", *(f"・{each}" for each in links.advice(drill, holder))]
    return Letter(f"{MARK}{links.page_name(drill, holder)}のリンク", "\n".join(lines))


def _lines(block: Block) -> Iterator[str]:
    if block["type"] == "divider":
        yield ""
    texts = block["elements"] if block["type"] == "context" else [block.get("text")]
    for text in filter(None, texts):
        yield _unmarked(text["text"]) if text["type"] == "mrkdwn" else text["text"]


def _unmarked(markup: str) -> str:
    return html.unescape(re.sub(r"<@\w+>|\*([^*\n]+)\*", lambda match: match[1] or "", markup))

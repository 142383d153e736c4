"""Asking a channel whether an attempt that got no verdict has arrived after all.

A search is an attempt of its own and sends nothing. What it does not find goes back to the outbox,
so a pause, an abort or another process's lease that came meanwhile is seen before it is resent.
"""

from collections.abc import AsyncIterator
from typing import Any

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import Upload
from bot.slack import Failure, paged
from bot.store.transaction import Transaction
from messages.slack.review import upload_comment


class Absent(Failure):
    """No earlier attempt has arrived."""


async def find_message(
    services: Services, channel: str, key: str, thread: str | None = None
) -> str:
    """The ts of the message whose metadata holds `key`."""
    async for message in _messages(services, channel, thread, include_all_metadata=True):
        if ((message.get("metadata") or {}).get("event_payload") or {}).get("key") == key:
            return str(message["ts"])
    raise Absent


def find_upload(errand: Upload, tx: Transaction, services: Services) -> Attempt | NotReady:
    """Files can carry no metadata, so they are known by their comment and their time."""
    if not (channel := tx.drill.channels.get(errand.track)):
        return NotReady.NOT_YET
    comment = upload_comment(tx.drill, errand.track)
    oldest = f"{errand.asked_at.timestamp():.6f}"

    async def attempt() -> AttemptResult:
        async for message in _messages(services, channel, None, oldest=oldest):
            if message.get("files") and message.get("text", "").startswith(comment):
                return []
        raise Absent

    return attempt


def _messages(
    services: Services, channel: str, thread: str | None, **more: object
) -> AsyncIterator[dict[str, Any]]:
    slack = services.slack
    if thread:
        return paged(slack.conversations_replies, "messages", channel=channel, ts=thread, **more)
    return paged(slack.conversations_history, "messages", channel=channel, **more)

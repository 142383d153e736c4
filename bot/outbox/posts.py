"""Posting a message exactly once, and keeping it up to date.

Slack has no idempotency key. So a message carries its own key in its metadata, and after an
attempt with no verdict the channel is searched for that key before anything is sent again.
"""

from contextlib import suppress
from typing import Any

from bot.outbox.errands import Post, Refresh, Whisper
from bot.outbox.trips import Means, NoTrip, Outcome, Trip
from bot.slack import Failure, Refused, classified, paged
from bot.store.transaction import Transaction
from messages.slack.blocks import Message
from messages.slack.subjects import Kind, Subject
from scenarios.events import MessagePosted
from scenarios.progress.drill import Drill


def post(errand: Post, tx: Transaction, means: Means, *, uncertain: bool) -> Trip | NoTrip:
    drill, subject = tx.drill, errand.subject
    if subject.key in drill.posted:
        return NoTrip.NOT_ANY_MORE
    channel = drill.channels.get(subject.track)
    if not channel:
        return NoTrip.NOT_YET
    if subject.kind is Kind.CARD and drill.schedule.clock.paused:
        return NoTrip.NOT_YET
    if (message := subject.render(drill, tx.now)) is None:
        return NoTrip.NOT_ANY_MORE
    parent = drill.posted.get(message.thread_of or "")
    if not parent and tx.outbox.get(f"post:{message.thread_of}"):
        return NoTrip.NOT_YET
    thread = parent.ts if parent else None
    content = _content(drill, subject, message)

    async def trip() -> Outcome:
        try:
            with classified():
                ts = await _find(means, channel, thread, content) if uncertain else None
                ts = ts or await _send(means, channel, thread, message, content)
        except Refused as refused:
            if refused.code == "not_in_channel":
                with suppress(Failure), classified():
                    await means.slack.conversations_join(channel=channel)
            raise
        posted = MessagePosted(at=means.ledger.now(), key=subject.key, channel=channel, ts=ts)
        # What an earlier attempt left there may be out of date.
        stale = uncertain and subject.kind is not Kind.NOTICE
        return [posted, Refresh(subject=subject)] if stale else [posted]

    return trip


async def _send(
    means: Means, channel: str, thread: str | None, message: Message, content: dict[str, Any]
) -> str:
    answer = await means.slack.chat_postMessage(
        channel=channel,
        thread_ts=thread,
        reply_broadcast=True if thread and message.also_in_channel else None,
        unfurl_links=False,
        unfurl_media=False,
        **content,
    )
    return str(answer["ts"])


async def _find(
    means: Means, channel: str, thread: str | None, content: dict[str, Any]
) -> str | None:
    slack, key = means.slack, content["metadata"]["event_payload"]["key"]
    where = {"channel": channel, "include_all_metadata": True}
    messages = (
        paged(slack.conversations_replies, "messages", ts=thread, **where)
        if thread
        else paged(slack.conversations_history, "messages", **where)
    )
    async for message in messages:
        if ((message.get("metadata") or {}).get("event_payload") or {}).get("key") == key:
            return str(message["ts"])
    return None


def refresh(errand: Refresh, tx: Transaction, means: Means) -> Trip | NoTrip:
    drill, subject = tx.drill, errand.subject
    if not (posted := drill.posted.get(subject.key)):
        # A message that is still to be sent will be drawn as things stand by then.
        first = tx.outbox.get(f"post:{subject.key}")
        return NoTrip.NOT_YET if first and first.carrier else NoTrip.NOT_ANY_MORE
    if (message := subject.render(drill, tx.now)) is None:
        return NoTrip.NOT_ANY_MORE
    content = _content(drill, subject, message)

    async def trip() -> Outcome:
        await means.slack.chat_update(channel=posted.channel, ts=posted.ts, **content)
        return []

    return trip


def whisper(errand: Whisper, tx: Transaction, means: Means) -> Trip | NoTrip:
    if (message := errand.subject.render(tx.drill, tx.now)) is None:
        return NoTrip.NOT_ANY_MORE
    content = _content(tx.drill, errand.subject, message)

    async def trip() -> Outcome:
        await means.slack.chat_postMessage(channel=errand.user, **content)
        return []

    return trip


def _content(drill: Drill, subject: Subject, message: Message) -> dict[str, Any]:
    payload = {"key": f"{drill.id}/{subject.key}", "drill": drill.id, **message.payload}
    return {
        "text": message.text,
        "blocks": list(message.blocks),
        "metadata": {"event_type": message.event_type, "event_payload": payload},
    }

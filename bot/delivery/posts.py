"""Posting a message exactly once, and keeping it up to date.

Slack has no idempotency key. So a message carries its own key in its metadata, and after an
attempt with no verdict the channel is searched for that key before anything is sent again.
"""

from dataclasses import replace
from typing import Any

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.delivery.reconcile import Absent, find_message
from bot.outbox.errands import DirectMessage, Post, Refresh
from bot.slack import SlackRejected, slack_errors
from bot.store.transaction import Transaction
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Message
from messages.slack.rendering import render
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill.events import MessageDeleted, MessagePosted
from scenarios.drill.state import Drill


def post(
    errand: Post, tx: Transaction, services: Services, *, uncertain: bool
) -> Attempt | NotReady:
    drill, subject = tx.drill, errand.subject
    if subject.key in drill.posted:
        return NotReady.NOT_ANY_MORE
    channel = drill.channels.get(subject.track)
    if not channel:
        return NotReady.NOT_YET
    if subject.kind is SubjectKind.CARD and drill.schedule.clock.paused and not uncertain:
        return NotReady.NOT_YET
    if (message := render(subject, drill, tx.now)) is None:
        return NotReady.NOT_ANY_MORE
    parent = drill.posted.get(message.thread_of or "")
    if message.thread_of and not parent and tx.outbox.get(Post.key_for(message.thread_of)):
        return NotReady.NOT_YET
    thread = parent.ts if parent else None
    key, content = _key(drill, subject), _content(drill, subject, message, services)

    def posted(ts: str) -> MessagePosted:
        return MessagePosted(at=services.store.now(), key=subject.key, channel=channel, ts=ts)

    async def search() -> AttemptResult:
        found = posted(await find_message(services, channel, key, thread))
        # What an earlier attempt left there may be out of date.
        return (
            [found] if subject.kind is SubjectKind.EVENT_POST else [found, Refresh(subject=subject)]
        )

    async def send() -> AttemptResult:
        answer = await services.slack.chat_postMessage(
            channel=channel,
            thread_ts=thread,
            reply_broadcast=True if thread and message.also_in_channel else None,
            unfurl_links=False,
            unfurl_media=False,
            **content,
        )
        return [posted(answer["ts"])]

    return search if uncertain else send


def refresh(errand: Refresh, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill, subject = tx.drill, errand.subject
    if not (posted := drill.posted.get(subject.key)):
        # A message that is still to be sent will be drawn as things stand by then.
        first = tx.outbox.get(Post.key_for(subject.key))
        return NotReady.NOT_YET if first and first.carrier else NotReady.NOT_ANY_MORE
    if (message := render(subject, drill, tx.now)) is None:
        return NotReady.NOT_ANY_MORE
    content = _content(drill, subject, message, services)
    is_needed = not drill.ended and subject.kind is not SubjectKind.EVENT_POST

    async def attempt() -> AttemptResult:
        try:
            with slack_errors():
                await services.slack.chat_update(channel=posted.channel, ts=posted.ts, **content)
        except SlackRejected as rejected:
            if rejected.code != "message_not_found":
                raise
            gone = MessageDeleted(
                at=services.store.now(), key=subject.key, track=subject.track, kind=subject.kind
            )
            return [gone, Post(subject=subject)] if is_needed else []
        return []

    return attempt


def direct_message(
    errand: DirectMessage, tx: Transaction, services: Services, *, uncertain: bool
) -> Attempt | NotReady:
    if errand.key in tx.drill.posted or not (message := render(errand.subject, tx.drill, tx.now)):
        return NotReady.NOT_ANY_MORE
    key, content = (
        _key(tx.drill, errand.subject),
        _content(tx.drill, errand.subject, message, services),
    )

    def sent(ts: str) -> AttemptResult:
        return [MessagePosted(at=services.store.now(), key=errand.key, channel=errand.user, ts=ts)]

    async def search() -> AttemptResult:
        try:
            with slack_errors():
                opened = await services.slack.conversations_open(users=errand.user)
                return sent(await find_message(services, opened["channel"]["id"], key))
        except SlackRejected:
            raise Absent from None  # a call for help is better heard twice than never

    async def send() -> AttemptResult:
        return sent((await services.slack.chat_postMessage(channel=errand.user, **content))["ts"])

    return search if uncertain else send


def _key(drill: Drill, subject: Subject) -> str:
    return f"{drill.id}/{subject.key}"


def _content(
    drill: Drill, subject: Subject, message: Message, services: Services
) -> dict[str, Any]:
    if message.to_coordinators:
        message = replace(message, mentions=mentions.people(services.coordinators_of(drill)))
    payload = {"key": _key(drill, subject), "drill": drill.id, **message.payload}
    return {
        "text": message.text,
        "blocks": message.all_blocks,
        "metadata": {"event_type": message.event_type, "event_payload": payload},
    }

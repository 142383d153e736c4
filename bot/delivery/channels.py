"""Opening a drill's channels, and getting back into them."""

import re
import unicodedata
from contextlib import suppress
from typing import Any

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import AnyErrand, Invite, LookUp, OpenChannel
from bot.slack import Failure, SlackRejected, paged, slack_errors
from bot.store.transaction import Transaction
from scenarios.drill.events import ChannelOpened

_NAME = re.compile(r"(?:訓練|kunren-)(\d{1,9})-\d+-(?:.*-)?[0-9a-f]{6}")
# An app without the `groups:` scopes, or a workspace that allows it no private channel.
_ONLY_PUBLIC = ("missing_scope", "restricted_action")


def drill_named_in(channel_name: str) -> int | None:
    """The drill that `open_channel` would have given this name to."""
    return int(named[1]) if (named := _NAME.fullmatch(channel_name)) else None


def open_channel(errand: OpenChannel, tx: Transaction, services: Services) -> Attempt:
    drill = tx.drill
    label = re.sub(r"\W+", "-", unicodedata.normalize("NFKC", errand.track).lower())[:16]
    place = drill.channel_tracks.index(errand.track)
    plain = f"kunren-{drill.id}-{place}-{drill.created.token}"
    named = f"訓練{drill.id}-{place}-{label.strip('-')}-{drill.created.token}"

    wants_private = errand.track == drill.prefecture_track

    async def attempt() -> AttemptResult:
        name, private = named, wants_private
        while True:
            try:
                channel = await _create_or_find(services, name, private=private)
                break
            except SlackRejected as rejected:
                if rejected.code.startswith("invalid_name") and name != plain:
                    name = plain
                elif rejected.code in _ONLY_PUBLIC and private:
                    private = False
                else:
                    raise
        opened = ChannelOpened(
            at=services.store.now(),
            track=errand.track,
            channel=channel["id"],
            private=channel.get("is_private", private),
        )
        if services.coordinators:
            return [opened, Invite(track=errand.track, users=services.coordinators)]
        return [opened]

    return attempt


async def _create_or_find(services: Services, name: str, *, private: bool) -> dict[str, Any]:
    """The name holds the drill's random token, so whoever took it was an earlier attempt."""
    slack = services.slack
    try:
        with slack_errors():
            return dict(
                (await slack.conversations_create(name=name, is_private=private))["channel"]
            )
    except SlackRejected as rejected:
        if rejected.code == "name_taken":
            # A 429 starts the search over, so a large workspace must fit in a minute's 20 pages.
            types = "public_channel,private_channel" if private else "public_channel"
            listing = paged(
                slack.conversations_list, "channels", limit=999, exclude_archived=True, types=types
            )
            with slack_errors():
                async for channel in listing:
                    if channel["name"] == name:
                        return channel
        raise


def rejoining(
    attempt: Attempt | NotReady, errand: AnyErrand, tx: Transaction, services: Services
) -> Attempt | NotReady:
    """The same attempt. If the bot was put out of the channel, it rejoins for the next try."""
    channel = None if isinstance(errand, LookUp) else tx.drill.channels.get(errand.track)
    if isinstance(attempt, NotReady) or not channel:
        return attempt

    async def guarded() -> AttemptResult:
        try:
            with slack_errors():
                return await attempt()
        except SlackRejected as rejected:
            if rejected.code == "not_in_channel":
                with suppress(Failure), slack_errors():
                    await services.slack.conversations_join(channel=channel)
            raise

    return guarded

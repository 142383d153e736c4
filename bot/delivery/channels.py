"""Opening a drill's channels, and bringing the roster into them."""

import re
import unicodedata
from contextlib import suppress

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import AnyErrand, Invite, LookUp, OpenChannel
from bot.slack import Failure, SlackRejected, paged, slack_errors
from bot.store.transaction import Transaction
from scenarios.drill.events import ChannelOpened, PersonLookedUp, TroubleNoticed

_NAME = re.compile(r"(?:訓練|kunren-)(\d{1,9})-\d+-(?:.*-)?[0-9a-f]{6}")
_HARMLESS = {"already_in_channel", "cant_invite_self"}
_ABOUT_ONE_PERSON = re.compile(r"(org_|no_)?user|cant_invite|invitee_|ura_|no_external_invite")


def drill_named_in(channel_name: str) -> int | None:
    """The drill that `open_channel` would have given this name to."""
    return int(named[1]) if (named := _NAME.fullmatch(channel_name)) else None


def open_channel(errand: OpenChannel, tx: Transaction, services: Services) -> Attempt:
    drill = tx.drill
    label = re.sub(r"\W+", "-", unicodedata.normalize("NFKC", errand.track).lower())[:16]
    place = drill.channel_tracks.index(errand.track)
    plain = f"kunren-{drill.id}-{place}-{drill.created.token}"
    named = f"訓練{drill.id}-{place}-{label.strip('-')}-{drill.created.token}"

    async def attempt() -> AttemptResult:
        try:
            channel = await _create_or_find(services, named)
        except SlackRejected as rejected:
            if not rejected.code.startswith("invalid_name"):
                raise
            channel = await _create_or_find(services, plain)
        opened = ChannelOpened(at=services.store.now(), track=errand.track, channel=channel)
        if services.coordinators:
            return [opened, Invite(track=errand.track, users=services.coordinators)]
        return [opened]

    return attempt


async def _create_or_find(services: Services, name: str) -> str:
    """The name holds the drill's random token, so whoever took it was an earlier attempt."""
    try:
        with slack_errors():
            return str((await services.slack.conversations_create(name=name))["channel"]["id"])
    except SlackRejected as rejected:
        if rejected.code == "name_taken":
            # A 429 starts the search over, so a large workspace must fit in a minute's 20 pages.
            listing = services.slack.conversations_list
            async for channel in paged(listing, "channels", limit=999, exclude_archived=True):
                if channel["name"] == name:
                    return str(channel["id"])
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


def look_up(errand: LookUp, tx: Transaction, services: Services) -> Attempt | NotReady:
    if tx.drill.ended:
        return NotReady.NOT_ANY_MORE

    async def attempt() -> AttemptResult:
        try:
            with slack_errors():
                user = (await services.slack.users_lookupByEmail(email=errand.email))["user"]["id"]
        except SlackRejected as rejected:
            if rejected.code not in ("users_not_found", "user_not_found"):
                raise
            user = None
        return [PersonLookedUp(at=services.store.now(), email=errand.email, user=user)]

    return attempt


def invite(errand: Invite, tx: Transaction, services: Services) -> Attempt | NotReady:
    if tx.drill.ended:
        return NotReady.NOT_ANY_MORE
    if not (channel := tx.drill.channels.get(errand.track)):
        return NotReady.NOT_YET

    async def attempt() -> AttemptResult:
        try:
            with slack_errors():
                # Without `force`, one id that cannot be invited keeps everyone out.
                answer = await services.slack.conversations_invite(
                    channel=channel, users=list(errand.users), force=True
                )
            codes = {each.get("error") for each in answer["errors"] or ()}
        except SlackRejected as rejected:
            if rejected.code not in _HARMLESS and not _ABOUT_ONE_PERSON.match(rejected.code):
                raise
            if max(1, len(rejected.errors)) < len(errand.users):  # it does not say who failed
                return [Invite(track=errand.track, users=(user,)) for user in errand.users]
            codes = {rejected.code, *(each.get("error") for each in rejected.errors)}
        if codes <= _HARMLESS:
            return []
        code, at = "invite_failed", services.store.now()
        return [TroubleNoticed(at=at, key=f"{code}:{errand.track}", code=code, track=errand.track)]

    return attempt

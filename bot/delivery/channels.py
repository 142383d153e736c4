"""Opening a drill's channels, and bringing the roster into them."""

import re
import unicodedata
from contextlib import suppress

from bot.delivery.attempts import Means, NoTrip, Outcome, Trip
from bot.outbox.errands import AnyErrand, Invite, LookUp, OpenChannel
from bot.slack import Failure, Refused, classified, paged
from bot.store.transaction import Transaction
from scenarios.drill.events import ChannelOpened, PersonLookedUp, TroubleNoticed

_NAME = re.compile(r"(?:訓練|kunren-)(\d{1,9})-\d+-(?:.*-)?[0-9a-f]{6}")
_HARMLESS = {"already_in_channel", "cant_invite_self"}
_ABOUT_ONE_PERSON = re.compile(r"(org_|no_)?user|cant_invite|invitee_|ura_|no_external_invite")


def drill_named_in(channel_name: str) -> int | None:
    """The drill that `open_channel` would have given this name to."""
    return int(named[1]) if (named := _NAME.fullmatch(channel_name)) else None


def open_channel(errand: OpenChannel, tx: Transaction, means: Means) -> Trip:
    drill = tx.drill
    label = re.sub(r"\W+", "-", unicodedata.normalize("NFKC", errand.track).lower())[:16]
    place = drill.channel_tracks.index(errand.track)
    plain = f"kunren-{drill.id}-{place}-{drill.created.token}"
    named = f"訓練{drill.id}-{place}-{label.strip('-')}-{drill.created.token}"

    async def trip() -> Outcome:
        try:
            channel = await _create_or_find(means, named)
        except Refused as refused:
            if not refused.code.startswith("invalid_name"):
                raise
            channel = await _create_or_find(means, plain)
        opened = ChannelOpened(at=means.ledger.now(), track=errand.track, channel=channel)
        if means.coordinators:
            return [opened, Invite(track=errand.track, users=means.coordinators)]
        return [opened]

    return trip


async def _create_or_find(means: Means, name: str) -> str:
    """The name holds the drill's random token, so whoever took it was an earlier attempt."""
    try:
        with classified():
            return str((await means.slack.conversations_create(name=name))["channel"]["id"])
    except Refused as refused:
        if refused.code == "name_taken":
            # A 429 starts the search over, so a large workspace must fit in a minute's 20 pages.
            listing = means.slack.conversations_list
            async for channel in paged(listing, "channels", limit=999, exclude_archived=True):
                if channel["name"] == name:
                    return str(channel["id"])
        raise


def rejoining(
    trip: Trip | NoTrip, errand: AnyErrand, tx: Transaction, means: Means
) -> Trip | NoTrip:
    """The same trip. If it finds the bot put out of the channel, it goes back for the next try."""
    channel = None if isinstance(errand, LookUp) else tx.drill.channels.get(errand.track)
    if isinstance(trip, NoTrip) or not channel:
        return trip

    async def guarded() -> Outcome:
        try:
            with classified():
                return await trip()
        except Refused as refused:
            if refused.code == "not_in_channel":
                with suppress(Failure), classified():
                    await means.slack.conversations_join(channel=channel)
            raise

    return guarded


def look_up(errand: LookUp, tx: Transaction, means: Means) -> Trip | NoTrip:
    if tx.drill.ended:
        return NoTrip.NOT_ANY_MORE

    async def trip() -> Outcome:
        try:
            with classified():
                user = (await means.slack.users_lookupByEmail(email=errand.email))["user"]["id"]
        except Refused as refused:
            if refused.code not in ("users_not_found", "user_not_found"):
                raise
            user = None
        return [PersonLookedUp(at=means.ledger.now(), email=errand.email, user=user)]

    return trip


def invite(errand: Invite, tx: Transaction, means: Means) -> Trip | NoTrip:
    if tx.drill.ended:
        return NoTrip.NOT_ANY_MORE
    if not (channel := tx.drill.channels.get(errand.track)):
        return NoTrip.NOT_YET

    async def trip() -> Outcome:
        try:
            with classified():
                # Without `force`, one id that cannot be invited keeps everyone out.
                answer = await means.slack.conversations_invite(
                    channel=channel, users=list(errand.users), force=True
                )
            codes = {each.get("error") for each in answer["errors"] or ()}
        except Refused as refused:
            if refused.code not in _HARMLESS and not _ABOUT_ONE_PERSON.match(refused.code):
                raise
            if max(1, len(refused.errors)) < len(errand.users):  # it does not say who failed
                return [Invite(track=errand.track, users=(user,)) for user in errand.users]
            codes = {refused.code, *(each.get("error") for each in refused.errors)}
        if codes <= _HARMLESS:
            return []
        code, at = "invite_failed", means.ledger.now()
        return [TroubleNoticed(at=at, key=f"{code}:{errand.track}", code=code, track=errand.track)]

    return trip

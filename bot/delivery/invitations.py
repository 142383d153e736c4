"""Finding the roster's people in Slack, and bringing them into their channels."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import Invite, LookUp
from bot.slack import NO_SUCH_USER, NOT_VISIBLE, OF_THE_APP, SlackRejected, slack_errors
from bot.store.transaction import Transaction
from messages.drill.troubles import INVITE_FAILED
from scenarios.drill.events import Ends, PersonLookedUp, TroubleNoticed

_HARMLESS = ("already_in_channel", "cant_invite_self")
# These pass when the channel or the app is mended. Any other is taken to be about a person.
_NOT_ABOUT_A_PERSON = ("is_archived", "not_in_channel", "channel_not_found", *OF_THE_APP)


def look_up(errand: LookUp, tx: Transaction, services: Services) -> Attempt | NotReady:
    if tx.drill.ended:
        return NotReady.NOT_ANY_MORE

    async def attempt() -> AttemptResult:
        try:
            with slack_errors():
                user = (await services.slack.users_lookupByEmail(email=errand.email))["user"]["id"]
        except SlackRejected as rejected:
            if rejected.code not in (*NO_SUCH_USER, NOT_VISIBLE):
                raise
            user = None
        found = PersonLookedUp(at=services.store.now(), email=errand.email, user=user)
        if user or services.smtp:  # which sends them copies
            return [found]
        return [found, _not_invited(services, [errand.email], "users_not_found")]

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
            errors: Sequence[dict[str, Any]] = answer["errors"] or ()
        except SlackRejected as rejected:
            if rejected.code in _NOT_ABOUT_A_PERSON:
                raise
            errors = rejected.errors
            if len(errand.users) == 1:
                errors = [{"user": errand.users[0], "error": rejected.code}]
            elif len(errors) < len(errand.users):  # it does not say what became of each
                return [Invite(track=errand.track, users=(user,)) for user in errand.users]
        by_cause = defaultdict(list)
        for each in errors:
            if each.get("error") not in _HARMLESS:
                by_cause[str(each.get("error"))].append(str(each.get("user")))
        return [_not_invited(services, users, cause) for cause, users in by_cause.items()]

    return attempt


def _not_invited(services: Services, people: Sequence[str], cause: str) -> TroubleNoticed:
    return TroubleNoticed(
        at=services.store.now(),
        key=INVITE_FAILED,
        code=INVITE_FAILED,
        ends=Ends.BY_HAND,
        cause=cause,
        people=tuple(people),
    )

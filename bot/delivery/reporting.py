"""Which failures of an errand the coordinators hear of, how they hear, and when it is over."""

from bot import troubles
from bot.delivery.attempts import AttemptResult, Services
from bot.outbox.errands import (
    AnyErrand,
    DirectMessage,
    Invite,
    LookUp,
    Mail,
    OpenChannel,
    Post,
    Refresh,
    Upload,
)
from bot.slack import OF_THE_APP, Failure, NoVerdict, SlackRejected
from bot.store.transaction import Transaction
from messages.drill.troubles import INVITE_FAILED, MAIL_UNREACHABLE, NO_ANSWER, UPLOAD_FAILED
from messages.slack.subjects import Subject
from scenarios.drill.events import Ends, TroubleNoticed

_ATTEMPTS_UNTOLD = 8  # about 20 seconds without a verdict


def trouble_of(
    tx: Transaction, errand: AnyErrand, failure: Failure, attempts: int, *, final: bool
) -> TroubleNoticed | None:
    """Whatever passes by itself only goes to the log. A `final` failure is not tried again."""
    if isinstance(errand, DirectMessage) or (isinstance(errand, Upload) and not final):
        return None
    if isinstance(errand, Upload):
        code, cause = UPLOAD_FAILED, str(failure)
    elif isinstance(failure, SlackRejected):
        code, cause = failure.code, failure.cause
    elif isinstance(failure, NoVerdict) and attempts >= _ATTEMPTS_UNTOLD:
        code, cause = MAIL_UNREACHABLE if isinstance(errand, Mail) else NO_ANSWER, str(failure)
    else:
        return None
    track = _track(errand)
    # One cause that stops every channel is one trouble.
    if code in (NO_ANSWER, *OF_THE_APP) or isinstance(errand, OpenChannel | Mail):
        track = None
    # Each card that is lost is news, and not only a channel's first.
    lost = errand.subject.card if final and isinstance(errand, Post) else None
    return TroubleNoticed(
        at=tx.now,
        key=f"{code}:{lost or track}",
        code=code,
        track=track,
        ends=Ends.BY_HAND if final else Ends.ON_RETRY,
        cause=cause,
    )


def is_too_early(tx: Transaction, errand: AnyErrand, services: Services) -> bool:
    """A direct message needs a Slack id, and the roster may have given only an address."""
    if not _stops_their_channel(tx, errand) or services.coordinators_of(tx.drill):
        return False
    return any(isinstance(each.errand, LookUp) and not each.trouble for each in tx.outbox)


def tell(tx: Transaction, trouble: TroubleNoticed, errand: AnyErrand, services: Services) -> None:
    """Also by direct message, for each coordinator who may not see it in their channel."""
    if troubles.notice(tx, trouble.model_copy(update={"errand": errand.kind})):
        subject = Subject.of_last_event(tx.drill, tx.drill.prefecture_track)
        everyone = not trouble.people and _stops_their_channel(tx, errand)
        for user in services.coordinators_of(tx.drill):
            if everyone or user in trouble.people:
                tx.outbox.add(DirectMessage(subject=subject, user=user))


def end_troubles(tx: Transaction, errand: AnyErrand, outcome: AttemptResult) -> None:
    """Those that this errand's success shows to be over."""
    for number, trouble in list(tx.drill.troubles.standing.items()):
        if trouble.track not in (None, _track(errand)):
            continue
        if trouble.ends is Ends.ON_RETRY:
            same_way = (trouble.errand == "mail") == isinstance(errand, Mail)
            if same_way and not any(each.trouble == trouble.key for each in tx.outbox):
                troubles.end(tx, number)
        elif trouble.code == UPLOAD_FAILED and isinstance(errand, Upload):
            troubles.end(tx, number)
        elif trouble.code == INVITE_FAILED and isinstance(errand, Invite):
            invited = set(errand.users) - _left_out(outcome)
            if people := [each for each in trouble.people if each in invited]:
                troubles.end(tx, number, people)


def _left_out(outcome: AttemptResult) -> set[str]:
    failed = (each.people for each in outcome if isinstance(each, TroubleNoticed))
    again = (each.users for each in outcome if isinstance(each, Invite))
    return {user for users in (*failed, *again) for user in users}


def _track(errand: AnyErrand) -> str | None:
    return None if isinstance(errand, LookUp) else errand.track


def _stops_their_channel(tx: Transaction, errand: AnyErrand) -> bool:
    own = tx.drill.prefecture_track
    in_channel = isinstance(errand, OpenChannel | Invite | Post | Refresh)
    return in_channel and (_track(errand) == own or own not in tx.drill.channels)

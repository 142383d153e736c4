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
    Upload,
)
from bot.outbox.queue import QueuedErrand
from bot.slack import HOPELESS, OF_THE_APP, Failure, NoVerdict, SlackRejected
from bot.store.transaction import Transaction
from messages.drill.troubles import (
    INVITE_FAILED,
    MAIL_LOST,
    MAIL_UNREACHABLE,
    NO_ANSWER,
    UPLOAD_FAILED,
)
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill.events import Ends, PersonLookedUp, RealDisasterSeen, TroubleNoticed

_ATTEMPTS_UNTOLD = 8  # about 20 seconds without a verdict


def report(
    tx: Transaction, queued: QueuedErrand, failure: Failure, services: Services, *, dropped: bool
) -> str | None:
    """Tells of a failure, and returns the key of the trouble that the errand is failing with."""
    errand = queued.errand
    if dropped and isinstance(errand, Mail):
        tell(tx, _trouble(tx, MAIL_LOST, None, Ends.BY_HAND), errand, services)
    trouble = _trouble_of(tx, queued, failure, dropped=dropped)
    if trouble is None or (not dropped and _is_too_early(tx, services)):
        return queued.trouble
    tell(tx, trouble, errand, services)
    is_theirs = isinstance(errand, OpenChannel | Post) and errand.track == tx.drill.prefecture_track
    if is_theirs and not dropped:
        _send_alerts_directly(tx, services)
    return trouble.key


def tell(tx: Transaction, trouble: TroubleNoticed, errand: AnyErrand, services: Services) -> None:
    """A coordinator who could not be invited may not see the channel, and is written to."""
    news = troubles.notice(tx, trouble.model_copy(update={"errand": errand.kind}))
    if news and isinstance(errand, Invite):
        subject = Subject.of_trouble(tx.drill, tx.drill.troubles.latest)
        for user in services.coordinators_of(tx.drill):
            if user in (news.people or errand.users):
                tx.outbox.add(DirectMessage(subject=subject, user=user))


def end_troubles(tx: Transaction, errand: AnyErrand, outcome: AttemptResult) -> None:
    """Those that this errand's success shows to be over."""
    for number, trouble in list(tx.drill.troubles.standing.items()):
        if trouble.track not in (None, _track(errand)):
            continue
        if trouble.ends is Ends.ON_RETRY:
            same_way = _is_of_mail(trouble) == isinstance(errand, Mail)
            if same_way and not any(each.trouble == trouble.key for each in tx.outbox):
                troubles.end(tx, number)
        elif trouble.code == UPLOAD_FAILED and isinstance(errand, Upload):
            troubles.end(tx, number)
        elif trouble.code == INVITE_FAILED:
            reached = _reached(errand, outcome)
            if people := [each for each in trouble.people if each in reached]:
                troubles.end(tx, number, people)


def end_mail_troubles(tx: Transaction) -> None:
    for number, trouble in list(tx.drill.troubles.standing.items()):
        if trouble.ends is Ends.ON_RETRY and _is_of_mail(trouble):
            troubles.end(tx, number)


def _trouble_of(
    tx: Transaction, queued: QueuedErrand, failure: Failure, *, dropped: bool
) -> TroubleNoticed | None:
    """Whatever passes by itself only goes to the log."""
    errand, track = queued.errand, _track(queued.errand)
    if isinstance(errand, DirectMessage):
        return None
    if isinstance(errand, Upload):
        return _trouble(tx, UPLOAD_FAILED, track, Ends.BY_HAND, str(failure)) if dropped else None
    if isinstance(failure, NoVerdict) and queued.attempts + 1 >= _ATTEMPTS_UNTOLD:
        code = MAIL_UNREACHABLE if isinstance(errand, Mail) else NO_ANSWER
        trouble = _trouble(tx, code, None, Ends.ON_RETRY, str(failure))
        # The earlier attempts may have failed for another reason, which has been told.
        return trouble if queued.trouble in (None, trouble.key) else None
    if not isinstance(failure, SlackRejected):
        return None
    if failure.code in OF_THE_APP or isinstance(errand, OpenChannel | Mail):
        track = None  # one cause that stops every channel is one trouble
    if failure.code not in HOPELESS:
        return _trouble(tx, failure.code, track, Ends.ON_RETRY, failure.cause)
    trouble = _trouble(tx, failure.code, track, Ends.BY_HAND)
    # Each card that is lost is news, and not only a channel's first.
    card = errand.subject.card if isinstance(errand, Post) else None
    return trouble.model_copy(update={"key": f"{failure.code}:{card}"}) if card else trouble


def _trouble(
    tx: Transaction, code: str, track: str | None, ends: Ends, cause: str = ""
) -> TroubleNoticed:
    key = f"{code}:{track or ''}"
    return TroubleNoticed(at=tx.now, key=key, code=code, track=track, ends=ends, cause=cause)


def _is_too_early(tx: Transaction, services: Services) -> bool:
    """With no channel it takes a Slack id, and the roster may have given only an address."""
    if tx.drill.prefecture_track in tx.drill.channels or services.coordinators_of(tx.drill):
        return False
    return any(isinstance(each.errand, LookUp) and not each.attempts for each in tx.outbox)


def _send_alerts_directly(tx: Transaction, services: Services) -> None:
    """Those held up in the coordinators' own channel. One that has been sent is not sent again."""
    for errand in (queued.errand for queued in tx.outbox):
        if isinstance(errand, Post) and _is_alert(tx, errand.subject):
            for user in services.coordinators_of(tx.drill):
                tx.outbox.add(DirectMessage(subject=errand.subject, user=user))


def _is_alert(tx: Transaction, subject: Subject) -> bool:
    return subject.kind is SubjectKind.EVENT_POST and isinstance(
        tx.drill.journal[subject.number], TroubleNoticed | RealDisasterSeen
    )


def _reached(errand: AnyErrand, outcome: AttemptResult) -> set[str]:
    """The ids that have been invited, and the addresses that have been found."""
    people = set(errand.users) if isinstance(errand, Invite) else set()
    for each in outcome:
        match each:
            case PersonLookedUp(user=str()):
                people.add(each.email)
            case TroubleNoticed(people=left_out) | Invite(users=left_out):
                people -= set(left_out)
    return people


def _is_of_mail(trouble: TroubleNoticed) -> bool:
    return trouble.errand == "mail"


def _track(errand: AnyErrand) -> str | None:
    return None if isinstance(errand, LookUp) else errand.track

"""Mailing those who are not in Slack: their link, and a copy of each card and notice."""

from collections.abc import Callable, Sequence
from hashlib import sha256

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.delivery.smtp import Untaken
from bot.links import Link, have_ended
from bot.outbox.errands import LookUp, Mail
from bot.store.transaction import Transaction
from messages.drill.troubles import MAIL_FAILED
from messages.slack.as_mail import Letter, letter, link_letter
from messages.slack.rendering import render
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill.events import Ends, LinkMailed, StartReminded, TroubleNoticed
from scenarios.drill.state import Drill


def mail(errand: Mail, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill, subject = tx.drill, errand.subject
    if subject.holder:
        return _link(errand, subject.holder, tx, services)
    recipients = errand.only or _addresses(subject, drill)
    if obstacle := _obstacle(recipients, tx, services):
        return obstacle
    if subject.kind is SubjectKind.CARD and drill.schedule.clock.paused:
        return NotReady.NOT_YET
    if (message := render(subject, drill, tx.now)) is None:
        return NotReady.NOT_ANY_MORE
    text = letter(message, drill.prefecture_track, has_link=drill.doors.mails_links)
    return _sending(errand, text, recipients, tx, services)


def _addresses(subject: Subject, drill: Drill) -> list[str]:
    """An absentee hears of a new date or an abort, but is not reminded to come."""
    event = drill.journal[subject.number] if subject.kind is SubjectKind.EVENT_POST else None
    away = drill.absent() if isinstance(event, StartReminded) else ()
    return drill.addresses_outside_slack(subject.track, drill.schedule.cards.get(subject.key), away)


def _link(errand: Mail, holder: str, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill = tx.drill
    if services.base_url is None or have_ended(drill, tx.now):
        return NotReady.NOT_ANY_MORE
    # A later roster may spell an address in another case.
    mailed = {address.lower() for address in drill.links.mailed.get(holder, ())}
    recipients = [each for each in drill.addresses_of(holder) if each.lower() not in mailed]
    if obstacle := _obstacle(recipients, tx, services):
        return obstacle
    link = Link.of(drill, holder)

    def record(people: tuple[str, ...]) -> AttemptResult:
        at = services.store.now()
        return [LinkMailed(at=at, participant=holder, renewals=link.renewals, people=people)]

    text = link_letter(drill, holder, link.url(tx.link_key, services.base_url))
    return _sending(errand, text, recipients, tx, services, record)


def _obstacle(recipients: Sequence[str], tx: Transaction, services: Services) -> NotReady | None:
    if not (services.smtp and recipients):
        return NotReady.NOT_ANY_MORE
    asking = (tx.outbox.get(LookUp(email=address).key) for address in recipients)
    return NotReady.NOT_YET if any(queued and not queued.attempts for queued in asking) else None


def _sending(
    errand: Mail,
    text: Letter,
    recipients: Sequence[str],
    tx: Transaction,
    services: Services,
    record: Callable[[tuple[str, ...]], AttemptResult] = lambda taken: (),
) -> Attempt:
    """`record` gets the addresses that the server took."""
    drill, subject = tx.drill, errand.subject
    identity = sha256(f"{drill.created.token}/{drill.id}/{subject.key}".encode()).hexdigest()[:32]

    async def attempt() -> AttemptResult:
        assert services.smtp
        untaken = await services.smtp.send(text, recipients, identity)
        left = {each.address for each in untaken}
        taken = tuple(address for address in recipients if address not in left)
        later = tuple(each.address for each in untaken if each.may_pass)
        refused = (_refused(services, each) for each in untaken if not each.may_pass)
        again = [Mail(subject=subject, only=later)] if later else []
        return [*(record(taken) if taken else ()), *refused, *again]

    return attempt


def _refused(services: Services, untaken: Untaken) -> TroubleNoticed:
    return TroubleNoticed(
        at=services.store.now(),
        key=MAIL_FAILED,
        code=MAIL_FAILED,
        ends=Ends.BY_HAND,
        cause=untaken.cause,
        people=(untaken.address,),
    )

"""Mailing a copy of a card or notice to those who are not in Slack."""

from hashlib import sha256

from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.delivery.smtp import Untaken
from bot.outbox.errands import LookUp, Mail
from bot.store.transaction import Transaction
from messages.drill.troubles import MAIL_FAILED
from messages.slack.as_mail import letter
from messages.slack.rendering import render
from messages.slack.subjects import SubjectKind
from scenarios.drill.events import Ends, TroubleNoticed


def mail(errand: Mail, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill, subject, smtp = tx.drill, errand.subject, services.smtp
    card = drill.schedule.cards.get(subject.key)
    recipients = errand.only or drill.addresses_outside_slack(errand.track, card)
    if not (smtp and recipients):
        return NotReady.NOT_ANY_MORE
    asking = (tx.outbox.get(LookUp(email=address).key) for address in recipients)
    if any(queued and not queued.attempts for queued in asking):
        return NotReady.NOT_YET
    if subject.kind is SubjectKind.CARD and drill.schedule.clock.paused:
        return NotReady.NOT_YET
    if (message := render(subject, drill, tx.now)) is None:
        return NotReady.NOT_ANY_MORE
    text = letter(message, drill.prefecture_track)
    identity = sha256(f"{drill.created.token}/{drill.id}/{subject.key}".encode()).hexdigest()[:32]

    async def attempt() -> AttemptResult:
        untaken = await smtp.send(text, recipients, identity)
        later = tuple(each.address for each in untaken if each.may_pass)
        refused = (_refused(services, each) for each in untaken if not each.may_pass)
        return [*refused, *([Mail(subject=subject, only=later)] if later else [])]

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

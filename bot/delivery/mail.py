"""Mailing a copy of a card or notice to those who are not in Slack."""

from hashlib import sha256

from bot.delivery.attempts import Means, NoTrip, Outcome, Trip
from bot.outbox.errands import LookUp, Mail
from bot.store.transaction import Transaction
from messages.drill.troubles import MAIL_FAILED
from messages.slack.as_mail import letter
from messages.slack.subjects import Kind
from scenarios.drill.events import TroubleNoticed


def mail(errand: Mail, tx: Transaction, means: Means) -> Trip | NoTrip:
    drill, subject, smtp = tx.drill, errand.subject, means.smtp
    recipients = drill.addresses_outside_slack(errand.track)
    if not (smtp and recipients):
        return NoTrip.NOT_ANY_MORE
    asking = (tx.outbox.get(LookUp(email=address).key) for address in recipients)
    if any(parcel and not parcel.attempts for parcel in asking):
        return NoTrip.NOT_YET
    if subject.kind is Kind.CARD and drill.schedule.clock.paused:
        return NoTrip.NOT_YET
    if (message := subject.render(drill, tx.now)) is None:
        return NoTrip.NOT_ANY_MORE
    text = letter(message, drill.control)
    identity = sha256(f"{drill.created.token}/{drill.id}/{subject.key}".encode()).hexdigest()[:32]

    async def trip() -> Outcome:
        if await smtp.send(text, recipients, identity):
            key, at = f"{MAIL_FAILED}:{errand.track}", means.ledger.now()
            return [TroubleNoticed(at=at, key=key, code=MAIL_FAILED, track=errand.track)]
        return []

    return trip

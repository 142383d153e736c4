"""What becomes of an errand after an attempt: done, tried again, or given up and told of."""

from dataclasses import replace
from datetime import timedelta

from bot.delivery import reporting
from bot.delivery.attempts import AttemptResult, Services
from bot.delivery.reconcile import Absent
from bot.outbox.errands import DirectMessage, Errand, Mail, Post, Upload
from bot.outbox.queue import QueuedErrand
from bot.slack import HOPELESS, Failure, NoVerdict, RateLimited, SlackRejected
from bot.store.transaction import Transaction
from scenarios.base.times import utc_now
from scenarios.drill.events import TroubleNoticed

_MOST_ATTEMPTS: dict[type[Errand], int] = {Upload: 3, DirectMessage: 5, Mail: 120}
_ATTEMPTS_AFTER_THE_END = 60
_FIRST_WAIT, _LONGEST_WAIT = 0.2, 5.0
_TO_SHOW_UP = 1.0  # seconds, for a message that Slack may still be storing


def succeeded(
    tx: Transaction, queued: QueuedErrand, outcome: AttemptResult, services: Services
) -> None:
    tx.outbox.remove(queued)
    if queued.again:
        tx.outbox.add(queued.errand)
    for each in outcome:
        if isinstance(each, TroubleNoticed):
            reporting.tell(tx, each, queued.errand, services)
        elif isinstance(each, Errand):
            tx.outbox.add(each)
        else:
            tx.record(each)
    reporting.end_troubles(tx, queued.errand, outcome)


def failed(tx: Transaction, queued: QueuedErrand, failure: Failure, services: Services) -> None:
    errand, attempts = queued.errand, queued.attempts
    if isinstance(failure, Absent):
        tx.outbox.put(replace(queued, carrier=None, ready_at=utc_now(), uncertain=False))
        return
    if isinstance(failure, RateLimited):
        wait, give_up = failure.seconds, False
    else:
        wait = min(_FIRST_WAIT * 2 ** min(attempts, 10), _LONGEST_WAIT)
        if isinstance(failure, NoVerdict) and isinstance(errand, Post | Upload | DirectMessage):
            wait = max(wait, _TO_SHOW_UP)
        attempts += 1
        give_up = _gives_up(tx, errand, attempts, failure)
    trouble = reporting.report(tx, queued, failure, services, dropped=give_up)
    if give_up:
        tx.outbox.remove(queued)
    else:
        uncertain = queued.uncertain or isinstance(failure, NoVerdict)
        ready_at = utc_now() + timedelta(seconds=wait)
        waiting = replace(queued, carrier=None, again=False, ready_at=ready_at)
        tx.outbox.put(replace(waiting, attempts=attempts, uncertain=uncertain, trouble=trouble))


def _gives_up(tx: Transaction, errand: Errand, attempts: int, failure: Failure) -> bool:
    spent = attempts >= _MOST_ATTEMPTS.get(type(errand), attempts + 1)
    if not isinstance(failure, SlackRejected):
        return spent and isinstance(errand, Upload | Mail)  # each holds up the rest of its lane
    abandoned = tx.drill.ended is not None and attempts >= _ATTEMPTS_AFTER_THE_END
    return spent or abandoned or failure.code in HOPELESS

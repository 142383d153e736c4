"""What becomes of an errand after an attempt: done, tried again, or given up and told of."""

from dataclasses import replace
from datetime import timedelta

from bot.delivery import reporting
from bot.delivery.attempts import AttemptResult, Services
from bot.delivery.reconcile import Absent
from bot.outbox.errands import DirectMessage, Errand, Mail, Post, Upload
from bot.outbox.queue import QueuedErrand
from bot.slack import Failure, NoVerdict, RateLimited, SlackRejected
from bot.store.transaction import Transaction
from scenarios.base.times import utc_now
from scenarios.drill.events import TroubleNoticed

# Sending the same again cannot help, and would hold up the rest of the channel.
_HOPELESS = {
    *("invalid_blocks", "invalid_blocks_format", "invalid_arguments", "invalid_metadata_format"),
    *("msg_too_long", "msg_blocks_too_long", "metadata_too_large", "unknown_method", "defect"),
    *("message_not_found", "cant_update_message", "edit_window_closed", "thread_not_found"),
    *("invalid_metadata_schema", "no_text", "block_mismatch"),
    "restricted_action_non_threadable_channel",
}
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
    final = give_up and (isinstance(errand, Upload) or _is_hopeless(failure))
    trouble = reporting.trouble_of(tx, errand, failure, attempts, final=final)
    if give_up:
        tx.outbox.remove(queued)
    else:
        uncertain = queued.uncertain or isinstance(failure, NoVerdict)
        ready_at = utc_now() + timedelta(seconds=wait)
        waiting = replace(queued, carrier=None, again=False, ready_at=ready_at)
        key = trouble.key if trouble else queued.trouble
        tx.outbox.put(replace(waiting, attempts=attempts, uncertain=uncertain, trouble=key))
    if trouble and (give_up or not reporting.is_too_early(tx, errand, services)):
        reporting.tell(tx, trouble, errand, services)


def _gives_up(tx: Transaction, errand: Errand, attempts: int, failure: Failure) -> bool:
    spent = attempts >= _MOST_ATTEMPTS.get(type(errand), attempts + 1)
    if not isinstance(failure, SlackRejected):
        return spent and isinstance(errand, Upload | Mail)  # each holds up the rest of its lane
    abandoned = tx.drill.ended is not None and attempts >= _ATTEMPTS_AFTER_THE_END
    return spent or abandoned or _is_hopeless(failure)


def _is_hopeless(failure: Failure) -> bool:
    return isinstance(failure, SlackRejected) and failure.code in _HOPELESS

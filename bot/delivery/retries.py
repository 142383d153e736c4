"""What becomes of an errand after an attempt: done, tried again, or given up and told of."""

from dataclasses import replace
from datetime import timedelta

from bot.delivery.attempts import AttemptResult, Services
from bot.delivery.reconcile import Absent
from bot.outbox.errands import DirectMessage, Errand, Invite, LookUp, Mail, Post, Refresh, Upload
from bot.outbox.queue import QueuedErrand
from bot.slack import Failure, NoVerdict, RateLimited, SlackRejected
from bot.store.transaction import Transaction
from messages.drill.troubles import NO_ANSWER, UPLOAD_FAILED
from messages.slack.subjects import Subject
from scenarios.base.times import utc_now
from scenarios.drill.events import TroubleNoticed
from scenarios.drill.state import Drill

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
_ATTEMPTS_UNTOLD = 8  # about 20 seconds without a verdict
_FIRST_WAIT, _LONGEST_WAIT = 0.2, 5.0
_TO_SHOW_UP = 1.0  # seconds, for a message that Slack may still be storing
_STOPS_THE_CHANNEL = {"is_archived", "not_in_channel"}


def succeeded(
    tx: Transaction, queued: QueuedErrand, outcome: AttemptResult, services: Services
) -> None:
    tx.outbox.remove(queued)
    if queued.again:
        tx.outbox.add(queued.errand)
    for each in outcome:
        if isinstance(each, TroubleNoticed):
            _tell(tx, each, services)
        elif isinstance(each, Errand):
            tx.outbox.add(each)
        else:
            tx.record(each)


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
    if give_up:
        tx.outbox.remove(queued)
    else:
        uncertain = queued.uncertain or isinstance(failure, NoVerdict)
        ready_at = utc_now() + timedelta(seconds=wait)
        waiting = replace(queued, carrier=None, again=False, ready_at=ready_at)
        tx.outbox.put(replace(waiting, attempts=attempts, uncertain=uncertain))
    if code := _trouble(errand, failure, attempts, given_up=give_up):
        track = None if isinstance(errand, LookUp) else errand.track
        if give_up or not _is_too_early_to_tell(tx, track, services):
            key = _trouble_key(tx.drill, code, track)
            _tell(tx, TroubleNoticed(at=tx.now, key=key, code=code, track=track), services)


def _gives_up(tx: Transaction, errand: Errand, attempts: int, failure: Failure) -> bool:
    spent = attempts >= _MOST_ATTEMPTS.get(type(errand), attempts + 1)
    if not isinstance(failure, SlackRejected):
        return spent and isinstance(errand, Upload)  # it holds up its channel, and can be redone
    abandoned = tx.drill.ended is not None and attempts >= _ATTEMPTS_AFTER_THE_END
    return spent or abandoned or failure.code in _HOPELESS


def _trouble(errand: Errand, failure: Failure, attempts: int, *, given_up: bool) -> str | None:
    """What the coordinator has to hear of. Whatever passes by itself only goes to the log."""
    if isinstance(errand, Upload):
        return UPLOAD_FAILED if given_up else None
    if isinstance(failure, NoVerdict) and errand.keeps_order and attempts >= _ATTEMPTS_UNTOLD:
        return NO_ANSWER
    if not isinstance(failure, SlackRejected) or isinstance(errand, DirectMessage):
        return None
    return None if isinstance(errand, Refresh | Invite) and given_up else failure.code


def _trouble_key(drill: Drill, code: str, track: str | None) -> str:
    """A trouble is told once, but a channel that was mended and breaks again is a new one."""
    if code == NO_ANSWER:
        return code  # or an outage of Slack's would be told of for every channel
    if code not in _STOPS_THE_CHANNEL:
        return f"{code}:{track}"
    channel = drill.channels.get(track or "")
    return f"{code}:{track}:{sum(each.channel == channel for each in drill.posted.values())}"


def _is_too_early_to_tell(tx: Transaction, track: str | None, services: Services) -> bool:
    """A direct message needs a Slack id, and the roster may have given only an address."""
    if track != tx.drill.prefecture_track or tx.drill.people.coordinators or services.coordinators:
        return False
    return any(isinstance(queued.errand, LookUp) for queued in tx.outbox)


def _tell(tx: Transaction, trouble: TroubleNoticed, services: Services) -> None:
    drill = tx.drill
    if trouble.key in drill.told:
        return
    tx.record(trouble)
    if trouble.track == drill.prefecture_track and trouble.code != UPLOAD_FAILED:
        subject = Subject.of_last_event(drill, drill.prefecture_track)
        for user in {*drill.people.coordinators, *services.coordinators}:
            tx.outbox.add(DirectMessage(subject=subject, user=user))

"""Recording an entry, whoever types it: the participant itself, or the prefecture for it."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bot.drills import drafts
from bot.drills.access import Actor
from bot.drills.drafts import Draft
from bot.drills.targets import ReportTarget, obstacle, sent_as
from bot.store.transaction import Transaction
from bot.troubles import socket_down_since
from messages.broadcast.from_entry import broadcasts
from messages.broadcast.from_event import contents_of
from messages.drill import refusals
from messages.drill.amendments import what_changed
from messages.slack.kit.refs import Route
from scenarios.base.refusal import Refusal
from scenarios.drill import events as e
from scenarios.drill import grading, standing
from scenarios.drill.state import Drill
from scenarios.situation.kinds.deployment import StandDown
from scenarios.situation.kinds.union import AnyEntry


@dataclass(frozen=True)
class Filled:
    """A form that has come back."""

    target: ReportTarget
    basis: Draft  # as things stand now
    entry: AnyEntry
    offered: datetime
    reason: str = ""  # of an amendment


def submit(tx: Transaction, actor: Actor, form: Filled) -> e.Sent:
    """The report or request as it then stands."""
    drill, target = tx.drill, form.target
    if refusal := obstacle(drill, target):
        raise refusal
    now = grading.drill_time(drill, target.member.track, tx.now)
    form.entry.verify(form.basis.member.situation, offered=form.offered, now=now)
    closing = _closes(drill, target, form.entry)
    if target.amends is None:
        sent = _send(tx, actor, form)
    else:
        sent = _amend(tx, actor, form, target.amends)
    if closing:
        tx.record(e.Closed(at=tx.now, by=actor.id))
    return sent


def count_refusal(tx: Transaction, actor: Actor, target: ReportTarget, refusal: Refusal) -> None:
    if target.amends is None:
        step = target.step.number if target.step else None
        about = {"participant": target.member.name, "step": step, "reason": refusal.message}
        event = e.EntryRefused.model_validate({"at": tx.now, "by": actor.id, **about})
        tx.record(event, settles=False)


def _send(tx: Transaction, actor: Actor, form: Filled) -> e.Sent:
    drill, target, entry = tx.drill, form.target, form.entry
    member, card, step = target.member, target.card, target.step
    late = bool(card and step and standing.is_late(drill, member, card, step, _sent_at(tx)))
    common: dict[str, Any] = {
        "at": tx.now,
        "by": actor.id,
        "participant": member.name,
        "step": step.number if step else None,
        "entry": entry,
        "late": target.request.filed.late if target.request else late,
    }
    event: e.Sent
    if target.route is Route.REQUEST:
        event = e.ProxyRequested(request=len(drill.requests), **common)
    else:
        differences = drafts.differences(drill, target, form.basis, entry)
        event = e.Reported(differences=differences, proxy=_proxy(target), **common)
    event = event.model_copy(update={"broadcasts": _broadcasts(drill, event)})
    tx.record(event)
    return event


def _sent_at(tx: Transaction) -> datetime:
    """While Slack's buttons are dead, a report through a link may have waited since they died."""
    return min(tx.now, socket_down_since(tx.drill) or tx.now)


def _amend(tx: Transaction, actor: Actor, form: Filled, number: int) -> e.Sent:
    drill, target, entry = tx.drill, form.target, form.entry
    if not what_changed(sent_as(drill, number).entry, entry, target.member.participant):
        raise refusals.nothing_amended()
    differences = drafts.differences(drill, target, form.basis, entry)
    event = e.Amended(
        at=tx.now,
        by=actor.id,
        number=number,
        entry=entry,
        reason=form.reason,
        differences=differences,
    )
    tx.record(event.model_copy(update={"broadcasts": _broadcasts(drill, event)}))
    return sent_as(drill, number)


def _broadcasts(drill: Drill, event: e.Sent | e.Amended) -> tuple[e.Broadcast, ...]:
    return broadcasts(contents_of(drill, event, len(drill.journal)), drill.wording)


def _closes(drill: Drill, target: ReportTarget, entry: AnyEntry) -> bool:
    """The prefecture's last 配備終了 ends the drill, so it waits for everyone else's."""
    if drill.ended or not (isinstance(entry, StandDown) and target.step):
        return False
    if not standing.closes_the_drill(drill, target.member, target.step):
        return False
    if (waiting := standing.still_deployed(drill)) and not entry.override_reason:
        raise refusals.still_deployed(waiting)
    return True


def _proxy(target: ReportTarget) -> e.Proxy | None:
    if target.request and target.request.filed.by:
        return e.Proxy(decided_by=target.request.filed.by, request=target.request.filed.request)
    by_telephone = target.route is Route.TELEPHONE and target.decided_by
    return e.Proxy(decided_by=by_telephone) if by_telephone else None

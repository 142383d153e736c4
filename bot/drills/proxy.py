"""The prefecture's answers to requests, handovers and 遅延連絡. `report` enters a request."""

from bot.drills.access import Actor, Permission, require, require_unfinished
from bot.store.transaction import Transaction
from messages.drill import refusals
from scenarios.drill.events import DelayRelayed, HandoverAccepted, ProxyReturned
from scenarios.drill.state import Drill, Request
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver


def open_request(drill: Drill, actor: Actor, number: int | None) -> Request:
    require(drill, actor, Permission.ENTER_FOR_ANOTHER)
    require_unfinished(drill)
    if number is None or number not in range(len(drill.requests)):
        raise refusals.stale()
    if drill.requests[number].outcome:
        raise refusals.request_settled()
    return drill.requests[number]


def send_back(tx: Transaction, actor: Actor, number: int | None, reason: str) -> None:
    filed = open_request(tx.drill, actor, number).filed
    tx.record(ProxyReturned(at=tx.now, by=actor.id, request=filed.request, reason=reason))


def answer_contact(tx: Transaction, actor: Actor, number: int | None) -> None:
    """Accept a handover, or pass a 遅延連絡 on to everyone."""
    drill = tx.drill
    require(drill, actor, Permission.ENTER_FOR_ANOTHER)
    require_unfinished(drill)
    if number is None or number not in range(len(drill.contacts)):
        raise refusals.stale()
    contact = drill.contacts[number]
    if not drill.still_stands(contact):
        raise refusals.no_longer_stands()
    if contact.answer:
        raise refusals.already_answered()
    match contact.report.entry:
        case HandedOver() if not drill.awaits_answer(contact):
            raise refusals.taken_back(contact.report.participant)
        case HandedOver():
            tx.record(HandoverAccepted(at=tx.now, by=actor.id, contact=number))
        case DelayAnnounced():
            tx.record(DelayRelayed(at=tx.now, by=actor.id, contact=number))
        case _:
            raise refusals.stale()

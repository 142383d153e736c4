"""The 伝達文 of a report, a request or an amendment, given all else that its participant sent."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from messages.broadcast.content import BroadcastContent
from messages.broadcast.from_entry import as_heard, content_for, contents, kind_of, shelters_for
from scenarios.base.times import TOKYO
from scenarios.drill.events import Amended, Sent
from scenarios.drill.ledger import Ledger, Line
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import OrdersEntry
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.state import Order, Situation


def contents_of(drill: Drill, event: Amended | Sent, place: int) -> list[BroadcastContent]:
    """`place` is the one that the event has in the journal, or is about to get."""
    sent = drill.first_version(event.number) if isinstance(event, Amended) else event
    member = drill.participants[sent.participant]
    if isinstance(event, Amended) or event.step in member.reopened:
        return _as_they_stand(drill, member, event, place)
    before = member if place == len(drill.journal) else Ledger(drill, member, place).member()
    return contents(event.entry, member.participant, before.situation)


def _as_they_stand(
    drill: Drill, member: ParticipantState, event: Amended | Sent, place: int
) -> list[BroadcastContent]:
    """For an entry that goes in before later ones, which may have overtaken its own words."""
    number = event.number if isinstance(event, Amended) else place
    ledger = Ledger(drill, member, place)
    old, was = ledger.find(number), ledger.member(requests=True).situation
    ledger.take(place, event)
    now = ledger.member(requests=True).situation
    (line,) = (each for each in ledger.lines(requests=True) if each.number == number)
    heard = old is not None and isinstance(old.entry, OrdersEntry)
    entry, told = event.entry, []
    for index, orders in enumerate(_alike(_to_tell(line, was, now))):
        order = max(orders.values(), key=lambda each: each.lifted_at or each.at)
        lift, at = order.lifted_at is not None, order.lifted_at or order.at
        gone = [] if index else [name for name in was.in_force if name not in now.orders]
        errors = "".join(_errors({*orders, *gone}, was, now, member.participant))
        if isinstance(entry, OrderCorrected) and not index:
            errors = f"{entry.text}\n{errors}" if any(map(str.isalnum, entry.text)) else errors
        corrects = heard or isinstance(entry, OrderCorrected)
        is_its_own = isinstance(entry, OrderLifted if lift else OrderIssued) and entry.at == at
        told.append(
            content_for(member.participant, now.places)(
                hazard=order.hazard,
                level=order.level,
                river=order.river,
                districts=as_heard(list(orders), member.participant, now.places),
                shelters=() if lift else shelters_for(now, list(orders)),
                occurred=order.occurred and order.level is Level.FIVE,
                lift=lift,
                correction=(errors or "避難情報の内容に、誤りがありました。") if corrects else None,
                reason=getattr(entry, "reason", None) if is_its_own else None,
                place=getattr(entry, "place", None) if is_its_own else None,
                at=at.astimezone(TOKYO).time(),
            )
        )
    return told


def _to_tell(line: Line, was: Situation, now: Situation) -> dict[str, Order]:
    entry = line.sent.entry
    own = _changed(line.before, line.after)
    own |= entry.levels(line.before).keys() if isinstance(entry, OrderIssued) else set()
    changed = _changed(was, now) & {*was.in_force, *now.in_force}
    names = changed | {name for name in own if now.orders.get(name) == line.after.orders.get(name)}
    if not names & now.orders.keys() and changed:  # there is no 取消, so it is told as a lifting
        return {n: replace(o, lifted_at=entry.at) for n, o in was.in_force.items() if n in changed}
    if not names & now.orders.keys():  # later reports have overtaken all of it
        names = own
    # A district under the same order that went unnamed would take itself to be out of it.
    kinds = {kind_of(order) for name, order in now.in_force.items() if name in names}
    names |= {name for name, order in now.in_force.items() if kind_of(order) in kinds}
    return {name: order for name, order in now.orders.items() if name in names}


def _errors(
    districts: Collection[str], was: Situation, now: Situation, participant: Participant
) -> Iterator[str]:
    """One sentence for the districts that were told the same wrong thing."""
    alike: dict[str, list[str]] = defaultdict(list)
    for name in {**was.orders, **now.orders}:
        if name in districts and (sentence := _error(was.orders.get(name), now.in_force.get(name))):
            alike[sentence].append(name)
    for sentence, names in alike.items():
        yield sentence.format("、".join(as_heard(names, participant, now.places)))


def _error(told: Order | None, right: Order | None) -> str | None:
    if right is None:
        return "{}には、避難情報は出ていません。" if told and not told.lifted_at else None
    if told is None:
        return "{}が抜けていました。"
    if told.lifted_at:
        return "{}の避難情報は、解除していません。"
    if told.level != right.level:
        return f"{{}}を{told.level.label}とお伝えしたのは、誤りです。"
    if told.hazard != right.hazard:
        return f"{{}}で警戒する災害は、{told.hazard.label}ではなく{right.hazard.label}です。"
    return None


def _changed(before: Situation, after: Situation) -> set[str]:
    names = {*before.orders, *after.orders}
    return {name for name in names if before.orders.get(name) != after.orders.get(name)}


def _alike(orders: dict[str, Order]) -> list[dict[str, Order]]:
    """Those that one text can tell, the gravest first."""
    groups: dict[object, dict[str, Order]] = defaultdict(dict)
    gravest_first = sorted(
        orders.items(), key=lambda each: (bool(each[1].lifted_at), -each[1].level)
    )
    for name, order in gravest_first:
        groups[kind_of(order), order.lifted_at is None, order.occurred][name] = order
    return list(groups.values())

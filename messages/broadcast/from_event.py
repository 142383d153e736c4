"""The 伝達文 of a report, a request or an amendment, given all else that its participant sent."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Set
from dataclasses import replace
from typing import Any

from messages.broadcast.content import BroadcastContent
from messages.broadcast.from_entry import contents
from messages.broadcast.from_situation import alike, as_heard, kind_of, telling, words_of
from scenarios.base.times import TOKYO
from scenarios.drill.events import Amended, Sent
from scenarios.drill.ledger import Ledger, Line
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import OrdersEntry
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.state import Order, OrderKey, Situation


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
    was = _under_the_right_hazards(was, now)
    entry, told = event.entry, []
    heard = old is not None and isinstance(old.entry, OrdersEntry)
    corrects = heard or isinstance(entry, OrderCorrected)
    for index, (order, names) in enumerate(alike(_to_tell(line, was, now))):
        keys = {OrderKey(name, order.hazard) for name in names}
        gone = [] if index else [key for key in was.in_force if key not in now.orders]
        errors = "".join(_errors({*keys, *gone}, was, now, member.participant))
        if isinstance(entry, OrderCorrected) and not index:
            errors = f"{entry.text}\n{errors}" if any(map(str.isalnum, entry.text)) else errors
        more = _as_sent(line, keys, now)
        if corrects:
            more["correction"] = errors or "避難情報の内容に、誤りがありました。"
        if isinstance(entry, OrderLifted) and entry.at == order.lifted_at:
            more["reason"] = entry.reason
        told.append(telling(order, names, member.participant, now, **more))
    return told


def _as_sent(line: Line, keys: Set[OrderKey], now: Situation) -> dict[str, Any]:
    """A repeat or a 切替 stays one, for orders that no later report has changed."""
    entry, before = line.sent.entry, line.before
    if not isinstance(entry, OrderIssued) or any(
        now.in_force.get(key) != line.after.orders.get(key) for key in keys
    ):
        return {}
    levels = entry.levels(before)
    if entry.unchanged and keys <= levels.keys():
        key = min(keys)
        at = entry.at.astimezone(TOKYO).time()
        return {"unchanged": True, "at": at, **words_of(entry.order(key.hazard, levels[key]))}
    if keys <= set(entry.lowered(before)):
        origins = {entry.current(before)[key].level for key in keys}
        return {"from_level": origins.pop()} if len(origins) == 1 else {}
    return {}


def _under_the_right_hazards(was: Situation, now: Situation) -> Situation:
    """An order whose hazard was put right is the same order, not one gone and one new."""
    new = {key.district: key for key in now.orders if key not in was.orders}
    orders = {
        key if key in now.orders else new.pop(key.district, key): order
        for key, order in was.orders.items()
    }
    return was._replace(orders=orders)


def _to_tell(line: Line, was: Situation, now: Situation) -> dict[OrderKey, Order]:
    entry = line.sent.entry
    own = _changed(line.before, line.after)
    own |= entry.levels(line.before).keys() if isinstance(entry, OrderIssued) else set()
    changed = _changed(was, now) & {*was.in_force, *now.in_force}
    keys = changed | {key for key in own if now.orders.get(key) == line.after.orders.get(key)}
    if not keys & now.orders.keys() and changed:  # there is no 取消, so it is told as a lifting
        return {k: replace(o, lifted_at=entry.at) for k, o in was.in_force.items() if k in changed}
    if not keys & now.orders.keys():  # later reports have overtaken all of it
        keys = own
    # A district under the same order that went unnamed would take itself to be out of it.
    kinds = {kind_of(order) for key, order in now.in_force.items() if key in keys}
    keys |= {key for key, order in now.in_force.items() if kind_of(order) in kinds}
    return {key: order for key, order in now.orders.items() if key in keys}


def _errors(
    keys: Collection[OrderKey], was: Situation, now: Situation, participant: Participant
) -> Iterator[str]:
    """One sentence for the districts that were told the same wrong thing."""
    same: dict[str, list[str]] = defaultdict(list)
    current, several = now.in_force, len({key.hazard for key in now.orders}) > 1
    for key in (key for key in {**was.orders, **now.orders} if key in keys):
        is_one_of = several or now.orders_in([key.district]).keys() - {key}
        what = f"{key.hazard.label}の避難情報" if is_one_of else "避難情報"
        for sentence in _wrong(was.orders.get(key), current.get(key), what):
            same[sentence].append(key.district)
    for sentence, names in same.items():
        yield sentence.format("、".join(as_heard(names, participant, now.places)))


def _wrong(told: Order | None, right: Order | None, what: str) -> Iterator[str]:
    if right is None:
        if told and not told.lifted_at:
            yield f"{{}}には、{what}は出ていません。"
    elif told is None:
        yield "{}が抜けていました。"
    elif told.lifted_at:
        yield f"{{}}の{what}は、解除していません。"
    else:
        if told.level != right.level:
            yield f"{{}}を{right.hazard.order_label(told.level)}とお伝えしたのは、誤りです。"
        if told.hazard != right.hazard:
            yield f"{{}}で警戒する災害は、{told.hazard.label}ではなく{right.hazard.label}です。"


def _changed(before: Situation, after: Situation) -> set[OrderKey]:
    keys = {*before.orders, *after.orders}
    return {key for key in keys if before.orders.get(key) != after.orders.get(key)}

"""The 訂正 伝達文 of an amended order. It says how things stand now, whatever came in between."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from messages.broadcast.content import BroadcastContent
from messages.broadcast.from_entry import as_heard, content_for, kind_of, shelters_for
from scenarios.base.times import TOKYO
from scenarios.drill.events import Amended
from scenarios.drill.ledger import Ledger, Line
from scenarios.drill.state import Drill
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import OrdersEntry
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.state import Order, Situation


def amendment_contents(
    drill: Drill, amendment: Amended, place: int | None = None
) -> list[BroadcastContent]:
    """`place` is the amendment's in the journal, once it has one."""
    member = drill.participants[drill.first_version(amendment.number).participant]
    ledger = Ledger(drill, member, place)

    def read() -> tuple[Line, Situation]:
        (line,) = (each for each in ledger.lines(requests=True) if each.number == amendment.number)
        return line, ledger.member(requests=True).situation

    old, was = read()
    ledger.take(len(drill.journal), amendment)
    new, now = read()
    heard = isinstance(old.sent.entry, OrdersEntry)
    if not (heard or isinstance(new.sent.entry, OrdersEntry)):
        return []
    correction = "".join(_what_was_wrong(was, now, member.participant)) if heard else None
    make = content_for(member.participant, now.places)
    entry = new.sent.entry
    told = []
    for orders in _alike(_to_tell(new, was, now)):
        order = max(orders.values(), key=lambda each: each.lifted_at or each.at)
        lift = order.lifted_at is not None
        own = isinstance(entry, OrderLifted if lift else OrderIssued) and entry.at == (
            order.lifted_at or order.at
        )
        told.append(
            make(
                hazard=order.hazard,
                level=order.level,
                river=order.river,
                districts=as_heard(list(orders), member.participant, now.places),
                shelters=() if lift else shelters_for(now, list(orders)),
                occurred=order.occurred and order.level is Level.FIVE,
                lift=lift,
                correction=correction,
                reason=getattr(entry, "reason", None) if own else None,
                place=getattr(entry, "place", None) if own else None,
                at=(order.lifted_at or order.at).astimezone(TOKYO).time(),
            )
        )
    return told


def _to_tell(new: Line, was: Situation, now: Situation) -> dict[str, Order]:
    """What the amended entry still has in force, and whatever else the amendment has changed."""
    own = _changed(new.before, new.after)
    entry = new.sent.entry
    if isinstance(entry, OrderIssued):
        own += entry.levels(new.before)
    standing = [name for name in own if now.orders.get(name) == new.after.orders.get(name)]
    changed = [name for name in _changed(was, now) if name in was.in_force or name in now.in_force]
    if found := _orders(now, [*standing, *changed]):
        return found
    withdrawn = {name: was.in_force[name] for name in changed}
    if withdrawn:  # it is told as a lifting, since there is no 取消
        return {name: replace(each, lifted_at=entry.at) for name, each in withdrawn.items()}
    return _orders(now, own)  # later reports have overtaken all of it


def _what_was_wrong(was: Situation, now: Situation, participant: Participant) -> Iterator[str]:
    found: dict[str, list[str]] = defaultdict(list)
    for name in _changed(was, now):
        old, new = was.in_force.get(name), now.in_force.get(name)
        if old and not new:
            found["には、避難情報は出ていません。"].append(name)
        elif new and not old:
            found[
                "の避難情報は、解除していません。" if name in was.orders else "が抜けていました。"
            ].append(name)
        elif old and new and old.level != new.level:
            found[f"を{old.level.label}とお伝えしたのは、誤りです。"].append(name)
        elif old and new and old.hazard != new.hazard:
            found[f"で警戒する災害は、{old.hazard.label}ではなく{new.hazard.label}です。"].append(
                name
            )
    if not found:
        yield "避難情報の内容に、誤りがありました。"
    for words, names in found.items():
        yield "、".join(as_heard(names, participant, now.places)) + words


def _changed(before: Situation, after: Situation) -> list[str]:
    names = {**before.orders, **after.orders}
    return [name for name in names if before.orders.get(name) != after.orders.get(name)]


def _orders(situation: Situation, names: list[str]) -> dict[str, Order]:
    return {name: order for name, order in situation.orders.items() if name in names}


def _alike(orders: dict[str, Order]) -> list[dict[str, Order]]:
    """Those that one text can tell, the gravest first."""
    groups: dict[object, dict[str, Order]] = defaultdict(dict)
    gravest_first = sorted(
        orders.items(), key=lambda each: (bool(each[1].lifted_at), -each[1].level)
    )
    for name, order in gravest_first:
        groups[kind_of(order), order.lifted_at is None, order.occurred][name] = order
    return list(groups.values())

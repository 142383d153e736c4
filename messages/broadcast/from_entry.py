"""The 伝達文 that an entry calls for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from messages.broadcast.content import BroadcastContent
from messages.broadcast.from_situation import alike, kind_of, telling
from messages.broadcast.in_drill import compose_for_drill
from scenarios.drill.events import Broadcast
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import Entry
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.state import Situation


def broadcasts(told: Iterable[BroadcastContent], own: Mapping[str, str]) -> tuple[Broadcast, ...]:
    """The spoken text of each, in the drill's `own` wording where it has one."""
    return tuple(
        Broadcast(title=f"伝達文： {each.name}", body=part.body)
        for each in told
        for part in compose_for_drill(each, own).parts
    )


def contents(entry: Entry, participant: Participant, before: Situation) -> list[BroadcastContent]:
    """One for each hazard and level that the entry touches. Most entries call for none."""
    match entry:
        case OrderIssued():
            return list(_issued(entry, participant, before))
        case OrderLifted():
            return list(_lifted(entry, participant, before))
        case OrderCorrected():
            return list(_corrected(entry, participant, before))
    return []


def _issued(
    entry: OrderIssued, participant: Participant, before: Situation
) -> Iterator[BroadcastContent]:
    after, lowered, current = entry.applied_to(before), entry.lowered(before), entry.current(before)
    for target in entry.targets:
        if target.level is None:
            continue
        order = entry.order(target.hazard or entry.hazard, target.level)
        by_origin: dict[Level | None, list[str]] = defaultdict(list)
        for key in entry.covered(target, before):
            falls = key in lowered and key.district in target.districts
            by_origin[current[key].level if falls else None].append(key.district)
        for origin, names in by_origin.items():
            yield telling(
                order, names, participant, after, unchanged=entry.unchanged, from_level=origin
            )


def _lifted(
    entry: OrderLifted, participant: Participant, before: Situation
) -> Iterator[BroadcastContent]:
    after = entry.applied_to(before)
    for order, names in alike({key: after.orders[key] for key in entry.lifted(before)}):
        yield telling(order, names, participant, after, reason=entry.reason)


def _corrected(
    entry: OrderCorrected, participant: Participant, before: Situation
) -> Iterator[BroadcastContent]:
    if order := entry.corrected(before):
        after = entry.applied_to(before)
        kind = kind_of(order)
        names = [key.district for key, each in after.in_force.items() if kind_of(each) == kind]
        yield telling(
            order if names else replace(order, lifted_at=entry.at),
            names or entry.wrong,
            participant,
            after,
            correction=entry.text if any(map(str.isalnum, entry.text)) else None,
        )

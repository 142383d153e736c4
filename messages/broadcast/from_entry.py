"""The 伝達文 that an entry calls for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

from messages.broadcast import BroadcastContent, compose_for_drill
from messages.drill.entries import area
from scenarios.base.times import TOKYO
from scenarios.drill.events import Broadcast
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import Entry
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.places import ELSEWHERE, WHOLE, Places
from scenarios.situation.state import Order, Situation


def broadcasts(told: Iterable[BroadcastContent], own: Mapping[str, str]) -> tuple[Broadcast, ...]:
    """The spoken text of each, in the drill's `own` wording where it has one."""
    return tuple(
        Broadcast(title=_title(each), body=part.body)
        for each in told
        for part in compose_for_drill(each, own).parts
    )


def contents(entry: Entry, participant: Participant, before: Situation) -> list[BroadcastContent]:
    """One for each level that the entry touches. Most entries call for none."""
    if not isinstance(entry, OrderIssued | OrderLifted | OrderCorrected):
        return []
    common = partial(content_for(participant, before.places), at=entry.at.astimezone(TOKYO).time())
    match entry:
        case OrderIssued():
            return list(_issued(entry, participant, before, common))
        case OrderLifted():
            return list(_lifted(entry, participant, before, common))
        case OrderCorrected():
            return list(_corrected(entry, participant, before, common))


def content_for(participant: Participant, places: Places) -> partial[BroadcastContent]:
    municipality = participant.municipality
    name = municipality.name if municipality else participant.name
    return partial(BroadcastContent, municipality=name, areas=areas_in(places))


def areas_in(places: Places) -> dict[str, str]:
    """The area of each district and, through the district that it serves, of each shelter."""
    served = {each.name: places.areas.get(each.district or "") for each in places.shelters}
    return {name: known for name, known in served.items() if known} | places.areas


def _issued(
    entry: OrderIssued, participant: Participant, before: Situation, make: partial[BroadcastContent]
) -> Iterator[BroadcastContent]:
    for target in entry.targets:
        if target.level:
            whole = WHOLE in target.districts
            named = (area(participant, target.districts, target.excepted),)
            yield make(
                hazard=entry.hazard,
                level=target.level,
                districts=named if whole else target.districts,
                shelters=shelters_for(
                    before, before.places.expanded(target.districts, target.excepted)
                ),
                occurred=entry.occurred and target.level is Level.FIVE,
                unchanged=entry.unchanged,
                river=entry.river,
                place=entry.place,
                reason=entry.reason,
            )


def _lifted(
    entry: OrderLifted, participant: Participant, before: Situation, make: partial[BroadcastContent]
) -> Iterator[BroadcastContent]:
    alike: dict[tuple[Level, Hazard, str | None], list[str]] = defaultdict(list)
    for district, order in entry.lifted(before).items():
        alike[kind_of(order)].append(district)
    for (level, hazard, river), districts in alike.items():
        yield make(
            hazard=hazard,
            level=level,
            river=river,
            districts=as_heard(districts, participant, before.places),
            lift=True,
            reason=entry.reason,
        )


def _corrected(
    entry: OrderCorrected,
    participant: Participant,
    before: Situation,
    make: partial[BroadcastContent],
) -> Iterator[BroadcastContent]:
    if order := entry.corrected(before):
        after = entry.applied_to(before).in_force
        districts = [name for name, each in after.items() if kind_of(each) == kind_of(order)]
        yield make(
            hazard=order.hazard,
            level=order.level,
            river=order.river,
            districts=as_heard(districts, participant, before.places) or entry.wrong,
            lift=not districts,
            occurred=order.occurred and order.level is Level.FIVE,
            shelters=shelters_for(before, districts),
            correction=entry.text if any(map(str.isalnum, entry.text)) else None,
            at=(order.at if districts else entry.at).astimezone(TOKYO).time(),
        )


def kind_of(order: Order) -> tuple[Level, Hazard, str | None]:
    """Orders that agree in these are told in one text."""
    return order.level, order.hazard, order.river


def as_heard(districts: Sequence[str], participant: Participant, places: Places) -> tuple[str, ...]:
    """Residents would take その他の地域 to include the districts that are left out."""
    if ELSEWHERE not in districts:
        return tuple(districts)
    return (area(participant, [WHOLE], [n for n in places.districts if n not in districts]),)


def shelters_for(situation: Situation, districts: Sequence[str]) -> tuple[str, ...]:
    """Those that are open or, before any is, one real shelter of each district."""
    real = (each for each in reversed(situation.places.shelters) if not each.provisional)
    first = {each.district: each.name for each in real}
    return tuple(situation.open_shelters or (first[name] for name in districts if name in first))


def _title(content: BroadcastContent) -> str:
    act = "　解除" if content.lift else "　訂正" if content.correction else ""
    return f"伝達文： {content.level.label}{act}"

"""What residents are told of one order: where it holds, where to go, and what else is in force."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from messages.broadcast.choices import guidance_for, reason_for
from messages.broadcast.content import BroadcastContent, Continuing
from messages.drill.entries import area
from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Designation, Hazard
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.places import ELSEWHERE, WHOLE, Places
from scenarios.situation.readings import readings_in
from scenarios.situation.state import Order, OrderKey, Situation


def telling(
    order: Order, names: Sequence[str], participant: Participant, after: Situation, **more: Any
) -> BroadcastContent:
    """Of an order for these districts, or of its lifting. `more` overrides any field."""
    municipality, places = participant.municipality, after.places
    lift = order.lifted_at is not None
    widely = lift or bool(more.get("from_level")) or "correction" in more
    fields: dict[str, Any] = {
        "municipality": municipality.name if municipality else participant.name,
        "hazard": order.hazard,
        "level": order.level,
        "river": order.river,
        "districts": as_heard(names, participant, places),
        "lift": lift,
        "continuing": _continuing(order, names, participant, after, everywhere=widely),
        "at": (order.lifted_at or order.at).astimezone(TOKYO).time(),
        "areas": areas_in(places),
        "readings": readings_in(places),
    }
    if not lift:
        fields |= {"shelters": _shelters(order, names, after), **words_of(order)}
    return BroadcastContent(**fields | more)


def alike(orders: Mapping[OrderKey, Order]) -> list[tuple[Order, list[str]]]:
    """The districts that one text can tell, with their latest order. The gravest come first."""
    groups: dict[object, dict[str, Order]] = defaultdict(dict)
    for key, order in sorted(orders.items(), key=lambda o: (bool(o[1].lifted_at), -o[1].level)):
        groups[kind_of(order)][key.district] = order
    return [
        (max(group.values(), key=lambda each: each.lifted_at or each.at), list(group))
        for group in groups.values()
    ]


def kind_of(order: Order) -> tuple[object, ...]:
    """The same for orders that one text can tell truly."""
    words = () if order.lifted_at else words_of(order).values()
    return order.level, order.hazard, order.river or "", *words


def words_of(order: Order) -> dict[str, Any]:
    return {
        "occurred": order.occurred and order.level is Level.FIVE,
        "place": order.place or "",
        "reason": reason_for(order.hazard, order.reason),
        "guidance": guidance_for(order.hazard, order.level, order.guidance),
        "supplement": order.supplement,
    }


def as_heard(districts: Sequence[str], participant: Participant, places: Places) -> tuple[str, ...]:
    """Residents would take その他の地域 to include the districts that are left out."""
    if ELSEWHERE not in districts:
        return tuple(districts)
    return (area(participant, [WHOLE], [n for n in places.districts if n not in districts]),)


def areas_in(places: Places) -> dict[str, str]:
    """The area of each district and, through the district that it serves, of each shelter."""
    served = {each.name: places.areas.get(each.district or "") for each in places.shelters}
    return {name: known for name, known in served.items() if known} | places.areas


def _continuing(
    told: Order,
    districts: Sequence[str],
    participant: Participant,
    after: Situation,
    *,
    everywhere: bool,
) -> tuple[Continuing, ...]:
    """A text that eases or corrects names all that stays. Any other names only its districts'."""
    own = set(districts)
    names: dict[tuple[Level, Hazard], list[str]] = defaultdict(list)
    for key, order in after.in_force.items():
        is_told = key.district in own and (order.hazard, order.level) == (told.hazard, told.level)
        if not is_told and (everywhere or key.district in own):
            names[order.level, order.hazard].append(key.district)
    return tuple(
        Continuing(hazard, level, as_heard(names[level, hazard], participant, after.places))
        for level, hazard in sorted(names, key=lambda each: -each[0])
    )


def _shelters(order: Order, districts: Sequence[str], situation: Situation) -> tuple[str, ...]:
    """Those that fit and are open or, before any is, one real site of each district.

    Nobody waits for a tsunami site to open. What `other` needs is too unsure to choose one for.
    """
    needs = _needs(order, *situation.orders_in(districts).values())
    on_site: dict[str | None, frozenset[Designation]] = defaultdict(lambda: needs)
    for key, each in situation.in_force.items():  # a site may lie under an order of its own
        on_site[key.district] |= _needs(each)
    fit = {s.name: s for s in situation.places.shelters if s.fits(on_site[s.district])}
    named = [name for name in situation.open_shelters if name in fit]
    if Designation.TSUNAMI in needs or not (
        situation.open_shelters or order.hazard is Hazard.OTHER
    ):
        served = {fit[name].district for name in named}
        first = {
            each.district: name for name, each in reversed(fit.items()) if not each.provisional
        }
        named += (first[name] for name in districts if name in first and name not in served)
    return tuple(named)


def _needs(*orders: Order) -> frozenset[Designation]:
    return frozenset().union(*(each.hazard.needs(each.reason) for each in orders))

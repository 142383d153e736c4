"""A municipality names the real shelters of its districts."""

from collections.abc import Mapping, Sequence

from bot.drills.access import Actor
from bot.drills.enrol import set_places
from bot.drills.places import KnownPlaces
from bot.drills.readings import naming_for
from bot.store.transaction import Transaction
from messages.slack import shelters as texts
from messages.slack.kit.refs import Ref
from messages.slack.shelters import Named
from scenarios.drill.readiness import names_in_use, part_of
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.binding import Slot, slots_of, with_chosen, with_shelters
from scenarios.situation.place_names import shelter_named
from scenarios.situation.places import Shelter


def name_shelters(
    tx: Transaction, actor: Actor, form: Ref, changed: Mapping[Slot, Named], known: KnownPlaces
) -> None:
    """Only the slots that this person changed, so that a colleague's choice stays."""
    member, _ = naming_for(tx.drill, actor, form)
    if member.requests:
        raise texts.request_open()
    places, part = member.situation.places, part_of(tx.drill, member)
    slots = {(each.district, each.nth): each for each in slots_of(places, part)}
    named = {}
    for shown, answer in changed.items():
        slot = slots.get((shown.district, shown.nth))
        if slot is None or slot.needs != shown.needs:
            raise texts.district_gone(shown.district, answer.field)
        named[slot] = answer
    others = [each for each in slots.values() if each not in named]
    # A list that came after a shelter had opened has sites that the drill does not offer.
    sites = (*places.shelters, *with_shelters(places, known.shelters, part).shelters)
    chosen = _chosen(sites, named, others, names_in_use(tx.drill, member).shelters)
    places = with_chosen(places, chosen, part)
    if slots_of(places, part) != list(slots.values()):
        set_places(tx, member, places, known, by=actor.id)


def _chosen(
    sites: Sequence[Shelter], named: Mapping[Slot, Named], others: list[Slot], used: set[str]
) -> dict[Slot, Shelter | None]:
    taken = {normalise_name(each.shelter.name): each.district for each in others if each.shelter}
    opened = {normalise_name(name) for name in used}
    chosen: dict[Slot, Shelter | None] = dict.fromkeys(named)
    for slot, (name, confirmed, field) in named.items():
        if slot.shelter and slot.shelter.name in used:
            raise texts.in_use(slot.shelter.name, field)
        if not name:
            continue
        site = shelter_named(name, slot.needs, sites, confirmed=confirmed, field=field)
        key = normalise_name(site.name)
        if key in opened:
            raise texts.in_use(site.name, field)
        if key in taken:
            raise texts.repeated(site.name, taken[key], field)
        chosen[slot], taken[key] = site, slot.district
    return chosen

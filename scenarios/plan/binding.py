"""Binding a track's A to F, and the shelters that it opens, to one municipality's real names.

The `track` is that municipality's own part of it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import count
from typing import NamedTuple

from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.model import Track
from scenarios.situation.kinds.base import Topic
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.place_names import LONGEST_PLACE_NAME
from scenarios.situation.places import PROVISIONAL, WHOLE, Places, Shelter, is_label
from scenarios.situation.state import Situation

_USUAL_LABELS = "ABCDEF"
_ANY_TIME = datetime(2000, 1, 1, tzinfo=TOKYO)


class Slot(NamedTuple):
    """A district's need for one shelter, and the shelter that meets it."""

    district: str
    nth: int
    needs: frozenset[Designation]
    shelter: Shelter | None  # None only in a district where the script opens none


def bind_places(
    track: Track,
    *,
    districts: Sequence[str] = (),
    also_offered: Sequence[str] = (),
    shelters: Sequence[Shelter] = (),
    areas: Mapping[str, str] | None = None,
) -> Places:
    """Give each label one of `districts`. What is lacking gets a visibly provisional name."""
    tokens = dict.fromkeys(name for step in track.steps for name in step.task.named_districts())
    literal = [name for name in tokens if not is_label(name) and name != WHOLE]
    used = {name for name in tokens if is_label(name)}
    labels = sorted(used | set(_USUAL_LABELS)) if used else []
    foreseen = _foreseen(track)
    addresses = "\n".join(each.address or "" for each in shelters if each.fits(foreseen))
    # Districts that have a shelter that fits come first; the sort keeps the order otherwise.
    free = iter(
        sorted(
            (name for name in dict.fromkeys(districts) if name not in literal),
            key=lambda name: name not in addresses,
        )
    )
    bound = {label: next(free, _provisional_district(label)) for label in labels}
    places = Places(
        labels=bound,
        others=tuple(dict.fromkeys([*also_offered, *literal])),
        shelters=_distinct(shelters),
        areas=dict(areas or {}),
        foreseen=tuple(each for each in Designation if each in foreseen),
    )
    return _with_enough_shelters(places, track)


def rebind(places: Places, labels: Mapping[str, str], track: Track) -> Places:
    """Give labels other names. Districts that keep their name keep their shelters.

    A chosen shelter stays with a provisional district that gets its name. A real district may have
    been replaced by one far away, so its shelter has to be chosen again.
    """
    kept = {name: name for name in (*labels.values(), *places.others)}
    named = {old: labels[key] for key, old in places.labels.items() if old.endswith(PROVISIONAL)}
    shelters = tuple(
        _serving(each, (named | kept if each.chosen else kept).get(each.district or ""))
        for each in places.shelters
        if each.district in kept or not each.provisional
    )
    renamed = places.model_copy(update={"labels": dict(labels), "shelters": shelters})
    return _with_enough_shelters(renamed, track)


def with_districts(places: Places, bound: Places, kept: Mapping[str, str]) -> Places:
    """Take the districts of `bound` for all labels but the `kept`. `with_shelters` must follow."""
    free = (name for name in bound.labels.values() if name not in bound.provisional_districts)
    labels = {key: kept.get(key) or next(free, _provisional_district(key)) for key in places.labels}
    offered = {"labels": labels, "others": bound.others, "areas": bound.areas}
    return places.model_copy(update=offered)


def with_shelters(places: Places, shelters: Sequence[Shelter], track: Track) -> Places:
    """Offer other shelters. The districts stay, and so does what the municipality chose."""
    index = _by_name(shelters)
    own = [_as_listed(each, index) for each in places.shelters if each.chosen or each.typed]
    names = {each.name for each in own}
    offered = (*own, *(each for each in _distinct(shelters) if each.name not in names))
    return _with_enough_shelters(places.model_copy(update={"shelters": offered}), track)


def redesignated(places: Places, shelters: Sequence[Shelter]) -> Places:
    """The same shelters under the same names, with what a list says of them."""
    index = _by_name(shelters)
    known = (_as_listed(s, index).model_copy(update={"name": s.name}) for s in places.shelters)
    return places.model_copy(update={"shelters": tuple(known)})


def slots_of(places: Places, track: Track) -> list[Slot]:
    """One for each shelter that the script opens, and one for each other label.

    A 伝達文 names a site of its district even where the script opens none.
    """
    _, slots = _assigned(places, track)
    needs = frozenset(places.foreseen)
    for district in places.labels.values():
        if all(each.district != district for each in slots):
            own = (each for each in places.shelters if each.district == district)
            fit = (each for each in own if each.fits(needs) and not each.provisional)
            slots.append(Slot(district, 1, needs, next(fit, None)))
    order = {name: place for place, name in enumerate(places.labels.values())}
    return sorted(slots, key=lambda each: order.get(each.district, len(order)))


def with_chosen(places: Places, chosen: Mapping[Slot, Shelter | None], track: Track) -> Places:
    """Put shelters in slots. With None, a slot is filled as though nobody had chosen."""
    replaced = {slot.shelter.name for slot in chosen if slot.shelter}
    taken = {each.name for each in chosen.values() if each}
    first = []  # the order decides which of a district's shelters a step opens
    for slot in slots_of(places, track):
        if new := chosen.get(slot):
            first.append(new.model_copy(update={"district": slot.district, "chosen": True}))
        elif slot.shelter and slot.shelter.name not in replaced | taken:
            first.append(slot.shelter)
    placed = {each.name for each in first}
    rest = (
        _serving(each, None) if each.name in replaced else each
        for each in places.shelters
        if each.name not in placed and not each.provisional
        if not (each.typed and each.name in replaced)  # which may have been a typing error
    )
    return _with_enough_shelters(places.model_copy(update={"shelters": (*first, *rest)}), track)


def _by_name(shelters: Sequence[Shelter]) -> dict[str, list[Shelter]]:
    """A list's sites as a drill offers them, under each name that it may have for one already."""
    index = defaultdict(list)
    for site, offered in zip(shelters, _distinct(shelters), strict=True):
        cut = (name[:LONGEST_PLACE_NAME] for name in (site.name, site.name_with_address))
        for name in set(map(normalise_name, (offered.name, *cut))):
            index[name].append(offered)
    return dict(index)


def _as_listed(shelter: Shelter, index: Mapping[str, Sequence[Shelter]]) -> Shelter:
    """With what a list says of it. One of several namesakes is unfit for what they all are."""
    sites = index.get(normalise_name(shelter.name), [])
    sites = [each for each in sites if each.address and each.address == shelter.address] or sites
    if not sites:
        return shelter
    if len(sites) == 1:
        own = shelter.model_dump(include={"district", "chosen", "confirmed"})
        return sites[0].model_copy(update=own)
    unfit = tuple(d for d in Designation if not any(each.could_fit({d}) for each in sites))
    fit = tuple(each for each in shelter.designations if each not in unfit)
    return shelter.model_copy(update={"designations": fit, "ruled_out": () if fit else unfit})


def _serving(shelter: Shelter, district: str | None) -> Shelter:
    """A confirmation goes with the choice, since a spare site may be given to any district."""
    released = {} if district else {"chosen": False, "confirmed": False}
    return shelter.model_copy(update={"district": district, **released})


def _provisional_district(label: str) -> str:
    return f"{label}地区{PROVISIONAL}"


def _distinct(shelters: Sequence[Shelter]) -> tuple[Shelter, ...]:
    """Forms and 伝達文 know a shelter by name, so namesakes are told apart."""
    namesakes = Counter(each.name for each in shelters)
    named: dict[str, Shelter] = {}
    for each in shelters:
        full = each.name_with_address if namesakes[each.name] > 1 else each.name
        name = base = full[:LONGEST_PLACE_NAME]
        copy = 1
        while name in named:
            copy += 1
            name = f"{base} その{copy}"
        named[name] = each.model_copy(update={"name": name})
    return tuple(named.values())


def _foreseen(track: Track) -> frozenset[Designation]:
    tasks = (s.task.answer if isinstance(s.task, DecisionTask) else s.task for s in track.steps)
    return frozenset(
        need
        for task in tasks
        if isinstance(task, OrderTask)
        for target in task.targets
        for need in (target.hazard or task.hazard).needs(task.reason)
    )


def _openings(places: Places, track: Track) -> Iterator[tuple[str, frozenset[Designation]]]:
    """The district of each shelter that the script opens, and what that one must be fit for."""
    situation = Situation(places)
    # With one kind of need there is no playing, which would take seconds for the whole country.
    differs = len(places.foreseen) > 1
    for step in sorted(track.steps, key=lambda each: each.start):
        if differs and step.task.topic is Topic.ORDERS:
            situation = step.task.expected(situation, _ANY_TIME).applied_to(situation)
        for token in step.task.shelters_needed():
            district = places.labels.get(token, token)
            yield district, situation.likely_needs(district)


def _with_enough_shelters(places: Places, track: Track) -> Places:
    shelters, slots = _assigned(places, track)
    needed = {each.shelter.name for each in slots if each.shelter}
    kept = tuple(each for each in shelters if each.name in needed or not each.provisional)
    return places.model_copy(update={"shelters": kept})


def _assigned(places: Places, track: Track) -> tuple[list[Shelter], list[Slot]]:
    """A district gets its own site that fits, or else a spare one, or else a provisional one.

    A typed one is never spare, since only the municipality knows where it is.
    """
    wanted: dict[str, list[frozenset[Designation]]] = defaultdict(list)
    for district, needs in _openings(places, track):
        wanted[district].append(needs)
    longest_first = sorted({*places.labels.values(), *wanted}, key=lambda name: (-len(name), name))
    shelters = [_placed(each, longest_first) for each in places.shelters]
    taken: set[int] = set()
    slots = []
    for district, openings in wanted.items():
        for nth, needs in enumerate(openings, 1):
            free = (
                index
                for serves in (district, None)
                for index, each in enumerate(shelters)
                if each.district == serves and index not in taken and each.may_open(needs)
                if serves or not each.typed
            )
            taken.add(index := next(free, len(shelters)))
            if index == len(shelters):
                shelters.append(_provisional(district, nth, shelters))
            shelters[index] = shelters[index].model_copy(update={"district": district})
            slots.append(Slot(district, nth, needs, shelters[index]))
    return shelters, slots


def _provisional(district: str, nth: int, others: Sequence[Shelter]) -> Shelter:
    stem, names = district.removesuffix(PROVISIONAL), {each.name for each in others}
    numbered = (f"{stem}第{number}避難所{PROVISIONAL}" for number in count(nth))
    return Shelter(name=next(name for name in numbered if name not in names))


def _placed(shelter: Shelter, districts: Sequence[str]) -> Shelter:
    if shelter.district or not shelter.address:
        return shelter
    found = next((name for name in districts if name in shelter.address), None)
    return shelter.model_copy(update={"district": found}) if found else shelter

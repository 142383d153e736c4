"""Binding a track's A to F, and the shelters that it opens, to one municipality's real names.

The `track` is that municipality's own part of it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import count

from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Designation
from scenarios.plan.model import Track
from scenarios.situation.kinds.base import Topic
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.place_names import LONGEST_PLACE_NAME
from scenarios.situation.places import PROVISIONAL, WHOLE, Places, Shelter, is_label
from scenarios.situation.state import Situation

_USUAL_LABELS = "ABCDEF"
_ANY_TIME = datetime(2000, 1, 1, tzinfo=TOKYO)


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
    bound = {label: next(free, f"{label}地区{PROVISIONAL}") for label in labels}
    places = Places(
        labels=bound,
        others=tuple(dict.fromkeys([*also_offered, *literal])),
        shelters=_distinct(shelters),
        areas=dict(areas or {}),
        foreseen=tuple(each for each in Designation if each in foreseen),
    )
    return _with_enough_shelters(places, track)


def rebind(places: Places, labels: Mapping[str, str], track: Track) -> Places:
    """Give labels other names. Districts that keep their name keep their shelters."""
    kept = set(labels.values()) | set(places.others)
    shelters = tuple(
        each if each.district in kept else each.model_copy(update={"district": None})
        for each in places.shelters
        if each.district in kept or not each.provisional
    )
    renamed = places.model_copy(update={"labels": dict(labels), "shelters": shelters})
    return _with_enough_shelters(renamed, track)


def with_shelters(places: Places, shelters: Sequence[Shelter], track: Track) -> Places:
    """Offer other shelters, and keep the districts as they are."""
    return _with_enough_shelters(places.model_copy(update={"shelters": _distinct(shelters)}), track)


def _distinct(shelters: Sequence[Shelter]) -> tuple[Shelter, ...]:
    """Forms and 伝達文 know a shelter by name, so namesakes are told apart."""
    namesakes = Counter(each.name for each in shelters)
    named: dict[str, Shelter] = {}
    for each in shelters:
        ambiguous = namesakes[each.name] > 1 and each.address
        full = f"{each.name}（{each.address}）" if ambiguous else each.name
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
    """A district gets its own site that fits, or else a spare one, or else a provisional one."""
    wanted: dict[str, list[frozenset[Designation]]] = defaultdict(list)
    for district, needs in _openings(places, track):
        wanted[district].append(needs)
    longest_first = sorted({*places.labels.values(), *wanted}, key=lambda name: (-len(name), name))
    shelters = [_placed(each, longest_first) for each in places.shelters]
    taken: set[int] = set()
    for district, openings in wanted.items():
        for nth, needs in enumerate(openings, 1):
            free = (
                index
                for serves in (district, None)
                for index, each in enumerate(shelters)
                if each.district == serves and index not in taken and each.may_open(needs)
            )
            taken.add(index := next(free, len(shelters)))
            if index == len(shelters):
                shelters.append(_provisional(district, nth, shelters))
            shelters[index] = shelters[index].model_copy(update={"district": district})
    return places.model_copy(update={"shelters": tuple(shelters)})


def _provisional(district: str, nth: int, others: Sequence[Shelter]) -> Shelter:
    stem, names = district.removesuffix(PROVISIONAL), {each.name for each in others}
    numbered = (f"{stem}第{number}避難所{PROVISIONAL}" for number in count(nth))
    return Shelter(name=next(name for name in numbered if name not in names))


def _placed(shelter: Shelter, districts: Sequence[str]) -> Shelter:
    if shelter.district or not shelter.address:
        return shelter
    found = next((name for name in districts if name in shelter.address), None)
    return shelter.model_copy(update={"district": found}) if found else shelter

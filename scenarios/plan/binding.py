"""Binding a track's A to F, and the shelters that it opens, to one municipality's real names."""

from collections import Counter
from collections.abc import Mapping, Sequence

from scenarios.plan.model import Track
from scenarios.situation.place_names import LONGEST_PLACE_NAME
from scenarios.situation.places import PROVISIONAL, WHOLE, Places, Shelter, is_label

_USUAL_LABELS = "ABCDEF"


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
    addresses = "\n".join(each.address or "" for each in shelters)
    # Districts that have a listed shelter come first; the sort keeps the order otherwise.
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


def _with_enough_shelters(places: Places, track: Track) -> Places:
    tokens = [token for step in track.steps for token in step.task.shelters_needed()]
    needed = Counter(places.labels.get(token, token) for token in tokens)
    longest_first = sorted({*places.labels.values(), *needed}, key=lambda name: (-len(name), name))
    shelters = [_placed(each, longest_first) for each in places.shelters]
    spare = (index for index, each in enumerate(list(shelters)) if each.district is None)
    for district, count in needed.items():
        for nth in range(sum(each.district == district for each in shelters) + 1, count + 1):
            if (index := next(spare, None)) is not None:
                shelters[index] = shelters[index].model_copy(update={"district": district})
            else:
                stem = district.removesuffix(PROVISIONAL)
                shelters.append(
                    Shelter(name=f"{stem}第{nth}避難所{PROVISIONAL}", district=district)
                )
    return places.model_copy(update={"shelters": tuple(shelters)})


def _placed(shelter: Shelter, districts: Sequence[str]) -> Shelter:
    if shelter.district or not shelter.address:
        return shelter
    found = next((name for name in districts if name in shelter.address), None)
    return shelter.model_copy(update={"district": found}) if found else shelter

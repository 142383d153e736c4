"""What a municipality's shelters are after one more list.

An id alone proves nothing, since two lists may number their rows alike, and neither does a name,
since two hamlets may each have a 集会所. A row is a known shelter only if two things agree.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import normalise_name
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.readers.lists.sites import by_site, place_of


class Clash(NamedTuple):
    """A row that agrees with a known shelter only in part."""

    known: ListedShelter
    new: ListedShelter
    replaces: bool  # or else both are kept


@dataclass(frozen=True)
class Merged:
    shelters: list[ListedShelter]
    clashes: list[Clash]


class _Facts(NamedTuple):
    key: str
    name: str
    place: str
    has_id: bool

    @classmethod
    def of(cls, shelter: ListedShelter) -> "_Facts":
        # After a space comes the number that keeps stored keys apart.
        key = shelter.key.partition(" ")[0]
        return cls(key, normalise_name(shelter.name), place_of(shelter), shelter.has_id)

    @property
    def locality(self) -> str:
        return re.split(r"\d", self.place)[0]

    def is_called(self, other: "_Facts") -> bool:
        """With or without a beginning such as 町立."""
        restyled = self.name.endswith(other.name) or other.name.endswith(self.name)
        return self.name == other.name or (restyled and self.place == other.place)


def merge(known: Sequence[ListedShelter], new: Sequence[ListedShelter]) -> Merged:
    """A row updates the shelter that it is, and the others stay as they were."""
    towns: dict[str, tuple[list[ListedShelter], list[ListedShelter]]]
    towns = defaultdict(lambda: ([], []))
    for side, shelters in enumerate((known, new)):
        for each in shelters:
            towns[each.municipality.code][side].append(each)
    merged = Merged([], [])
    for stored, listed in towns.values():
        pairing = _Pairing(stored, listed)
        merged.shelters.extend(_with_distinct_keys(_updated(stored, listed, pairing.pairs)))
        merged.clashes.extend(
            Clash(stored[old], listed[row], row in pairing.pairs) for row, old in pairing.clashes()
        )
    return merged


class _Pairing:
    """Which known shelter each row is, one to one and by the strongest evidence first."""

    def __init__(self, known: Sequence[ListedShelter], new: Sequence[ListedShelter]) -> None:
        self._known, self._new = list(map(_Facts.of, known)), list(map(_Facts.of, new))
        self.pairs: dict[int, int] = {}
        self._pair(lambda f: (f.key, f.name, f.place))
        self._pair(lambda f: (f.name, f.place))
        unchanged = len(self.pairs)
        if self._numbered_alike():
            self._pair(lambda f: (f.key, f.name), new=lambda f: f.has_id)
            self._pair(lambda f: (f.key, f.place), new=lambda f: f.has_id and bool(f.place))
        self._pair(lambda f: f.name, new=lambda f: not f.place)
        self._pair(lambda f: f.name, known=lambda f: not f.place)
        # A later edition of a list may correct an address. In another list, it is a namesake.
        names = {each.name for each in self._known}
        if 2 * sum(each.name in names for each in self._new) > len(new):
            self._pair(lambda f: (f.name, f.locality))
            if 2 * unchanged >= len(new):
                counts = Counter(each.name for each in (*self._known, *self._new))
                self._pair(lambda f: f.name, new=lambda f: counts[f.name] == 2)

    def _numbered_alike(self) -> bool:
        """Whether the ids that both have are mostly those of the same shelters."""
        holders = {each.key: each for each in self._known}
        shared = [(f, holders[f.key]) for f in self._new if f.has_id and f.key in holders]
        unlike = [(new, old) for new, old in shared if not new.is_called(old)]
        same = len(shared) - len(unlike)
        renamed = sum(new.place == old.place for new, old in unlike)
        # Where most seem renamed, they are rather other buildings on the same grounds.
        return len(unlike) - renamed <= same and renamed <= max(same, 1)

    def _pair(
        self,
        by: Callable[[_Facts], Hashable],
        *,
        known: Callable[[_Facts], bool] = bool,
        new: Callable[[_Facts], bool] = bool,
    ) -> None:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for index in self._unpaired():
            if known(self._known[index]):
                waiting[by(self._known[index])].append(index)
        for row, facts in enumerate(self._new):
            if row not in self.pairs and new(facts) and (found := waiting.get(by(facts))):
                self.pairs[row] = found.popleft()

    def _unpaired(self) -> list[int]:
        return sorted(set(range(len(self._known))) - set(self.pairs.values()))

    def clashes(self) -> Iterator[tuple[int, int]]:
        by_key = {self._known[index].key: index for index in self._unpaired()}
        by_name = {self._known[index].name: index for index in self._unpaired()}
        for row, facts in enumerate(self._new):
            if row in self.pairs:
                old = self._known[self.pairs[row]]
                moved = old.place and facts.place and old.place != facts.place
                if moved or old.name != facts.name:
                    yield row, self.pairs[row]
            elif facts.has_id and facts.key in by_key:
                yield row, by_key[facts.key]
            elif facts.name in by_name:
                yield row, by_name[facts.name]


def _updated(
    known: Sequence[ListedShelter], new: Sequence[ListedShelter], pairs: dict[int, int]
) -> list[ListedShelter]:
    """A list changes only what it speaks of."""
    before, after = list(known), list(new)
    for row, index in pairs.items():
        old, listed = known[index], new[row]
        after[row] = replace(
            listed,
            key=listed.key if listed.has_id else old.key,
            address=old.address
            if place_of(listed) == place_of(old)
            else listed.address or old.address,
            capacity=old.capacity if listed.capacity is None else listed.capacity,
        )
        before[index] = replace(old, address=after[row].address)
    rows = _pooled(before, after)
    shelters, listed_rows = rows[: len(known)], rows[len(known) :]
    for row, each in enumerate(listed_rows):
        if row in pairs:
            shelters[pairs[row]] = each
        else:
            shelters.append(each)
    return shelters


def _pooled(known: Sequence[ListedShelter], new: Sequence[ListedShelter]) -> list[ListedShelter]:
    """Every row with all the designations and the reading that are known of its site."""
    rows = [*known, *new]
    for site in by_site(rows):
        marks: dict[Designation, bool] = {}
        for index in site:
            marks |= rows[index].marks
        latest = {rows[index].reading for index in site if index >= len(known)} - {None}
        readings = latest or {rows[index].reading for index in site} - {None}
        for index in site if len(site) > 1 else ():
            reading = next(iter(readings)) if len(readings) == 1 else rows[index].reading
            rows[index] = replace(rows[index].marked(marks), reading=reading)
    return rows


def _with_distinct_keys(shelters: Sequence[ListedShelter]) -> Iterator[ListedShelter]:
    seen: Counter[str] = Counter()
    for each in shelters:
        key = each.key.partition(" ")[0]
        seen[key] += 1
        yield replace(each, key=key if seen[key] == 1 else f"{key} {seen[key]}")

"""Which districts a name stands for: a group, another spelling, or 市全域（本町を除く）."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from messages.broadcast.name_lists import names_in
from scenarios.japan.municipalities import normalise_name
from scenarios.situation.place_names import is_reserved
from scenarios.situation.places import WHOLE

_WHOLE = re.compile(rf"(?P<kind>[市町村区]){WHOLE}(?:[（(](?P<excepted>.+)を除く[）)])?")
_SUFFIX = re.compile("(?<=.)(?:地区|地域|自治会)$")


@dataclass(frozen=True)
class Whole:
    kind: str  # 市, 町, 村 or 区
    excepted: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.kind + WHOLE


@lru_cache(maxsize=1024)
def whole(name: str) -> Whole | None:
    found = _WHOLE.fullmatch(name)
    if not found:
        return None
    return Whole(found["kind"], tuple(re.findall("[^、，,]+", found["excepted"] or "")))


def spelled_out(name: str, municipality: str) -> str:
    """A bare 全域 becomes 市全域, 町全域, 村全域 or 区全域."""
    spelled = municipality[-1:] + name
    return spelled if whole(spelled) else name


class Coverage:
    """What a municipality's names show of who is under an order."""

    def __init__(self, areas: Mapping[str, str], extents: Mapping[str, Iterable[str]]) -> None:
        self._known = (*areas, *areas.values(), *extents)
        self._areas = {_key(name): _key(area) for name, area in areas.items()}
        self._certain = {_key(name): set(map(_key, within)) for name, within in extents.items()}
        # An area holds its own name too, for the districts of it that no list has.
        by_area: dict[str, set[str]] = {}
        for name, area in self._areas.items():
            by_area.setdefault(area, {area}).update(self._certain.get(name, {name}))
        self._likely: dict[str, set[str]] = defaultdict(set)
        for name, within in (*by_area.items(), *self._certain.items()):
            self._likely[_stem(name)] |= within
        self._certain = by_area | self._certain

    def names(self, written: Iterable[str]) -> list[str]:
        """One by one, also where several were typed as one."""
        return [name for each in written for name in names_in(each, self._known)]

    def overlap(self, one: str, other: str) -> bool:
        """Whether they are known to share a resident."""
        if whole(one) and whole(other):
            return True
        if whole(other):
            one, other = other, one
        if everything := whole(one):
            excepted = self.names(["、".join(everything.excepted)])
            return bool(self._districts(other).difference(*map(self._districts, excepted)))
        return not self._districts(one).isdisjoint(self._districts(other))

    def is_part(self, inner: str, outer: str) -> bool:
        """Of two that overlap, whether `outer` is the wider."""
        if whole(inner) or whole(outer):
            return not whole(inner)
        return self._districts(inner) < self._districts(outer)

    def may_overlap(self, one: str, other: str) -> bool:
        """False only where nothing suggests that they share a resident."""
        if whole(one) or whole(other):
            return self.overlap(one, other)
        one, other = _key(one), _key(other)
        return (
            self._may_hold(one, other)
            or self._may_hold(other, one)
            or not self._perhaps(one).isdisjoint(self._perhaps(other))
        )

    def _districts(self, name: str) -> set[str]:
        return self._certain.get(_key(name), {_key(name)})

    def _perhaps(self, key: str) -> set[str]:
        """内村地区 is most likely 内村."""
        return self._likely.get(_stem(key), set()) | {_stem(key)}

    def _may_hold(self, outer: str, inner: str) -> bool:
        is_area = outer.endswith("地域") and self._areas.get(inner, outer) == outer
        return _is_wide(outer) or is_area or outer in inner


_key = lru_cache(maxsize=4096)(normalise_name)


def _stem(name: str) -> str:
    return _SUFFIX.sub("", name)


@lru_cache(maxsize=1024)
def _is_wide(name: str) -> bool:
    return WHOLE in name or is_reserved(name)

"""Which districts a name stands for, when it is a phrase such as 市全域（本町を除く）."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from scenarios.situation.place_names import is_reserved
from scenarios.situation.places import WHOLE

_WHOLE = re.compile(rf"(?P<kind>[市町村区]){WHOLE}(?:[（(](?P<excepted>.+)を除く[）)])?")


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


def covers(outer: str, inner: str) -> bool:
    """Whether the names alone prove that some of `inner` is in `outer`."""
    everything = whole(outer)
    return inner not in everything.excepted if everything else outer == inner


def may_overlap(one: str, other: str, areas: Mapping[str, str]) -> bool:
    """False only where nothing in the names suggests that they share a resident."""
    return _may_hold(one, other, areas) or _may_hold(other, one, areas)


def _may_hold(outer: str, inner: str, areas: Mapping[str, str]) -> bool:
    if whole(outer):
        return covers(outer, inner)
    if whole(inner):  # Its exceptions are judged from its own side.
        return False
    is_area = outer.endswith("地域") and areas.get(inner, outer) == outer
    return _is_wide(outer) or is_area or outer in inner or areas.get(inner) == outer


@lru_cache(maxsize=1024)
def _is_wide(name: str) -> bool:
    return WHOLE in name or is_reserved(name)

"""Dividing lists of names among as few parts as will hold them."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

Names = tuple[str, ...]


@dataclass(frozen=True)
class PartNames:
    """The names in one part, and its place among the parts."""

    districts: Names
    shelters: Names
    number: int = 1
    total: int = 1


class NoRoom(Exception):
    """A part cannot hold even one name, or it would take too many parts."""


def paginate(
    districts: Names,
    shelters: Names,
    fits: Callable[[PartNames], bool],
    *,
    at_most: int | None = None,
) -> list[PartNames]:
    """Pages that all fit. The residents of every district are told of every shelter."""
    if fits(whole := PartNames(districts, shelters)):
        return [whole]
    # The numbering takes room too, and how much is known only afterwards.
    widest = 9
    while True:
        allowed = min(widest, at_most or widest)
        lists = list(islice(_divide(districts, shelters, widest, fits), allowed + 1))
        if len(lists) <= allowed:
            return [PartNames(*names, number, len(lists)) for number, names in enumerate(lists, 1)]
        if allowed == at_most:
            raise NoRoom
        widest = widest * 10 + 9


def _divide(
    districts: Names, shelters: Names, widest: int, fits: Callable[[PartNames], bool]
) -> Iterator[tuple[Names, Names]]:
    def room(some_districts: Names, some_shelters: Names) -> bool:
        return fits(PartNames(some_districts, some_shelters, widest, widest))

    # Districts leave room for the shelters, up to half of what there is.
    half = _most(shelters, lambda some: room(districts[:1], some * 2))
    reserved = shelters[: max(half, 1)]
    for run in _runs(districts, lambda some: room(some, reserved)):
        for some in _runs(shelters, partial(room, run)) if shelters else [()]:
            yield run, some


def _runs(names: Names, fits: Callable[[Names], bool]) -> Iterator[Names]:
    while names:
        count = _most(names, fits)
        if not count:
            raise NoRoom
        yield names[:count]
        names = names[count:]


def _most(names: Names, fits: Callable[[Names], bool]) -> int:
    """How many of the first names fit."""
    return bisect_left(range(1, len(names) + 1), True, key=lambda count: not fits(names[:count]))

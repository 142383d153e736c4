"""Dividing lists of names among as few parts as will hold them."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass

Names = tuple[str, ...]


@dataclass(frozen=True)
class Page:
    """The names in one part, and its place among the parts."""

    districts: Names
    shelters: Names
    number: int = 1
    total: int = 1


class NoRoom(Exception):
    """A part cannot hold even this one name."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name


def paginate(districts: Names, shelters: Names, fits: Callable[[Page], bool]) -> list[Page]:
    """Pages that all fit. The residents of every district are told of every shelter."""
    if fits(whole := Page(districts, shelters)):
        return [whole]
    # The numbering takes room too, and how much is known only afterwards.
    widest = 9
    while len(lists := _divide(districts, shelters, widest, fits)) > widest:
        widest = widest * 10 + 9
    return [Page(*names, number, len(lists)) for number, names in enumerate(lists, 1)]


def _divide(
    districts: Names, shelters: Names, widest: int, fits: Callable[[Page], bool]
) -> list[tuple[Names, Names]]:
    def room(some_districts: Names, some_shelters: Names) -> bool:
        return fits(Page(some_districts, some_shelters, widest, widest))

    def with_shelters(run: Names) -> list[Names]:
        if shelters:
            return _runs(shelters, lambda some: room(run, some))
        return [()]

    # Districts leave room for the shelters, up to half of what there is.
    half = _most(shelters, lambda some: room(districts[:1], some * 2))
    reserved = shelters[: max(half, 1)]
    return [
        (run, some)
        for run in _runs(districts, lambda some: room(some, reserved))
        for some in with_shelters(run)
    ]


def _runs(names: Names, fits: Callable[[Names], bool]) -> list[Names]:
    runs = []
    while names:
        count = _most(names, fits)
        if not count:
            raise NoRoom(names[0])
        runs.append(names[:count])
        names = names[count:]
    return runs


def _most(names: Names, fits: Callable[[Names], bool]) -> int:
    """How many of the first names fit."""
    return bisect_left(range(1, len(names) + 1), True, key=lambda count: not fits(names[:count]))

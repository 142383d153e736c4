"""Telling when two rows are one site, as a school in both national lists is."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Protocol

from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists.row_municipality import without_postcode

_DIGITS = str.maketrans("一二三四五六七八九", "123456789")
_CHOME = re.compile("(?:([二三四五]?)(十))?([一二三四五六七八九]?)丁目")
_JOINT = re.compile(r"(?<=\d)(?:丁目|番地?|号|[のー−‐―-])+")


class Row(Protocol):
    @property
    def municipality(self) -> Municipality: ...
    @property
    def name(self) -> str: ...
    @property
    def address(self) -> str | None: ...


def by_site(rows: Sequence[Row]) -> list[list[int]]:
    """The indexes of each site's rows: one name, at one address.

    A row without an address belongs to its namesakes, if those are all in one place.
    """
    namesakes = defaultdict(list)
    for index, row in enumerate(rows):
        namesakes[row.municipality.code, normalise_name(row.name)].append(index)
    sites: list[list[int]] = []
    for indexes in namesakes.values():
        places = defaultdict(list)
        for index in indexes if len(indexes) > 1 else ():
            places[place_of(rows[index])].append(index)
        sites += places.values() if len(places.keys() - {""}) > 1 else [indexes]
    return sorted(sites)


def place_of(row: Row) -> str:
    """The address within the municipality, with 三丁目11番1号 as 3-11-1."""
    address = without_postcode(row.address or "")
    local = address.split(normalise_name(row.municipality.name), 1)[-1].removeprefix("大字")
    return _JOINT.sub("-", _CHOME.sub(_in_digits, local)).rstrip("-")


def _in_digits(chome: re.Match[str]) -> str:
    tens, ten, ones = chome.groups()
    number = f"{tens or 1}{ones or 0}" if ten else ones
    return f"{number.translate(_DIGITS)}丁目"

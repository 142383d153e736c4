"""What a municipality's shelters are after one more list."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import normalise_name
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.readers.lists.sites import by_site


def merged(known: Sequence[ListedShelter], new: Sequence[ListedShelter]) -> list[ListedShelter]:
    """A row replaces the one with its key, and every row has all that is known of its site.

    A list changes only the designations and readings that it speaks of.
    """
    rows = [*_readdressed(known, new), *new]
    for site in by_site(rows):
        marks: dict[Designation, bool] = {}
        for index in site:
            marks |= rows[index].marks
        latest = {rows[index].reading for index in site if index >= len(known)} - {None}
        readings = latest or {rows[index].reading for index in site} - {None}
        for index in site if len(site) > 1 else ():
            reading = next(iter(readings)) if len(readings) == 1 else rows[index].reading
            rows[index] = replace(rows[index].marked(marks), reading=reading)
    return list({(each.municipality, each.key): each for each in rows}.values())


def _readdressed(
    known: Sequence[ListedShelter], new: Sequence[ListedShelter]
) -> list[ListedShelter]:
    """A shelter whose address is corrected is still that site, unless it may be a namesake."""

    def name(each: ListedShelter) -> tuple[str, str]:
        return each.municipality.code, normalise_name(each.name)

    namesakes = Counter(map(name, (*known, *new)))
    moved = {(name(each), each.key): each.address for each in new if namesakes[name(each)] == 2}
    return [
        replace(each, address=moved.get((name(each), each.key), each.address)) for each in known
    ]

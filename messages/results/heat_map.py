"""The report's grid of participants by steps, cut to the width of an A4 page."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark, Outcome
from scenarios.plan.model import Role, Track

# In millimetres, as page.css has them.
_BESIDE_THE_NAMES = 155
_TWO_SYMBOLS = 5.7
_DIGIT = 1.9


@dataclass(frozen=True)
class Grid:
    """As many of a track's steps as fit across the page."""

    track: str
    numbers: list[int]
    rows: dict[str, list[Outcome | None]]  # None under a step that is for others


@dataclass
class Section:
    """Grids in which a number means the same step, so that one key serves them all."""

    role: Role
    key: dict[int, str] = field(default_factory=dict)
    grids: list[Grid] = field(default_factory=list)

    def agrees_with(self, role: Role, key: dict[int, str]) -> bool:
        return role is self.role and all(self.key.get(n, each) == each for n, each in key.items())


@dataclass(frozen=True)
class HeatMap:
    sections: list[Section]
    across: int  # columns of the widest grid, which the others are padded to
    marks: list[Mark]  # those that occur
    has_gaps: bool


def heat_map(results: Results) -> HeatMap:
    used = {each.mark for own in results.outcomes.values() for each in own}
    sections = _sections(results)
    grids = [grid for section in sections for grid in section.grids]
    return HeatMap(
        sections,
        across=max((len(grid.numbers) for grid in grids), default=0),
        marks=[mark for mark in Mark if mark in used],
        has_gaps=any(not all(row) for grid in grids for row in grid.rows.values()),
    )


def _sections(results: Results) -> list[Section]:
    tracks = sorted(results.drill.tracks.values(), key=lambda t: t.role is not Role.MUNICIPALITY)
    keys = {track.name: _key(results, track) for track in tracks}
    most = _most_across(max((number for key in keys.values() for number in key), default=0))
    sections: list[Section] = []
    for track in tracks:
        if key := keys[track.name]:
            if not (sections and sections[-1].agrees_with(track.role, key)):
                sections.append(Section(track.role))
            sections[-1].key |= key
            sections[-1].grids += _grids(results, track, sorted(key), most)
    return sections


def _key(results: Results, track: Track) -> dict[int, str]:
    steps = {o.step.number: o.step for name in track.members for o in results.outcomes[name]}
    return {number: step.heading for number, step in steps.items()}


def _most_across(highest_number: int) -> int:
    column = max(_TWO_SYMBOLS, _DIGIT * len(str(highest_number)))
    return max(1, int(_BESIDE_THE_NAMES / column))


def _grids(results: Results, track: Track, numbers: list[int], most: int) -> Iterator[Grid]:
    """In equal parts, so that one step too many does not get a grid to itself."""
    size = math.ceil(len(numbers) / math.ceil(len(numbers) / most))
    own = {name: {o.step.number: o for o in results.outcomes[name]} for name in track.members}
    for first in range(0, len(numbers), size):
        part = numbers[first : first + size]
        yield Grid(track.name, part, {name: list(map(row.get, part)) for name, row in own.items()})

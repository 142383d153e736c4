"""Every amendment and setting aside, beside what it replaced."""

from collections.abc import Iterator
from dataclasses import dataclass

from scenarios.drill.events import Amended, Revision, Sent
from scenarios.drill.ledger import amended
from scenarios.drill.state import Drill


@dataclass(frozen=True)
class Revised:
    event: Revision
    was: Sent


def revisions_of(drill: Drill, number: int) -> Iterator[Revised]:
    version = drill.first_version(number)
    for event in drill.revisions.get(number, ()):
        yield Revised(event, version)
        if isinstance(event, Amended):
            version = amended(version, event)


def revisions(drill: Drill) -> list[Revised]:
    """Oldest first."""
    found = (each for number in drill.revisions for each in revisions_of(drill, number))
    return sorted(found, key=lambda each: each.event.at)

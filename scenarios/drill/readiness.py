"""What a participant has still to do before the start, and which names it can no longer change."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from scenarios.drill.ledger import Ledger
from scenarios.drill.standing import is_reachable
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Track


class Lack(Enum):
    DISTRICTS = auto()  # some are provisional
    SHELTERS = auto()  # likewise
    CONTACT = auto()  # nobody is known to act for it


Readiness = dict[str, tuple[Lack, ...]]  # by participant


class NamesInUse(NamedTuple):
    districts: set[str]
    shelters: set[str]


def is_ahead(drill: Drill) -> bool:
    """Whether no card has gone out, and one still may."""
    return not (drill.ended or drill.schedule.released())


def own_lacks(member: ParticipantState) -> tuple[Lack, ...]:
    """What it can mend itself."""
    places = member.situation.places
    found = {
        Lack.DISTRICTS: places.provisional_districts,
        Lack.SHELTERS: places.provisional_shelters,
    }
    return tuple(lack for lack, names in found.items() if names)


def readiness(drill: Drill, names: Iterable[str] | None = None) -> Readiness:
    """Of these participants, or all, as far as they are expected. Empty from the first card on."""
    if not is_ahead(drill):
        return {}
    absent = drill.absent()
    members = (
        drill.participants.values() if names is None else map(drill.participants.__getitem__, names)
    )
    return {
        each.name: own_lacks(each) + (() if is_reachable(drill, each.name) else (Lack.CONTACT,))
        for each in members
        if each.track != drill.prefecture_track and each.name not in absent
    }


def part_of(drill: Drill, member: ParticipantState) -> Track:
    return drill.tracks[member.track].part_of(member.name)


def names_in_use(drill: Drill, member: ParticipantState) -> NamesInUse:
    """Those that its reports have named, also where a later one has corrected them."""
    used = NamesInUse(set(), set())
    for line in Ledger(drill, member).lines():
        used.districts.update(key.district for key in line.after.orders)
        used.districts.update(filter(None, (s.district for s in line.after.shelters.values())))
        used.shelters.update(line.after.shelters)
    return used

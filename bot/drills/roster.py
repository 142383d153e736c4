"""From a roster's rows to the people of a plan."""

import re
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass

from bot.drills.access import Actor, Permission, require, require_unfinished
from bot.store.transaction import Transaction
from messages.drill import creation
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person, RosterAdded
from scenarios.japan.municipalities import AmbiguousMunicipality, find_municipality, normalise_name
from scenarios.plan.model import Plan, Role
from scenarios.plan.participants import Participant, resolve_members
from scenarios.readers.lists.roster import Roster, RosterEntry

# Only after a municipality: a name that merely begins with the prefecture's makes no coordinator.
_DEPARTMENT = re.compile(r"(?<=[市区町村])(?:役所|役場)?(?:\s+\S.*[局部課室係班])?$")


@dataclass(frozen=True)
class MatchedRoster:
    people: tuple[Person, ...]
    warnings: tuple[str, ...]


def match_roster(plan: Plan, roster: Roster, file: str) -> MatchedRoster:
    """A real municipality that takes no part is passed over; an unknown name is refused."""
    _, participants = resolve_members(plan)
    directory = _Directory(plan.prefecture, participants)
    people = []
    acts_for: dict[tuple[str, str], str] = {}
    warnings = [creation.skipped_row(file, each) for each in roster.skipped]
    for entry in roster.entries:
        try:
            person = directory.person(entry)
        except Refusal as refusal:
            raise creation.in_row(file, entry, refusal.message) from None
        if person is None:
            warnings.append(creation.takes_no_part(file, entry))
            continue
        contact = entry.slack_id or (entry.email or "").lower()
        if not contact:
            warnings.append(creation.no_contact(file, entry))
        elif person.participant:
            place = contact, directory.track[person.participant]
            if acts_for.setdefault(place, person.participant) != person.participant:
                raise creation.two_participants(file, entry, acts_for[place])
        people.append(person)
    return MatchedRoster(tuple(people), tuple(warnings))


def add_people(tx: Transaction, actor: Actor, people: Sequence[Person]) -> None:
    """The roster has the last word on those whom it lists, and leaves everyone else alone."""
    require(tx.drill, actor, Permission.CONTROL)
    require_unfinished(tx.drill)
    if not actor.coordinates_all:  # who could not undo it afterwards
        after = deepcopy(tx.drill.people)
        after.add_roster(people, replaces=True)
        if after.lost_last_coordinator:
            raise creation.leaves_no_coordinator(tx.drill)
    tx.record(RosterAdded(at=tx.now, by=actor.id, people=tuple(people), replaces=True))


class _Directory:
    def __init__(self, prefecture: str, participants: Sequence[Participant]) -> None:
        self.track = {each.name: each.track for each in participants}
        self._prefecture = prefecture
        self._by_name = {normalise_name(each.name): each for each in participants}
        self._by_code = {each.code: each for each in participants if each.code}
        self._prefectures = {m.prefecture for p in participants if (m := p.municipality)}
        self._office = next((each for each in participants if each.role is Role.PREFECTURE), None)

    def person(self, entry: RosterEntry) -> Person | None:
        written = normalise_name(entry.affiliation)
        found = self._by_name.get(written)
        if found is None and written in (self._prefecture, self._prefecture + "庁"):
            return _person(entry, self._office, coordinator=True)
        found = found or self._municipality(_DEPARTMENT.sub("", entry.affiliation, count=1))
        return _person(entry, found, coordinator=found.role is Role.PREFECTURE) if found else None

    def _municipality(self, written: str) -> Participant | None:
        try:
            return self._by_code.get(find_municipality(written, within=self._prefectures).code)
        except AmbiguousMunicipality:
            raise
        except Refusal:
            raise creation.unknown_affiliation(written, [self._prefecture, *self.track]) from None


def _person(entry: RosterEntry, participant: Participant | None, *, coordinator: bool) -> Person:
    return Person(
        participant=participant.name if participant else None,
        coordinator=coordinator,
        name=entry.name,
        email=entry.email,
        slack_id=entry.slack_id,
    )

"""From a roster's rows to the people of a plan."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass

from bot.drills.access import Actor, Permission, require, require_unfinished
from bot.store.transaction import Transaction
from messages.drill import creation
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person, RosterAdded
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.model import Plan, Role
from scenarios.plan.participants import Participant, resolve_members
from scenarios.readers.lists.offices import (
    is_office_of,
    is_prefectural_office,
    municipality_of_office,
)
from scenarios.readers.lists.roster import Roster, RosterEntry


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
    outsiders, departments, unreachable = [], [], []
    for entry in roster.entries:
        try:
            person = directory.person(entry)
        except Refusal as refusal:
            raise creation.in_row(file, entry, refusal.message) from None
        if person is None:
            outsiders.append(entry)
            continue
        if person.coordinator and directory.is_in_a_department(entry):
            departments.append(entry)
        contact = entry.slack_id or (entry.email or "").lower()
        if not contact:
            unreachable.append(entry)
        elif person.participant:
            place = contact, directory.track[person.participant]
            if acts_for.setdefault(place, person.participant) != person.participant:
                raise creation.two_participants(file, entry, acts_for[place])
        people.append(person)
    warnings = (
        *roster.warnings,
        *creation.skipped_rows(file, roster.skipped),
        *creation.take_no_part(file, outsiders),
        *creation.made_coordinators(file, departments, plan.prefecture),
        *creation.no_contacts(file, unreachable),
    )
    return MatchedRoster(tuple(people), warnings)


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
        if found := self._by_name.get(written):
            return _person(entry, found, coordinator=found.role is Role.PREFECTURE)
        if found := self._with_department(written):
            return _person(entry, found, coordinator=False)
        if municipality := municipality_of_office(written, self._prefectures):
            found = self._by_code.get(municipality.code)
            return _person(entry, found, coordinator=False) if found else None
        if is_prefectural_office(written, self._prefecture):
            return _person(entry, self._office, coordinator=True)
        raise creation.unknown_affiliation(entry.affiliation, [self._prefecture, *self.track])

    def is_in_a_department(self, entry: RosterEntry) -> bool:
        written = normalise_name(entry.affiliation)
        return written.removesuffix("庁") != self._prefecture and written not in self._by_name

    def _with_department(self, written: str) -> Participant | None:
        """A lifeline operator or a broadcaster: the one with the longest name that fits."""
        for name in sorted(self._by_name, key=len, reverse=True):
            found = self._by_name[name]
            if found is not self._office and not found.code and is_office_of(written, name):
                return found
        return None


def _person(entry: RosterEntry, participant: Participant | None, *, coordinator: bool) -> Person:
    return Person(
        participant=participant.name if participant else None,
        coordinator=coordinator,
        name=entry.name,
        email=entry.email,
        slack_id=entry.slack_id,
    )

"""Who acts for whom."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from scenarios.drill.events import Person


class People:
    def __init__(self) -> None:
        self.roster: list[Person] = []
        self.joined: list[str] = []  # the participant of each who was not on the roster
        self.coordinators: dict[str, None] = {}  # a set that keeps its order
        self.names: dict[str, str] = {}
        self.looked_up: dict[str, str | None] = {}
        self._by_email: dict[str, list[Person]] = defaultdict(list)
        self._acts_for: dict[str, list[str]] = {}
        self._users: dict[str, list[str]] = {}
        self._picked: dict[str, str] = {}  # by those who are not on the roster

    def acts_for(self, user: str) -> list[str]:
        return self._acts_for.get(user, [])

    def users_of(self, participant: str) -> list[str]:
        return self._users.get(participant, [])

    def outside_slack(self) -> Iterator[tuple[str, Person]]:
        for email, people in self._by_email.items():
            if not self.looked_up.get(email):
                yield from ((email, person) for person in people)

    def add_roster(self, people: Iterable[Person]) -> None:
        for person in people:
            self.roster.append(person)
            if person.slack_id:
                self._enrol(person.slack_id, person)
            elif person.email:
                self._by_email[person.email].append(person)

    def look_up(self, email: str, user: str | None) -> None:
        self.looked_up[email] = user
        if user:
            for person in self._by_email[email]:
                self._enrol(user, person)

    def join(self, user: str, participant: str) -> None:
        self._enrol(user, Person(participant=participant))
        self._picked[user] = participant
        self.joined.append(participant)

    def _enrol(self, user: str, person: Person) -> None:
        if picked := self._picked.pop(user, None):  # the roster puts a wrong pick right
            self._acts_for[user].remove(picked)
            self._users[picked].remove(user)
        if person.name:
            self.names[user] = person.name
        if person.coordinator:
            self.coordinators[user] = None
        if person.participant and person.participant not in self.acts_for(user):
            self._acts_for.setdefault(user, []).append(person.participant)
            self._users.setdefault(person.participant, []).append(user)

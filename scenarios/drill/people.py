"""Who acts for whom."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scenarios.drill.events import Person


class People:
    def __init__(self) -> None:
        self.roster: list[Person] = []
        self.joined: list[str] = []  # the participant of each who was not on the roster
        self.coordinators: dict[str, None] = {}  # a set that keeps its order
        self.names: dict[str, str] = {}
        self.looked_up: dict[str, str | None] = {}
        self.demotions = 0  # how often a later roster has replaced a coordinator's rows
        self._edition = 0  # rises with each roster that replaces
        self._rows: list[tuple[Person, int]] = []  # the roster, with each row's edition
        self._listed_in: dict[str, int] = {}  # the edition whose rows count for each user
        self._by_email: dict[str, list[tuple[Person, int]]] = defaultdict(list)  # with editions
        self._addressed: list[Person] = []  # the rows that count and have an address
        self._acts_for: dict[str, list[str]] = {}
        self._users: dict[str, list[str]] = {}
        self._picked: dict[str, str] = {}  # by those who are not on the roster

    def acts_for(self, user: str) -> list[str]:
        return self._acts_for.get(user, [])

    def users_of(self, participant: str) -> list[str]:
        return self._users.get(participant, [])

    def rows_of(self, contact: str) -> list[Person]:
        """The roster's rows for a Slack id or an address."""
        return [
            row
            for row in self.roster
            if contact in (row.slack_id, row.email, self.looked_up.get(row.email or ""))
        ]

    def current_roster(self) -> list[Person]:
        """Without the rows of those whom a later roster has listed again."""
        latest = {key: edition for row, edition in self._rows for key in self._keys(row)}
        return [
            row
            for row, edition in self._rows
            if all(latest[key] == edition for key in self._keys(row))
        ]

    def outside_slack(self) -> Iterator[tuple[str, Person]]:
        for email, rows in self._by_email.items():
            if not self.looked_up.get(email):
                yield from ((email, person) for person, _ in rows)

    def with_addresses(self) -> Iterator[tuple[str, Person]]:
        return ((person.email, person) for person in self._addressed if person.email)

    @property
    def lost_last_coordinator(self) -> bool:
        """One whose address is still to be looked up may yet take over."""
        if self.coordinators or not self.demotions:
            return False
        outside = self.outside_slack()
        return not any(row.coordinator and email not in self.looked_up for email, row in outside)

    def add_roster(self, people: Sequence[Person], *, replaces: bool) -> None:
        if replaces:
            self._edition += 1
            listed = {person.email.lower() for person in people if person.email}
            for email in [email for email in self._by_email if email.lower() in listed]:
                del self._by_email[email]
            self._addressed = [
                p for email, p in self.with_addresses() if email.lower() not in listed
            ]
        self._addressed += (person for person in people if person.email)
        for person in people:
            self.roster.append(person)
            self._rows.append((person, self._edition))
            if person.slack_id:
                self._enrol(person.slack_id, person, self._edition)
            elif person.email:
                self._by_email[person.email].append((person, self._edition))
                if replaces and (user := self.looked_up.get(person.email)):
                    self._enrol(user, person, self._edition)

    def look_up(self, email: str, user: str | None) -> None:
        self.looked_up[email] = user
        if user:
            for person, edition in self._by_email[email]:
                self._enrol(user, person, edition)

    def join(self, user: str, participant: str) -> None:
        self._enrol(user, Person(participant=participant), self._listed_in.get(user, 0))
        self._picked[user] = participant
        self.joined.append(participant)

    def picked_by(self, user: str | None) -> str | None:
        return self._picked.get(user or "")

    def leave(self, user: str) -> None:
        """Undo the pick of someone who is not on the roster."""
        if picked := self._picked.pop(user, None):
            self._acts_for[user].remove(picked)
            self._users[picked].remove(user)

    def _keys(self, row: Person) -> list[str]:
        email = row.email or ""
        return list(filter(None, (row.slack_id, email.lower(), self.looked_up.get(email))))

    def _enrol(self, user: str, person: Person, edition: int) -> None:
        latest = self._listed_in.get(user, 0)
        if edition < latest:
            return  # Slack answered about an address after a later roster had come
        self.leave(user)  # the roster puts a wrong pick right
        if edition > latest:
            self._withdraw(user)
            self._listed_in[user] = edition
        if person.name:
            self.names[user] = person.name
        if person.coordinator:
            self.coordinators[user] = None
        if person.participant and person.participant not in self.acts_for(user):
            self._acts_for.setdefault(user, []).append(person.participant)
            self._users.setdefault(person.participant, []).append(user)

    def _withdraw(self, user: str) -> None:
        for participant in self._acts_for.pop(user, ()):
            self._users[participant].remove(user)
        if user in self.coordinators:
            del self.coordinators[user]
            self.demotions += 1

"""One drill, as its journal has left it. Only `fold` changes it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from scenarios.drill import events
from scenarios.drill.events import DrillCreated, ProxyRequested, ProxyReturned, Reported
from scenarios.drill.links import Links
from scenarios.drill.people import People
from scenarios.drill.schedule import Card, Schedule
from scenarios.drill.troubles import Troubles
from scenarios.plan.model import Role, Step, Track
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver
from scenarios.situation.state import Situation


class State(StrEnum):
    SCHEDULED = "scheduled"
    RUNNING = "running"
    PAUSED = "paused"
    FINISHED = "finished"
    ABORTED = "aborted"


@dataclass
class Request:
    """A participant's request that the prefecture enter a step for it."""

    number: int  # its place in the journal
    filed: ProxyRequested
    outcome: Reported | ProxyReturned | None = None
    chased: bool = False


@dataclass
class Contact:
    """A handover, handback or 遅延連絡, which the prefecture is told of and may answer."""

    number: int  # its place in the journal
    report: Reported
    answer: events.HandoverAccepted | events.DelayRelayed | None = None


@dataclass
class ParticipantState:
    """One participant's part of the drill."""

    participant: Participant
    situation: Situation = field(default_factory=Situation)
    reports: dict[int, Reported] = field(default_factory=dict)  # by step
    unscripted: list[Reported] = field(default_factory=list)
    requests: dict[int, Request] = field(default_factory=dict)  # the open ones, by step
    excused: dict[int, float] = field(default_factory=lambda: defaultdict(float))  # by step
    answered_roll: bool = False
    reopened: tuple[int, ...] = ()  # a step for each of its reports that has been set aside
    history: list[int] = field(default_factory=list)  # where the journal tells of what it sent

    @property
    def name(self) -> str:
        return self.participant.name

    @property
    def track(self) -> str:
        return self.participant.track

    def keep(self, report: Reported) -> None:
        if report.step is None:
            self.unscripted.append(report)
        else:
            self.reports[report.step] = report


class Drill:
    def __init__(self, drill_id: int, created: DrillCreated) -> None:
        self.id = drill_id
        self.created = created
        self.plan = created.plan
        self.start = created.start
        self.tracks: dict[str, Track] = {track.name: track for track in self.plan.tracks}
        self.schedule = Schedule(self.plan, created.start, created.speed)
        self.wording = created.wording
        self.people = People()
        self.participants = {each.name: ParticipantState(each) for each in created.participants}
        self.journal: list[events.AnyEvent] = [created]
        # A report's number is its place in the journal. These hold its latest version.
        self.by_number: dict[int, Reported] = {}
        self.late: dict[int, Reported] = {}  # those of them that are so
        self.wrong: dict[int, Reported] = {}
        self.unable: dict[int, Reported] = {}
        self.revisions: dict[int, list[events.Revision]] = {}  # by the number that they name
        self.requests: list[Request] = []  # an event's `request` is an index
        self.contacts: list[Contact] = []  # likewise
        # These three hold places in the journal, oldest first.
        self.recipient_lists: dict[str | None, list[int]] = {}  # by participant
        self.ticks: dict[int, list[int]] = {}  # by the number of the report or request
        self.sequels: dict[int, list[int]] = {}  # a report's amendments, replies and so on
        self.channels: dict[str, str] = {}
        self.posted: dict[str, events.MessagePosted] = {}
        self.private: set[str] = set()  # the tracks whose channel was made private
        self.deleted: set[str] = set()  # keys of messages that someone has deleted before
        self.troubles = Troubles()
        self.told: set[str] = set()  # keys of what must be said only once
        self.outline = events.OutlineFilled(at=created.at)
        self.questionnaire: dict[events.Column, events.QuestionnaireFilled] = {}
        self.media: dict[str, events.MediaDescribed] = {}  # by name
        self.remarks = ""
        self.planned_absences: dict[str, str] = {}  # each one's reason
        self.postponed: events.Postponed | None = None  # the latest
        self.reminded: dict[events.Reminder, events.StartReminded] = {}  # of the present start
        self.make_ups: list[events.MakeUpCreated] = []
        self.roll_calls = 0
        self.clock_is_behind = False  # as the coordinator was last told
        self.ended: events.Closed | events.Aborted | None = None
        self.silenced = False
        self.anonymised = False
        prefecture = next((t for t in self.plan.tracks if t.role is Role.PREFECTURE), None)
        # A plan without a track for the prefecture still needs a channel for the board.
        self.prefecture_track = prefecture.name if prefecture else self.plan.prefecture
        self.doors = events.Doors()
        self.links = Links(created, self.prefecture_track)

    @property
    def channel_tracks(self) -> list[str]:
        return list(dict.fromkeys([self.prefecture_track, *self.tracks]))

    @property
    def groups(self) -> list[str]:
        return [track for track in self.tracks if track != self.prefecture_track]

    @property
    def is_for_absentees(self) -> bool:
        """Such a drill is no prefecture's drill of the year, and leaves nobody out."""
        return bool(self.created.make_up and self.created.make_up.for_absentees)

    @property
    def was_held(self) -> bool:
        """Closed after its first card. Only such a drill is looked back on."""
        return isinstance(self.ended, events.Closed) and bool(self.schedule.released())

    @property
    def reports(self) -> list[Reported]:
        """As amended, unscripted ones too, in the order of arrival."""
        return list(self.by_number.values())

    @property
    def abort_conditions(self) -> tuple[str, ...]:
        return self.plan.abort_conditions or self.outline.abort_conditions

    def absent(self) -> set[str]:
        """Those who said that they would not take part, for as long as they send nothing."""
        members = (self.participants[name] for name in self.planned_absences)
        silent = {each.name for each in members if not (each.reports or each.unscripted)}
        return silent and silent - {request.filed.participant for request in self.requests}

    def first_version(self, number: int) -> events.Sent:
        sent = self.journal[number]
        assert isinstance(sent, events.Sent), "only these are given a number"
        return sent

    def sent(self, number: int) -> events.Sent | None:
        """The report or open request of this number, as it stands."""
        waiting = (each.filed for each in self.open_requests() if each.number == number)
        return self.by_number.get(number) or next(waiting, None)

    def number_of(self, sent: events.Sent) -> int:
        if isinstance(sent, ProxyRequested):
            return self.requests[sent.request].number
        history = reversed(self.participants[sent.participant].history)
        return next(n for n in history if self.by_number.get(n) is sent or self.journal[n] is sent)

    def amendments_of(self, sent: events.Sent) -> list[events.Amended]:
        revisions = self.revisions.get(self.number_of(sent), ()) if self.revisions else ()
        return [each for each in revisions if isinstance(each, events.Amended)]

    def state(self, now: datetime) -> State:
        if self.ended:
            return State.ABORTED if isinstance(self.ended, events.Aborted) else State.FINISHED
        clock = self.schedule.clock
        if clock.paused:
            return State.PAUSED
        begun = clock.elapsed(now) >= clock.shift or self.schedule.released()
        return State.RUNNING if begun else State.SCHEDULED

    def members(self, track: str) -> list[ParticipantState]:
        return [self.participants[name] for name in self.tracks[track].members]

    def addressees(self, card: Card, step: Step) -> list[ParticipantState]:
        return [self.participants[name] for name in self.tracks[card.track].addressees(step)]

    def audience(self, track: str, card: Card | None = None) -> tuple[str, ...]:
        """The members whom a message concerns. A card concerns those present with a step on it."""
        members = self.tracks[track].members if track in self.tracks else ()
        if card is None:
            return members
        if all(step.members for step in card.live_steps):
            members = tuple(dict.fromkeys(n for step in card.live_steps for n in step.members))
        absent = self.absent()
        return tuple(name for name in members if name not in absent)

    def steps_of(self, member: ParticipantState) -> Iterator[tuple[Card, Step]]:
        """A participant's own steps, card by card. Skipped ones and those to come are included."""
        name = member.name
        for card in self.schedule.of_track(member.track):
            yield from ((card, step) for step in card.steps if card.is_for(step, name))

    def open_steps(self, member: ParticipantState) -> Iterator[tuple[Card, Step]]:
        """Those of its own steps that are out and not skipped, whether answered or not."""
        opened = self.schedule.open_steps(member.track)
        return ((card, step) for card, step in opened if card.is_for(step, member.name))

    def municipalities(self) -> list[ParticipantState]:
        return [p for p in self.participants.values() if p.participant.role is Role.MUNICIPALITY]

    def addresses_outside_slack(
        self, track: str, card: Card | None = None, without: Iterable[str] = ()
    ) -> list[str]:
        """The mail addresses of those in a message's audience whom Slack is not known to have."""
        members = set(self.audience(track, card)).difference(without)
        return self._addresses(members, track == self.prefecture_track)

    def addresses_of(self, holder: str) -> list[str]:
        """Those outside Slack who are to have one link."""
        return self._addresses({holder}, holder == self.links.coordinator)

    def _addresses(self, members: set[str], coordinators: bool) -> list[str]:
        listed = self.people.outside_slack() if self.doors.slack else self.people.with_addresses()
        return list(
            dict.fromkeys(
                email
                for email, person in listed
                if person.participant in members or (person.coordinator and coordinators)
            )
        )

    def can_do_without_slack(self, members: Iterable[str]) -> bool:
        """Whether each of them has a page to look at, as far as anyone can tell."""
        on_links = self.doors.links and self.links.used.issuperset(members)
        return on_links or not self.doors.slack

    def still_stands(self, contact: Contact) -> bool:
        return self.by_number.get(contact.number) is contact.report

    def awaits_answer(self, contact: Contact) -> bool:
        """A handover does so only until its participant has taken the input back."""
        entry, member = contact.report.entry, self.participants[contact.report.participant]
        is_handover = isinstance(entry, HandedOver) and member.situation.handed_over
        is_open = not (self.ended or contact.answer) and self.still_stands(contact)
        return is_open and (is_handover or isinstance(entry, DelayAnnounced))

    def open_requests(self) -> list[Request]:
        return [request for request in self.requests if request.outcome is None]

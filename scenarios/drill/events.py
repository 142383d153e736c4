"""What the journal can hold. These are stored: add events and optional fields, change none."""

from datetime import date
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from scenarios.base.model import Model
from scenarios.base.times import TimeOfDay
from scenarios.plan.model import Plan, Step
from scenarios.plan.participants import Participant
from scenarios.recipients import Recipients
from scenarios.situation.grading import Difference
from scenarios.situation.kinds.union import AnyEntry
from scenarios.situation.places import Places

COMMAND_LINE = "cli"


class Event(Model):
    type: str
    at: AwareDatetime
    by: str | None = None  # a Slack id, a `Visitor`'s or COMMAND_LINE; None for the bot itself


# Setting up


class Person(Model):
    """A row of the roster."""

    participant: str | None = None
    coordinator: bool = False
    name: str | None = None
    email: str | None = None
    slack_id: str | None = None


class MakeUp(Model):
    """What a drill that is held in another's place knows of that one."""

    original: int  # the first of the line, which made up for none
    for_absentees: bool  # or else it is the whole drill again, after an abort


class DrillCreated(Event):
    type: Literal["drill-created"] = "drill-created"
    scenario: str  # the built-in name or the file's name
    plan: Plan
    participants: tuple[Participant, ...]
    start: AwareDatetime
    token: str  # keeps channel names apart from those of any other database
    speed: float = 1.0
    blind: bool = False
    mentions: bool = True  # whether cards and announcements notify participants
    wording: dict[str, str] = {}
    make_up: MakeUp | None = None


class RosterAdded(Event):
    type: Literal["roster-added"] = "roster-added"
    people: tuple[Person, ...]
    replaces: bool = False  # whatever earlier rosters said of these people


class PlacesSet(Event):
    type: Literal["places-set"] = "places-set"
    participant: str
    places: Places


class WordingSet(Event):
    """All of the drill's own wording, in the place of what it had."""

    type: Literal["wording-set"] = "wording-set"
    files: dict[str, str]


class PersonLookedUp(Event):
    type: Literal["person-looked-up"] = "person-looked-up"
    email: str
    user: str | None  # None when Slack does not know the address


class PersonJoined(Event):
    """Someone who is not on the roster picked their own participant."""

    type: Literal["person-joined"] = "person-joined"
    participant: str


class RollCalled(Event):
    type: Literal["roll-called"] = "roll-called"


class RollAnswered(Event):
    type: Literal["roll-answered"] = "roll-answered"
    participant: str


# Links


class Doors(Model):
    """How a `serve` lets people take part."""

    slack: bool = True
    links: bool = False
    mails_links: bool = False


class DoorsChanged(Event):
    type: Literal["doors-changed"] = "doors-changed"
    doors: Doors


class LinkRenewed(Event):
    type: Literal["link-renewed"] = "link-renewed"
    participant: str
    mail: bool = True  # whether the roster's addresses get the new one


class LinkMailed(Event):
    type: Literal["link-mailed"] = "link-mailed"
    participant: str
    renewals: int  # tells which of its links
    people: tuple[str, ...]  # addresses


# Delivery


class ChannelOpened(Event):
    type: Literal["channel-opened"] = "channel-opened"
    track: str
    channel: str
    private: bool = False


class CardReleased(Event):
    type: Literal["card-released"] = "card-released"
    card: str


class CardShown(Event):
    """All whom the card concerns have it on their pages, so it does not wait for Slack."""

    type: Literal["card-shown"] = "card-shown"
    card: str


class MessagePosted(Event):
    type: Literal["message-posted"] = "message-posted"
    key: str
    channel: str
    ts: str


class DeadlinePassed(Event):
    type: Literal["deadline-passed"] = "deadline-passed"
    card: str
    deadline: TimeOfDay


class Ends(StrEnum):
    """How a trouble comes to an end."""

    ON_RETRY = "on-retry"  # when the errands that keep failing have got through
    WHEN_SEEN = "when-seen"  # whatever watches for it sees that it is over
    BY_HAND = "by-hand"  # nothing is tried again, so a coordinator says when it is dealt with


class TroubleNoticed(Event):
    """Something that the coordinator has to mend."""

    type: Literal["trouble-noticed"] = "trouble-noticed"
    key: str  # the same trouble is told once, for as long as it stands
    code: str
    track: str | None = None
    ends: Ends | None = None  # None where no end was ever recorded; such a one does not stand
    errand: str | None = None  # the kind that failed
    cause: str = ""  # as Slack or the server gave it
    people: tuple[str, ...] = ()  # Slack ids or addresses


class TroubleEnded(Event):
    """With `by`, a coordinator has dealt with it, and is not told of it again."""

    type: Literal["trouble-ended"] = "trouble-ended"
    number: int  # its place in the journal
    people: tuple[str, ...] = ()  # where it is over only for these


class MessageDeleted(Event):
    """Someone deleted a message that is still needed, so it is posted again."""

    type: Literal["message-deleted"] = "message-deleted"
    key: str
    track: str
    kind: str


class OutageExcused(Event):
    type: Literal["outage-excused"] = "outage-excused"
    since: AwareDatetime
    reopens: bool = False  # the deadlines that passed meanwhile, since the timetable kept running


class ClockSetBack(Event):
    """The host's clock went back, so nothing falls due until it shows `reached` again."""

    type: Literal["clock-set-back"] = "clock-set-back"
    reached: AwareDatetime


class ClockRecovered(Event):
    type: Literal["clock-recovered"] = "clock-recovered"


# Reports


class Broadcast(Model):
    """A 伝達文 exactly as it was shown."""

    title: str | None = None
    body: str


class Proxy(Model):
    decided_by: str  # as in `by`, or the name that was given by telephone
    request: int | None = None  # None when it came by telephone


class Reported(Event):
    type: Literal["reported"] = "reported"
    participant: str
    step: int | None  # None for what a participant sends of its own accord
    entry: AnyEntry
    late: bool = False
    differences: tuple[Difference, ...] = ()
    broadcasts: tuple[Broadcast, ...] = ()
    proxy: Proxy | None = None


class ProxyRequested(Event):
    type: Literal["proxy-requested"] = "proxy-requested"
    request: int
    participant: str
    step: int
    entry: AnyEntry
    late: bool = False
    broadcasts: tuple[Broadcast, ...] = ()


class Amended(Event):
    """Another entry in the place of a report's, or of an open request's."""

    type: Literal["amended"] = "amended"
    number: int  # the place of that report or request in the journal
    entry: AnyEntry
    reason: str = ""
    differences: tuple[Difference, ...] = ()
    broadcasts: tuple[Broadcast, ...] = ()


class SetAside(Event):
    """A report no longer counts, and its step is open again."""

    type: Literal["set-aside"] = "set-aside"
    number: int
    reason: str
    user: str | None = None  # who had picked the wrong participant, and may pick again


class EntryRefused(Event):
    type: Literal["entry-refused"] = "entry-refused"
    participant: str
    step: int | None
    reason: str


class ProxyReturned(Event):
    type: Literal["proxy-returned"] = "proxy-returned"
    request: int
    reason: str


class ProxyChased(Event):
    type: Literal["proxy-chased"] = "proxy-chased"
    request: int


class HandoverAccepted(Event):
    type: Literal["handover-accepted"] = "handover-accepted"
    contact: int


class DelayRelayed(Event):
    type: Literal["delay-relayed"] = "delay-relayed"
    contact: int


# Responses. Each event names its report by number.


class Rating(StrEnum):
    """How far a response did what was expected."""

    MET = "met"
    PARTLY_MET = "partly-met"
    NOT_MET = "not-met"


class Replied(Event):
    type: Literal["replied"] = "replied"
    number: int
    text: str


class Supplemented(Event):
    """The participant adds to its response. Unlike an amendment, it puts nothing right."""

    type: Literal["supplemented"] = "supplemented"
    number: int
    text: str


class Rated(Event):
    """In the place of any earlier rating."""

    type: Literal["rated"] = "rated"
    number: int
    rating: Rating
    comment: str = ""


# Who must be told


class RecipientsListed(Event):
    type: Literal["recipients-listed"] = "recipients-listed"
    participant: str | None = None  # None for a built-in list, stored for ticks to refer to
    recipients: Recipients  # with none, the participant is back on its built-in list


class RecipientsTicked(Event):
    """All that is ticked for a report or an open request, in the place of what was."""

    type: Literal["recipients-ticked"] = "recipients-ticked"
    number: int
    listed: int  # the place of the list in the journal
    told: tuple[int, ...]  # indexes into that list, since `anonymise` may change its names


# Controls


class Paused(Event):
    type: Literal["paused"] = "paused"
    outage_since: AwareDatetime | None = None  # a pause for an outage counts from its beginning


class Resumed(Event):
    type: Literal["resumed"] = "resumed"


class Shifted(Event):
    type: Literal["shifted"] = "shifted"
    minutes: int


class Postponed(Event):
    """Another start, later or earlier, for a drill that has released no card."""

    type: Literal["postponed"] = "postponed"
    start: AwareDatetime
    was: AwareDatetime
    reason: str = ""

    @property
    def starts_at_once(self) -> bool:
        return self.start == self.at


class StepSkipped(Event):
    type: Literal["step-skipped"] = "step-skipped"
    tracks: tuple[str, ...]
    step: int


class StepInjected(Event):
    type: Literal["step-injected"] = "step-injected"
    tracks: tuple[str, ...]
    step: Step


class Announced(Event):
    type: Literal["announced"] = "announced"
    tracks: tuple[str, ...]
    text: str


class Closed(Event):
    type: Literal["closed"] = "closed"


class Aborted(Event):
    type: Literal["aborted"] = "aborted"
    reason: str


class Reminder(StrEnum):
    PAPERS = "papers"  # the prefecture, of what is due a month before
    DAY_BEFORE = "day-before"  # everyone


class StartReminded(Event):
    type: Literal["start-reminded"] = "start-reminded"
    kind: Reminder


class RealDisasterSeen(Event):
    type: Literal["real-disaster-seen"] = "real-disaster-seen"
    keys: tuple[str, ...]  # what has now been told, so that another telegram does not tell it again
    headline: str


# What only the prefecture knows. Each takes the place of the last of its kind.


class OutlineFilled(Event):
    """What the 実施要領 needs beside the plan. All of it is typed to be published."""

    type: Literal["outline-filled"] = "outline-filled"
    office: str = ""
    person: str = ""
    telephone: str = ""
    email: str = ""
    on_the_day: str = ""  # how to reach the prefecture while the drill runs
    disaster: str = ""
    practice_days: str = ""
    abort_conditions: tuple[str, ...] = ()  # for a plan that has none


class Column(StrEnum):
    """Of the 実施調査票: 予定 and 実績."""

    PLANNED = "planned"
    ACTUAL = "actual"


class Checking(StrEnum):
    """The 実施調査票's ways to check what was sent."""

    VIEWER = "viewer"
    SYSTEM = "system"
    DATA_BROADCAST = "data-broadcast"


class QuestionnaireFilled(Event):
    type: Literal["questionnaire-filled"] = "questionnaire-filled"
    column: Column
    training: str = ""
    publicity: str = ""  # how residents are told of the drill, if they are
    checking: tuple[Checking, ...] = ()
    other_checking: str = ""
    media: tuple[str, ...] = ()  # that take part outside the plan
    lifelines: tuple[str, ...] = ()  # likewise


class MediaDescribed(Event):
    """One row of the 実施調査票's 情報伝達者の状況."""

    type: Literal["media-described"] = "media-described"
    name: str
    category: str = ""
    checking: str = ""
    relayed: bool | None = None  # whether it passed the drill's texts on to residents
    note: str = ""


class RemarksWritten(Event):
    """The 結果報告書's 所見."""

    type: Literal["remarks-written"] = "remarks-written"
    text: str


class AbsencePlanned(Event):
    """Before the start, a participant has said that it will not take part."""

    type: Literal["absence-planned"] = "absence-planned"
    municipality: str
    reason: str


class AbsenceWithdrawn(Event):
    type: Literal["absence-withdrawn"] = "absence-withdrawn"
    municipality: str


# Afterwards


class SurveyAnswered(Event):
    type: Literal["survey-answered"] = "survey-answered"
    participant: str
    ratings: dict[str, int]
    comment: str = ""
    track: str | None = None  # one answer counts for each group; without it, one for the person


class ImprovementAdded(Event):
    type: Literal["improvement-added"] = "improvement-added"
    text: str
    owner: str
    due: date


class AbsenceExplained(Event):
    type: Literal["absence-explained"] = "absence-explained"
    municipality: str
    reason: str


class FollowUpReminded(Event):
    type: Literal["follow-up-reminded"] = "follow-up-reminded"
    paper: Literal["questionnaire", "report"]


class MakeUpCreated(Event):
    type: Literal["make-up-created"] = "make-up-created"
    drill: int
    start: AwareDatetime
    members: tuple[str, ...]  # the absentees whom it is for. After an abort, none: it is for all


class Silenced(Event):
    """From here on, the drill sends only what someone asks it for."""

    type: Literal["silenced"] = "silenced"


class Anonymised(Event):
    type: Literal["anonymised"] = "anonymised"


Sent = Reported | ProxyRequested
Revision = Amended | SetAside

# What the coordinator's controls record. mypy names each place that does not handle a new one.
ControlEvent = (
    Paused
    | Resumed
    | Shifted
    | Postponed
    | StepSkipped
    | StepInjected
    | Announced
    | RollCalled
    | Closed
    | Aborted
)

AnyEvent = Annotated[
    DrillCreated
    | RosterAdded
    | PlacesSet
    | WordingSet
    | PersonLookedUp
    | PersonJoined
    | RollAnswered
    | DoorsChanged
    | LinkRenewed
    | LinkMailed
    | ChannelOpened
    | CardReleased
    | CardShown
    | MessagePosted
    | DeadlinePassed
    | TroubleNoticed
    | TroubleEnded
    | MessageDeleted
    | OutageExcused
    | ClockSetBack
    | ClockRecovered
    | Reported
    | ProxyRequested
    | Amended
    | SetAside
    | EntryRefused
    | ProxyReturned
    | ProxyChased
    | HandoverAccepted
    | DelayRelayed
    | Replied
    | Supplemented
    | Rated
    | RecipientsListed
    | RecipientsTicked
    | ControlEvent
    | StartReminded
    | RealDisasterSeen
    | OutlineFilled
    | QuestionnaireFilled
    | MediaDescribed
    | RemarksWritten
    | AbsencePlanned
    | AbsenceWithdrawn
    | SurveyAnswered
    | ImprovementAdded
    | AbsenceExplained
    | FollowUpReminded
    | MakeUpCreated
    | Silenced
    | Anonymised,
    Field(discriminator="type"),
]

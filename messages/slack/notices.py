"""Which tracks are told of an event in a message of its own. The outbox and the pages both ask."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, assert_never

from scenarios.drill import events as e
from scenarios.drill.links import Visitor
from scenarios.drill.state import Drill


class Notice(NamedTuple):
    track: str
    aside: bool = False  # an answer to another message
    mailed: bool = True  # unless it is an aside
    participant: str | None = None  # where it concerns only one


def notices(drill: Drill, event: e.AnyEvent) -> Iterator[Notice]:
    """The same however much later it is asked."""
    if isinstance(event, e.ControlEvent):
        yield from map(Notice, _told_of_control(drill, event))
    match event:
        case e.Reported(proxy=e.Proxy(), step=int()):
            yield _answer_to(drill, event.participant)
        case e.ProxyReturned():
            yield _answer_to(drill, drill.requests[event.request].filed.participant)
        case e.Replied():
            yield _answer_to(drill, drill.first_version(event.number).participant)
        case e.Amended() | e.SetAside():
            name = drill.first_version(event.number).participant
            own = isinstance(event, e.Amended) and _acts_for(drill, event.by, name)
            if not own and drill.participants[name].track != drill.prefecture_track:
                yield _answer_to(drill, name)
        case e.ProxyChased():
            yield Notice(drill.prefecture_track, aside=True)
        case e.DeadlinePassed():
            yield Notice(drill.schedule.cards[event.card].track, aside=True)
        case e.HandoverAccepted():
            name = drill.contacts[event.contact].report.participant
            yield Notice(drill.participants[name].track)
        case e.DelayRelayed():
            yield from map(Notice, drill.groups)
        case e.StartReminded(kind=e.Reminder.DAY_BEFORE) | e.MakeUpCreated(members=()):
            yield from map(Notice, drill.channel_tracks)
        case e.RealDisasterSeen() | e.StartReminded() | e.FollowUpReminded() | e.MakeUpCreated():
            yield Notice(drill.prefecture_track)
        case e.MessageDeleted() | e.ClockSetBack() | e.ClockRecovered() | e.PersonJoined():
            yield Notice(drill.prefecture_track, mailed=False)


def _told_of_control(drill: Drill, event: e.ControlEvent) -> Iterable[str]:
    match event:
        case e.Paused() | e.Resumed() | e.Shifted() | e.Postponed() | e.Closed() | e.Aborted():
            return drill.channel_tracks
        case e.Announced():
            return event.tracks
        case e.StepSkipped() | e.StepInjected() | e.RollCalled():
            return ()  # these show on a card, or have a message of their own
        case _:
            assert_never(event)


def _answer_to(drill: Drill, participant: str) -> Notice:
    return Notice(drill.participants[participant].track, aside=True, participant=participant)


def _acts_for(drill: Drill, actor: str | None, participant: str) -> bool:
    visitor = Visitor.of(actor)
    return visitor.holder == participant if visitor else actor in drill.people.users_of(participant)

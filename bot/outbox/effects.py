"""The errands that each event causes. The event has been applied to the drill already."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import assert_never

from bot.outbox.errands import AnyErrand, Invite, LookUp, Mail, OpenChannel, Post, Refresh, Upload
from messages.drill.troubles import INVITE_FAILED
from messages.slack.briefing import page_count, page_of
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill import events as e
from scenarios.drill.assessments import late_ratings
from scenarios.drill.state import Drill
from scenarios.plan.model import Role

Errands = Iterator[AnyErrand]

_MOST_INVITED = 100  # in one call
_ONE_SITTING = timedelta(minutes=30)  # late ratings no further apart are told of once
_NOT_ON_THE_BOARD = (
    e.ChannelOpened,
    e.MessagePosted,
    e.PlacesSet,
    e.SurveyAnswered,
    e.EntryRefused,
    e.RecipientsListed,
    e.RecipientsTicked,
)


def effects(drill: Drill, event: e.AnyEvent) -> Errands:
    if drill.silenced and not isinstance(event, e.TroubleNoticed):  # of an upload on request
        return
    for part in (_reports, _responses, _cards, _alerts, _people):
        yield from part(drill, event)
    if isinstance(event, e.ControlEvent):
        yield from _control(drill, event)
    if not isinstance(event, _NOT_ON_THE_BOARD):
        yield Refresh(subject=Subject.of_board(drill))


def _reports(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.Reported():
            yield from _reported(drill, event)
        case e.ProxyRequested():
            yield Post(subject=Subject.of_request(drill, event.request))
            yield from _open_cards(drill, event.participant, event.step)
        case e.ProxyReturned():
            filed = drill.requests[event.request].filed
            yield Refresh(subject=Subject.of_request(drill, event.request))
            yield _reply_in_thread(drill, drill.participants[filed.participant].track)
            yield from _open_cards(drill, filed.participant, filed.step)
        case e.Amended() | e.SetAside():
            yield from _revised(drill, event)
        case e.ProxyChased():
            yield _reply_in_thread(drill, drill.prefecture_track)
        case e.HandoverAccepted():
            yield Refresh(subject=Subject.of_contact(drill, event.contact))
            name = drill.contacts[event.contact].report.participant
            yield from _tell(drill, [drill.participants[name].track])
        case e.DelayRelayed():
            yield Refresh(subject=Subject.of_contact(drill, event.contact))
            yield from _tell(drill, _groups(drill))


def _reported(drill: Drill, report: e.Reported) -> Errands:
    track = drill.participants[report.participant].track
    if drill.contacts and drill.contacts[-1].report is report:
        yield Post(subject=Subject.of_contact(drill, len(drill.contacts) - 1))
    if report.step is None or not (found := drill.schedule.find(track, report.step)):
        return
    yield Refresh(subject=Subject.of_card(found[0]))
    if report.proxy:
        yield _reply_in_thread(drill, track)
        if report.proxy.request is not None:
            yield Refresh(subject=Subject.of_request(drill, report.proxy.request))
            yield from _open_cards(drill, report.participant, report.step)


def _revised(drill: Drill, event: e.Revision) -> Errands:
    sent = drill.first_version(event.number)
    member = drill.participants[sent.participant]
    if isinstance(sent, e.ProxyRequested):
        yield Refresh(subject=Subject.of_request(drill, sent.request))
    elif sent.step is not None and (found := drill.schedule.find(member.track, sent.step)):
        yield Refresh(subject=Subject.of_card(found[0]))
    for index, contact in enumerate(drill.contacts):
        if contact.number == event.number:
            subject = Subject.of_contact(drill, index)
            yield (Refresh if subject.key in drill.posted else Post)(subject=subject)
    own = isinstance(event, e.Amended) and event.by in drill.people.users_of(member.name)
    if not own and member.track != drill.prefecture_track:
        yield _reply_in_thread(drill, member.track)
    if drill.ended:  # the files that the prefecture has been given are out of date
        yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _responses(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.Replied():
            name = drill.first_version(event.number).participant
            yield _reply_in_thread(drill, drill.participants[name].track)
        case e.Rated() if late := late_ratings(drill):
            if len(late) == 1 or event.at - late[1].at > _ONE_SITTING:
                yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _open_cards(drill: Drill, participant: str, number: int) -> Errands:
    """A request shows on its own card, and on those whose steps may be waiting behind it."""
    member = drill.participants[participant]
    for card, step in drill.open_steps(member):
        if step.number == number or step.number not in member.reports:
            yield Refresh(subject=Subject.of_card(card))


def _cards(drill: Drill, event: e.AnyEvent) -> Errands:
    schedule = drill.schedule
    match event:
        case e.DrillCreated():
            for track in drill.channel_tracks:
                yield OpenChannel(track=track)
                for page in range(page_count(drill, track)):
                    yield Post(subject=Subject(kind=SubjectKind.BRIEFING, track=track, number=page))
            yield Post(subject=Subject.of_board(drill))
        case e.PlacesSet():
            member = drill.participants[event.participant]
            page = page_of(drill, member)
            yield Refresh(
                subject=Subject(kind=SubjectKind.BRIEFING, track=member.track, number=page)
            )
        case e.CardReleased():
            yield from _post_and_mail(drill, Subject.of_card(schedule.cards[event.card]))
        case e.DeadlinePassed():
            card = schedule.cards[event.card]
            yield _reply_in_thread(drill, card.track)
            yield Refresh(subject=Subject.of_card(card))
        case e.Resumed() | e.Shifted() | e.OutageExcused() if drill.created.speed == 1:
            for card in schedule.released():
                if card.deadlines.keys() - card.passed:
                    yield Refresh(subject=Subject.of_card(card))
            for track in () if schedule.released() else drill.channel_tracks:
                yield Refresh(subject=Subject(kind=SubjectKind.BRIEFING, track=track))


def _control(drill: Drill, event: e.ControlEvent) -> Errands:
    match event:
        case e.Paused() | e.Resumed() | e.Shifted():
            yield from _tell(drill, drill.channel_tracks)
        case e.Aborted():
            yield from _tell(drill, drill.channel_tracks)
            yield from (Refresh(subject=subject) for subject in _still_asking(drill))
        case e.StepSkipped():
            for found in filter(None, (drill.schedule.find(t, event.step) for t in event.tracks)):
                yield Refresh(subject=Subject.of_card(found[0]))
        case e.StepInjected():
            pass  # its card is released by an event of its own
        case e.Announced():
            yield from _tell(drill, event.tracks)
        case e.RollCalled():
            yield from (
                Post(subject=Subject.of_roll_call(drill, track)) for track in _groups(drill)
            )
        case e.Closed():
            yield from _tell(drill, drill.channel_tracks)
            yield Upload(track=drill.prefecture_track)
            graded = (t for t in drill.tracks.values() if t.role is Role.MUNICIPALITY)
            yield from (Upload(track=track.name) for track in graded)
            yield from (Refresh(subject=subject) for subject in _still_asking(drill))
        case _:
            assert_never(event)


def _still_asking(drill: Drill) -> Iterator[Subject]:
    """The messages whose buttons are of no use once the drill has ended."""
    for request in drill.open_requests():
        yield Subject.of_request(drill, request.filed.request)
    for number, contact in enumerate(drill.contacts):
        if not contact.answer:
            yield Subject.of_contact(drill, number)
    for number in range(1, drill.roll_calls + 1):
        for track in _groups(drill):
            yield Subject(kind=SubjectKind.ROLL_CALL, track=track, number=number)


def _alerts(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.RealDisasterSeen() | e.FollowUpReminded():
            yield from _tell(drill, [drill.prefecture_track])
        case e.TroubleNoticed():
            subject = Subject.of_trouble(drill, drill.troubles.latest)
            yield (Post if subject.number == len(drill.journal) - 1 else Refresh)(subject=subject)
        case e.TroubleEnded():
            yield Refresh(subject=Subject.of_trouble(drill, event.number))
            if not event.by:
                yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))
        case e.MessageDeleted() | e.ClockSetBack() | e.ClockRecovered() | e.PersonJoined():
            yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _people(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.RosterAdded():
            yield from _invite(drill, (each.slack_id for each in event.people if each.slack_id))
            yield from _invite(drill, _left_out_coordinators(drill))
            unknown = (each.email for each in event.people if each.email and not each.slack_id)
            yield from (LookUp(email=email) for email in unknown)
        case e.PersonLookedUp(user=str(user)):
            yield from _invite(drill, [user])
        case e.RollAnswered():
            yield Refresh(
                subject=Subject.of_roll_call(drill, drill.participants[event.participant].track)
            )


def _invite(drill: Drill, users: Iterable[str]) -> Errands:
    """Coordinators go into every channel, since a telephoned request is entered from its card."""
    left_out = _left_out_coordinators(drill)
    guests: dict[str, list[str]] = defaultdict(list)
    for user in dict.fromkeys(users):
        own = [drill.participants[name].track for name in drill.people.acts_for(user)]
        everywhere = user in drill.people.coordinators or user in left_out
        for track in drill.channel_tracks if everywhere else own:
            guests[track].append(user)
    for track, ids in guests.items():
        for first in range(0, len(ids), _MOST_INVITED):
            yield Invite(track=track, users=tuple(ids[first : first + _MOST_INVITED]))


def _left_out_coordinators(drill: Drill) -> list[str]:
    """Those of every drill are on no roster, so only their trouble names them."""
    failed = (t for t in drill.troubles.standing.values() if t.code == INVITE_FAILED)
    return [user for each in failed for user in each.people if not drill.people.rows_of(user)]


def _groups(drill: Drill) -> list[str]:
    return [track for track in drill.tracks if track != drill.prefecture_track]


def _tell(drill: Drill, tracks: Iterable[str]) -> Errands:
    for track in tracks:
        yield from _post_and_mail(drill, Subject.of_last_event(drill, track))


def _reply_in_thread(drill: Drill, track: str) -> Post:
    return Post(subject=Subject.of_last_event(drill, track), aside=True)


def _post_and_mail(drill: Drill, subject: Subject) -> Errands:
    yield Post(subject=subject)
    if drill.addresses_outside_slack(subject.track, drill.schedule.cards.get(subject.key)):
        yield Mail(subject=subject)

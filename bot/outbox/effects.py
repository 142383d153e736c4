"""The errands that each event causes. The event has been applied to the drill already."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta

from bot.outbox.errands import AnyErrand, Invite, LookUp, Mail, OpenChannel, Post, Refresh, Upload
from messages.drill.troubles import INVITE_FAILED
from messages.results.offered import has_feedback
from messages.slack.briefing import page_of
from messages.slack.notices import notices
from messages.slack.subjects import Subject, SubjectKind
from scenarios.drill import events as e
from scenarios.drill.assessments import late_ratings
from scenarios.drill.state import Drill
from scenarios.situation.kinds.staffing import TakenBack

Errands = Iterator[AnyErrand]

_MOST_INVITED = 100  # in one call
_ONE_SITTING = timedelta(minutes=30)  # late ratings no further apart are told of once
_NOT_ON_THE_BOARD = (
    e.ChannelOpened,
    e.LinkMailed,
    e.MessagePosted,
    e.WordingSet,
    e.SurveyAnswered,
    e.EntryRefused,
    e.RecipientsListed,
    e.RecipientsTicked,
)


def effects(drill: Drill, event: e.AnyEvent) -> Errands:
    if drill.silenced and not isinstance(event, e.TroubleNoticed):  # of an upload on request
        return
    if drill.doors.mails_links:
        yield from _links(drill, event)
    for errand in _messages(drill, event):
        if drill.doors.slack or isinstance(errand, Mail):
            yield errand


def _links(drill: Drill, event: e.AnyEvent) -> Errands:
    """Who is outside Slack, and has had no mail of the link, is settled when it is sent."""
    if isinstance(event, e.LinkRenewed):
        yield Mail(subject=Subject.of_link(drill, event.participant))
    elif isinstance(event, e.DoorsChanged | e.RosterAdded):
        for person in event.people if isinstance(event, e.RosterAdded) else drill.people.roster:
            holder = drill.links.coordinator if person.coordinator else person.participant
            if holder and person.email:
                yield Mail(subject=Subject.of_link(drill, holder))


def _messages(drill: Drill, event: e.AnyEvent) -> Errands:
    for notice in notices(drill, event):
        subject = Subject.of_last_event(drill, notice.track)
        if notice.mailed and not notice.aside:
            yield from _post_and_mail(drill, subject)
        else:
            yield Post(subject=subject, aside=notice.aside)
    for part in (_reports, _ratings, _cards, _papers, _alerts, _people):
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
            yield from _open_cards(drill, filed.participant, filed.step)
        case e.Amended() | e.SetAside():
            yield from _revised(drill, event)
        case e.HandoverAccepted() | e.DelayRelayed():
            yield Refresh(subject=Subject.of_contact(drill, event.contact))


def _reported(drill: Drill, report: e.Reported) -> Errands:
    track = drill.participants[report.participant].track
    if drill.contacts and drill.contacts[-1].report is report:
        yield Post(subject=Subject.of_contact(drill, len(drill.contacts) - 1))
    if isinstance(report.entry, TakenBack):  # a handover that was not accepted loses its button
        for number, contact in enumerate(drill.contacts[:-1]):
            if contact.report.participant == report.participant and not contact.answer:
                yield Refresh(subject=Subject.of_contact(drill, number))
    if report.participant in drill.planned_absences:  # its other steps no longer say 不参加
        yield from _open_cards(drill, report.participant, report.step)
    if report.step is None or not (found := drill.schedule.find(track, report.step)):
        return
    yield Refresh(subject=Subject.of_card(found[0]))
    if report.proxy and report.proxy.request is not None:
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
    if drill.ended:  # the files that the prefecture has been given are out of date
        yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _ratings(drill: Drill, event: e.AnyEvent) -> Errands:
    late = late_ratings(drill) if isinstance(event, e.Rated) else []
    if late and (len(late) == 1 or event.at - late[1].at > _ONE_SITTING):
        yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _open_cards(drill: Drill, participant: str, number: int | None) -> Errands:
    """A request shows on its own card, and on those whose steps may be waiting behind it."""
    member = drill.participants[participant]
    for card, step in drill.open_steps(member):
        if step.number == number or step.number not in member.reports:
            yield Refresh(subject=Subject.of_card(card))


def _cards(drill: Drill, event: e.AnyEvent) -> Errands:
    schedule = drill.schedule
    match event:
        case e.DrillCreated():
            yield from _opening(drill)
        case e.DoorsChanged() if _was_without_slack(drill):
            yield from _catching_up(drill)
        case e.DoorsChanged():  # the briefing leads to the links
            for track in drill.groups if drill.channels else ():
                yield from (Refresh(subject=each) for each in Subject.of_briefing(drill, track))
        case (
            e.PlacesSet(participant=name)
            | e.AbsencePlanned(municipality=name)
            | e.AbsenceWithdrawn(municipality=name)
        ):
            member = drill.participants[name]
            page = page_of(drill, member)
            yield Refresh(
                subject=Subject(kind=SubjectKind.BRIEFING, track=member.track, number=page)
            )
        case e.CardReleased():
            yield from _post_and_mail(drill, Subject.of_card(schedule.cards[event.card]))
        case e.DeadlinePassed():
            yield Refresh(subject=Subject.of_card(schedule.cards[event.card]))
        case e.Resumed() | e.Shifted() | e.OutageExcused() if drill.created.speed == 1:
            for card in schedule.released():
                if card.deadlines.keys() - card.passed:
                    yield Refresh(subject=Subject.of_card(card))
            for track in () if schedule.released() else drill.channel_tracks:
                yield Refresh(subject=Subject(kind=SubjectKind.BRIEFING, track=track))


def _papers(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.OutlineFilled() if not (drill.plan.abort_conditions or drill.ended):
            for track in drill.channel_tracks:
                yield Refresh(subject=Subject(kind=SubjectKind.BRIEFING, track=track))
        case e.AbsenceWithdrawn():
            yield from _open_cards(drill, event.municipality, None)


def _opening(drill: Drill) -> Errands:
    for track in drill.channel_tracks:
        if track not in drill.channels:
            yield OpenChannel(track=track)
        yield from (Post(subject=subject) for subject in Subject.of_briefing(drill, track))
    yield Post(subject=Subject.of_board(drill))


def _was_without_slack(drill: Drill) -> bool:
    changes = [each for each in drill.journal if isinstance(each, e.DoorsChanged)]
    return len(changes) > 1 and not changes[-2].doors.slack


def _catching_up(drill: Drill) -> Errands:
    """What Slack has missed and people still need. What it has is not posted again."""
    yield from _opening(drill)
    yield from _enrolling(drill, drill.people.roster)
    for subject in (*map(Subject.of_card, drill.schedule.released()), *_still_asking(drill)):
        yield (Refresh if subject.key in drill.posted else Post)(subject=subject)


def _control(drill: Drill, event: e.ControlEvent) -> Errands:
    """Beside the notices of it."""
    match event:
        case e.Aborted():
            yield from (Refresh(subject=subject) for subject in _still_asking(drill))
        case e.StepSkipped():
            for found in filter(None, (drill.schedule.find(t, event.step) for t in event.tracks)):
                yield Refresh(subject=Subject.of_card(found[0]))
        case e.Postponed():
            for track in drill.channel_tracks:
                yield Refresh(subject=Subject(kind=SubjectKind.BRIEFING, track=track))
        case e.RollCalled():
            yield from (Post(subject=Subject.of_roll_call(drill, track)) for track in drill.groups)
        case e.Closed():
            yield Upload(track=drill.prefecture_track)
            yield from (Upload(track=each) for each in drill.groups if has_feedback(drill, each))
            yield from (Refresh(subject=subject) for subject in _still_asking(drill))


def _still_asking(drill: Drill) -> Iterator[Subject]:
    """The messages whose buttons are of no use once the drill has ended."""
    for request in drill.open_requests():
        yield Subject.of_request(drill, request.filed.request)
    for number, contact in enumerate(drill.contacts):
        if not contact.answer:
            yield Subject.of_contact(drill, number)
    for number in range(1, drill.roll_calls + 1):
        for track in drill.groups:
            yield Subject(kind=SubjectKind.ROLL_CALL, track=track, number=number)


def _alerts(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.TroubleNoticed():
            subject = Subject.of_trouble(drill, drill.troubles.latest)
            yield (Post if subject.number == len(drill.journal) - 1 else Refresh)(subject=subject)
        case e.TroubleEnded():
            yield Refresh(subject=Subject.of_trouble(drill, event.number))
            if not event.by:
                yield Post(subject=Subject.of_last_event(drill, drill.prefecture_track))


def _people(drill: Drill, event: e.AnyEvent) -> Errands:
    match event:
        case e.RosterAdded():
            yield from _enrolling(drill, event.people)
        case e.PersonLookedUp(user=str(user)):
            yield from _invite(drill, [user])
        case e.RollAnswered():
            yield Refresh(
                subject=Subject.of_roll_call(drill, drill.participants[event.participant].track)
            )


def _enrolling(drill: Drill, people: Sequence[e.Person]) -> Errands:
    yield from _invite(drill, (each.slack_id for each in people if each.slack_id))
    yield from _invite(drill, _left_out_coordinators(drill))
    yield from (LookUp(email=each.email) for each in people if each.email and not each.slack_id)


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


def _post_and_mail(drill: Drill, subject: Subject) -> Errands:
    yield Post(subject=subject)
    if drill.addresses_outside_slack(subject.track, drill.schedule.cards.get(subject.key)):
        yield Mail(subject=subject)

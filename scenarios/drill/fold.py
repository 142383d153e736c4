"""How each event changes a drill. Only putting a report right looks back, at one participant."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from scenarios.drill import events as e
from scenarios.drill.ledger import Ledger, amended
from scenarios.drill.links import Visitor
from scenarios.drill.schedule import Card
from scenarios.drill.standing import held_up_by
from scenarios.drill.state import Contact, Drill, ParticipantState, Request
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver, TakenBack

_CONTACTS = (HandedOver, TakenBack, DelayAnnounced)


def apply(drill: Drill, event: e.AnyEvent) -> None:  # noqa: C901
    number = len(drill.journal)
    drill.journal.append(event)
    lighten(event)
    if member := _whose(drill, event):
        member.history.append(number)
    if visitor := Visitor.of(event.by):
        drill.links.used.add(visitor.holder)
    schedule = drill.schedule
    match event:
        case e.RosterAdded():
            drill.people.add_roster(event.people, replaces=event.replaces)
        case e.PersonLookedUp():
            drill.people.look_up(event.email, event.user)
        case e.PersonJoined():
            if event.by:
                drill.people.join(event.by, event.participant)
        case e.PlacesSet():
            member = drill.participants[event.participant]
            member.situation = member.situation.with_places(event.places)
        case e.WordingSet():
            drill.wording = event.files
        case e.RollCalled():
            drill.roll_calls += 1
            for member in drill.participants.values():
                member.answered_roll = False
        case e.RollAnswered():
            drill.participants[event.participant].answered_roll = True

        case e.DoorsChanged():
            drill.doors = event.doors
        case e.LinkRenewed():
            drill.links.renewals[event.participant] += 1
            drill.links.used.discard(event.participant)  # nobody has the new one yet
            spared = () if event.mail else drill.addresses_of(event.participant)
            drill.links.mailed[event.participant] = set(spared)
        case e.LinkMailed():
            if event.renewals == drill.links.renewals[event.participant]:
                drill.links.mailed.setdefault(event.participant, set()).update(event.people)

        case e.ChannelOpened():
            drill.channels[event.track] = event.channel
            if event.private:
                drill.private.add(event.track)
        case e.CardReleased():
            schedule.release(schedule.cards[event.card], event.at)
        case e.CardShown():
            schedule.deliver(schedule.cards[event.card], event.at)
            schedule.cards[event.card].shown = True
        case e.MessagePosted():
            drill.posted[event.key] = event
            card = schedule.cards.get(event.key)
            if card and not card.shown and event.key not in drill.deleted:
                schedule.deliver(card, event.at)
        case e.DeadlinePassed():
            schedule.cards[event.card].passed.add(event.deadline)
        case e.OutageExcused():
            lost = schedule.clock.elapsed(event.at) - schedule.clock.elapsed(event.since)
            if event.reopens:
                schedule.reopen_deadlines(event.since)
            schedule.extend_deadlines(lost, running_at=event.since)
        case e.ClockSetBack():
            schedule.clock = replace(schedule.clock, reached=event.reached)
            drill.clock_is_behind = True
        case e.ClockRecovered():
            schedule.clock = replace(schedule.clock, reached=None)
            drill.clock_is_behind = False
        case e.TroubleNoticed():
            drill.troubles.add(number, event)
        case e.TroubleEnded():
            drill.troubles.end(event)
        case e.MessageDeleted():
            drill.posted.pop(event.key, None)
            drill.deleted.add(event.key)
        case e.RealDisasterSeen():
            drill.told.update(event.keys)
        case e.FollowUpReminded():
            drill.told.add(event.paper)
        case e.StartReminded():
            drill.reminded[event.kind] = event
        case e.MakeUpCreated():
            drill.make_ups.append(event)

        case e.Reported():
            _report(drill, number, event)
        case e.Amended():
            _amend(drill, event)
            drill.sequels.setdefault(event.number, []).append(number)
        case e.Replied() | e.Supplemented() | e.Rated():
            drill.sequels.setdefault(event.number, []).append(number)
        case e.SetAside():
            _set_aside(drill, event)
        case e.ProxyRequested():
            drill.requests.append(Request(number, event))
            drill.participants[event.participant].requests[event.step] = drill.requests[-1]
        case e.ProxyReturned():
            _close_request(drill, drill.requests[event.request], event)
        case e.ProxyChased():
            drill.requests[event.request].chased = True
        case e.HandoverAccepted() | e.DelayRelayed():
            drill.contacts[event.contact].answer = event
        case e.RecipientsListed():
            drill.recipient_lists.setdefault(event.participant, []).append(number)
        case e.RecipientsTicked():
            drill.ticks.setdefault(event.number, []).append(number)

        case e.OutlineFilled():
            drill.outline = event
        case e.QuestionnaireFilled():
            drill.questionnaire[event.column] = event
        case e.MediaDescribed():
            drill.media[event.name] = event
        case e.RemarksWritten():
            drill.remarks = event.text
        case e.AbsencePlanned():
            drill.planned_absences[event.municipality] = event.reason
        case e.AbsenceWithdrawn():
            drill.planned_absences.pop(event.municipality, None)

        case e.Paused():
            schedule.clock = schedule.clock.pause(event.outage_since or event.at)
        case e.Resumed():
            schedule.clock = schedule.clock.resume(event.at, begun=bool(schedule.released()))
        case e.Shifted():
            schedule.shift(event.minutes, event.at)
        case e.Postponed():
            drill.start, drill.postponed, drill.reminded = event.start, event, {}
            schedule.move(event.start)
            drill.told.clear()  # the warning that it was put off for may be issued again
        case e.StepSkipped():
            for found in filter(None, (schedule.find(t, event.step) for t in event.tracks)):
                found[0].skipped.add(event.step)
        case e.StepInjected():
            for track in event.tracks:
                key = injected_key(drill, track, event.step.number)
                schedule.add(Card(key, track, event.step.start, (event.step,), injected=True))
        case e.Anonymised():
            drill.anonymised = True
        case e.Closed() | e.Aborted():
            drill.ended = event
        case e.Silenced():
            drill.silenced = True

        case (
            e.DrillCreated()
            | e.Announced()
            | e.EntryRefused()
            | e.SurveyAnswered()
            | e.ImprovementAdded()
            | e.AbsenceExplained()
        ):
            pass  # whoever needs these reads them from the journal
        case _:
            assert_never(event)


def lighten(event: e.AnyEvent) -> e.AnyEvent:
    """Nothing asks which fields were given, and those sets are a seventh of a drill's memory."""
    if isinstance(event, e.Sent):
        event.model_fields_set.clear()
        event.entry.model_fields_set.clear()
    return event


def replayed(drill_id: int, journal: Sequence[e.AnyEvent]) -> Drill:
    created, *rest = journal
    assert isinstance(created, e.DrillCreated), "a journal begins with the creation of its drill"
    drill = Drill(drill_id, created)
    for event in rest:
        apply(drill, event)
    return drill


def injected_key(drill: Drill, track: str, step: int) -> str:
    return f"card-{list(drill.tracks).index(track)}-extra{step}"


def _whose(drill: Drill, event: e.AnyEvent) -> ParticipantState | None:
    """The participant in whose ledger this event belongs."""
    match event:
        case e.PlacesSet() | e.Reported() | e.ProxyRequested():
            return drill.participants[event.participant]
        case e.ProxyReturned():
            return drill.participants[drill.requests[event.request].filed.participant]
        case e.Amended() | e.SetAside():
            return drill.participants[drill.first_version(event.number).participant]
    return None


def _report(drill: Drill, number: int, report: e.Reported) -> None:
    member = drill.participants[report.participant]
    member.situation = report.entry.applied_to(member.situation)
    member.keep(report)
    _index(drill, number, report)
    if report.step in member.reopened:
        _fold_again(drill, member)
    if isinstance(report.entry, _CONTACTS):
        drill.contacts.append(Contact(number, report))
    if report.step is not None and (request := member.requests.get(report.step)):
        _close_request(drill, request, report)
        if request.number in drill.ticks:
            drill.ticks[number] = list(drill.ticks[request.number])


def _amend(drill: Drill, event: e.Amended) -> None:
    drill.revisions.setdefault(event.number, []).append(event)
    first = drill.first_version(event.number)
    if isinstance(first, e.ProxyRequested):
        drill.requests[first.request].filed = amended(first, event)
        return
    report = amended(first, event)
    for index in (drill.wrong, drill.unable):
        index.pop(event.number, None)
    _index(drill, event.number, report)
    _fold_again(drill, drill.participants[first.participant])
    if isinstance(report.entry, _CONTACTS):
        if contact := next((each for each in drill.contacts if each.number == event.number), None):
            contact.report = report
        else:  # it was a 実施できず
            drill.contacts.append(Contact(event.number, report))


def _set_aside(drill: Drill, event: e.SetAside) -> None:
    drill.revisions.setdefault(event.number, []).append(event)
    report = drill.by_number[event.number]
    member = drill.participants[report.participant]
    for index in (drill.by_number, drill.late, drill.wrong, drill.unable):
        index.pop(event.number, None)
    _fold_again(drill, member)
    if report.step is not None:
        member.reopened += (report.step,)
        clock = drill.schedule.clock  # nobody could answer the step while this report stood
        member.excused[report.step] += clock.elapsed(event.at) - clock.elapsed(report.at)
    if event.user:
        drill.people.leave(event.user)


def _fold_again(drill: Drill, member: ParticipantState) -> None:
    member.situation = Ledger(drill, member).member().situation
    # The drill's own objects and not the ledger's copies, since `number_of` goes by identity.
    standing = (drill.by_number[number] for number in member.history if number in drill.by_number)
    member.reports, member.unscripted = {}, []
    for report in standing:
        member.keep(report)


def _index(drill: Drill, number: int, report: e.Reported) -> None:
    drill.by_number[number] = report
    if report.late:
        drill.late[number] = report
    if report.differences:
        drill.wrong[number] = report
    if isinstance(report.entry, Unable):
        drill.unable[number] = report


def _close_request(drill: Drill, request: Request, outcome: e.Reported | e.ProxyReturned) -> None:
    """Close a request, and give back the time that its steps spent waiting."""
    member = drill.participants[request.filed.participant]
    clock = drill.schedule.clock
    since, until = clock.elapsed(request.filed.at), clock.elapsed(outcome.at)
    for card, step in drill.open_steps(member):
        if step.number == request.filed.step or held_up_by(drill, member, step) is request:
            member.excused[step.number] += max(0.0, until - max(since, card.due))
    request.outcome = outcome
    del member.requests[request.filed.step]

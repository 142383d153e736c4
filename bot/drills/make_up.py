"""Creating a drill again: for those who were absent, or for everyone after an abort."""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from bot.drills.access import Actor, Permission, is_coordinator, require
from bot.drills.enrol import bound_places
from bot.drills.places import known_places
from bot.drills.readings import corrections_of, with_known_readings
from bot.links import have_ended
from bot.store.database import Database
from bot.store.transaction import Transaction
from messages.drill import make_up as texts
from scenarios.drill import events as e
from scenarios.drill.checklist import listed_at
from scenarios.drill.make_up import Absentee, absentees, plan_for
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.binding import with_shelters
from scenarios.plan.participants import member_municipality

_Events = Iterator[e.AnyEvent]


@dataclass(frozen=True)
class Draft:
    """The first events of a make-up. They can take seconds, so no lock is held meanwhile."""

    created: e.DrillCreated
    preparation: Sequence[e.AnyEvent]
    members: tuple[str, ...]


def require_ended(drill: Drill, actor: Actor) -> None:
    require(drill, actor, Permission.CONTROL)
    if drill.anonymised:
        raise texts.anonymised(drill)
    if not drill.ended:
        raise texts.not_ended(drill)


def chosen(drill: Drill, actor: Actor, written: Sequence[str] = ()) -> list[Absentee]:
    """Those named, or else all who were expected. None, if it is owed to everyone."""
    require_ended(drill, actor)
    if not drill.was_held:
        if drill.make_ups:
            raise texts.already_made(drill, drill.make_ups)
        if written:
            raise texts.is_for_all()
        return []
    owed = absentees(drill)
    if written:
        return list(dict.fromkeys(_named(drill, owed, each) for each in written))
    if expected := [each for each in owed if each.was_expected]:
        return expected
    if drill.make_ups:
        raise texts.already_made(drill, drill.make_ups)
    raise texts.nobody_absent(drill, owed)


def draft(
    database: Database,
    parent: Drill,
    actor: Actor,
    now: datetime,
    start: datetime | None,
    members: Sequence[str] = (),
) -> Draft:
    """It may run in any thread, on a copy of the drill."""
    absent, was = chosen(parent, actor, members), parent.created
    plan, participants = plan_for(parent, absent) if absent else (was.plan, was.participants)
    for_absentees = bool(absent) or parent.is_for_absentees
    title = texts.title(plan.title, Results(parent, now).held_on, for_absentees=for_absentees)
    notes = tuple(dict.fromkeys([*plan.notes, *[texts.NOTE] * for_absentees]))
    original = was.make_up.original if was.make_up else parent.id
    created = was.model_copy(
        update={
            "at": now,
            "by": actor.id,
            "plan": plan.model_copy(update={"title": title, "notes": notes}),
            "participants": participants,
            "start": start or now,
            "token": secrets.token_hex(3),
            "wording": parent.wording,
            "make_up": e.MakeUp(original=original, for_absentees=for_absentees),
        }
    )
    before = {(p.participant.code or name): p for name, p in parent.participants.items()}
    same = {p.name: before[key] for p in participants if (key := p.code or p.name) in before}
    events = (
        *_places(database, parent, created, same),
        *_people(parent, now, same),
        *_papers(parent, created),
    )
    return Draft(created, events, tuple(each.name for each in absent))


def create(tx: Transaction, actor: Actor, drafted: Draft) -> int:
    """Someone else may have been quicker, so it is all checked again under the lock."""
    chosen(tx.drill, actor, drafted.members)
    made, start = tx.create(drafted.created, drafted.preparation), drafted.created.start
    tx.record(
        e.MakeUpCreated(at=tx.now, by=actor.id, drill=made, start=start, members=drafted.members)
    )
    return made


def may_open(made: Drill, actor: Actor, now: datetime) -> bool:
    """Whether a coordinator of its parent is given the link to a make-up's own page."""
    if have_ended(made, now):
        return False
    if actor.link:  # which must not give away one that was renewed to shut someone out
        return not made.links.renewals[made.links.coordinator]
    # Whoever made it is on its roster, though perhaps by an address that is yet to be looked up.
    replacing = (each for each in made.journal if isinstance(each, e.RosterAdded) and each.replaces)
    return is_coordinator(made, actor) or (made.created.by == actor.id and not any(replacing))


def _named(drill: Drill, owed: Sequence[Absentee], written: str) -> Absentee:
    member = drill.participants.get(written)
    code = member.participant.code if member else member_municipality(drill.plan, written).code
    if found := next((each for each in owed if each.code == code), None):
        return found
    names = {written, *(p.name for p in drill.municipalities() if p.participant.code == code)}
    if made := [each for each in drill.make_ups if names.intersection(each.members)]:
        raise texts.already_made(drill, made)
    raise texts.not_absent(drill, written)


def _places(
    database: Database, parent: Drill, created: e.DrillCreated, same: Mapping[str, ParticipantState]
) -> _Events:
    """Each one's as it left them. A list imported since then gives shelters, or rules some out."""
    now = created.at
    for participant in created.participants:
        member = same.get(participant.name)
        for event in (parent.journal[number] for number in member.history) if member else ():
            if isinstance(event, e.PlacesSet):
                # A later import spares what a person chose, but nobody has used the new links.
                by = event.by and e.COMMAND_LINE
                yield e.PlacesSet(at=now, by=by, participant=participant.name, places=event.places)
    names = {town: each.name for each in created.participants if (town := each.municipality)}
    parts = {name: part for t in created.plan.tracks for part in t.parts() for name in part.members}
    for municipality, known in known_places(database, names).items():
        name = names[municipality]
        if not (member := same.get(name)):
            places = with_known_readings(bound_places(known, parts[name]), known)
            yield e.PlacesSet(at=now, participant=name, places=places)
        elif known.shelters:
            places = with_shelters(member.situation.places, known.shelters, parts[name])
            places = with_known_readings(places, known, corrections_of(parent, member))
            if places != member.situation.places:
                yield e.PlacesSet(at=now, participant=name, places=places)


def _people(parent: Drill, now: datetime, same: Mapping[str, ParticipantState]) -> _Events:
    """The roster's rows and the lists of who must be told."""
    names: dict[str | None, str] = {member.name: name for name, member in same.items()}
    if people := tuple(
        person.model_copy(update={"participant": names.get(person.participant)})
        for person in parent.people.current_roster()
        if person.coordinator or person.participant in names
    ):
        yield e.RosterAdded(at=now, people=people)
    for old, places in parent.recipient_lists.items():
        if old in names and (own := listed_at(parent, places[-1])):
            yield e.RecipientsListed(at=now, participant=names[old], recipients=own)


def _papers(parent: Drill, created: e.DrillCreated) -> _Events:
    """What was said of the old date, such as practice days and absences, no longer holds."""
    afresh = {"at": created.at, "by": e.COMMAND_LINE}
    if parent.outline.by:
        yield parent.outline.model_copy(update=afresh | {"practice_days": ""})
    if created.make_up and created.make_up.for_absentees:
        return
    if planned := parent.questionnaire.get(e.Column.PLANNED):
        yield planned.model_copy(update=afresh)
    for event in parent.journal:
        if isinstance(event, e.AbsenceExplained) and event.municipality not in parent.participants:
            yield event.model_copy(update=afresh)

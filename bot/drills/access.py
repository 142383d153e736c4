"""Who may do what. This table is the only place that says so."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from bot.links import Link
from messages.drill import refusals
from scenarios.drill.events import COMMAND_LINE, Aborted
from scenarios.drill.links import Visitor
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role
from scenarios.situation.kinds.decisions import DecisionTask


@dataclass(frozen=True)
class Actor:
    id: str
    coordinates_all: bool = False
    link: Link | None = None  # that they came in by

    @property
    def account(self) -> str:
        """The same whatever name a visitor gives."""
        visitor = Visitor.of(self.id)
        return Visitor(visitor.holder).id if visitor else self.id


OPERATOR = Actor(COMMAND_LINE, coordinates_all=True)  # whoever holds the database


class Relation(Enum):
    """How someone stands to the track that a permission is about."""

    STRANGER = auto()
    PARTICIPANT = auto()
    OTHER_GROUP = auto()
    MEDIA = auto()
    COORDINATOR = auto()


class Permission(Enum):
    JOIN = auto()
    REPORT = auto()  # also 実施できず, 遅延連絡, the roll call and the survey
    ASK_FOR_PROXY = auto()
    RENAME_DISTRICTS = auto()
    TELL = auto()  # ticking who was told, and editing that list
    READ_REPORT = auto()
    AMEND = auto()
    ENTER_FOR_ANOTHER = auto()  # also sending a request back, and answering a contact
    SET_ASIDE = auto()
    ASSESS = auto()  # reading the notes, replying to a response and rating it
    CONTROL = auto()
    PREPARE = auto()  # the lists, the wording, the criteria, the form and the checks
    REVIEW = auto()
    SEE_OWN_LINK = auto()
    HAND_OUT_LINKS = auto()  # also renewing one


ALLOWED: dict[Permission, set[Relation]] = {
    Permission.JOIN: {Relation.STRANGER},
    Permission.REPORT: {Relation.PARTICIPANT, Relation.MEDIA},
    Permission.ASK_FOR_PROXY: {Relation.PARTICIPANT},
    Permission.RENAME_DISTRICTS: {Relation.PARTICIPANT},
    Permission.TELL: {Relation.PARTICIPANT},
    Permission.READ_REPORT: {Relation.PARTICIPANT, Relation.MEDIA, Relation.COORDINATOR},
    Permission.AMEND: {Relation.PARTICIPANT, Relation.MEDIA, Relation.COORDINATOR},
    Permission.ENTER_FOR_ANOTHER: {Relation.COORDINATOR},
    Permission.SET_ASIDE: {Relation.COORDINATOR},
    Permission.ASSESS: {Relation.COORDINATOR},
    Permission.CONTROL: {Relation.COORDINATOR},
    Permission.PREPARE: {Relation.COORDINATOR},
    Permission.REVIEW: {Relation.COORDINATOR},
    Permission.SEE_OWN_LINK: {Relation.PARTICIPANT, Relation.MEDIA},
    Permission.HAND_OUT_LINKS: {Relation.COORDINATOR},
}


def _holder(drill: Drill, link: Link) -> str | None:
    return drill.links.holders[link.place] if link.drill == drill.id else None


def listed_under(drill: Drill, actor: Actor) -> list[str]:
    """The participants that the roster, their own pick or their link gives someone."""
    if actor.link is None:
        return drill.people.acts_for(actor.id)
    holder = _holder(drill, actor.link)
    return [holder] if holder in drill.participants else []


def require_admitted(drill: Drill, actor: Actor, now: datetime) -> None:
    """A link is for one drill, and stops working with the commit that renews it."""
    if actor.link and not actor.link.holder_in(drill, now):
        raise refusals.link_ended()


def is_coordinator(drill: Drill, actor: Actor) -> bool:
    if actor.link:
        return _holder(drill, actor.link) == drill.links.coordinator
    return actor.coordinates_all or actor.id in drill.people.coordinators


def takes_part(drill: Drill, actor: Actor) -> bool:
    return is_coordinator(drill, actor) or bool(listed_under(drill, actor))


def represented(drill: Drill, actor: Actor, track: str | None) -> ParticipantState | None:
    """Whom the actor acts for in a track. Every coordinator acts for the prefecture."""
    # The latest first, so that a later roster can put an earlier one right.
    for name in reversed(listed_under(drill, actor)):
        if drill.participants[name].track == track:
            return drill.participants[name]
    found = drill.tracks.get(track or "")
    if found and found.role is Role.PREFECTURE and is_coordinator(drill, actor):
        return next(iter(drill.members(found.name)), None)
    return None


def addressee_of(drill: Drill, actor: Actor, track: str | None, number: int | None) -> str | None:
    """Which of those that a step is for the actor is listed under, the latest first."""
    found = drill.schedule.find(track, number) if track and number is not None else None
    for name in reversed(listed_under(drill, actor)):
        if found and drill.participants[name].track == track and found[0].is_for(found[1], name):
            return name
    return None


def relations(drill: Drill, actor: Actor, track: str | None) -> set[Relation]:
    found = {Relation.COORDINATOR} if is_coordinator(drill, actor) else set()
    if own := represented(drill, actor, track):
        found.add(Relation.MEDIA if own.participant.role is Role.MEDIA else Relation.PARTICIPANT)
    elif listed_under(drill, actor) or (actor.link and not found):  # which may never pick
        found.add(Relation.OTHER_GROUP)
    return found or {Relation.STRANGER}


def may(drill: Drill, actor: Actor, permission: Permission, track: str | None = None) -> bool:
    if (
        permission is Permission.JOIN
        and track in drill.tracks
        and drill.tracks[track].role is Role.PREFECTURE
    ):
        return False  # nobody can make themselves a coordinator
    return bool(ALLOWED[permission] & relations(drill, actor, track))


def require(drill: Drill, actor: Actor, permission: Permission, track: str | None = None) -> None:
    if track is not None and track not in drill.tracks:
        raise refusals.stale()
    if may(drill, actor, permission, track):
        return
    found = relations(drill, actor, track)
    if track is None or drill.tracks[track].role is Role.PREFECTURE:
        raise refusals.coordinators_only()
    if permission is Permission.JOIN:
        raise refusals.already_enrolled()
    if Relation.MEDIA in found:
        raise refusals.municipalities_only()
    if Relation.OTHER_GROUP in found and Relation.COORDINATOR not in found:
        raise refusals.other_group(listed_under(drill, actor), track)
    raise refusals.not_enrolled(track)


def acting_for(
    drill: Drill, actor: Actor, permission: Permission, track: str | None, headed: str | None = None
) -> ParticipantState:
    """The participant in whose name the actor may do this. A form is `headed` with that name."""
    if headed in drill.participants and not acts_for(drill, actor, drill.participants[headed]):
        raise refusals.not_yours(headed, listed_under(drill, actor))
    require(drill, actor, permission, track)
    member = drill.participants.get(headed or "") or represented(drill, actor, track)
    assert member, "acting in a participant's name is allowed only to its own people"
    if member.track != track:
        raise refusals.stale()
    return member


def acts_for(drill: Drill, actor: Actor, member: ParticipantState) -> bool:
    listed = member.name in listed_under(drill, actor)
    return listed or member is represented(drill, actor, member.track)


def require_may_amend(drill: Drill, actor: Actor, member: ParticipantState) -> None:
    """The others of a group may read a report, and may not change it."""
    require_names_kept(drill)
    require(drill, actor, Permission.AMEND, member.track)
    if not (is_coordinator(drill, actor) or acts_for(drill, actor, member)):
        raise refusals.not_yours(member.name, listed_under(drill, actor))


def require_names_kept(drill: Drill) -> None:
    if drill.anonymised:
        raise refusals.anonymised()


def require_unfinished(drill: Drill) -> None:
    require_names_kept(drill)
    if drill.ended:
        raise refusals.ended(aborted=isinstance(drill.ended, Aborted))


def require_advice_allowed(unfinished: Iterable[Drill], actor: Actor) -> None:
    """A blind drill grades a decision by the advice, so that waits for the report."""
    for drill in (each for each in unfinished if each.created.blind):
        for member in (drill.participants[name] for name in listed_under(drill, actor)):
            for _, step in drill.open_steps(member):
                if isinstance(step.task, DecisionTask) and step.number not in member.reports:
                    raise refusals.advice_withheld(step.number)

"""What follows a response: a coordinator's replies and rating, and the participant's additions."""

from bot.drills.access import (
    Actor,
    Permission,
    acting_for,
    require,
    require_names_kept,
    require_unfinished,
)
from bot.drills.targets import sent_as
from bot.outbox.errands import Upload
from bot.store.transaction import Transaction
from messages.drill import assessments as texts
from messages.drill import refusals
from scenarios.drill import events as e
from scenarios.drill.assessments import Assessment, Stage, assessment_of, late_ratings
from scenarios.drill.state import Drill
from scenarios.plan.model import Role


def to_assess(drill: Drill, actor: Actor, number: int | None) -> Assessment:
    require(drill, actor, Permission.ASSESS)
    require_names_kept(drill)
    return _response(drill, number)


def assess(
    tx: Transaction,
    actor: Actor,
    number: int | None,
    *,
    reply: str = "",
    rating: e.Rating | None = None,
    comment: str = "",
) -> bool:
    """Reply, rate, or both. Returns whether there was anything new to record."""
    found = to_assess(tx.drill, actor, number)
    if reply and tx.drill.ended:
        raise texts.too_late_to_reply()
    if comment and not rating:
        raise texts.comment_without_rating()
    if reply:
        tx.record(e.Replied(at=tx.now, by=actor.id, number=found.number, text=reply))
    # An outdated rating that is sent again as it was is given anew, to what now stands.
    was = found.rated if found.stage is Stage.RATED else None
    if rating is None or (was and (was.rating, was.comment) == (rating, comment)):
        return bool(reply)
    tx.record(e.Rated(at=tx.now, by=actor.id, number=found.number, rating=rating, comment=comment))
    return True


def to_supplement(drill: Drill, actor: Actor, number: int | None) -> Assessment:
    require_unfinished(drill)
    found = _response(drill, number)
    member = drill.participants[found.report.participant]
    acting_for(drill, actor, Permission.REPORT, member.track, member.name)
    return found


def supplement(tx: Transaction, actor: Actor, number: int | None, text: str) -> None:
    found = to_supplement(tx.drill, actor, number)
    tx.record(e.Supplemented(at=tx.now, by=actor.id, number=found.number, text=text))


def upload_late_ratings(tx: Transaction, actor: Actor) -> None:
    """Fresh results, and fresh feedback sheets for the groups whose ratings have changed."""
    drill = tx.drill
    require(drill, actor, Permission.REVIEW)
    names = (drill.first_version(each.number).participant for each in late_ratings(drill))
    rated = (drill.participants[name].participant for name in names)
    groups = (each.track for each in rated if each.role is Role.MUNICIPALITY)
    for track in dict.fromkeys([drill.prefecture_track, *groups]):
        tx.outbox.add(Upload(track=track))


def _response(drill: Drill, number: int | None) -> Assessment:
    if (found := assessment_of(drill, sent_as(drill, number))) is None:
        raise refusals.stale()
    return found

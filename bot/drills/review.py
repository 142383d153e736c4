"""What stays open after a drill has ended."""

from collections.abc import Mapping
from datetime import date

from bot.drills.access import Actor, Permission, acting_for, require
from bot.outbox.errands import Upload
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise


def answer_survey(
    tx: Transaction, actor: Actor, form: Ref, ratings: Mapping[str, int], comment: str
) -> None:
    track = form.track
    name = acting_for(tx.drill, actor, Permission.REPORT, track, form.participant).name
    answers = {"participant": name, "track": track, "ratings": dict(ratings), "comment": comment}
    tx.record(e.SurveyAnswered.model_validate({"at": tx.now, "by": actor.id, **answers}))


def add_improvement(tx: Transaction, actor: Actor, text: str, owner: str, due: date) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    tx.record(e.ImprovementAdded(at=tx.now, by=actor.id, text=text, owner=owner, due=due))


def upload_results(tx: Transaction, actor: Actor) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    tx.outbox.add(Upload(track=tx.drill.prefecture_track))


def without_names(tx: Transaction, actor: Actor) -> list[e.AnyEvent]:
    """The journal to put in this one's place. Errands may name people too, so they go."""
    require(tx.drill, actor, Permission.REVIEW)
    if not tx.drill.ended:
        raise refusals.not_ended()
    tx.record(e.Anonymised(at=tx.now, by=actor.id))
    tx.outbox.clear()
    return anonymise(tx.drill.journal)

"""Recording what the papers need and kunren cannot know."""

import unicodedata
from collections.abc import Sequence

from bot.drills.access import Actor, Permission, require
from bot.store.transaction import Transaction
from messages.drill import papers as refusals
from scenarios.drill import events as e
from scenarios.drill.state import Drill

_MOST_NAMES, _LONGEST_NAME = 40, 60


def fill_outline(tx: Transaction, actor: Actor, abort_conditions: str = "", **texts: str) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    email = unicodedata.normalize("NFKC", texts.get("email", ""))
    if email and "@" not in email:
        raise refusals.not_an_address()
    facts = {**texts, "email": email, "abort_conditions": _lines(abort_conditions)}
    tx.record(e.OutlineFilled.model_validate({"at": tx.now, "by": actor.id, **facts}))


def fill_questionnaire(
    tx: Transaction,
    actor: Actor,
    column: e.Column,
    media: str = "",
    lifelines: str = "",
    **answers: object,
) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    if column is e.Column.ACTUAL:
        require_begun(tx.drill)
    names = {"media": _names("media", media), "lifelines": _names("lifelines", lifelines)}
    facts = {**answers, **names, "column": column}
    tx.record(e.QuestionnaireFilled.model_validate({"at": tx.now, "by": actor.id, **facts}))


def describe_media(tx: Transaction, actor: Actor, name: str, **answers: object) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    require_begun(tx.drill)
    facts = {**answers, "name": name}
    tx.record(e.MediaDescribed.model_validate({"at": tx.now, "by": actor.id, **facts}))


def write_remarks(tx: Transaction, actor: Actor, text: str) -> None:
    require(tx.drill, actor, Permission.REVIEW)
    require_begun(tx.drill)
    tx.record(e.RemarksWritten(at=tx.now, by=actor.id, text=text))


def record_absence(
    tx: Transaction,
    actor: Actor,
    municipality: str | None = None,
    reason: str = "",
    withdrawn: Sequence[str] = (),
) -> None:
    """Until the first card, a participant's absence is a planned one."""
    drill = tx.drill
    require(drill, actor, Permission.REVIEW)
    if not municipality and (reason or not withdrawn):
        raise refusals.no_municipality()
    if municipality and not reason:
        raise refusals.no_reason()
    if municipality and municipality in withdrawn:
        raise refusals.absent_and_withdrawn(municipality)
    for name in withdrawn:
        tx.record(e.AbsenceWithdrawn(at=tx.now, by=actor.id, municipality=name))
    if municipality:
        ahead = municipality in drill.participants and not drill.schedule.released()
        kind = e.AbsencePlanned if ahead else e.AbsenceExplained
        tx.record(kind(at=tx.now, by=actor.id, municipality=municipality, reason=reason))


def require_begun(drill: Drill) -> None:
    if not drill.schedule.released():
        raise refusals.nothing_actual_yet()


def _lines(text: str) -> tuple[str, ...]:
    """Without the bullets that a pasted list brings along."""
    lines = (line.strip().lstrip("・•●○").strip() for line in text.splitlines())
    return tuple(dict.fromkeys(filter(None, lines)))


def _names(field: str, text: str) -> tuple[str, ...]:
    names = _lines(text.replace("、", "\n"))
    if len(names) > _MOST_NAMES or any(len(name) > _LONGEST_NAME for name in names):
        raise refusals.not_a_list_of_names(field, _MOST_NAMES, _LONGEST_NAME)
    return names

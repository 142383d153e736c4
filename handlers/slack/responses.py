"""Reading the notes, replying to a response and rating it, and adding to one."""

from bot.drills import responses
from bot.drills.access import Actor, Permission, is_coordinator, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.slack import assessing
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.notes import notes_view
from messages.slack.receipts import receipt
from messages.slack.responses import late_ratings_coming, supplement_form, supplement_items
from scenarios.drill.events import Rating


def register(router: Router) -> None:
    router.on_drill_press(
        Action.NOTES, lambda tx, press: notes_of(tx, press.actor, press.ref.step, press.ref.page)
    )
    router.on_drill_press(
        Action.RESPONSES, lambda tx, press: responses_of(tx, press.actor, press.ref.page)
    )
    router.on_drill_press(Action.ASSESS, _open_assessment)
    router.on_drill_press(Action.SUPPLEMENT, _open_supplement)
    router.on_drill_press(Action.LATE_RATINGS, _upload)
    router.on_drill_form(Dialog.ASSESS, _assessing)
    router.on_drill_form(Dialog.SUPPLEMENT, _supplementing)


def notes_of(tx: Transaction, actor: Actor, step: int | None, page: int = 0) -> View:
    require(tx.drill, actor, Permission.ASSESS)
    return notes_view(tx.drill, step, page)


def responses_of(tx: Transaction, actor: Actor, page: int = 0) -> View:
    require(tx.drill, actor, Permission.ASSESS)
    return assessing.responses_view(tx.drill, page)


def _open_assessment(tx: Transaction, press: Press) -> View:
    found = responses.to_assess(tx.drill, press.actor, press.ref.number)
    return assessing.assess_form(tx.drill, found)


def _assessing(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    drill = tx.drill
    found = responses.to_assess(drill, actor, ref.number)

    def submit(answers: Answers) -> View:
        if any(place >= (ref.seen or 0) for place in drill.sequels.get(found.number, ())):
            return assessing.assess_form(drill, found, answers, news=assessing.OVERTAKEN)
        chosen = answers.pop("rating")
        rating = None if chosen == assessing.NOT_YET else Rating(chosen)
        recorded = responses.assess(tx, actor, found.number, rating=rating, **answers)
        return assessing.after_assessing(drill, found, recorded=recorded)

    # It was still an option, if a colleague has rated since the form was drawn.
    return OpenForm(assessing.assess_items(drill, found, {"rating": assessing.NOT_YET}), submit)


def _open_supplement(tx: Transaction, press: Press) -> View:
    found = responses.to_supplement(tx.drill, press.actor, press.ref.number)
    return supplement_form(tx.drill, found)


def _supplementing(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    report = responses.to_supplement(tx.drill, actor, ref.number).report

    def submit(answers: Answers) -> View:
        responses.supplement(tx, actor, ref.number, **answers)
        return receipt(tx.drill, report, coordinates=is_coordinator(tx.drill, actor), again=True)

    return OpenForm(supplement_items(), submit)


def _upload(tx: Transaction, press: Press) -> View:
    responses.upload_late_ratings(tx, press.actor)
    return late_ratings_coming(tx.drill)

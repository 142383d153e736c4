"""The survey, and what the coordinator adds to the results."""

from collections.abc import Callable

from bot.drills import review
from bot.drills.access import Actor, Permission, acting_for, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.slack import review as forms
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.drill.state import Drill


def register(router: Router) -> None:
    router.on_drill_press(Action.SURVEY, _open_survey)
    router.on_drill_press(
        Action.IMPROVEMENT, lambda tx, press: _open(tx, press, forms.improvement_form)
    )
    router.on_drill_press(Action.ABSENCE, lambda tx, press: _open(tx, press, forms.absence_form))
    router.on_drill_press(Action.RESULTS, _results)
    router.on_drill_form(Dialog.SURVEY, _survey)
    router.on_drill_form(Dialog.IMPROVEMENT, _improvement)
    router.on_drill_form(Dialog.ABSENCE, _absence)


def _open_survey(tx: Transaction, press: Press) -> View:
    member = acting_for(tx.drill, press.actor, Permission.REPORT, press.ref.track or "")
    return forms.survey_form(tx.drill, member, by_link=press.actor.link is not None)


def _open(tx: Transaction, press: Press, form: Callable[[Drill], View]) -> View:
    require(tx.drill, press.actor, Permission.REVIEW)
    return form(tx.drill)


def _results(tx: Transaction, press: Press) -> View:
    review.upload_results(tx, press.actor)
    return forms.results_coming(tx.drill)


def _survey(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    def submit(answers: Answers) -> View:
        ratings = {key: int(value) for key, value in answers.items() if key != "comment"}
        review.answer_survey(tx, actor, ref, ratings, answers.get("comment", ""))
        return forms.thanks()

    return OpenForm(forms.survey_items(), submit)


def _improvement(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    def submit(answers: Answers) -> View:
        review.add_improvement(tx, actor, **answers)
        return forms.thanks()

    return OpenForm(forms.improvement_items(), submit)


def _absence(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    require(tx.drill, actor, Permission.REVIEW)

    def submit(answers: Answers) -> View:
        review.explain_absence(tx, actor, **answers)
        return forms.thanks()

    return OpenForm(forms.absence_items(tx.drill), submit)

"""The survey, and what the coordinator adds to the results."""

from bot.drills import review
from bot.drills.access import Actor, Permission, acting_for, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.slack import review as forms
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref


def register(router: Router) -> None:
    router.on_drill_press(Action.SURVEY, _open_survey)
    router.on_drill_press(Action.IMPROVEMENT, _open_improvement)
    router.on_drill_press(Action.RESULTS, _results)
    router.on_drill_form(Dialog.SURVEY, _survey)
    router.on_drill_form(Dialog.IMPROVEMENT, _improvement)


def _open_survey(tx: Transaction, press: Press) -> View:
    member = acting_for(tx.drill, press.actor, Permission.REPORT, press.ref.track or "")
    return forms.survey_form(tx.drill, member, by_link=press.actor.link is not None)


def _open_improvement(tx: Transaction, press: Press) -> View:
    require(tx.drill, press.actor, Permission.REVIEW)
    return forms.improvement_form(tx.drill)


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

"""The prefecture's side of proxy input."""

from bot.drills import proxy
from bot.drills.access import Actor, Permission, require
from bot.drills.targets import find_target, step_for_another
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from handlers.slack.steps import form_view
from messages.drill import refusals
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref, Route
from messages.slack.proxy import return_form, return_items, telephone_items


def register(router: Router) -> None:
    router.on_drill_press(Action.ENTER_REQUEST, _enter)
    router.on_drill_press(Action.RETURN_REQUEST, _ask_why)
    router.on_drill_press(Action.ANSWER_CONTACT, _answer_contact)
    router.on_drill_form(Dialog.RETURN_REQUEST, _returning)
    router.on_drill_form(Dialog.TELEPHONE, _telephone)


def _enter(tx: Transaction, press: Press) -> View:
    ref = press.ref.but(route=Route.ENTER)
    return form_view(tx, press.actor, find_target(tx.drill, press.actor, ref), ref)


def _ask_why(tx: Transaction, press: Press) -> View:
    return return_form(tx.drill, proxy.open_request(tx.drill, press.actor, press.ref.number))


def _answer_contact(tx: Transaction, press: Press) -> None:
    proxy.answer_contact(tx, press.actor, press.ref.number)


def _returning(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    return OpenForm(
        return_items(), lambda answers: proxy.send_back(tx, actor, ref.number, answers["reason"])
    )


def _telephone(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    track = ref.track or ""
    require(tx.drill, actor, Permission.ENTER_FOR_ANOTHER, track)
    if ref.step is None:
        raise refusals.stale()
    step = step_for_another(tx.drill, track, ref.step)

    def submit(answers: Answers) -> View:
        call = ref.but(route=Route.TELEPHONE, **answers)
        return form_view(tx, actor, find_target(tx.drill, actor, call), call)

    return OpenForm(telephone_items(tx.drill, track, step), submit)

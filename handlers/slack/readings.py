"""A municipality corrects how its names are read."""

from bot.drills.access import Actor
from bot.drills.readings import correct_readings, naming_for
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from handlers.slack.joining import first_press
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.readings import ReadingsForm, readings_recorded
from scenarios.drill.ledger import Ledger


def register(router: Router) -> None:
    router.on_drill_press(Action.READINGS, first_press(_show))
    router.on_drill_form(Dialog.READINGS, _open_form)


def _show(tx: Transaction, press: Press) -> View:
    member, municipality = naming_for(tx.drill, press.actor, press.ref)
    ref = Ref.to(tx.drill, track=member.track).drawn_for(tx.drill, member)
    return ReadingsForm(municipality, member.situation).view(ref)


def _open_form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    """The answers are read against the form as it was drawn."""
    member, municipality = naming_for(tx.drill, actor, ref)
    form = ReadingsForm(municipality, Ledger(tx.drill, member, ref.seen).member().situation)

    def submit(answers: Answers) -> View:
        changes = form.changes(answers)
        correct_readings(tx, actor, ref, changes)
        return readings_recorded(changes)

    return OpenForm(list(form.items()), submit)

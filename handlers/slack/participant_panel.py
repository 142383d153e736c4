"""A participant's own business: its situation, its districts and the roll call."""

from bot.drills import enrol
from bot.drills.access import Act, Actor, acting_for, require_unfinished
from bot.store.transaction import Transaction
from handlers.router import App, Filling, Press
from handlers.slack.joining import first_press
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.participant_panel import desk, district_items, districts_form


def register(app: App) -> None:
    app.press(Action.DESK, first_press(_desk))
    app.press(Action.ANSWER_ROLL, first_press(_answer_roll))
    app.press(Action.DISTRICTS, first_press(_districts))
    app.form(Dialog.DISTRICTS, _renaming)


def _desk(tx: Transaction, press: Press) -> View:
    return desk(tx.drill, acting_for(tx.drill, press.actor, Act.REPORT, press.ref.track), tx.now)


def _answer_roll(tx: Transaction, press: Press) -> None:
    enrol.answer_roll(tx, press.actor, press.ref.track)


def _districts(tx: Transaction, press: Press) -> View:
    require_unfinished(tx.drill)
    progress = acting_for(tx.drill, press.actor, Act.RENAME_DISTRICTS, press.ref.track)
    return districts_form(tx.drill, progress)


def _renaming(tx: Transaction, actor: Actor, ref: Ref) -> Filling:
    progress = acting_for(tx.drill, actor, Act.RENAME_DISTRICTS, ref.track)
    return Filling(
        district_items(progress), lambda names: enrol.rename_districts(tx, actor, ref.track, names)
    )

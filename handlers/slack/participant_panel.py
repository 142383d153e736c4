"""A participant's own business: its situation, its districts and the roll call."""

from bot.drills import enrol
from bot.drills.access import Act, Actor, acting_for, require_unfinished
from bot.store.transaction import Transaction
from handlers.slack.joining import first_press
from handlers.slack.listening import App, Filling, Press
from messages.slack.blocks import View
from messages.slack.desk import desk, district_items, districts_form
from messages.slack.refs import Action, Dialog, Ref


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

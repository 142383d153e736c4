"""A participant's own business: its situation, its districts and the roll call."""

from bot.drills import enrol
from bot.drills.access import (
    Actor,
    Permission,
    acting_for,
    is_coordinator,
    represented,
    require_unfinished,
)
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from handlers.slack.joining import first_press
from handlers.slack.records import list_of
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.participant_panel import district_items, districts_form, participant_panel


def register(router: Router) -> None:
    router.on_drill_press(Action.PARTICIPANT_PANEL, first_press(_panel))
    router.on_drill_press(Action.ANSWER_ROLL, first_press(_answer_roll))
    router.on_drill_press(Action.DISTRICTS, first_press(_districts))
    router.on_drill_form(Dialog.DISTRICTS, _renaming)


def _panel(tx: Transaction, press: Press) -> View:
    actor, track = press.actor, press.ref.track
    if is_coordinator(tx.drill, actor) and not represented(tx.drill, actor, track):
        return list_of(tx, actor, track)
    return participant_panel(
        tx.drill, acting_for(tx.drill, press.actor, Permission.REPORT, press.ref.track), tx.now
    )


def _answer_roll(tx: Transaction, press: Press) -> None:
    enrol.answer_roll(tx, press.actor, press.ref.track)


def _districts(tx: Transaction, press: Press) -> View:
    require_unfinished(tx.drill)
    member = acting_for(tx.drill, press.actor, Permission.RENAME_DISTRICTS, press.ref.track)
    return districts_form(tx.drill, member)


def _renaming(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    member = acting_for(tx.drill, actor, Permission.RENAME_DISTRICTS, ref.track, ref.participant)
    return OpenForm(
        district_items(member), lambda names: enrol.rename_districts(tx, actor, ref, names)
    )

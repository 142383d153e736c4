"""A participant's own business: its situation and the roll call."""

from bot.drills import enrol
from bot.drills.access import (
    Permission,
    acting_for,
    is_coordinator,
    represented,
)
from bot.store.transaction import Transaction
from handlers.router import Press, Router
from handlers.slack.joining import first_press
from handlers.slack.records import list_of
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action
from messages.slack.participant_panel import participant_panel


def register(router: Router) -> None:
    router.on_drill_press(Action.PARTICIPANT_PANEL, first_press(_panel))
    router.on_drill_press(Action.ANSWER_ROLL, first_press(_answer_roll))


def _panel(tx: Transaction, press: Press) -> View:
    actor, track = press.actor, press.ref.track
    if is_coordinator(tx.drill, actor) and not represented(tx.drill, actor, track):
        return list_of(tx, actor, track)
    return participant_panel(
        tx.drill, acting_for(tx.drill, press.actor, Permission.REPORT, press.ref.track), tx.now
    )


def _answer_roll(tx: Transaction, press: Press) -> None:
    enrol.answer_roll(tx, press.actor, press.ref.track)

"""The coordinator asks who is not ready."""

from bot.drills.access import Permission, require
from bot.store.transaction import Transaction
from handlers.router import Press, Router
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action
from messages.slack.readiness import readiness_view


def register(router: Router) -> None:
    router.on_drill_press(Action.READINESS, _show)


def _show(tx: Transaction, press: Press) -> View:
    require(tx.drill, press.actor, Permission.CONTROL)
    return readiness_view(tx.drill)

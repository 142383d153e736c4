"""The coordinator's buttons."""

from bot.drills import controls
from bot.drills.access import Actor, Permission, require
from bot.drills.controls import USE_CASES
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.drill import refusals
from messages.slack.alerts import dismissed
from messages.slack.board import coordinator_panel
from messages.slack.controls import Control, control_form, control_items
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action, Dialog, Ref


def register(router: Router) -> None:
    router.on_drill_press(Action.COORDINATOR_PANEL, _panel)
    router.on_drill_press(Action.CONTROL, _pressed)
    router.on_drill_press(Action.DISMISS_TROUBLE, _dismiss)
    router.on_drill_form(Dialog.CONTROL, _open_form)


def begin(tx: Transaction, actor: Actor, chosen: Control) -> View | None:
    """Open the control's form or, where it needs none, carry it out."""
    controls.require_usable(tx.drill, actor, chosen)
    if form := control_form(tx.drill, chosen):
        return form
    USE_CASES[chosen](tx, actor)
    return None


def _panel(tx: Transaction, press: Press) -> View:
    require(tx.drill, press.actor, Permission.CONTROL)
    return coordinator_panel(tx.drill, tx.now)


def _pressed(tx: Transaction, press: Press) -> View | None:
    form = begin(tx, press.actor, _control(press.ref))
    return form or (coordinator_panel(tx.drill, tx.now) if press.modal else None)


def _dismiss(tx: Transaction, press: Press) -> View:
    controls.dismiss_trouble(tx, press.actor, press.ref.number or 0)
    return dismissed()


def _open_form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    chosen = _control(ref)
    controls.require_usable(tx.drill, actor, chosen)
    return OpenForm(
        control_items(tx.drill, chosen), lambda answers: USE_CASES[chosen](tx, actor, **answers)
    )


def _control(ref: Ref) -> Control:
    try:
        return Control(ref.kind or "")
    except ValueError:
        raise refusals.stale() from None

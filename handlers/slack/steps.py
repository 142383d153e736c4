"""A step's buttons, and the form behind them."""

from bot.drills import report
from bot.drills.access import Act, Actor, may
from bot.store.transaction import Transaction
from handlers.router import App, Filling, Press
from handlers.slack.joining import first_press
from messages.drill import refusals
from messages.slack.forms import form_for
from messages.slack.forms.base import Scene
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref, Route
from messages.slack.participant_panel import desk
from messages.slack.proxy import telephone_form
from messages.slack.steps import form_items, receipt, report_form
from scenarios.drill.events import Reported
from scenarios.drill.state import Drill
from scenarios.plan.model import Role


def register(app: App) -> None:
    app.press(Action.STEP, first_press(lambda tx, press: _pressed(tx, press, Route.OWN)))
    app.press(Action.VOLUNTEER, first_press(lambda tx, press: _pressed(tx, press, Route.OWN)))
    app.press(Action.ASK_PROXY, first_press(lambda tx, press: _pressed(tx, press, Route.REQUEST)))
    app.press(Action.UNABLE, first_press(lambda tx, press: _pressed(tx, press, Route.UNABLE)))
    app.press(Action.SHOW_REPORT, _show)
    app.form(Dialog.REPORT, _filling)


def _pressed(tx: Transaction, press: Press, route: Route) -> View | None:
    drill, ref = tx.drill, press.ref.but(route=route)
    if ref.track and ref.step is not None and _takes_a_call(drill, press.actor, ref.track, route):
        return telephone_form(drill, ref.track, report.step_for_another(drill, ref.track, ref.step))
    turn = report.find_turn(drill, press.actor, ref)
    if route is not Route.OWN or turn.task.has_form:
        return open_form(tx, turn, ref)
    if not turn.answered:
        report.submit(tx, press.actor, turn, report.draft(drill, turn, tx.now))
    elif not press.in_modal:
        raise report.obstacle(drill, turn) or refusals.stale()
    return desk(drill, turn.progress, tx.now) if press.in_modal else None


def _takes_a_call(drill: Drill, actor: Actor, track: str, route: Route) -> bool:
    """A coordinator who presses a municipality's step is entering it for them."""
    return (
        route is not Route.UNABLE
        and may(drill, actor, Act.ENTER_FOR_ANOTHER)
        and not may(drill, actor, Act.REPORT, track)
        and track in drill.tracks
        and drill.tracks[track].role is Role.MUNICIPALITY
    )


def open_form(tx: Transaction, turn: report.Turn, ref: Ref) -> View:
    drill = tx.drill
    if turn.answered:
        return receipt(drill, turn.answered, again=True)
    draft = report.draft(drill, turn, tx.now)
    obstacle = report.obstacle(drill, turn) or report.dead_end(turn, draft)
    return report_form(
        Scene(drill, turn.progress, turn.step),
        draft,
        ref.but(route=turn.route),
        tx.now,
        obstacle.message if obstacle else None,
    )


def _filling(tx: Transaction, actor: Actor, ref: Ref) -> Filling:
    turn = report.find_turn(tx.drill, actor, ref)
    if obstacle := report.obstacle(tx.drill, turn):
        raise obstacle
    draft = report.draft(tx.drill, turn, tx.now)

    def submit(answers: Answers) -> View | None:
        event = report.submit(tx, actor, turn, form_for(draft).filled(draft, answers))
        plain = isinstance(event, Reported) and not (event.broadcasts or event.differences)
        return None if plain else receipt(tx.drill, event)

    return Filling(form_items(Scene(tx.drill, turn.progress, turn.step), draft), submit)


def _show(tx: Transaction, press: Press) -> View:
    found = report.recorded(tx.drill, press.actor, press.ref.participant, press.ref.step)
    return receipt(tx.drill, found, again=True)

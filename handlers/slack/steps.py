"""A step's buttons, and the form behind them."""

from bot.drills import report
from bot.drills.access import Actor, Permission, may
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from handlers.slack.joining import first_press
from messages.drill import refusals
from messages.slack.forms import form_for
from messages.slack.forms.base import FormContext
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref, Route
from messages.slack.participant_panel import participant_panel
from messages.slack.proxy import telephone_form
from messages.slack.steps import form_items, recorded_view, report_form
from scenarios.drill.events import Reported
from scenarios.drill.state import Drill
from scenarios.plan.model import Role


def register(router: Router) -> None:
    router.on_drill_press(
        Action.STEP, first_press(lambda tx, press: _pressed(tx, press, Route.OWN))
    )
    router.on_drill_press(
        Action.VOLUNTEER, first_press(lambda tx, press: _pressed(tx, press, Route.OWN))
    )
    router.on_drill_press(
        Action.ASK_PROXY, first_press(lambda tx, press: _pressed(tx, press, Route.REQUEST))
    )
    router.on_drill_press(
        Action.UNABLE, first_press(lambda tx, press: _pressed(tx, press, Route.UNABLE))
    )
    router.on_drill_press(Action.SHOW_REPORT, _show)
    router.on_drill_form(Dialog.REPORT, _open_form)


def _pressed(tx: Transaction, press: Press, route: Route) -> View | None:
    drill, ref = tx.drill, press.ref.but(route=route)
    if ref.track and ref.step is not None and _takes_a_call(drill, press.actor, ref.track, route):
        return telephone_form(drill, ref.track, report.step_for_another(drill, ref.track, ref.step))
    target = report.find_target(drill, press.actor, ref)
    if route is not Route.OWN or target.task.has_form:
        return form_view(tx, target, ref)
    if not target.answered:
        report.submit(tx, press.actor, target, report.draft(drill, target, tx.now))
    elif not press.modal:
        raise report.obstacle(drill, target) or refusals.stale()
    return participant_panel(drill, target.member, tx.now) if press.modal else None


def _takes_a_call(drill: Drill, actor: Actor, track: str, route: Route) -> bool:
    """A coordinator who presses a municipality's step is entering it for them."""
    return (
        route is not Route.UNABLE
        and may(drill, actor, Permission.ENTER_FOR_ANOTHER)
        and not may(drill, actor, Permission.REPORT, track)
        and track in drill.tracks
        and drill.tracks[track].role is Role.MUNICIPALITY
    )


def form_view(tx: Transaction, target: report.ReportTarget, ref: Ref) -> View:
    drill = tx.drill
    if target.answered:
        return recorded_view(drill, target.answered, again=True)
    draft = report.draft(drill, target, tx.now)
    obstacle = report.obstacle(drill, target) or report.dead_end(target, draft)
    return report_form(
        FormContext(drill, target.member, target.step),
        draft,
        ref.but(route=target.route),
        tx.now,
        obstacle.message if obstacle else None,
    )


def _open_form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    target = report.find_target(tx.drill, actor, ref)
    if obstacle := report.obstacle(tx.drill, target):
        raise obstacle
    draft = report.draft(tx.drill, target, tx.now)

    def submit(answers: Answers) -> View | None:
        event = report.submit(tx, actor, target, form_for(draft).filled(draft, answers))
        plain = isinstance(event, Reported) and not (event.broadcasts or event.differences)
        return None if plain else recorded_view(tx.drill, event)

    return OpenForm(form_items(FormContext(tx.drill, target.member, target.step), draft), submit)


def _show(tx: Transaction, press: Press) -> View:
    found = report.recorded(tx.drill, press.actor, press.ref.participant, press.ref.step)
    return recorded_view(tx.drill, found, again=True)

"""A step's buttons, and the form behind them."""

from bot.drills import drafts, report, targets
from bot.drills.access import (
    Actor,
    Permission,
    addressee_of,
    is_coordinator,
    may,
    require_unfinished,
)
from bot.drills.drafts import Draft
from bot.drills.targets import ReportTarget
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from handlers.slack.joining import first_press
from messages.drill import refusals
from messages.slack.forms import form_for
from messages.slack.forms.base import FormContext
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, FormItem
from messages.slack.kit.redraw import carried
from messages.slack.kit.refs import Action, Dialog, Ref, Route
from messages.slack.participant_panel import participant_panel
from messages.slack.proxy import telephone_form
from messages.slack.receipts import receipt
from messages.slack.steps import WHY_AMENDED, form_items, report_form, what_came_between
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Reported
from scenarios.drill.ledger import newer_tallies
from scenarios.drill.state import Drill
from scenarios.plan.model import Role
from scenarios.situation.kinds.confirmations import Unable

_ROUTES = {
    Action.STEP: Route.OWN,
    Action.VOLUNTEER: Route.OWN,
    Action.ASK_PROXY: Route.REQUEST,
    Action.UNABLE: Route.UNABLE,
    Action.AMEND: Route.AMEND,
}


def register(router: Router) -> None:
    for action in _ROUTES:
        router.on_drill_press(action, first_press(_pressed))
    router.on_drill_form(Dialog.REPORT, open_form)


def _pressed(tx: Transaction, press: Press) -> View | None:
    view = press_step(tx, press, quietly=bool(press.modal))
    if view or not press.modal:
        return view
    member = targets.find_target(tx.drill, press.actor, _routed(press)).member
    return participant_panel(tx.drill, member, tx.now)


def press_step(tx: Transaction, press: Press, *, quietly: bool) -> View | None:
    """None for a step that one press answers. A second press is refused, unless `quietly`."""
    drill, actor, ref = tx.drill, press.actor, _routed(press)
    if ref.track and ref.step is not None and _takes_a_call(drill, actor, ref):
        step = targets.step_for_another(drill, ref.track, ref.step)
        return telephone_form(drill, ref.track, step, press.ref.participant)
    target = targets.find_target(drill, actor, ref)
    answered = target.answered
    unable = answered and isinstance(answered.entry, Unable)
    if ref.route is not Route.OWN or target.task.has_form or unable:
        return form_view(tx, actor, target, ref)
    if not answered:
        offered = drafts.offered_time(drill, target, tx.now)
        draft = drafts.draft(drill, target, offered)
        report.submit(tx, actor, report.Filled(target, draft, draft.entry, offered))
    elif not quietly:
        raise targets.obstacle(drill, target) or refusals.stale()
    return None


def _routed(press: Press) -> Ref:
    return press.ref.but(route=_ROUTES[Action(press.action)], participant=None)


def _takes_a_call(drill: Drill, actor: Actor, ref: Ref) -> bool:
    """A coordinator who presses another municipality's step is entering it for them."""
    return (
        ref.route is not Route.UNABLE
        and may(drill, actor, Permission.ENTER_FOR_ANOTHER)
        and not addressee_of(drill, actor, ref.track, ref.step)
        and ref.track in drill.tracks
        and drill.tracks[ref.track].role is Role.MUNICIPALITY
    )


def form_view(tx: Transaction, actor: Actor, target: ReportTarget, ref: Ref) -> View:
    drill = tx.drill
    if target.answered:
        return receipt(drill, target.answered, coordinates=is_coordinator(drill, actor), again=True)
    if target.amends is None:
        require_unfinished(drill)
    draft = drafts.draft(drill, target, drafts.offered_time(drill, target, tx.now))
    draft = drafts.with_newcomer(drill, draft, actor)
    return _drawn(tx, target, ref, draft, _items(drill, target, draft))


def _drawn(
    tx: Transaction,
    target: ReportTarget,
    ref: Ref,
    draft: Draft,
    items: list[FormItem],
    overtaken: str | None = None,
) -> View:
    drill = tx.drill
    warning = targets.obstacle(drill, target) or drafts.warning(drill, target, draft)
    return report_form(
        _context(drill, target, draft),
        draft.entry,
        items,
        ref.drawn_for(drill, target.member).but(route=target.route, offered=draft.entry.at),
        tx.now,
        warning=warning.message if warning else None,
        overtaken=overtaken,
    )


def open_form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    """The answers are read against the form as it was drawn, so that none is dropped."""
    drill = tx.drill
    target = targets.find_target(drill, actor, ref)
    if obstacle := targets.obstacle(drill, target):
        raise obstacle
    at = drafts.offered_time(drill, target, tx.now)
    seen = drafts.draft(drill, target, ref.offered or at, ref.seen)
    items = _items(drill, target, seen)

    def submit(answers: Answers) -> View | Refusal | None:
        typed = {name: value for name, value in answers.items() if name != WHY_AMENDED}
        now = drafts.draft(drill, target, at)
        entry = form_for(seen.entry).filled(seen.entry, typed)
        entry = drafts.anchored(drill, target, now, entry, tx.now)
        if ref.seen is not None and drafts.is_stale(drill, target, entry, seen, now):
            kept, lost = carried(items, answers, _items(drill, target, now))
            why = what_came_between(drill, target.member, ref.seen, lost)
            return _drawn(tx, target, ref, now, kept, why)
        filled = report.Filled(target, now, entry, seen.entry.at, answers.get(WHY_AMENDED, ""))
        return _record(tx, actor, filled)

    return OpenForm(items, submit)


def _record(tx: Transaction, actor: Actor, filled: report.Filled) -> View | Refusal | None:
    drill = tx.drill
    try:
        sent = report.submit(tx, actor, filled)
    except Refusal as refusal:
        report.count_refusal(tx, actor, filled.target, refusal)
        return refusal
    plain = isinstance(sent, Reported) and not (sent.broadcasts or sent.differences)
    if plain and filled.target.amends is None and not newer_tallies(drill, sent):
        return None
    return receipt(drill, sent, coordinates=is_coordinator(drill, actor))


def _context(drill: Drill, target: ReportTarget, draft: Draft) -> FormContext:
    return FormContext(drill, draft.member, target.step, amending=target.amends is not None)


def _items(drill: Drill, target: ReportTarget, draft: Draft) -> list[FormItem]:
    return form_items(_context(drill, target, draft), draft.entry)

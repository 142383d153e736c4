"""Looking at what was sent, and setting a report aside."""

from bot.drills import records
from bot.drills.access import Actor, Permission, acts_for, addressee_of, is_coordinator, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.drill import refusals
from messages.slack.kit.blocks import View, modal
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.proxy import request_message
from messages.slack.receipts import receipt
from messages.slack.records import participants_view, record_view, unanswered_view
from messages.slack.set_aside import set_aside_form, set_aside_items
from scenarios.drill.events import Amended, Sent


def register(router: Router) -> None:
    router.on_drill_press(
        Action.PARTICIPANTS,
        lambda tx, press: list_of(tx, press.actor, press.ref.track, press.ref.page),
    )
    router.on_drill_press(
        Action.RECORD,
        lambda tx, press: record_of(tx, press.actor, press.ref.participant, press.ref.page),
    )
    router.on_drill_press(Action.SHOW_REPORT, _show)
    router.on_drill_press(Action.CELL, _cell)
    router.on_drill_press(Action.SET_ASIDE, _ask_why)
    router.on_drill_form(Dialog.SET_ASIDE, _setting_aside)


def list_of(tx: Transaction, actor: Actor, track: str | None, page: int = 0) -> View:
    require(tx.drill, actor, Permission.CONTROL)
    if track is not None and track not in tx.drill.tracks:
        raise refusals.stale()
    return participants_view(tx.drill, track, page, tx.now)


def record_of(tx: Transaction, actor: Actor, participant: str | None, page: int = 0) -> View:
    drill = tx.drill
    if (member := drill.participants.get(participant or "")) is None:
        raise refusals.stale()
    require(drill, actor, Permission.READ_REPORT, member.track)
    return record_view(drill, member, page, tx.now, coordinates=is_coordinator(drill, actor))


def _show(tx: Transaction, press: Press) -> View:
    return _receipt(tx, press.actor, records.recorded(tx.drill, press.actor, press.ref))


def _cell(tx: Transaction, press: Press) -> View:
    """Without a participant, it is the actor's own."""
    drill, actor, ref = tx.drill, press.actor, press.ref
    name = ref.participant or addressee_of(drill, actor, ref.track, ref.step)
    member = drill.participants.get(name or "")
    found = member and drill.schedule.find(member.track, ref.step or 0)
    if not (member and found):
        raise refusals.stale()
    card, step = found
    require(drill, actor, Permission.READ_REPORT, member.track)
    if report := member.reports.get(step.number):
        return _receipt(tx, actor, report)
    request = member.requests.get(step.number)
    if not is_coordinator(drill, actor):  # who alone may see a step before its card is out
        if request is None:
            raise refusals.no_longer_stands()
        return _receipt(tx, actor, request.filed)
    if request:
        return modal("代行入力の依頼", request_message(drill, request).blocks)
    return unanswered_view(drill, member, card, step, tx.now)


def _receipt(tx: Transaction, actor: Actor, sent: Sent) -> View:
    drill = tx.drill
    own = acts_for(drill, actor, drill.participants[sent.participant])
    return receipt(drill, sent, coordinates=is_coordinator(drill, actor), again=True, own=own)


def _ask_why(tx: Transaction, press: Press) -> View:
    return set_aside_form(tx.drill, records.to_set_aside(tx.drill, press.actor, press.ref.number))


def _setting_aside(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    found = records.to_set_aside(tx.drill, actor, ref.number)

    def submit(answers: Answers) -> View:
        since = tx.drill.journal[ref.seen :]
        if any(isinstance(each, Amended) and each.number == ref.number for each in since):
            return set_aside_form(tx.drill, found, answers)
        records.set_aside(tx, actor, ref.number, **answers)
        return record_of(tx, actor, found.participant)

    return OpenForm(set_aside_items(tx.drill, found), submit)

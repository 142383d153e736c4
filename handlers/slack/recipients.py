"""Ticking who was told, and editing the list. Neither undoes what a colleague did meanwhile."""

from bot.drills import recipients
from bot.drills.access import Actor, is_coordinator
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.slack import recipients as forms
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.receipts import receipt
from scenarios.drill.checklist import Checklist, line_of, offered, recipients_of
from scenarios.drill.events import Sent
from scenarios.drill.state import Drill
from scenarios.recipients import read_lines


def register(router: Router) -> None:
    router.on_drill_press(Action.TICK, _open_ticks)
    router.on_drill_press(Action.RECIPIENTS, _open_list)
    router.on_drill_form(Dialog.TICK, _ticking)
    router.on_drill_form(Dialog.RECIPIENTS, _editing)


def _open_ticks(tx: Transaction, press: Press) -> View:
    sent = recipients.to_tick(tx.drill, press.actor, press.ref.number)
    now = _offered(tx.drill, sent)
    return forms.tick_form(tx.drill, sent, now.recipients, {each.name for each in now.told})


def _ticking(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    drill = tx.drill
    sent = recipients.to_tick(drill, actor, ref.number)
    assert ref.number is not None, "`to_tick` has found it"
    seen = offered(drill, line_of(drill, sent.participant, ref.number, ref.seen), ref.seen)
    now = _offered(drill, sent)

    def submit(answers: Answers) -> View:
        before, after = {each.name for each in seen.told}, set().union(*answers.values())
        told = ({each.name for each in now.told} - (before - after)) | (after - before)
        unseen = {each.name for each in now.untold} - {each.name for each in seen.recipients}
        if unseen or told - {each.name for each in now.recipients}:
            return forms.tick_form(drill, sent, now.recipients, told, overtaken=True)
        recipients.tick(tx, actor, ref, told)
        return _receipt(drill, actor, sent)

    return OpenForm(forms.tick_items(seen.recipients), submit)


def _open_list(tx: Transaction, press: Press) -> View:
    member = recipients.list_owner(tx.drill, press.actor, press.ref.participant)
    return forms.list_form(tx.drill, member, press.ref.number)


def _editing(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    drill = tx.drill
    member = recipients.list_owner(drill, actor, ref.participant)

    def submit(answers: Answers) -> View:
        typed = answers[forms.LINES]
        listed = read_lines(typed.split("\n"), field=forms.LINES)
        if recipients_of(drill, member) not in (listed, recipients_of(drill, member, ref.seen)):
            return forms.list_form(drill, member, ref.number, overtaken=typed)
        recipients.replace_list(tx, actor, ref, listed)
        sent = None if ref.number is None else drill.sent(ref.number)
        if sent and sent.participant == member.name:
            return _receipt(drill, actor, sent)
        return forms.list_saved(drill, member)

    return OpenForm(forms.list_items(), submit)


def _offered(drill: Drill, sent: Sent) -> Checklist:
    return offered(drill, line_of(drill, sent.participant, drill.number_of(sent)))


def _receipt(drill: Drill, actor: Actor, sent: Sent) -> View:
    return receipt(drill, sent, coordinates=is_coordinator(drill, actor), again=True)

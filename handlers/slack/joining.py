"""Someone who is not on the roster picks their participant, once."""

from bot.drills import enrol
from bot.drills.access import Actor, Permission, may, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, PressInDrill, Router, Slow
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Dialog, Ref
from messages.slack.participant_panel import join_form, join_items, joined


def register(router: Router) -> None:
    router.on_drill_form(Dialog.JOIN, _open_form)


def first_press(work: PressInDrill) -> PressInDrill:
    """Ask a stranger who they are in place of doing `work`. That press records nothing."""

    def guarded(tx: Transaction, press: Press) -> View | Slow | None:
        drill, track = tx.drill, press.ref.track
        if (
            track in drill.tracks
            and not drill.ended
            and may(drill, press.actor, Permission.JOIN, track)
        ):
            return join_form(drill, track)
        return work(tx, press)

    return guarded


def _open_form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    track = ref.track or ""
    require(tx.drill, actor, Permission.JOIN, track)

    def submit(answers: Answers) -> View:
        enrol.join(tx, actor, track, answers["participant"])
        return joined(answers["participant"])

    return OpenForm(join_items(tx.drill, track), submit)

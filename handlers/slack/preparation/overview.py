"""Opening 準備と提出, the checks, and erasing the names."""

from functools import partial

from bot.drills.access import Actor, Permission, require, require_names_kept
from bot.drills.erase import erase_names
from bot.drills.materials.keepers import KEEPERS
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Submission, Transfer
from handlers.slack.preparation import materials
from handlers.slack.preparation.scopes import aside, remit_of, scope_of
from messages.drill import refusals, status
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.fields import read
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.preparation import anonymise, overview
from messages.slack.preparation.scope import PrefectureRef, Scope
from messages.slack.tools.pages import NO_DRILL
from scenarios.base.refusal import Refusal


def register(router: Router) -> None:
    router.on_press(Action.PREPARATION, partial(_pressed, router))
    router.on_form(Dialog.PREFECTURE, partial(_prefecture_chosen, router))
    materials.register(router)
    router.on_drill_press(Action.ANONYMISE, lambda tx, press: _ask_first(tx, press.actor))
    router.on_form(Dialog.ANONYMISE, partial(_anonymise, router))


async def open_for_command(router: Router, actor: Actor, drill_id: int | None) -> View:
    """With no drill in hand it is the latest, whose papers may still be due."""
    drill_id = drill_id or max(await router.store.ask(DrillStore.ids), default=None)
    if drill_id is None:
        return await _view(router, actor, None)
    ref = await router.store.transact(drill_id, lambda tx: Ref.to(tx.drill))
    return await _view(router, actor, ref)


async def _view(router: Router, actor: Actor, scope: Scope | None) -> View:
    if scope is None:
        if not actor.coordinates_all:
            raise refusals.creators_only()
        return overview.prefecture_form()
    remit = await remit_of(router, actor, scope)

    def holdings(drills: DrillStore) -> overview.Holdings:
        held = {kind: list(each(drills, remit).held().values()) for kind, each in KEEPERS.items()}
        return overview.Holdings(held, len(remit.municipalities))

    held = await aside(router.store, holdings)
    if isinstance(scope, PrefectureRef):
        return overview.without_drill(scope, held)
    return await router.within(actor, scope, lambda tx: overview.for_drill(tx.drill, held, tx.now))


async def _pressed(router: Router, press: Press) -> View:
    scope = None if press.value == NO_DRILL else scope_of(press.value)
    return await _view(router, press.actor, scope)


async def _prefecture_chosen(router: Router, form: Submission) -> View:
    chosen = read(overview.prefecture_items(), form.view)["prefecture"]
    return await _view(router, form.actor, PrefectureRef(prefecture=chosen))


def _ask_first(tx: Transaction, actor: Actor) -> View:
    require(tx.drill, actor, Permission.REVIEW)
    require_names_kept(tx.drill)
    if not tx.drill.ended:
        raise refusals.not_ended()
    return anonymise.form(tx.drill)


async def _anonymise(router: Router, form: Submission) -> Slow:
    actor, ref = form.actor, form.ref
    await router.within(actor, ref, lambda tx: _ask_first(tx, actor))
    if not read(anonymise.items(), form.view).get("sure"):
        raise Refusal(anonymise.UNCONFIRMED, field="sure")

    async def work(_: Transfer) -> View:
        await aside(router.store, lambda drills: erase_names(drills, actor, ref.drill))
        return text_modal(status.anonymised(ref.drill))

    return Slow(work, records=True)

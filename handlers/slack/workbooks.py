"""A scenario as a workbook: the standard drill, a built-in one, or a drill's own."""

import asyncio
from collections.abc import Callable
from functools import partial

from bot.drills.access import Permission, require
from bot.drills.creators import rights_of
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Submission, Transfer
from messages.scenario.workbook import plan_workbook
from messages.slack import new_drill_scenarios as views
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import read
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Plan


def register(router: Router) -> None:
    async def ask_which(press: Press) -> View:
        await router.store.ask(partial(rights_of, actor=press.actor))
        return await asyncio.to_thread(views.workbook_form)

    async def chosen(submission: Submission) -> Slow:
        await router.store.ask(partial(rights_of, actor=submission.actor))
        picked = views.picked(read(await asyncio.to_thread(views.items), submission.view))
        if picked is None:
            raise views.none_picked()
        return _sending(partial(load_plan, picked) if isinstance(picked, str) else picked.plan)

    router.on_plain_press(Action.PICK_WORKBOOK, ask_which)
    router.on_form(Dialog.WORKBOOK, chosen)
    router.on_drill_press(Action.WORKBOOK, _own)


async def send_workbook(transfer: Transfer, plan: Plan) -> str:
    data = await asyncio.to_thread(plan_workbook, plan)
    return await transfer.send(views.workbook_name(plan), data)


def _own(tx: Transaction, press: Press) -> Slow:
    require(tx.drill, press.actor, Permission.ASSESS)  # it holds the notes
    plan = tx.drill.plan
    return _sending(lambda: plan, Ref.to(tx.drill))


def _sending(plan: Callable[[], Plan], drill: Ref | None = None) -> Slow:
    async def work(transfer: Transfer) -> View:
        whereabouts = await send_workbook(transfer, await asyncio.to_thread(plan))
        return views.workbook_sent(whereabouts, drill)

    return Slow(work)

"""Creating a make-up drill, and leading its coordinator to it."""

import asyncio
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from typing import NamedTuple

from bot.drills import make_up
from bot.drills.access import Actor
from bot.drills.start_page import coordinator_url
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Submission, Transfer
from messages.drill import creation
from messages.drill.make_up import already_made, nobody_absent
from messages.slack import make_up as views
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import FormItem, read
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.base.times import on_day
from scenarios.drill.events import Doors, MakeUpCreated
from scenarios.drill.make_up import absentees
from scenarios.drill.state import Drill

_MOST_SHOWN = 20


class _Asked(NamedTuple):
    start: datetime | None
    members: tuple[str, ...]


def register(router: Router, base_url: str | None) -> None:
    handlers = _MakeUps(router, base_url)
    router.on_press(Action.MAKE_UP, handlers.pressed)
    router.on_form(Dialog.MAKE_UP, handlers.submitted, handlers.items)


async def open_for_command(router: Router, actor: Actor, drill_id: int | None) -> View | None:
    """As its button would. With no drill in hand, it is the latest."""
    drill_id = await router.store.ask(lambda drills: drills.id_or_latest(drill_id))
    ref = await router.store.transact(drill_id, lambda tx: Ref.to(tx.drill))
    view = await router.press(Press(actor, Action.MAKE_UP, ref.model_dump_json()))
    assert not isinstance(view, Slow)
    return view


@dataclass(frozen=True)
class _MakeUps:
    router: Router
    base_url: str | None
    one_at_a_time: asyncio.Lock = field(default_factory=asyncio.Lock)

    async def pressed(self, press: Press) -> View:
        actor, earlier = press.actor, []

        def made(tx: Transaction) -> list[int]:
            make_up.require_ended(tx.drill, actor)
            return [each.drill for each in tx.drill.make_ups[-_MOST_SHOWN:]]

        for each in await self.router.within(actor, press.ref, made):
            earlier += await self.router.store.transact(each, partial(self._way_to, actor=actor))
        return await self.router.within(actor, press.ref, partial(_opened, earlier=earlier))

    async def items(self, form: Submission) -> list[FormItem]:
        def current(tx: Transaction) -> list[FormItem]:
            make_up.require_ended(tx.drill, form.actor)
            return list(views.make_up_items(tx.drill, tx.now))

        return await self.router.within(form.actor, form.ref, current)

    async def submitted(self, form: Submission) -> Slow:
        """A form that arrives twice is answered twice with the one drill that it made."""
        actor, ref, store = form.actor, form.ref, self.router.store
        origin = f"{actor.account}:{ref.nonce}" if ref.nonce else None
        ask = partial(self.router.within, actor, ref, partial(_read, form=form), origin)
        await ask()  # so that a refusal shows beside its field

        async def work(_: Transfer) -> View:
            parent = await asyncio.to_thread(store.drills.read, ref.drill)
            async with self.one_at_a_time:
                if isinstance(answer := await ask(), _Asked):
                    drafting = store.drills.database, parent, actor, store.now(), *answer
                    draft = await asyncio.to_thread(make_up.draft, *drafting)
                    create = partial(make_up.create, actor=actor, drafted=draft)
                    answer = await self.router.within(actor, ref, create, origin)
            return await store.transact(answer, lambda tx: self._made(tx, actor, parent.doors))

        return Slow(work, records=True)

    def _made(self, tx: Transaction, actor: Actor, doors: Doors) -> View:
        warnings = creation.warnings(tx.drill, doors, has_standing_coordinators=True)
        return views.made_view(tx.drill, doors, self._way_to(tx, actor), list(warnings))

    def _way_to(self, tx: Transaction, actor: Actor) -> list[Block]:
        may = make_up.may_open(tx.drill, actor, tx.now)
        url = coordinator_url(tx, self.base_url) if may else None
        return views.way_to(tx.drill, url, in_slack=not actor.link)


def _opened(tx: Transaction, earlier: list[Block]) -> View:
    """The form or, where nobody is left for it, only the way to those that were made."""
    if _can_make_one(tx.drill):
        return views.make_up_form(tx.drill, tx.now, earlier)
    if not tx.drill.make_ups:
        raise nobody_absent(tx.drill, ())
    return views.already_made_view(tx.drill, earlier)


def _read(tx: Transaction, form: Submission) -> _Asked | int:
    """What the form asks for, or the drill that it has made already."""
    drill = tx.drill
    make_up.require_ended(drill, form.actor)
    if isinstance(earlier := tx.repeat_of, MakeUpCreated):
        return earlier.drill
    if drill.make_ups and not _can_make_one(drill):
        raise already_made(drill, drill.make_ups)
    answers = read(views.make_up_items(drill, tx.now), form.view)
    make_up.chosen(drill, form.actor, members := answers.get("members", ()))
    at_once = answers["when"] == "now"
    return _Asked(None if at_once else on_day(answers["day"], answers["start"], tx.now), members)


def _can_make_one(drill: Drill) -> bool:
    return bool(absentees(drill)) if drill.was_held else not drill.make_ups

"""Solo practice. The real drill only says who may practise; `steps` works on a scratch drill."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from bot.drills import solo
from bot.drills.access import Actor, Permission, acting_for, may
from bot.drills.places import known_of
from bot.store.solos import NoSuchSolo, Solos
from bot.store.transaction import LoadedDrill, Transaction
from handlers.router import Press, Router, Submission
from handlers.slack import steps
from messages.drill import refusals
from messages.slack import solo as screens
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import FormItem, read
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.participant_panel import join_form
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Amended, AnyEvent, Reported, Sent
from scenarios.drill.links import Visitor
from scenarios.drill.readiness import is_ahead
from scenarios.drill.solo import PLAYER, real_token, scratch_time
from scenarios.drill.state import Drill, ParticipantState, State

T = TypeVar("T")

_PLAYER = Actor(PLAYER)


class _Instead(Refusal):
    """There is no practice to be had, and a view says why."""

    def __init__(self, view: View) -> None:
        super().__init__(view["title"]["text"])
        self.view = view


def register(router: Router) -> None:
    router.on_press(Action.SOLO, partial(_press, router))
    router.on_form(Dialog.SOLO, partial(_submit, router), partial(_items, router))


async def _press(router: Router, press: Press) -> View:
    visit, move = _Visit(router, press.actor, press.ref), press.action_id.partition(":")[2]
    try:
        if not move:
            return await visit.entrance()
        if move == screens.START:
            return await visit.start()
        return await visit.play(partial(_pressed, Press(_PLAYER, move, press.value)))
    except _Instead as instead:
        return instead.view


async def _submit(router: Router, submission: Submission) -> View:
    ref = submission.ref
    try:
        answer = await _Visit(router, submission.actor, ref).play(
            partial(_submitted, submission), ref.nonce
        )
    except _Instead as instead:
        return instead.view
    if isinstance(answer, Refusal):
        raise answer
    return answer


async def _items(router: Router, submission: Submission) -> Sequence[FormItem]:
    visit = _Visit(router, submission.actor, submission.ref)
    return await visit.play(lambda tx: steps.open_form(tx, _PLAYER, submission.ref).items)


class _Visit:
    """One press or submission. `ref` names the real drill, or one of its scratch drills."""

    def __init__(self, router: Router, actor: Actor, ref: Ref) -> None:
        self.router, self.actor, self.ref = router, actor, ref
        self.database = router.store.drills.database
        self.solos = Solos(self.database, ref.drill, actor.account, router.store.now)

    async def entrance(self) -> View:
        name, introduction = await self._of_member(
            lambda drill, member: (member.name, screens.introduction(drill, member))
        )
        earlier = [
            screens.Resumable(scratch, each.name, each.played_at)
            for each in await asyncio.to_thread(self.solos.latest_first)
            if name in (scratch := each.loaded.drill).participants and scratch.by_number
        ]
        return screens.entrance(self.ref, introduction, earlier)

    async def start(self) -> View:
        town = await self._of_member(lambda _, member: member.participant.municipality)
        known = await asyncio.to_thread(known_of, self.database, town) if town else None
        journal = await self._of_member(partial(solo.set_up, known=known))
        name = visitor.name if (visitor := Visitor.of(self.actor.id)) else ""
        token = await asyncio.to_thread(self.solos.add, journal, name, replacing=self.ref.token)
        self.ref = self.ref.but(token=token)
        return await self.play(lambda tx: screens.next_screen(tx.drill, tx.now))

    async def play(self, work: Callable[[Transaction], T], origin: str | None = None) -> T:
        def in_scratch(loaded: LoadedDrill) -> T:
            return work(Transaction(loaded, scratch_time(loaded.drill), origin))

        await self._of_real(lambda drill: None)
        try:
            return await asyncio.to_thread(self.solos.play, self.ref.token, in_scratch)
        except NoSuchSolo:
            raise _Instead(screens.gone()) from None

    async def _of_member(self, look: Callable[[Drill, ParticipantState], T]) -> T:
        actor, track = self.actor, self.ref.track

        def checked(drill: Drill) -> T:
            if track in drill.tracks and may(drill, actor, Permission.JOIN, track):
                raise _Instead(join_form(drill, track))
            return look(drill, acting_for(drill, actor, Permission.REPORT, track))

        return await self._of_real(checked)

    async def _of_real(self, look: Callable[[Drill], T]) -> T:
        def checked(tx: Transaction) -> T:
            if not is_ahead(tx.drill) or tx.drill.state(tx.now) is State.RUNNING:
                raise _Instead(screens.over(tx.drill))
            return look(tx.drill)

        real = self.ref.but(token=real_token(self.ref.token))
        return await self.router.within(self.actor, real, checked)


def _pressed(press: Press, tx: Transaction) -> View:
    scratch = tx.drill
    if press.action == screens.NEXT:
        return screens.next_screen(scratch, tx.now)
    if press.action == screens.SUMMARY:
        return screens.summary(scratch)
    if press.action not in screens.PLAYABLE:
        raise refusals.stale()
    if view := steps.press_step(tx, press, quietly=True):
        return screens.framed(scratch, view)
    return screens.next_screen(scratch, scratch_time(scratch), done=press.ref.step)


def _submitted(submission: Submission, tx: Transaction) -> View | Refusal:
    """A refusal is returned, so that the summary can tell of it."""
    if tx.repeat_of is None:
        form = steps.open_form(tx, _PLAYER, submission.ref)
        answer = form.submit(read(form.items, submission.view))
        if tx.repeat_of is None:
            assert answer, "a form that has recorded nothing is refused, or drawn again"
            return answer if isinstance(answer, Refusal) else screens.framed(tx.drill, answer)
        solo.enter_requests(tx)
    return screens.solo_receipt(tx.drill, _report_of(tx.drill, tx.repeat_of))


def _report_of(scratch: Drill, recorded: AnyEvent | None) -> Reported:
    sent = scratch.first_version(recorded.number) if isinstance(recorded, Amended) else recorded
    assert isinstance(sent, Sent), "a step's form records a report, a request or an amendment"
    return next(each for each in scratch.reports if each.step == sent.step)

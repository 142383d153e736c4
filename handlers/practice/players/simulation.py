"""A team at work on one drill, on a clock that it may put forward."""

import asyncio
import logging
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable, Collection
from datetime import datetime, timedelta
from functools import partial

from bot.store.async_store import AsyncStore
from handlers.practice.players.answer_key import answer_key
from handlers.practice.players.clock import JumpingClock
from handlers.practice.players.detours import detour
from handlers.practice.players.pending import Move, PendingAction, Snapshot, snapshot
from handlers.practice.players.player import Player
from handlers.practice.players.team import Team
from handlers.practice.room import Input, Message, NoAnswer
from scenarios.drill.state import State

log = logging.getLogger(__name__)

_TOGETHER = timedelta(seconds=10)  # those who act within this time act together
_AT_ONCE = 50
_PATIENCE = 120.0
_TRIES = 3
_ROLL_SECONDS = 8
_PROXY_SECONDS = 45  # long enough for a person to change roles and enter it themselves


class Simulation:
    def __init__(self, team: Team, store: AsyncStore, drill_id: int, clock: JumpingClock) -> None:
        self.team = team
        self.store = store
        self.drill_id = drill_id
        self.clock = clock
        self.done: set[PendingAction] = set()
        self.answered_at: dict[tuple[str, int], datetime] = {}  # by participant and step
        self._last_acted: dict[str, datetime] = {}
        self._failures: Counter[PendingAction] = Counter()
        self._slots = asyncio.Semaphore(_AT_ONCE)

    async def look(
        self, ready: Callable[[Snapshot], bool] = lambda seen: seen.is_caught_up
    ) -> Snapshot:
        """Wait until the bot has done its part. Each look is a transaction, so they thin out."""
        pause = 0.005
        detours = {name: each.detour for name, each in self.team.players.items() if each.detour}
        look = partial(snapshot, detours=detours)
        async with asyncio.timeout(_PATIENCE):
            while not ready(seen := await self.store.transact(self.drill_id, look)):
                await asyncio.sleep(pause)
                pause = min(1.5 * pause, 0.05)
        return seen

    async def run_until(
        self,
        moment: datetime | None,
        *,
        leaving: Collection[str] = (),
        watch: Callable[[Snapshot], None] = lambda seen: None,
        until: Callable[[Snapshot], bool] = lambda seen: False,
        forgiving: bool = False,
    ) -> Snapshot:
        """Play everyone but `leaving`, putting the clock forward as far as `moment`.

        With no moment, go on until nothing is left to do. `forgiving` is for when a person may
        skip, close or abort what a player is in the middle of.
        """
        while True:
            watch(seen := await self.look())
            if until(seen) or seen.state is State.PAUSED:
                return seen
            pending = [
                action
                for action in seen.pending
                if action.actor not in leaving and action not in self.done
            ]
            times = {action: self._time_of(action) for action in pending}
            if due := [action for action in pending if times[action] <= self.clock()]:
                await self._act(due, self._attempt if forgiving else self._do)
                continue
            if not (pending or seen.next_card_at) and moment is None:
                return seen
            if moment and moment <= self.clock():
                return seen
            coming = [at + _TOGETHER for at in times.values()]
            self.clock.jump_to(min(filter(None, [*coming, seen.wake_at, moment])))
            self.store.changed.set()

    async def answer_survey(self, *, leaving: Collection[str] = ()) -> None:
        async def answer(player: Player, notice: Message) -> None:
            async with self._slots:
                await player.answer(notice, "survey")

        notices = [
            message
            for message in self.team.room.messages()
            if any(block.get("block_id") == "survey" for block in message.blocks)
        ]
        await asyncio.gather(
            *(
                answer(player, notice)
                for name, player in self.team.players.items()
                if name != self.team.prefecture and name not in leaving
                for notice in notices
                if player.person.id in notice.channel.members
            )
        )

    def _time_of(self, action: PendingAction) -> datetime:
        if action.move is Move.ANSWER_ROLL:
            return action.since + timedelta(seconds=_ROLL_SECONDS)
        if action.move is not Move.STEP:
            return action.since + timedelta(seconds=_PROXY_SECONDS)
        since = max(action.since, self._last_acted.get(action.actor, action.since))
        behind = (since - action.since).total_seconds()
        return since + timedelta(seconds=self.team.thinking(action, behind))

    async def _act(
        self, pending: list[PendingAction], do: Callable[[PendingAction], Awaitable[None]]
    ) -> None:
        async def in_turn(own: list[PendingAction]) -> None:
            async with self._slots:
                for action in own:
                    self.done.add(action)
                    await do(action)

        by_actor = defaultdict(list)
        for action in pending:
            by_actor[action.actor].append(action)
        async with asyncio.TaskGroup() as group:
            for own in by_actor.values():
                group.create_task(in_turn(own))

    async def _attempt(self, action: PendingAction) -> None:
        """An action that has been overtaken does not come again. Any other is tried once more."""
        try:
            await self._do(action)
        except (NoAnswer, LookupError) as failure:
            log.debug("%s: %s", action, failure)
            await self.team.players[action.actor].close_forms()
            self._failures[action] += 1
            if self._failures[action] < _TRIES:
                self.done.discard(action)

    async def _do(self, action: PendingAction) -> None:
        player = self.team.players[action.actor]
        message = self.team.room.channel(action.channel).by_ts[action.ts]
        match action.move:
            case Move.STEP:
                self._last_acted[action.actor] = self.clock()
                answers = (
                    await self._answer_key(action) if action.blind and action.has_form else None
                )
                if await self._puts_off(action, message, answers):
                    self.done.discard(action)
                    return
                self.answered_at[action.actor, action.step] = self.clock()
                await player.report(
                    message, action.step, has_form=action.has_form, answer_key=answers
                )
            case Move.ENTER_REQUEST:
                await player.enter_request(message, action.step)
            case Move.ANSWER_CONTACT | Move.ANSWER_ROLL:
                await player.person.press(message)

    async def _puts_off(
        self, action: PendingAction, card: Message, answers: dict[str, Input] | None
    ) -> bool:
        player = self.team.players[action.actor]
        if player.detour or action.attempt or not player.mistakes.puts_off():
            return False
        find = partial(detour, participant=action.actor, number=action.step)
        if found := await self.store.transact(self.drill_id, find):
            await player.put_off(card, found, answers)
        return player.detour is not None

    async def _answer_key(self, action: PendingAction) -> dict[str, Input]:
        return await self.store.transact(
            self.drill_id, lambda tx: answer_key(tx, action.actor, action.step)
        )

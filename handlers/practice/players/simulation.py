"""A troupe at work on one drill, on a clock that it may put forward."""

import asyncio
import logging
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable, Collection
from datetime import datetime, timedelta

from bot.store.async_store import Ledger
from handlers.practice.players.answer_key import crib
from handlers.practice.players.clock import JumpingClock
from handlers.practice.players.pending import Cue, Move, Outlook, outlook
from handlers.practice.players.player import Player
from handlers.practice.players.team import Troupe
from handlers.practice.room import Input, Message, NoAnswer
from scenarios.drill.state import State

log = logging.getLogger(__name__)

_BEAT = timedelta(seconds=10)  # those who act within one beat act together
_AT_ONCE = 50
_PATIENCE = 120.0
_TRIES = 3
_ROLL_SECONDS = 8
_PROXY_SECONDS = 45  # long enough for a person to change roles and enter it themselves


class Performance:
    def __init__(self, troupe: Troupe, ledger: Ledger, drill_id: int, clock: JumpingClock) -> None:
        self.troupe = troupe
        self.ledger = ledger
        self.drill_id = drill_id
        self.clock = clock
        self.done: set[Cue] = set()
        self._last_acted: dict[str, datetime] = {}
        self._failures: Counter[Cue] = Counter()
        self._seats = asyncio.Semaphore(_AT_ONCE)

    async def look(
        self, ready: Callable[[Outlook], bool] = lambda seen: seen.is_caught_up
    ) -> Outlook:
        """Wait until the bot has done its part."""
        async with asyncio.timeout(_PATIENCE):
            while not ready(seen := await self.ledger.transact(self.drill_id, outlook)):  # noqa: ASYNC110
                await asyncio.sleep(0.005)
        return seen

    async def run_until(
        self,
        moment: datetime | None,
        *,
        leaving: Collection[str] = (),
        watch: Callable[[Outlook], None] = lambda seen: None,
        until: Callable[[Outlook], bool] = lambda seen: False,
        forgiving: bool = False,
    ) -> Outlook:
        """Play everyone but `leaving`, putting the clock forward as far as `moment`.

        With no moment, go on until nothing is left to do. `forgiving` is for when a person may
        skip, close or abort what a player is in the middle of.
        """
        while True:
            watch(seen := await self.look())
            if until(seen) or seen.state is State.PAUSED:
                return seen
            cues = [cue for cue in seen.cues if cue.actor not in leaving and cue not in self.done]
            times = {cue: self._time_of(cue) for cue in cues}
            if due := [cue for cue in cues if times[cue] <= self.clock()]:
                await self._act(due, self._attempt if forgiving else self._perform)
                continue
            if not (cues or seen.next_card_at) and moment is None:
                return seen
            if moment and moment <= self.clock():
                return seen
            coming = [at + _BEAT for at in times.values()]
            self.clock.jump_to(min(filter(None, [*coming, seen.wake_at, moment])))
            self.ledger.changed.set()

    async def answer_survey(self, *, leaving: Collection[str] = ()) -> None:
        async def answer(player: Player, notice: Message) -> None:
            async with self._seats:
                await player.answer(notice, "survey")

        notices = [
            message
            for message in self.troupe.room.messages()
            if any(block.get("block_id") == "survey" for block in message.blocks)
        ]
        await asyncio.gather(
            *(
                answer(player, notice)
                for name, player in self.troupe.players.items()
                if name != self.troupe.prefecture and name not in leaving
                for notice in notices
                if player.person.id in notice.channel.members
            )
        )

    def _time_of(self, cue: Cue) -> datetime:
        if cue.move is Move.ANSWER_ROLL:
            return cue.since + timedelta(seconds=_ROLL_SECONDS)
        if cue.move is not Move.STEP:
            return cue.since + timedelta(seconds=_PROXY_SECONDS)
        since = max(cue.since, self._last_acted.get(cue.actor, cue.since))
        return since + timedelta(seconds=self.troupe.thinking(cue))

    async def _act(self, cues: list[Cue], perform: Callable[[Cue], Awaitable[None]]) -> None:
        async def in_turn(own: list[Cue]) -> None:
            async with self._seats:
                for cue in own:
                    self.done.add(cue)
                    await perform(cue)

        by_actor = defaultdict(list)
        for cue in cues:
            by_actor[cue.actor].append(cue)
        async with asyncio.TaskGroup() as group:
            for own in by_actor.values():
                group.create_task(in_turn(own))

    async def _attempt(self, cue: Cue) -> None:
        """A cue that has been overtaken does not come again. Any other is tried once more."""
        try:
            await self._perform(cue)
        except (NoAnswer, LookupError) as failure:
            log.debug("%s: %s", cue, failure)
            await self.troupe.players[cue.actor].close_forms()
            self._failures[cue] += 1
            if self._failures[cue] < _TRIES:
                self.done.discard(cue)

    async def _perform(self, cue: Cue) -> None:
        player = self.troupe.players[cue.actor]
        message = self.troupe.room.channel(cue.channel).by_ts[cue.ts]
        match cue.move:
            case Move.STEP:
                self._last_acted[cue.actor] = self.clock()
                answers = await self._crib(cue) if cue.blind and cue.has_form else None
                await player.report(message, cue.step, has_form=cue.has_form, crib=answers)
            case Move.ENTER_REQUEST:
                await player.enter_request(message, cue.step)
            case Move.ANSWER_CONTACT | Move.ANSWER_ROLL:
                await player.person.press(message)

    async def _crib(self, cue: Cue) -> dict[str, Input]:
        return await self.ledger.transact(self.drill_id, lambda tx: crib(tx, cue.actor, cue.step))

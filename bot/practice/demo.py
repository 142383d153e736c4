"""The practice room with a person in it: they play one role, and the troupe plays the rest."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from datetime import datetime

from bot.drills import control
from bot.drills.access import Actor
from bot.practice.cues import Outlook
from bot.practice.performance import Performance
from bot.practice.room import NoAnswer, Role, Tool
from bot.store.transaction import Transaction
from messages import practice
from messages.reports import result_files
from scenarios.progress.drill import Drill, State

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.5


class Demo:
    """The room's `Stage`."""

    def __init__(self, performance: Performance, drill: Drill, seen: Outlook) -> None:
        troupe = performance.troupe
        self.page: bytes | None = None
        self._performance = performance
        self._seen = seen
        self._turn = asyncio.Lock()  # the troupe never acts as someone who is being taken over
        self._hurrying = False
        self.roles: Sequence[Role] = [
            Role(player.person, name, track, troupe.room.channel(drill.channels[track]))
            for name, player in troupe.players.items()
            for track in [drill.progress[name].track if name in drill.progress else drill.control]
        ]
        by_proxy = [name for t in drill.plan.tracks for step in t.steps for name in step.proxy]
        first = next(iter([*by_proxy, *(each.name for each in drill.municipalities())]), None)
        self.playing = next((role for role in self.roles if role.label == first), self.roles[0])

    @property
    def status(self) -> str:
        return practice.status(self._performance.clock(), self._seen.state, self._seen.next_card_at)

    @property
    def tools(self) -> Sequence[Tool]:
        state = self._seen.state
        if state in (State.FINISHED, State.ABORTED):
            return []
        paused, free = state is State.PAUSED, not self._hurrying
        return [
            Tool("resume", practice.RESUME, lambda: self._steer(control.resume))
            if paused
            else Tool("pause", practice.PAUSE, lambda: self._steer(control.pause)),
            Tool(
                "next",
                practice.NEXT,
                self._next,
                free and not paused and bool(self._seen.next_card_at),
            ),
            Tool("finish", practice.FINISH, self._finish, free and not paused),
        ]

    async def play(self, role: Role) -> None:
        async with self._turn:
            await self._performance.troupe.players[self.playing.label].close_forms()
            self.playing = role

    async def run(self) -> None:
        """Runs until the drill has ended and its report is on show."""
        performance = self._performance
        while self._seen.state not in (State.FINISHED, State.ABORTED):
            await self._advance(performance.clock())
            await asyncio.sleep(_TICK_SECONDS)
        async with self._turn:
            await performance.answer_survey(leaving=[self.playing.label])
        drill = await performance.ledger.ask(lambda drills: drills.read(performance.drill_id))
        files = await asyncio.to_thread(result_files, drill, now=performance.clock())
        self.page = next(content for name, content in files.items() if name.endswith(".html"))
        performance.troupe.room.notify()

    async def _advance(self, moment: datetime | None, *, everyone: bool = False) -> None:
        async with self._turn:
            leaving = [] if everyone else [self.playing.label]
            try:
                await self._performance.run_until(moment, leaving=leaving, watch=self._see)
            except* (NoAnswer, LookupError) as overtaken:
                # The person has skipped, closed or aborted what a player was about to answer.
                log.debug("%s", overtaken.exceptions)

    def _see(self, seen: Outlook) -> None:
        self._seen = seen

    async def _steer(self, act: Callable[..., None]) -> None:
        performance, troupe = self._performance, self._performance.troupe
        coordinator = Actor(troupe.players[troupe.prefecture].person.id)
        await performance.ledger.transact(performance.drill_id, lambda tx: act(tx, coordinator))
        self._see(await performance.look())

    async def _next(self) -> None:
        """To the next card of the channel that the person is in."""
        performance, track = self._performance, self.playing.group

        def due(tx: Transaction) -> datetime | None:
            waiting = tx.drill.schedule.waiting()
            own = [card for card in waiting if card.track == track]
            return tx.drill.schedule.due_at((own or waiting)[0]) if waiting else None

        if moment := await performance.ledger.transact(performance.drill_id, due):
            await self._hurry(moment)

    async def _finish(self) -> None:
        await self._performance.troupe.players[self.playing.label].close_forms()
        await self._hurry(None, everyone=True)
        if self._seen.state is State.RUNNING:
            await self._steer(control.close)

    async def _hurry(self, moment: datetime | None, *, everyone: bool = False) -> None:
        self._hurrying = True
        try:
            await self._advance(moment, everyone=everyone)
        finally:
            self._hurrying = False

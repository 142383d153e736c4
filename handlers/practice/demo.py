"""The practice room with a person in it: they play one role, and the troupe plays the rest."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from bot.drills import controls
from bot.drills.access import Actor
from bot.store.transaction import Transaction
from handlers.practice.guide import FINISH, NEXT, PAUSE, RESUME, guide
from handlers.practice.players.pending import Cue, Move, Outlook
from handlers.practice.players.simulation import Performance
from handlers.practice.room import Guide, Page, Pin, Role, Tool
from messages.cli import practice
from messages.results.final_report import report_page
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill, State

_TICK_SECONDS = 0.25


@dataclass(frozen=True)
class _Goal:
    """Where the person has asked to be taken. With no moment, it is the end."""

    moment: datetime | None = None
    known: frozenset[Cue] = frozenset()  # what they had been asked already, and chose to leave


class Demo:
    """The room's `Stage`. Its tools only set a goal: `run` alone moves the troupe and the clock."""

    def __init__(self, performance: Performance, drill: Drill, seen: Outlook) -> None:
        self.page: Page | None = None
        self.roles: Sequence[Role] = _roles(performance, drill)
        by_proxy = [name for t in drill.plan.tracks for step in t.steps for name in step.proxy]
        first = next(iter([*by_proxy, *(each.name for each in drill.municipalities())]), None)
        self.playing = next((role for role in self.roles if role.label == first), self.roles[0])
        self._performance = performance
        self._troupe = performance.troupe
        self._seen = seen
        self._goal: _Goal | None = None
        self._turn = asyncio.Lock()  # the troupe never acts as someone who is being taken over

    @property
    def status(self) -> str:
        return practice.status(self._performance.clock(), self._seen.state, self._next_card_at)

    @property
    def guide(self) -> Guide:
        troupe = self._troupe
        if self._seen.has_ended:
            if not self.page:
                return Guide(practice.WRITING_UP)
            other = None if self.playing.label == troupe.prefecture else troupe.prefecture
            return Guide(practice.ended(troupe.prefecture), role=other)
        if self._goal:
            return Guide(practice.HURRYING)
        return guide(troupe.room, self._seen, self.playing, prefecture=troupe.prefecture)

    @property
    def tools(self) -> Sequence[Tool]:
        if self._seen.has_ended:
            return []
        paused = self._seen.state is State.PAUSED
        free = not (paused or self._goal)
        return [
            Tool(RESUME, practice.RESUME, lambda: self._steer(controls.resume))
            if paused
            else Tool(PAUSE, practice.PAUSE, lambda: self._steer(controls.pause)),
            Tool(NEXT, practice.NEXT, self._next, free and bool(self._next_card_at)),
            Tool(FINISH, practice.FINISH, self._finish, free, practice.BEFORE_FINISHING),
        ]

    def time_of(self, timestamp: float) -> datetime:
        return self._performance.clock.reading_at(timestamp)

    async def play(self, role: Role) -> None:
        self._goal = None
        async with self._turn:
            await self._troupe.players[self.playing.label].close_forms()
            self.playing = role

    async def run(self) -> None:
        """Runs until the drill has ended and its report is on show."""
        while not self._seen.has_ended:
            await asyncio.sleep(_TICK_SECONDS)
            async with self._turn:
                await self._advance(self._goal)
        await self._performance.look(lambda seen: seen.is_quiet)
        async with self._turn:
            await self._performance.answer_survey(leaving=[self.playing.label])
        self.page = Page(practice.REPORT, self._report)
        self._troupe.room.notify()

    @property
    def _next_card_at(self) -> datetime | None:
        """In the person's own channel, for as long as it has any."""
        return self._seen.next_cards.get(self.playing.group, self._seen.next_card_at)

    async def _advance(self, goal: _Goal | None) -> None:
        performance, name = self._performance, self.playing.label
        to_the_end = goal is not None and goal.moment is None

        def stops(seen: Outlook) -> bool:
            self._seen = seen
            if seen.has_ended or self._goal is not goal:
                return True
            # A request or a roll call must not be rushed past.
            calls = {cue for cue in seen.cues if cue.actor == name and cue.move is not Move.STEP}
            return goal is not None and not to_the_end and not calls <= goal.known

        if to_the_end:
            await self._troupe.players[name].close_forms()
        await performance.run_until(
            goal.moment if goal else performance.clock(),
            leaving=[] if to_the_end else [name],
            until=stops,
            forgiving=True,
        )
        if self._goal is goal:
            if to_the_end:
                await self._steer(_close_if_running)
            self._goal = None

    async def _steer(self, act: Callable[[Transaction, Actor], None]) -> None:
        performance = self._performance
        coordinator = Actor(self._troupe.players[self._troupe.prefecture].person.id)
        await performance.ledger.transact(performance.drill_id, lambda tx: act(tx, coordinator))
        self._seen = await performance.look()

    async def _next(self) -> None:
        self._goal = _Goal(self._next_card_at, frozenset(self._seen.cues))

    async def _finish(self) -> None:
        self._goal = _Goal()

    async def _report(self) -> bytes:
        """Written afresh each time, so that it has the person's own survey and improvements."""
        performance = self._performance
        drill = await performance.ledger.ask(lambda drills: drills.read(performance.drill_id))
        results = await asyncio.to_thread(Results, drill, performance.clock())
        return (await asyncio.to_thread(report_page, results, None)).encode()


def _close_if_running(tx: Transaction, coordinator: Actor) -> None:
    """A script need not have a closing step."""
    if tx.drill.state(tx.now) in (State.SCHEDULED, State.RUNNING):
        controls.close(tx, coordinator)


def _roles(performance: Performance, drill: Drill) -> list[Role]:
    room = performance.troupe.room
    (board,) = room.messages(event_type="kunren_board")
    roles = []
    for name, player in performance.troupe.players.items():
        track = drill.progress[name].track if name in drill.progress else drill.control
        pin = Pin(practice.BOARD, board) if track == drill.control else None
        roles.append(Role(player.person, name, track, room.channel(drill.channels[track]), pin))
    return roles

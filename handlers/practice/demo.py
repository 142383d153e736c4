"""The practice room with a person in it: they play one role, and the team plays the rest."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from bot.drills import controls
from bot.drills.access import Actor
from bot.store.transaction import Transaction
from handlers.practice.guide import FINISH, NEXT, PAUSE, RESUME, guide
from handlers.practice.players.pending import Move, PendingAction, Snapshot
from handlers.practice.players.simulation import Simulation
from handlers.practice.room import Guide, HtmlPage, Persona, Pin, Tool
from messages.cli import practice
from messages.results.final_report import report_page
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill, State

_TICK_SECONDS = 0.25
_Call = PendingAction | int  # or the number of a response to rate


@dataclass(frozen=True)
class _Goal:
    """Where the person has asked to be taken. With no moment, it is the end."""

    moment: datetime | None = None
    known: frozenset[_Call] = frozenset()  # what they had been asked already, and chose to leave


class Demo:
    """The room's `Presenter`. Its tools only set a goal, which `run` carries out."""

    def __init__(
        self, simulation: Simulation, drill: Drill, seen: Snapshot, urls: Mapping[str, str]
    ) -> None:
        self.page: HtmlPage | None = None
        self.personas: Sequence[Persona] = _personas(simulation, drill)
        by_proxy = [name for t in drill.plan.tracks for step in t.steps for name in step.proxy]
        first = next(iter([*by_proxy, *(each.name for each in drill.municipalities())]), None)
        self.playing = next(
            (persona for persona in self.personas if persona.label == first), self.personas[0]
        )
        self._simulation = simulation
        self._team = simulation.team
        self._seen = seen
        self._urls, self._coordinator = urls, drill.links.coordinator
        self._goal: _Goal | None = None
        self._lock = asyncio.Lock()  # the team never acts as someone who is being taken over

    @property
    def status(self) -> str:
        return practice.status(self._simulation.clock(), self._seen.state, self._next_card_at)

    @property
    def guide(self) -> Guide:
        team = self._team
        if self._seen.has_ended:
            if not self.page:
                return Guide(practice.WRITING_UP)
            other = None if self.playing.label == team.prefecture else team.prefecture
            return Guide(practice.ended(team.prefecture), persona=other)
        if self._goal:
            return Guide(practice.HURRYING)
        return guide(team.room, self._seen, self.playing, prefecture=team.prefecture)

    @property
    def tools(self) -> Sequence[Tool]:
        if self._seen.has_ended:
            return []
        paused = self._seen.state is State.PAUSED
        free = not (paused or self._goal)
        return [
            Tool(RESUME, practice.RESUME, lambda: self._control_drill(controls.resume))
            if paused
            else Tool(PAUSE, practice.PAUSE, lambda: self._control_drill(controls.pause)),
            Tool(NEXT, practice.NEXT, self._next, free and bool(self._next_card_at)),
            Tool(FINISH, practice.FINISH, self._finish, free, practice.BEFORE_FINISHING),
        ]

    @property
    def links(self) -> Mapping[str, str]:
        pages = {practice.COORDINATORS_PAGE: self._urls[self._coordinator]}
        own = self.playing.label != self._coordinator and self._urls.get(self.playing.label)
        return {practice.OWN_PAGE: own, **pages} if own else pages

    def time_of(self, timestamp: float) -> datetime:
        return self._simulation.clock.reading_at(timestamp)

    async def play(self, persona: Persona) -> None:
        self._goal = None
        async with self._lock:
            await self._team.players[self.playing.label].close_forms()
            self.playing = persona

    async def run(self) -> None:
        """Runs until the drill has ended and its report is on show."""
        while not self._seen.has_ended:
            await asyncio.sleep(_TICK_SECONDS)
            async with self._lock:
                await self._advance(self._goal)
        await self._simulation.look(lambda seen: seen.is_quiet)
        async with self._lock:
            await self._simulation.answer_survey(leaving=[self.playing.label])
        self.page = HtmlPage(practice.REPORT, self._report)
        self._team.room.notify()

    @property
    def _next_card_at(self) -> datetime | None:
        """In the person's own channel, for as long as it has any."""
        return self._seen.next_cards.get(self.playing.group, self._seen.next_card_at)

    async def _advance(self, goal: _Goal | None) -> None:
        simulation, name = self._simulation, self.playing.label
        to_the_end = goal is not None and goal.moment is None

        def stops(seen: Snapshot) -> bool:
            self._seen = seen
            if seen.has_ended or self._goal is not goal:
                return True
            return goal is not None and not to_the_end and not self._calls() <= goal.known

        if to_the_end:
            await self._team.players[name].close_forms()
        await simulation.run_until(
            goal.moment if goal else simulation.clock(),
            leaving=[] if to_the_end else [name],
            until=stops,
            forgiving=True,
        )
        if self._goal is goal:
            if to_the_end:
                await self._control_drill(_close_if_running)
            self._goal = None

    def _calls(self) -> frozenset[_Call]:
        """What the person must not be rushed past, such as a request, a roll call or a response."""
        seen, name = self._seen, self.playing.label
        own = (each for each in seen.pending if each.actor == name and each.move is not Move.STEP)
        return frozenset([*own, *(seen.to_rate if name == self._team.prefecture else ())])

    async def _control_drill(self, act: Callable[[Transaction, Actor], None]) -> None:
        simulation = self._simulation
        coordinator = Actor(self._team.players[self._team.prefecture].person.id)
        await simulation.store.transact(simulation.drill_id, lambda tx: act(tx, coordinator))
        self._seen = await simulation.look()

    async def _next(self) -> None:
        self._goal = _Goal(self._next_card_at, self._calls())

    async def _finish(self) -> None:
        self._goal = _Goal()

    async def _report(self) -> bytes:
        """Written afresh each time, so that it has the person's own survey and improvements."""
        simulation = self._simulation
        drill = await simulation.store.ask(lambda drills: drills.read(simulation.drill_id))
        results = await asyncio.to_thread(Results, drill, simulation.clock())
        return (await asyncio.to_thread(report_page, results, None)).encode()


def _close_if_running(tx: Transaction, coordinator: Actor) -> None:
    """A script need not have a closing step."""
    if tx.drill.state(tx.now) in (State.SCHEDULED, State.RUNNING):
        controls.close(tx, coordinator)


def _personas(simulation: Simulation, drill: Drill) -> list[Persona]:
    room = simulation.team.room
    (board,) = room.messages(event_type="kunren_board")
    personas = []
    for name, player in simulation.team.players.items():
        track = (
            drill.participants[name].track if name in drill.participants else drill.prefecture_track
        )
        pin = Pin(practice.BOARD, board) if track == drill.prefecture_track else None
        personas.append(
            Persona(player.person, name, track, room.channel(drill.channels[track]), pin)
        )
    return personas

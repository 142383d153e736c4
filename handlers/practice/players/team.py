"""Simulated participants for a whole drill, and the time that each takes to answer."""

from dataclasses import replace
from random import Random

from bot.drills.create import NewDrill
from handlers.practice.players.pending import PendingAction
from handlers.practice.players.player import Player
from handlers.practice.players.ticker import Ticker
from handlers.practice.room import Room
from messages.cli import practice
from scenarios.drill.events import Person
from scenarios.plan.model import Plan, Role
from scenarios.plan.participants import resolve_members

_USUAL_SECONDS = 100
_DAWDLE_SECONDS = 300


def as_practice(new: NewDrill) -> NewDrill:
    plan = new.reading.plan
    marked = plan.model_copy(update={"title": practice.simulated(plan.title)})
    return replace(new, reading=replace(new.reading, plan=marked))


class Team:
    def __init__(
        self,
        room: Room,
        plan: Plan,
        *,
        seed: int = 0,
        mistakes: float = 0.0,
        dawdling: float = 0.0,
        ticks: bool = False,
    ) -> None:
        _, participants = resolve_members(plan)
        offices = [each.name for each in participants if each.role is Role.PREFECTURE]
        self.prefecture = offices[0] if offices else plan.prefecture
        rates = {each.name: mistakes * (each.role is Role.MUNICIPALITY) for each in participants}
        self.players = {
            name: Player(
                room.add_person(practice.staff(name)),
                Random(f"{seed}/{name}"),
                rate,
                Ticker(Random(f"{seed}/{name}/ticks"), rate) if ticks else None,
            )
            for name, rate in ({self.prefecture: 0.0} | rates).items()
        }
        self.roster = [
            Person(
                participant=name if name in rates else None,
                coordinator=name in (self.prefecture, *offices),
                name=player.person.name,
                slack_id=player.person.id,
            )
            for name, player in self.players.items()
        ]
        self.room = room
        self._seed = seed
        self._dawdling = dawdling

    def thinking(self, action: PendingAction, behind: float) -> float:
        """Seconds before a step is answered. One who is far `behind` already dawdles no more."""
        random = Random(f"{self._seed}/{action.actor}/{action.step}")
        if random.random() < self._dawdling and behind < _DAWDLE_SECONDS:
            return _DAWDLE_SECONDS
        return random.uniform(0.15, 0.6) * min(action.window or _USUAL_SECONDS, _USUAL_SECONDS)

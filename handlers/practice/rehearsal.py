"""Running a whole drill with nobody watching, and counting what came of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from bot.drills import controls
from bot.drills.access import OPERATOR
from handlers.practice.players.marking import mark
from handlers.practice.players.pending import Move
from handlers.practice.players.rater import rate_responses
from handlers.practice.players.simulation import Simulation
from handlers.practice.room import Room
from scenarios.drill.state import Drill, State


@dataclass(frozen=True)
class RehearsalAudit:
    """Messages are counted in the room, and reports in the database."""

    steps_posted: int
    cards_posted: int
    reports_expected: int
    reports_recorded: int
    lost: int
    duplicates: int
    mistakes_seeded: int
    mistakes_caught: int
    false_flags: int
    mistakes_by_kind: dict[str, int]  # as seeded
    limit_violations: int
    damage_typed: dict[str, int]

    @property
    def is_clean(self) -> bool:
        return not (self.lost or self.duplicates or self.limit_violations)


async def rehearse(
    simulation: Simulation, progress: Callable[[int], None]
) -> tuple[RehearsalAudit, Drill]:
    store, drill_id = simulation.store, simulation.drill_id
    seen = await simulation.run_until(None, watch=lambda seen: progress(seen.reports))
    if seen.to_rate:
        team = simulation.team
        (board,) = team.room.messages(event_type="kunren_board")
        await rate_responses(team.players[team.prefecture].person, board)
    if seen.state is not State.FINISHED:
        await store.transact(drill_id, lambda tx: controls.close(tx, OPERATOR))
    await simulation.look()
    await simulation.answer_survey()
    await simulation.look(lambda seen: seen.is_quiet)
    drill = await store.ask(lambda drills: drills.read(drill_id))
    return _audit(simulation, drill), drill


def _audit(simulation: Simulation, drill: Drill) -> RehearsalAudit:
    room, players = simulation.team.room, simulation.team.players
    municipalities = {each.name for each in drill.municipalities()}
    expected = {
        (name, step.number)
        for t in drill.plan.tracks
        for step in t.steps
        for name in t.addressees(step)
    }
    sent = {(action.actor, action.step) for action in simulation.done if action.move is Move.STEP}
    stored = Counter((r.participant, r.step) for r in drill.reports if r.step is not None)
    marks = mark(simulation, drill)
    cards = room.messages(event_type="kunren_card")
    planned = {(t.name, f"{start:%H:%M}") for t in drill.plan.tracks for start in t.cards()}
    arrived = {(card.payload["track"], card.payload["start"]) for card in cards}
    damage: Counter[str] = Counter()
    for name in sorted(municipalities):
        damage.update(players[name].damage)
    return RehearsalAudit(
        steps_posted=sum(b["block_id"].startswith("step-") for card in cards for b in card.blocks),
        cards_posted=len(cards),
        reports_expected=sum(name in municipalities for name, _ in expected),
        reports_recorded=sum(
            count for (name, _), count in stored.items() if name in municipalities
        ),
        lost=len((expected | sent) - stored.keys()) + len(planned - arrived),
        duplicates=stored.total() - len(stored) + _repeated_messages(room),
        mistakes_seeded=marks.seeded.total(),
        mistakes_caught=marks.caught,
        false_flags=marks.false_flags,
        mistakes_by_kind=dict(sorted(marks.seeded.items())),
        limit_violations=len(room.violations),
        damage_typed=dict(sorted(damage.items())),
    )


def _repeated_messages(room: Room) -> int:
    keys = [message.payload["key"] for message in room.messages() if message.payload]
    return len(keys) - len(set(keys))

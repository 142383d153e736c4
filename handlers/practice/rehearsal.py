"""Running a whole drill with nobody watching, and counting what came of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from bot.drills import controls
from bot.drills.access import OPERATOR
from handlers.practice.players.pending import Move
from handlers.practice.players.simulation import Performance
from handlers.practice.room import Room
from scenarios.drill.state import Drill, State


@dataclass(frozen=True)
class Tally:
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
    limit_violations: int
    damage_typed: dict[str, int]

    @property
    def is_clean(self) -> bool:
        return not (self.lost or self.duplicates or self.limit_violations)


async def rehearse(
    performance: Performance, progress: Callable[[int], None]
) -> tuple[Tally, Drill]:
    ledger, drill_id = performance.ledger, performance.drill_id
    seen = await performance.run_until(None, watch=lambda seen: progress(seen.reports))
    if seen.state is not State.FINISHED:
        await ledger.transact(drill_id, lambda tx: controls.close(tx, OPERATOR))
    await performance.look()
    await performance.answer_survey()
    await performance.look(lambda seen: seen.is_quiet)
    drill = await ledger.ask(lambda drills: drills.read(drill_id))
    return _tally(performance, drill), drill


def _tally(performance: Performance, drill: Drill) -> Tally:
    room, players = performance.troupe.room, performance.troupe.players
    towns = {each.name for each in drill.municipalities()}
    expected = {
        (name, step.number) for t in drill.plan.tracks for name in t.members for step in t.steps
    }
    sent = {(cue.actor, cue.step) for cue in performance.done if cue.move is Move.STEP}
    stored = Counter((r.participant, r.step) for r in drill.reports if r.step is not None)
    flagged = {(r.participant, r.step) for r in drill.reports if r.differences}
    seeded = {(name, step) for name in towns for step in players[name].seeded}
    refused = {(name, step) for name in towns for step in players[name].refused}
    cards = room.messages(event_type="kunren_card")
    planned = {(t.name, f"{start:%H:%M}") for t in drill.plan.tracks for start in t.cards()}
    arrived = {(card.payload["track"], card.payload["start"]) for card in cards}
    damage: Counter[str] = Counter()
    for name in sorted(towns):
        damage.update(players[name].damage)
    return Tally(
        steps_posted=sum(b["block_id"].startswith("step-") for card in cards for b in card.blocks),
        cards_posted=len(cards),
        reports_expected=sum(name in towns for name, _ in expected),
        reports_recorded=sum(count for (name, _), count in stored.items() if name in towns),
        lost=len((expected | sent) - stored.keys()) + len(planned - arrived),
        duplicates=stored.total() - len(stored) + _repeated_messages(room),
        mistakes_seeded=len(seeded),
        mistakes_caught=len((seeded - refused) & flagged | refused & stored.keys()),
        false_flags=len(flagged - (seeded - refused)),
        limit_violations=len(room.violations),
        damage_typed=dict(sorted(damage.items())),
    )


def _repeated_messages(room: Room) -> int:
    keys = [message.payload["key"] for message in room.messages() if message.payload]
    return len(keys) - len(set(keys))

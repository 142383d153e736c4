"""北海道 in 14 groups, at speed 60, while the room enforces Slack's published rates."""

import asyncio
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from random import Random

from handlers.practice.room import NoAnswer
from scenarios.base.times import utc_now
from scenarios.plan.model import Role
from scenarios.readers.scenario import open_scenario
from tests.bench.figures import Figure, percentile
from tests.bench.rig import KUNREN, LATENCY, delays, out_of_turn, rigged
from tests.bench.stalls import stalls

NEW = ("scenario", "new", "--prefecture", "北海道", "--groups", "14", "--out", "plan.yaml")
SPEED = 60
LEAD = timedelta(seconds=6)  # to open the channels
UNTIL = "14:15"  # 75 real seconds, which is longer than the window of any limit


async def measure():
    async with rigged(latency=LATENCY, rate_limits=True) as rig:
        await rig.run(KUNREN, *NEW)
        plan = open_scenario(str(rig.folder / "plan.yaml")).plan
        due = {(t.name, f"{at:%H:%M}") for t in plan.tracks for at in t.cards()}
        due = {(track, start) for track, start in due if start <= UNTIL}
        async with rig.serving():
            team = await rig.create(plan, speed=SPEED, start=utc_now() + LEAD)
            with stalls(rig.folder) as stalled:
                await _play(rig, team, await rig.stored(), due)
        drill = await rig.stored()
    late = delays(drill, rig.cards()).values()
    limited = Counter(call.method for call in rig.room.calls if call.outcome == "ratelimited")
    yield Figure("reports stored", len(drill.reports), at_least=1)
    for method in ("views.open", "chat.update"):
        yield Figure(f"429s for {method}", limited[method], at_least=1)
    yield Figure("429s for chat.postMessage", limited["chat.postMessage"])
    yield Figure.exactly(f"cards up to {UNTIL}", len(rig.cards().keys() & due), len(due))
    yield Figure.exactly("cards repeated or out of order", out_of_turn(rig.room), 0)
    yield Figure("median card after its due time", percentile(late, 0.5), "s")
    yield Figure("latest card after its due time", max(late), "s", at_most=1)
    yield Figure("longest stall of the machine or its disk", max(stalled), "s")


async def _play(rig, team, drill, due):
    cards = {}

    def all_out():
        cards.update(rig.cards())
        return cards.keys() >= due

    async def take_part(name, track):
        player, random = team.players[name], Random(name)
        for step in track.steps:
            key = track.name, f"{step.start:%H:%M}"
            card = await rig.polled(lambda key=key: cards.get(key))
            while True:  # whoever's form does not open presses again
                await asyncio.sleep(random.uniform(1, 5))
                with suppress(NoAnswer):
                    await player.report(card, step.number, has_form=step.task.has_form)
                    break

    async with asyncio.TaskGroup() as group:
        tracks = (track for track in drill.plan.tracks if track.role is Role.MUNICIPALITY)
        people = [group.create_task(take_part(name, t)) for t in tracks for name in t.members]
        await rig.polled(all_out)
        for each in people:
            each.cancel()

"""高知県's drill at speed 600, from two processes, at 200 ms for each call."""

from collections import defaultdict

from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Role
from tests.bench.figures import Figure
from tests.bench.rig import KUNREN, LATENCY, delays, out_of_turn, rigged

CREATE = ("drill", "create", "kochi-2026", "--start", "now", "--speed", "600")


async def measure():
    async with rigged(latency=LATENCY) as rig:
        async with rig.serving():
            await rig.run(KUNREN, *CREATE)
            cards = await rig.cards_of(load_plan("kochi-2026").tracks)
            await rig.quiet()
        drill = await rig.stored()
    arrivals = defaultdict(list)
    for (track, start), card in cards.items():
        if drill.tracks[track].role is Role.MUNICIPALITY:
            arrivals[start].append(card.arrived)
    spread = max(max(each) - min(each) for each in arrivals.values())
    first, *_, last = late = list(delays(drill, cards).values())
    yield Figure.exactly("cards posted", len(rig.room.messages(event_type="kunren_card")), 51)
    yield Figure.exactly("cards repeated or out of order", out_of_turn(rig.room), 0)
    yield Figure("widest gap between the groups' cards of one start time", spread, "s", at_most=0.2)
    yield Figure("first card after its due time (its channel is made first)", first, "s")
    yield Figure("latest card after its due time", max(late), "s")
    yield Figure("last card after its due time", last, "s", at_most=first)

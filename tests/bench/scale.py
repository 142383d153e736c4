"""高知県's whole script through Slack, for 179 and for 1,741 municipalities."""

import asyncio
from time import perf_counter

from bot.drills import controls
from bot.drills.access import OPERATOR
from tests.bench.figures import FLAT, Figure
from tests.bench.rig import HOKKAIDO, MEGABYTES, NATION, PATIENCE, rigged
from tests.support.journals import plan_for

FORMS_AT_ONCE = 50  # a step without a form is pressed by everyone at once
PARTS = {
    "every step": range(1, 22),
    "the first seven steps": range(1, 8),
    "the last seven steps": range(15, 22),
    "orders and liftings": (3, 7, 11, 14, 16, 18),
}


async def measure():
    async with rigged() as rig:
        async with rig.serving() as bot, rigged() as other, other.serving() as small_bot:
            _, play_small = await _prepare(other, small_bot, HOKKAIDO)
            team, play_large = await _prepare(rig, bot, NATION)
            small, large = {}, {}
            for number in PARTS["every step"]:  # by turns, since a shared machine's speed drifts
                small[number], large[number] = await play_small(number), await play_large(number)
            yield Figure(f"serve's peak memory at {HOKKAIDO}", small_bot.peak_megabytes, "MB")
            peak = bot.peak_megabytes
        yield Figure(f"serve's peak memory at {NATION:,}", peak, "MB", at_most=MEGABYTES)
        for part, steps in PARTS.items():
            few, many = (sum(cost[n] for n in steps) / len(steps) for cost in (small, large))
            label = f"{part}: {few:.2f} to {many:.2f} ms a report"
            yield Figure(label, many / few, "x", at_most=FLAT)
        async for figure in _ending(rig, team):
            yield figure


async def _prepare(rig, bot, count):
    """A team, and a way to play one step that gives serve's CPU milliseconds for each report.

    Every card is out and overdue from the start, which gives the board the most to say.
    """
    plan = plan_for(count)
    team = await rig.create(plan, speed=1e6)
    cards = await rig.cards_of(plan.tracks)
    await rig.quiet()
    members = (await rig.stored()).municipalities()
    steps = {step.number: step for step in plan.tracks[1].steps}

    async def report(member, step, slots):
        async with slots:
            card = cards[member.track, f"{step.start:%H:%M}"]
            await team.players[member.name].report(card, step.number, has_form=step.task.has_form)

    async def play(number):
        step, before = steps[number], bot.cpu_seconds
        slots = asyncio.Semaphore(FORMS_AT_ONCE if step.task.has_form else count)
        await asyncio.gather(*(report(member, step, slots) for member in members))
        await asyncio.sleep(1)  # for the updates that the last reports cause
        rig.room.calls[:-1] = []  # or the room would keep every form
        return (bot.cpu_seconds - before) / count * 1000

    return team, play


async def _ending(rig, team):
    """A restart with every report in, and then the close, which writes the result files."""
    drill = await rig.stored()
    yield Figure.exactly("reports stored", len(drill.reports), NATION * 21)
    member = drill.municipalities()[0]
    person, card = team.players[member.name].person, rig.cards()[member.track, "13:25"]

    async def press():
        return (await person.press(card, "step-1")).ack.seconds

    async with rig.serving() as bot:
        ready = bot.ready_after + await press()
        yield Figure("from a restart to the first press answered", ready, "s", at_most=5)
        await rig.ask(lambda drills: drills.transact(1, lambda tx: controls.close(tx, OPERATOR)))
        began, slowest, writer = perf_counter(), 0.0, 0
        async with asyncio.timeout(PATIENCE):
            while sum(bool(each.files) for each in rig.room.messages()) < len(drill.tracks):
                slowest = max(slowest, await press())
                writer = max(writer, bot.largest_child_megabytes)
                await asyncio.sleep(0.25)
        yield Figure("from the close to the last result file", perf_counter() - began, "s")
        yield Figure("slowest acknowledgement meanwhile", slowest, "s", at_most=3)
        yield Figure("serve's peak memory meanwhile", bot.peak_megabytes, "MB", at_most=MEGABYTES)
        yield Figure(
            "peak memory of the process that writes the files", writer, "MB", at_most=MEGABYTES
        )

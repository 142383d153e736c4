"""1,741 participants press at once."""

import asyncio
import gc
import signal
import sys
from datetime import time
from itertools import chain
from statistics import median
from time import perf_counter
from typing import NamedTuple

from tests.bench import empty_bolt
from tests.bench.figures import Figure, percentile
from tests.bench.rig import NATION, rigged
from tests.support.journals import plan_for

# Slack sends the whole card back with each press, and reading it costs any handler alike.
# So a small card is the harder test of the ratio, and a large one of the three seconds.
CARDS = (1,), (2,), (3,), (4, 5, 6, 7, 8)
ROUNDS = {"a card of one step": (1, 2, 3), "a card of five steps": (4, 5, 6)}


class Round(NamedTuple):
    waits: list[float]  # seconds to each acknowledgement
    cpu_seconds: float  # the bot's; far below the waits, it shows that something else was slow


async def measure():
    plan = _plan()
    async with rigged() as rig:
        team = await rig.create(plan, speed=1e6)
        members = (await rig.stored()).municipalities()
        async with rig.serving() as bot:
            cards = await rig.cards_of(plan.tracks)
            crowds = {
                step.number: [
                    (team.players[each.name].person, cards[each.track, f"{step.start:%H:%M}"])
                    for each in members
                ]
                for step in plan.tracks[1].steps
            }
            ours = await _rounds(rig, bot, crowds)
            bot.process.kill()  # what was acknowledged must be stored already
        stored = len((await rig.stored()).reports)
        async with rig.serving(sys.executable, empty_bolt.__file__) as bot:
            person, card = crowds[1][0]
            await person.press(card)  # Bolt calls auth.test until one call has come back
            floor = await _rounds(rig, bot, crowds)
    yield Figure.exactly(f"presses stored, in {len(ours)} rounds", stored, NATION * len(ours))
    slowest = max(max(each.waits) for each in ours.values())
    yield Figure("slowest acknowledgement of all", slowest, "s", at_most=3)
    for card, steps in ROUNDS.items():
        (p99, cpu), (least, least_cpu) = _medians(ours, steps), _medians(floor, steps)
        yield Figure(f"{card}: kunren's p99 (CPU {cpu:.2f} s)", p99, "s")
        yield Figure(f"  an empty async Bolt handler's (CPU {least_cpu:.2f} s)", least, "s")
        yield Figure("  kunren against the empty handler", p99 / least, "x", at_most=6)


def _medians(rounds, steps):
    p99 = median(percentile(rounds[step].waits, 0.99) for step in steps)
    return p99, median(rounds[step].cpu_seconds for step in steps)


def _plan():
    """Every group has the same plain receipts."""
    plan = plan_for(NATION)
    prefecture, *groups = plan.tracks
    receipt = next(step for step in groups[0].steps if not step.task.has_form)
    steps = tuple(
        receipt.model_copy(update={"number": number, "start": time(14, card[0])})
        for card in CARDS
        for number in card
    )
    groups = (group.model_copy(update={"steps": steps}) for group in groups)
    return plan.model_copy(update={"tracks": (prefecture, *groups)})


async def _rounds(rig, bot, crowds):
    rounds = {}
    for step in chain(*ROUNDS.values()):
        await rig.quiet()
        rounds[step] = await _burst(bot, crowds[step], step)
    return rounds


async def _burst(bot, crowd, step):
    """The bot is stopped while the room writes the envelopes, and timed from when it goes on.

    So they all wait from the same instant, and the making of them adds to neither side.
    """

    async def press(person, card):
        sent = perf_counter()
        return sent + (await person.press(card, f"step-{step}")).ack.seconds

    gc.disable()
    bot.process.send_signal(signal.SIGSTOP)
    try:
        presses = asyncio.gather(*(press(*each) for each in crowd))
        await asyncio.sleep(0.1)
        began, cpu_seconds = perf_counter(), bot.cpu_seconds
    finally:
        bot.process.send_signal(signal.SIGCONT)
    acknowledged = await presses
    gc.enable()
    return Round([each - began for each in acknowledged], bot.cpu_seconds - cpu_seconds)

"""One start time goes out to 50 channels, at 200 ms for each call."""

import asyncio
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from bot.slack import web_client
from handlers.practice.wiring import room_settings
from tests.bench.figures import Figure
from tests.bench.rig import LATENCY, NATION, delays, rigged
from tests.support.journals import plan_for

CHANNELS = 50
RIVAL = "T3SF[Slack]==2.5.1"
SPEED = 120  # leaves five seconds to open the channels
STARTS = ("13:25", "13:35", "13:40")


async def measure():
    ours = await _kunren()
    async with rigged(latency=LATENCY) as rig:
        control, *channels = (rig.room.add_channel(f"c{n}") for n in range(CHANNELS + 1))
        one_call = median(await _one_by_one(rig, [control] * 5))
        yield Figure("one call", one_call, "s")
        yield Figure(f"kunren, from the due time, median of {len(STARTS)} start times", ours, "s")
        yield Figure("kunren against one call", ours / one_call, "x", at_most=2)
        if python := await asyncio.to_thread(_install_rival, rig.folder / "rival"):
            name, theirs = "T3SF 2.5.1", await _rival(rig, python, control, channels)
        else:
            name = "one call after another (pip could not install T3SF)"
            theirs = sum(await _one_by_one(rig, channels))
    yield Figure(name, theirs, "s")
    yield Figure("that against kunren", theirs / ours, "x", at_least=10)


async def _kunren():
    """Seconds from the due time until the last call has come back."""
    plan = plan_for(NATION, group_size=35)
    groups = [track.name for track in plan.tracks[1:]]
    assert len(groups) == CHANNELS
    async with rigged(latency=LATENCY) as rig:
        async with rig.serving():
            await rig.create(plan, speed=SPEED)
            await rig.polled(lambda: rig.cards().keys() >= {(each, STARTS[-1]) for each in groups})
        late = delays(await rig.stored(), rig.cards())
    return median(max(late[group, start] for group in groups) for start in STARTS) + LATENCY / 2


async def _one_by_one(rig, channels):
    seconds = []
    async with web_client(room_settings(rig.room, "")) as slack:
        for channel in channels:
            began = perf_counter()
            await slack.chat_postMessage(channel=channel.id, text="訓練")
            seconds.append(perf_counter() - began)
    return seconds


def _install_rival(folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    python = folder / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", RIVAL]
    return None if subprocess.run(pip, capture_output=True).returncode else python


async def _rival(rig, python, control, channels):
    """Seconds from its first inject's call until the last has come back."""
    script = Path(__file__).with_name("t3sf_exercise.py")
    await rig.run(python, script, control.id, *(each.id for each in channels))
    arrivals = [message.arrived for each in channels for message in each.messages]
    assert len(arrivals) == CHANNELS
    return max(arrivals) - min(arrivals) + LATENCY

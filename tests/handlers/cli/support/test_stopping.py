import asyncio
import os
import signal
import sys
from asyncio.subprocess import PIPE, STDOUT
from pathlib import Path

import pytest

from handlers.practice.room import Room

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[4]
CTRL_BREAK = signal.SIGUSR1
AS_ON_WINDOWS = f"""
import asyncio, signal
asyncio.SelectorEventLoop.add_signal_handler = asyncio.AbstractEventLoop.add_signal_handler
signal.SIGBREAK = {CTRL_BREAK:d}
from handlers.cli.main import main
main()
"""


@pytest.mark.parametrize("number", [signal.SIGINT, CTRL_BREAK], ids=["Ctrl-C", "Ctrl-Break"])
@pytest.mark.parametrize(
    ("line", "ready", "last"),
    [("serve", "起動しました", "終了しました"), ("demo --no-browser", "Ctrl", "")],
    ids=["serve", "demo"],
)
async def test_a_loop_without_signal_handlers_still_stops_cleanly(line, ready, last, number):
    async with Room() as room, asyncio.timeout(120):
        settings = {
            "PYTHONPATH": str(ROOT),
            "SLACK_API_URL": room.api_url,
            "SLACK_BOT_TOKEN": room.bot_token,
            "SLACK_APP_TOKEN": room.app_token,
        }
        command = sys.executable, "-c", AS_ON_WINDOWS, *line.split()
        process = await asyncio.create_subprocess_exec(
            *command, env=os.environ | settings, stdout=PIPE, stderr=STDOUT
        )
        await process.stdout.readuntil(ready.encode())
        process.send_signal(number)
        rest = (await process.communicate())[0].decode()
    assert (process.returncode, "Traceback" in rest) == (0, False)
    assert rest.rstrip().endswith(last)

"""A practice room in this process, and kunren's commands as processes of their own."""

import asyncio
import os
import sys
import time
from contextlib import asynccontextmanager, closing, suppress
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.practice.players.team import Team
from handlers.practice.room import Room
from scenarios.readers.scenario import Reading

KUNREN = Path(sys.executable).with_name("kunren")
LATENCY = 0.2  # seconds for each Web API call, where a benchmark has any
NATION = 1741  # municipalities
HOKKAIDO = 179
MEGABYTES = 300  # for any one process
PATIENCE = 600.0  # a slow answer is to be measured, not given up on


class Bot:
    """A serving process, as Linux accounts for it."""

    def __init__(self, process, ready_after):
        self.process = process
        self.ready_after = ready_after

    @property
    def cpu_seconds(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    @property
    def peak_megabytes(self):
        return _peak_megabytes(self.process.pid)

    @property
    def largest_child_megabytes(self):
        pid = self.process.pid
        with suppress(OSError, IndexError):  # it ends as it is being read
            children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
            return max(map(_peak_megabytes, children), default=0)
        return 0


def _peak_megabytes(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 // 10**6


class Installation:
    """A folder with a database, in which commands run."""

    def __init__(self, folder, **settings):
        self.folder = folder
        # Nothing is inherited, so that no real workspace's token and no proxy is ever used.
        database_url = f"sqlite:///{folder / 'kunren.db'}"
        self.environment = {"LANG": "C.UTF-8", "DATABASE_URL": database_url, **settings}

    async def run(self, *command):
        """The output of a command that must succeed."""
        process = await self.start(command, asyncio.subprocess.PIPE)
        output, errors = await process.communicate()
        if process.returncode:
            raise RuntimeError(f"{command} failed: {errors.decode()}")
        return output.decode()

    @asynccontextmanager
    async def running(self, command, ready):
        """A process, from the moment that `ready()` returns."""
        log, began = self.folder / "bot.log", time.perf_counter()
        with log.open("wb") as output:
            process = await self.start(command, output)
        try:
            await ready()
            yield Bot(process, time.perf_counter() - began)
        except Exception as error:
            error.add_note(f"The bot's log ends:\n{log.read_text()[-2000:]}")
            raise
        finally:
            with suppress(ProcessLookupError):
                process.terminate()
            await process.wait()

    async def create_drill(self, plan, **options):
        new = NewDrill(scenario="bench", reading=Reading(plan, []), **options)
        await self.ask(lambda drills: create(drills, OPERATOR, new))

    async def ask(self, question):
        """Use the database beside `serve`, as the command line does."""

        def answer():
            with closing(Database(self.environment["DATABASE_URL"])) as database:
                return question(DrillStore(database))

        return await asyncio.to_thread(answer)

    async def stored(self):
        return await self.ask(lambda drills: drills.read(drills.id_or_latest(None)))

    async def start(self, command, output, stdin=None):
        return await asyncio.create_subprocess_exec(
            *command,
            cwd=self.folder,
            env=self.environment,
            stdin=stdin,
            stdout=output,
            stderr=output,
        )


class Rig(Installation):
    """With the room for its Slack."""

    def __init__(self, room, folder):
        tokens = {"SLACK_BOT_TOKEN": room.bot_token, "SLACK_APP_TOKEN": room.app_token}
        super().__init__(folder, SLACK_API_URL=room.api_url, **tokens)
        self.room = room

    @asynccontextmanager
    async def serving(self, *command):
        """`kunren serve`, or another bot, from the moment that its socket is open."""
        connected = partial(self.room.until, lambda: self.room.sockets.connected, 60)
        try:
            async with self.running(command or (KUNREN, "serve"), connected) as bot:
                yield bot
        finally:
            await self.room.sockets.close()

    async def create(self, plan, *, speed, start=None):
        """A drill with one simulated person for each participant. Returns their team."""
        team = Team(self.room, plan)
        await self.create_drill(plan, start=start, people=team.roster, speed=speed)
        return team

    def cards(self):
        """By track and start time."""
        posted = self.room.messages(event_type="kunren_card")
        return {(card.payload["track"], card.payload["start"]): card for card in posted}

    async def cards_of(self, tracks):
        """Wait for every card of these tracks."""
        wanted = {(track.name, f"{start:%H:%M}") for track in tracks for start in track.cards()}
        return await self.polled(lambda: wanted <= (cards := self.cards()).keys() and cards)

    async def polled(self, predicate):
        """Asking at each change of the room, as `Room.until` does, would slow the room down."""
        async with asyncio.timeout(PATIENCE):
            while not (value := predicate()):  # noqa: ASYNC110
                await asyncio.sleep(0.25)
        return value

    async def quiet(self, seconds=1.0):
        """Wait until the bot has made no call for a while."""
        calls = self.room.calls
        await self.polled(lambda: calls and time.time() - calls[-1].arrived > seconds)


@asynccontextmanager
async def rigged(**room_options):
    with TemporaryDirectory(prefix="kunren-bench-") as folder:
        async with Room(patience=PATIENCE, **room_options) as room:
            yield Rig(room, Path(folder))


def delays(drill, cards):
    """Seconds from each card's due time to its arrival, by track and start time."""
    due = {
        (card.track, f"{card.start:%H:%M}"): drill.schedule.due_at(card).timestamp()
        for card in drill.schedule.cards.values()
    }
    return {key: card.arrived - due[key] for key, card in cards.items()}


def out_of_turn(room):
    """How many cards came twice, or after a later card of their channel."""
    count = 0
    for channel in room.channels:
        cards = room.messages(channel, event_type="kunren_card")
        starts = [card.payload["start"] for card in cards]
        count += sum(earlier >= later for earlier, later in pairwise(starts))
    return count

"""The whole bot on the practice room, with a clock that only the test moves."""

import asyncio
from contextlib import AsyncExitStack
from datetime import datetime, time, timedelta
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import AnyHttpUrl
from sqlalchemy import make_url

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.drills.links import all_links
from bot.store.database import Database
from handlers.app import running
from handlers.practice.players.clock import JumpingClock
from handlers.practice.players.simulation import Simulation
from handlers.practice.players.team import Team
from handlers.practice.room import Closed, Room, Updated
from handlers.practice.wiring import local_address, room_settings
from scenarios.base.times import TOKYO
from scenarios.plan.model import Plan
from scenarios.readers.scenario import Reading
from tests.support.plans import built_in_plan

DAY = datetime(2027, 5, 21, tzinfo=TOKYO)


def at(hhmm):
    return datetime.combine(DAY, time.fromisoformat(hhmm), TOKYO)


def small_kochi():
    """高知県's script for two small groups. 三原村 goes by proxy at step 3."""
    plan = built_in_plan("kochi-2026")
    prefecture, first, second = plan.tracks[:3]
    steps = tuple(step.model_copy(update={"proxy": ()}) for step in second.steps)
    tracks = (
        prefecture,
        first.model_copy(update={"members": ("大月町", "三原村")}),
        second.model_copy(update={"members": ("土佐町",), "steps": steps}),
    )
    return plan.model_copy(update={"tracks": tracks})


@cache
def _migrated_sqlite():
    with TemporaryDirectory() as folder:
        path = Path(folder, "kunren.db")
        Database(f"sqlite:///{path}").close()
        return path.read_bytes()


def _skip_migrations(database_url):
    """A new SQLite file begins as a copy. One that a test has prepared is left as it is."""
    url = make_url(database_url)
    if url.get_backend_name() == "sqlite" and not (path := Path(url.database)).exists():
        path.write_bytes(_migrated_sqlite())


class Harness:
    """`admin` is in KUNREN_COORDINATORS. `prefecture` is the roster's coordinator."""

    def __init__(self, database_url):
        self.database_url = database_url
        self.stack = AsyncExitStack()
        self.clock = JumpingClock(DAY, ticking=False)
        self._tracks = {}

    async def open(self, room=None, **settings):
        """Start the bot, with no drill yet."""
        self.room = await self.stack.enter_async_context(room or Room(patience=30))
        self.admin = self.room.add_person("管理者")
        self.settings = room_settings(self.room, self.database_url, self.admin.id).model_copy(
            update=settings
        )
        _skip_migrations(self.database_url)
        self._bot = await self.stack.enter_async_context(AsyncExitStack())
        return await self.restart()

    async def open_links(self, *, slack=False, **settings):
        """Start the bot with links, and by default with no Slack token."""
        tokens = {} if slack else {"slack_bot_token": "", "slack_app_token": ""}
        pages = {"kunren_url": AnyHttpUrl(local_address()), "kunren_host": "127.0.0.1"}
        return await self.open(**tokens | pages | settings)

    async def links(self):
        """Each holder's address."""
        base_url = self.settings.base_url
        return await self.store.transact(self.id, lambda tx: all_links(tx, OPERATOR, base_url))

    async def restart(self, **settings):
        await self._bot.aclose()
        self.settings = self.settings.model_copy(update=settings)
        self.store = await self._bot.enter_async_context(running(self.settings, clock=self.clock))
        if hasattr(self, "simulation"):
            self.simulation.store = self.store
        return self

    async def start(self, scenario=None, *, roster=None, **options):
        """Create a drill (`small_kochi` by default), a minute before its first card."""
        if not hasattr(self, "room"):
            await self.open()
        plan = scenario or small_kochi()
        plan = plan if isinstance(plan, Plan) else built_in_plan(plan)
        start = datetime.combine(DAY, plan.first_start, TOKYO)
        self.clock.jump_to(start - timedelta(minutes=1))
        self.team = Team(self.room, plan)
        new = NewDrill(
            scenario="test",
            reading=Reading(plan, []),
            start=start,
            people=roster(self.team.roster) if roster else self.team.roster,
            **options,
        )
        self.id = await asyncio.to_thread(create, self.store.drills, OPERATOR, new)
        self.store.changed.set()  # or the scheduler finds the drill only at its next poll
        self._tracks.clear()
        self.simulation = Simulation(self.team, self.store, self.id, self.clock)
        await self.simulation.look()
        return self

    def __getitem__(self, participant):
        return self.team.players[participant].person

    @property
    def prefecture(self):
        return self[self.team.prefecture]

    @property
    def drill(self):
        """As the database holds it."""
        return self.store.drills.read(self.id)

    async def go_to(self, hhmm):
        """Let time pass, with nobody reporting."""
        await self.simulation.run_until(at(hhmm), leaving=self.team.players)
        self.clock.jump_to(at(hhmm))

    async def play_to(self, hhmm=None, *, leaving=()):
        """Let time pass, or the drill run out, with everyone but `leaving` reporting rightly."""
        await self.simulation.run_until(hhmm and at(hhmm), leaving=leaving)

    async def control(self, use_case, *arguments, **keywords):
        """As the command line would."""
        await self.store.transact(
            self.id, lambda tx: use_case(tx, OPERATOR, *arguments, **keywords)
        )
        await self.simulation.look()

    async def quiet(self):
        """Wait until the outbox is empty, updates and all."""
        await self.simulation.look(lambda seen: seen.is_quiet)

    def channel(self, track):
        return self.room.channel(self.drill.channels[track])

    def cards(self, track=None):
        where = {"track": track} if track else {}
        return self.room.messages(event_type="kunren_card", drill=self.id, **where)

    def card(self, participant, step):
        """The card that holds a participant's step."""
        if participant not in self._tracks:  # reading the drill replays its whole journal
            self._tracks = {name: each.track for name, each in self.drill.participants.items()}
        cards = self.cards(self._tracks[participant])
        (found,) = (c for c in cards if any(b["block_id"] == f"step-{step}" for b in c.blocks))
        return found

    def message(self, event_type, **payload):
        """The latest of its kind: kunren_board, kunren_request and so on."""
        return self.room.messages(event_type=event_type, drill=self.id, **payload)[-1]

    async def form(self, participant, step, *, label=None, by=None):
        press = await (by or self[participant]).press(
            self.card(participant, step), f"step-{step}", label=label
        )
        return await press.modal()

    async def report(self, participant, step, values=None):
        """Send a step's form with `values`, and with something in each other required input."""
        form = await self.form(participant, step)
        result = await form.submit(needed(form) | (values or {}))
        if isinstance(result, Closed | Updated):
            await self.simulation.look()
        return result


def needed(form):
    return {
        name: 3 if control.type == "number_input" else "テスト"
        for name, control in form.inputs.items()
        if not (control.optional or control.initial or control.options)
    }

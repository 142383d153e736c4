"""Due times and deadlines against a plain model, through the database and its restarts."""

from contextlib import closing, suppress
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import given, settings
from hypothesis import strategies as st

from bot import timetable
from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.practice.players.clock import JumpingClock
from scenarios.base.refusal import Refusal
from scenarios.drill.events import DrillCreated, MessagePosted
from scenarios.plan.model import Plan, Step, Track
from scenarios.plan.participants import resolve_members
from tests.support.harness import at

STARTS, WINDOW = (0, 7, 15, 30), 6  # minutes
STEPS = tuple(
    Step(number=n, start=f"13:{m:02}", deadline=f"13:{m + WINDOW:02}") for n, m in enumerate(STARTS)
)
PLAN, PARTICIPANTS = resolve_members(
    Plan(
        title="t", prefecture="高知県", tracks=(Track(name="g", members=("大月町",), steps=STEPS),)
    )
)


class Model:
    """Counts minutes one by one, and knows nothing of the clock's arithmetic."""

    def __init__(self):
        self.real = self.script = 0
        self.paused = False
        self.released, self.left, self.passed = {}, {}, {}

    def wait(self):
        self.real += 1
        if not self.paused:
            self.script += 1
            self.left = {n: minutes - 1 for n, minutes in self.left.items()}

    def shift(self, minutes):
        self.script -= minutes
        self.left = {n: left + max(minutes, 0) for n, left in self.left.items()}

    def settle(self):
        for n, start in enumerate(STARTS):
            if not self.paused and n not in self.released and start <= self.script:
                self.released[n], self.left[n] = self.real, WINDOW
            if self.left.get(n) == 0:
                self.passed[n] = self.real
                del self.left[n]


def advance(tx):
    timetable.advance(tx, watch_for_outages=False)
    for card in tx.drill.schedule.released():
        if not card.delivered_at:
            tx.record(MessagePosted(at=tx.now, key=card.key, channel="C", ts="1"))


acts = st.sampled_from(["pause", "resume", "restart"]) | st.integers(-12, 12)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(1, 6), acts), max_size=12))
def test_cards_and_deadlines_fall_right_across_any_pauses_shifts_and_restarts(script):
    model, clock = Model(), JumpingClock(at("13:00"), ticking=False)
    with TemporaryDirectory() as folder, closing(Database(f"sqlite:///{Path(folder, 'x')}")) as db:
        drills = DrillStore(db, clock)
        details = {"scenario": "t", "plan": PLAN, "participants": PARTICIPANTS, "token": "t"}
        drills.create(DrillCreated(at=clock(), start=clock(), **details))

        def settle_both():
            model.settle()
            drills.transact(1, advance)

        settle_both()
        for minutes, act in script:
            for _ in range(minutes):
                model.wait()
                clock.jump_to(clock() + timedelta(minutes=1))
                settle_both()
            if act == "restart":
                drills = DrillStore(db, clock)
            elif isinstance(act, int):
                model.shift(act)
                with suppress(Refusal):
                    drills.transact(1, lambda tx, act=act: controls.shift(tx, OPERATOR, act))
            else:
                model.paused = act == "pause"
                with suppress(Refusal):
                    drills.transact(1, lambda tx, act=act: getattr(controls, act)(tx, OPERATOR))
            settle_both()
        journal = drills.read(1).journal

    def minutes_of(kind):
        return [(e.at - at("13:00")) // timedelta(minutes=1) for e in journal if e.type == kind]

    assert minutes_of("card-released") == list(model.released.values())
    assert minutes_of("deadline-passed") == sorted(model.passed.values())

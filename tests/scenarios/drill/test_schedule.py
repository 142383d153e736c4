"""Due times and deadlines, against a model that only counts down."""

from datetime import time, timedelta

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from scenarios.base.times import hhmm
from scenarios.drill import events
from scenarios.drill.standing import Standing
from scenarios.plan.model import Plan, Step, Track
from tests.scenarios.drill.by_hand import START, DrillByHand

MINUTES = {1: (0, 4), 2: (3, 15), 3: (10, 11), 4: (25, 40)}  # each step's start and deadline
STEPS = [Step(number=n, start=time(9, a), deadline=time(9, b)) for n, (a, b) in MINUTES.items()]
TRACK = Track(name="一班", members=["大月町"], steps=STEPS)
PLAN = Plan(title="訓練", prefecture="高知県", tracks=[TRACK])
LEAD = 480  # real seconds from creation to the start


class Countdown:
    """Scenario seconds left until each card and each deadline. It has no clock and no history."""

    def __init__(self, speed):
        self.speed = speed
        self.cards = {n: LEAD * speed + start * 60 for n, (start, _) in MINUTES.items()}
        self.deadlines = {}  # of the cards that people have seen
        self.unsent = set()
        self.paused = False
        self.put_off = 0
        self.idle = 0  # spent in the current pause

    def wait(self, seconds):
        if self.paused:
            self.idle += seconds * self.speed
            return
        for counters in (self.cards, self.deadlines):
            for step in counters:
                counters[step] -= seconds * self.speed

    def resume(self):
        self.paused = False
        if 1 in self.cards:
            # Before the start a pause is free, up to the planned start or an earlier one.
            until_start = self.cards[1] - max(0, self.put_off)
            self.wait(max(0, min(self.idle, until_start)) / self.speed)
        self.idle = 0

    def shift(self, seconds):
        self.put_off += seconds
        self.cards = {step: left + seconds for step, left in self.cards.items()}
        for step, left in self.deadlines.items():
            if left > 0:
                self.deadlines[step] += max(0, seconds)

    def outage(self, seconds):
        """Cards fall due as usual, but nobody could have answered one."""
        running = {step: left for step, left in self.deadlines.items() if left > 0}
        self.wait(seconds)
        self.deadlines |= running

    def release(self):
        due = [step for step, left in self.cards.items() if left <= 0 and not self.paused]
        for step in due:
            del self.cards[step]
        self.unsent.update(due)

    def deliver(self):
        self.deadlines |= {n: (MINUTES[n][1] - MINUTES[n][0]) * 60 for n in self.unsent}
        self.unsent.clear()


def act(run, model, action, amount):
    since = run.now
    match action:
        case "wait":
            run.wait(seconds=amount)
            model.wait(amount)
        case "pause" if not model.paused:
            run.record(events.Paused)
            model.paused = True
        case "resume" if model.paused:
            run.record(events.Resumed)
            model.resume()
        case "shift":
            run.record(events.Shifted, minutes=amount)
            model.shift(amount * 60)
        case "outage" if amount <= 300:
            run.wait(seconds=amount)
            run.restart()
            run.record(events.OutageExcused, since=since)
            model.outage(amount)
        case "outage":
            run.wait(seconds=amount)
            run.restart()
            run.record(events.Paused, outage_since=since)
            model.paused = True
            model.wait(amount)
        case "restart":
            run.restart()


def post(run, model, slack_is_up):
    schedule = run.drill.schedule
    for card in schedule.waiting():
        if not schedule.clock.paused and schedule.due_at(card) <= run.now:
            run.record(events.CardReleased, card=card.key)
    model.release()
    if slack_is_up:
        for card in schedule.released():
            if not card.delivered_at:
                run.deliver(card.key)
        model.deliver()


def compare(run, model):
    schedule = run.drill.schedule

    def left(moment):
        return (moment - run.now).total_seconds() * model.speed

    assert [card.steps[0].number for card in schedule.waiting()] == list(model.cards)
    overdue = {step for step in MINUTES if run.standing(step) is Standing.OVERDUE}
    assert overdue == {step for step, seconds in model.deadlines.items() if seconds <= 0}
    if model.paused:
        return
    assert [left(schedule.due_at(card)) for card in schedule.waiting()] == [*model.cards.values()]
    for number in model.deadlines.keys() - overdue:
        card, step = run.find(number)
        deadline = schedule.clock.moment(schedule.deadline(card, step.deadline, run.now))
        assert left(deadline) == model.deadlines[number]


# Half minutes make things happen at the very moment of a start or a deadline.
SECONDS = st.integers(1, 20).map(lambda halves: halves * 30) | st.integers(1, 600)
ACTIONS = st.one_of(
    st.tuples(st.sampled_from(["wait", "wait", "outage"]), SECONDS),
    st.tuples(st.sampled_from(["pause", "resume", "resume", "restart"]), st.just(0)),
    st.tuples(st.just("shift"), st.integers(-12, 12)),
)


@settings(max_examples=200)
@given(
    speed=st.sampled_from([0.5, 1, 2]),
    history=st.lists(st.tuples(ACTIONS, st.booleans()), min_size=15, max_size=40),
)
@example(1, [(each, True) for each in [("shift", -8), ("pause", 0), ("wait", 60), ("resume", 0)]])
@example(1, [(("wait", LEAD), False), (("outage", 60), True)])
@example(1, [(("wait", LEAD), True), (("wait", 240), True), (("shift", 5), True)])
def test_times_stay_right_across_pauses_shifts_outages_and_restarts(speed, history):
    run = DrillByHand(PLAN, "大月町", speed=speed, now=START - timedelta(seconds=LEAD))
    model = Countdown(speed)
    for (action, amount), slack_is_up in history:
        act(run, model, action, amount)
        post(run, model, slack_is_up)
        compare(run, model)


@pytest.mark.parametrize(("speed", "shown"), [(1, ("13:18", "13:30")), (60, ("09:03", "09:15"))])
def test_cards_show_the_wall_clock_at_speed_one_and_else_the_script(speed, shown):
    run = DrillByHand(PLAN, "大月町", speed=speed)
    run.reach(2)
    schedule, (card, step) = run.drill.schedule, run.find(2)
    deadline = schedule.shown_deadline(card, step.deadline, run.now)
    assert (hhmm(schedule.shown_start(card)), hhmm(deadline)) == shown
    assert schedule.scenario_time(run.now) == time(9, 3)


def test_a_card_whose_steps_are_all_skipped_is_not_posted():
    run = DrillByHand(PLAN, "大月町")
    run.record(events.StepSkipped, tracks=["一班"], step=2)
    assert [card.start.minute for card in run.drill.schedule.waiting()] == [0, 10, 25]


def test_a_card_posted_ahead_of_its_time_keeps_its_planned_deadline():
    run = DrillByHand(PLAN, "大月町")
    card, step = run.find(4)
    run.record(events.CardReleased, card=card.key)
    run.deliver(card.key)
    assert hhmm(run.drill.schedule.shown_deadline(card, step.deadline, run.now)) == "13:55"

"""A restart, with the time that it took."""

from datetime import timedelta

import pytest

from bot import timetable
from bot.drills import controls
from bot.drills.access import OPERATOR
from messages.drill.overview import progress_of_groups
from scenarios.drill.events import (
    ClockRecovered,
    ClockSetBack,
    MessagePosted,
    OutageExcused,
    Paused,
)
from scenarios.drill.state import State
from tests.faults.script import WEST, create_drill, opened
from tests.support.harness import at


class Host:
    """A timetable that is woken when it asks to be, and whose cards arrive at once."""

    def __init__(self, drills):
        self.drills, self.now = drills, at("12:00")
        drills.now = lambda: self.now
        create_drill(drills, start=at("13:00"))

    def run_to(self, hhmmss):
        while (wake_at := self.drills.agenda()[0].wake_at) and wake_at <= at(hhmmss):
            self.wake(max(wake_at, self.now))

    def wake(self, now):
        def work(tx):
            timetable.advance(tx, watch_for_outages=True)
            for card in tx.drill.schedule.released():
                if not card.delivered_at:
                    tx.record(MessagePosted(at=now, key=card.key, channel="C", ts=card.key))

        self.now = now
        self.drills.transact(1, work)

    def control(self, hhmmss, use_case, *arguments):
        """From the command line, which wakes no timetable."""
        self.now = at(hhmmss)
        self.drills.transact(1, lambda tx: use_case(tx, OPERATOR, *arguments))

    def overdue(self):
        groups = progress_of_groups(self.drill, self.now)
        return [name for group in groups for name in group.overdue]

    @property
    def drill(self):
        return self.drills.read(1)

    def events(self, kind):
        return [event for event in self.drill.journal if isinstance(event, kind)]

    def cards(self):
        return [card for card in self.drill.schedule.of_track(WEST) if card.released_at]

    def deadline(self, index):
        (seconds,) = self.cards()[index].deadlines.values()
        return self.drill.schedule.clock.moment(seconds)


@pytest.fixture
def host(database_url):
    with opened(database_url) as drills:
        yield Host(drills)


def test_a_short_outage_makes_nobody_late_and_the_missed_cards_follow(host):
    host.run_to("13:00:30")
    assert host.events(OutageExcused) == []

    host.wake(at("13:02:35"))  # it had asked for 13:00:35

    assert host.drill.state(host.now) is State.RUNNING
    assert len(host.cards()) == 3
    assert host.deadline(0) == at("13:01") + timedelta(minutes=2)
    assert host.deadline(1) == host.deadline(2) == at("13:03:35")


def test_an_outage_of_over_five_minutes_pauses_the_drill_where_it_stopped(host):
    host.run_to("13:00:30")

    host.wake(at("13:05:36"))

    assert [event.outage_since for event in host.events(Paused)] == [at("13:00:35")]
    assert len(host.cards()) == 1
    host.now = at("13:10")
    host.drills.transact(1, lambda tx: controls.resume(tx, OPERATOR))
    host.run_to("13:10:25")
    assert [card.released_at for card in host.cards()] == [at("13:00"), at("13:10:25")]


def test_being_down_before_the_start_is_no_outage(host):
    host.wake(at("13:00:01"))

    assert host.events(Paused | OutageExcused) == []
    assert len(host.cards()) == 1


@pytest.mark.parametrize("back", ["13:03", "14:00"])
def test_a_pause_during_an_outage_leaves_people_the_time_that_they_had(host, back):
    host.run_to("13:00:30")
    host.control("13:02:35", controls.pause)

    host.wake(at(back))
    host.control("14:10", controls.resume)
    host.wake(at("14:10"))

    assert host.overdue() == []
    assert host.deadline(0) == at("14:10:25")


def test_a_pause_and_a_resume_during_an_outage_do_so_too(host):
    host.run_to("13:00:30")
    host.control("13:02:35", controls.pause)
    host.control("13:30", controls.resume)

    host.wake(at("13:30:10"))

    assert host.drill.state(host.now) is State.RUNNING
    assert host.deadline(0) == at("13:30:35")


@pytest.mark.parametrize("resumed", [False, True])
def test_a_long_outage_stops_the_drill_where_it_began_despite_a_later_pause(host, resumed):
    host.run_to("13:00:30")
    host.control("13:20", controls.pause)
    if resumed:
        host.control("13:21", controls.resume)

    host.wake(at("13:22"))
    host.control("13:30", controls.resume)
    host.run_to("13:30:25")

    assert [card.released_at for card in host.cards()] == [at("13:00"), at("13:30:25")]
    assert host.deadline(0) == at("13:30:25")


@pytest.mark.parametrize("when", ["13:03", "13:30"])
@pytest.mark.parametrize(
    "control",
    [
        (controls.close,),
        (controls.abort, "停電"),
        (controls.shift, 5),
        (controls.shift, -5),
        (controls.post_now,),
        (controls.inject, "停電"),
        (controls.announce, "復旧中です"),
    ],
    ids=lambda control: control[0].__name__,
)
def test_no_control_during_an_outage_makes_anyone_late(host, control, when):
    host.run_to("13:00:30")
    host.control(when, *control)

    host.wake(at(when) + timedelta(seconds=10))

    assert host.overdue() == []


def test_an_outage_counts_in_a_drill_that_was_brought_forward(host):
    host.control("12:00", controls.shift, -30)
    host.run_to("12:30:30")

    host.wake(at("12:32:35"))

    assert host.deadline(0) == at("12:33")


@pytest.mark.parametrize("control", [controls.pause, controls.close])
def test_being_down_while_the_drill_stands_still_is_no_outage(host, control):
    host.run_to("13:00:30")
    host.control("13:00:31", control)

    host.wake(at("13:00") + timedelta(days=30))

    assert host.events(OutageExcused) == []
    assert not any(each.outage_since for each in host.events(Paused))


def restart(host, hhmmss):
    host.now = now = at(hhmmss)
    host.drills.transact(1, lambda tx: timetable.notice_set_back(tx, now, watch_for_outages=True))
    host.wake(now)


def test_putting_a_clock_right_excuses_only_the_time_that_was_lost(host):
    host.run_to("13:00:50")
    restart(host, "12:00")
    host.run_to("12:00:10")

    host.wake(at("13:02:50"))

    assert [each.reached for each in host.events(ClockSetBack)] == [at("13:00:50")]
    assert len(host.events(ClockRecovered)) == 1
    assert host.deadline(0) == at("13:03")


def test_a_clock_that_ran_ahead_and_was_put_right_stalls_nothing(host):
    host.run_to("13:00:30")
    host.wake(at("23:00"))

    restart(host, "13:02")
    host.control("13:02", controls.resume)
    restart(host, "13:02:01")
    host.run_to("13:02:25")

    assert host.events(ClockSetBack) == []
    assert len(host.cards()) == 2


@pytest.mark.parametrize("end", [(controls.close,), (controls.abort, "停電")])
def test_a_restart_finds_the_unfinished_drills_whatever_their_texts_say(host, end):
    host.control("12:00", controls.announce, '{"type":"closed"')
    assert host.drills.unfinished_ids() == [1]

    host.control("12:01", *end)
    assert host.drills.unfinished_ids() == []

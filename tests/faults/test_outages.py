"""A restart, with the time that it took."""

from datetime import timedelta

import pytest

from bot import timetable
from bot.drills import controls
from bot.drills.access import OPERATOR
from scenarios.drill.events import MessagePosted, OutageExcused, Paused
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

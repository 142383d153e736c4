from datetime import UTC, datetime, timedelta

import pytest

from scenarios.drill.clock import Clock

START = datetime(2027, 5, 21, 4, 0, tzinfo=UTC)


def at(seconds):
    return START + timedelta(seconds=seconds)


@pytest.mark.parametrize("speed", [0.5, 1, 600])
def test_the_clock_runs_at_its_speed_from_the_start(speed):
    clock = Clock.starting(START, speed)
    assert [clock.elapsed(at(s)) for s in (-10, 0, 10)] == [-10 * speed, 0, 10 * speed]
    assert clock.moment(10 * speed) == at(10)


def test_it_stands_still_in_a_pause_and_goes_on_from_there():
    paused = Clock.starting(START, 2).pause(at(10))
    assert (paused.paused, paused.elapsed(at(500))) == (True, 20)
    resumed = paused.resume(at(100))
    assert [resumed.elapsed(at(s)) for s in (5, 50, 100, 105)] == [10, 20, 20, 30]
    assert [resumed.moment(each) for each in (10, 20, 30)] == [at(5), at(10), at(105)]


@pytest.mark.parametrize(("resumed", "start"), [(-30, 0), (45, 45)])
def test_a_pause_before_the_start_delays_it_only_as_far_as_the_resumption(resumed, start):
    assert Clock.starting(START, 1).pause(at(-60)).resume(at(resumed)).moment(0) == at(start)


def test_a_start_that_was_brought_forward_waits_for_the_resumption_too():
    clock = Clock.starting(START, 1).shifted(-10).pause(at(-700)).resume(at(-100))
    assert clock.moment(clock.shift) == at(-100)


def test_a_second_pause_does_not_move_a_stopped_clock_forward():
    assert Clock.starting(START, 1).pause(at(10)).pause(at(50)).elapsed(at(99)) == 10


def test_a_pause_dated_back_over_an_earlier_one_gives_all_that_time_back():
    clock = Clock.starting(START, 1).pause(at(20)).resume(at(30)).pause(at(10)).resume(at(100))
    assert [clock.elapsed(at(s)) for s in (5, 15, 25, 50, 101)] == [5, 10, 10, 10, 11]
    assert clock.moment(15) == at(105)


def test_shifts_add_up_and_leave_the_reading_alone():
    clock = Clock.starting(START, 1).shifted(5).shifted(-2)
    assert (clock.shift, clock.elapsed(at(10))) == (180, 10)


def test_a_tiny_speed_stays_inside_the_calendar():
    assert Clock.starting(START, 1e-300).moment(60).year == 2127

from datetime import UTC, datetime, time

import pytest

from scenarios.base.refusal import Refusal
from scenarios.base.times import add_minutes, hhmm, parse_time


@pytest.mark.parametrize(
    "written", ["9:05", "09:05", "09:05:00", "9時5分", "9時05", "９：０５", "９時　５分", " 9:05\n"]
)
def test_a_time_is_read_as_people_write_it(written):
    assert parse_time(written) == time(9, 5)


def test_an_hour_alone_is_on_the_hour():
    assert parse_time("13時") == time(13, 0)


@pytest.mark.parametrize("written", ["", "24:00", "13:60", "13:5", "1335", "13:35:20", "-1:00"])
def test_what_is_no_time_of_day_is_refused_with_an_example(written):
    with pytest.raises(Refusal, match=f"「{written}」.*13:35"):
        parse_time(written)


def test_every_minute_of_the_day_survives_being_written_and_read():
    day = [add_minutes(time(0, 0), minutes) for minutes in range(24 * 60)]
    assert len(set(day)) == 24 * 60
    assert [parse_time(hhmm(each)) for each in day] == day


def test_a_moment_is_shown_in_tokyo_time():
    assert hhmm(datetime(2027, 5, 20, 23, 5, tzinfo=UTC)) == "08:05"


@pytest.mark.parametrize(("start", "minutes"), [(time(23, 59), 1), (time(0, 0), -1)])
def test_moving_a_time_into_another_day_is_refused(start, minutes):
    with pytest.raises(Refusal, match="日付をまたぎます"):
        add_minutes(start, minutes)

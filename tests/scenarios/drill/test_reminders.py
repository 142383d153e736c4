from datetime import date, datetime

import pytest

from scenarios.base.times import TOKYO
from scenarios.drill import events as e
from scenarios.drill.fold import apply
from scenarios.drill.follow_up import plan_papers_due
from scenarios.drill.reminders import coming_reminders
from scenarios.drill.state import Drill
from tests.support.journals import Journal

FRIDAY = "2027-05-21 13:25"
PAPERS, EVE = e.Reminder.PAPERS, e.Reminder.DAY_BEFORE


def moment(text):
    return datetime.fromisoformat(text).replace(tzinfo=TOKYO)


def made(on, start=FRIDAY, **more):
    journal = Journal("lalert-proxy")
    journal.now = moment(on)
    changes = {"at": journal.now, "start": moment(start), **more}
    journal.drill = Drill(1, journal.drill.created.model_copy(update=changes))
    return journal


def coming(journal, now=None):
    found = coming_reminders(journal.drill, moment(now) if now else journal.now)
    return {kind: f"{at.astimezone(TOKYO):%m-%d %H:%M}" for at, kind in found}


@pytest.mark.parametrize(
    ("start", "due"),
    [
        ("2027-05-21 13:25", date(2027, 4, 21)),
        ("2027-03-31 00:30", date(2027, 2, 28)),
        ("2028-01-15 09:00", date(2027, 12, 15)),
    ],
)
def test_the_plans_papers_are_due_a_calendar_month_before(start, due):
    assert plan_papers_due(moment(start)) == due


@pytest.mark.parametrize(
    ("created", "start", "expected"),
    [
        ("2027-03-01 10:00", FRIDAY, {PAPERS: "04-14 09:00", EVE: "05-20 09:00"}),
        ("2027-03-01 10:00", "2027-05-24 10:00", {PAPERS: "04-16 09:00", EVE: "05-21 09:00"}),
        ("2027-05-10 15:00", FRIDAY, {PAPERS: "05-10 15:00", EVE: "05-20 09:00"}),
        ("2027-05-20 22:00", FRIDAY, {PAPERS: "05-21 09:00", EVE: "05-21 09:00"}),
        ("2027-05-20 22:00", "2027-05-21 09:30", {}),
        ("2027-05-20 23:40", "2027-05-21 00:10", {}),
        ("2027-05-21 08:00", FRIDAY, {}),
        (FRIDAY, FRIDAY, {}),
    ],
    ids=["march", "monday", "in the month", "evening", "too close", "midnight", "same day", "now"],
)
def test_reminders_fall_on_a_weekday_morning_or_as_soon_as_is_civil(created, start, expected):
    assert coming(made(created, start)) == expected


@pytest.mark.parametrize(
    ("now", "at"), [("2027-05-20 16:00", "05-20 16:00"), ("2027-05-21 03:00", "05-21 09:00")]
)
def test_a_missed_reminder_goes_in_the_daytime_and_not_in_the_last_hour(now, at):
    journal = made("2027-03-01 10:00")

    assert coming(journal, now)[EVE] == at
    assert coming(journal, "2027-05-21 12:30") == {}


def test_a_postponement_brings_back_only_the_reminders_that_are_still_ahead():
    journal = made("2027-03-01 10:00")
    journal.now = moment("2027-05-20 17:00")
    for kind in e.Reminder:
        apply(journal.drill, e.StartReminded(at=journal.now, kind=kind))
    assert coming(journal) == {}

    journal.add(e.Postponed, start=moment("2027-05-28 13:25"), was=moment(FRIDAY))
    assert coming(journal) == {EVE: "05-27 09:00"}

    journal.add(e.Postponed, start=moment("2027-07-09 13:25"), was=moment(FRIDAY))
    assert coming(journal) == {PAPERS: "06-02 09:00", EVE: "07-08 09:00"}


@pytest.mark.parametrize(
    ("event", "values"),
    [(e.Paused, {}), (e.Aborted, {"reason": "台風"}), (e.CardReleased, {"card": "card-0-1000"})],
)
def test_nobody_is_reminded_of_a_drill_that_is_on_hold_over_or_under_way(event, values):
    journal = made("2027-03-01 10:00")
    journal.add(event, **values)

    assert coming(journal) == {}


def test_a_make_up_for_absentees_has_no_papers_to_hand_in():
    journal = made("2027-03-01 10:00", make_up=e.MakeUp(original=1, for_absentees=True))

    assert list(coming(journal)) == [EVE]

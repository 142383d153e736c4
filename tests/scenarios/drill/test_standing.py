from datetime import timedelta

import pytest

from scenarios.drill import events, media_receipts
from scenarios.drill.standing import (
    Standing,
    closes_the_drill,
    goes_by_proxy,
    overdue,
    standings,
    still_deployed,
    unreachable,
)
from scenarios.drill.state import State
from scenarios.plan.from_yaml import load_plan
from scenarios.situation.kinds.confirmations import Dispatch, Unable
from scenarios.situation.kinds.staffing import HandedOver
from tests.scenarios.drill.by_hand import START, DrillByHand

KOCHI = load_plan("kochi-2026")


@pytest.fixture
def run():
    """三原村 at 13:35. Step 3 is due by 13:38 through the prefecture, and step 4 by 13:39."""
    run = DrillByHand(KOCHI, "三原村")
    run.reach(3)
    return run


def request(run, step):
    entry = run.form(step)
    run.record(events.ProxyRequested, request=0, participant=run.who, step=step, entry=entry)
    return entry


def test_a_step_is_open_until_its_deadline_and_can_be_answered_after_it(run):
    run.wait(2, 59)
    assert run.standing(2) is Standing.OPEN
    run.wait(seconds=1)
    assert (run.standing(2), run.standing(4)) == (Standing.OVERDUE, Standing.OPEN)
    run.submit(2)
    run.submit(4, Unable(at=run.now))
    assert (run.standing(2), run.standing(4)) == (Standing.DONE, Standing.UNABLE)


def test_nobody_becomes_late_after_the_drill_has_ended(run):
    run.record(events.Aborted, reason="地震")
    run.wait(60)
    assert run.standing(2) is Standing.OPEN


def test_an_open_request_holds_up_only_the_steps_of_its_topic(run):
    request(run, 3)
    run.wait(10)
    found = [run.standing(step) for step in (2, 3, 4)]
    assert found == [Standing.OVERDUE, Standing.REQUESTED, Standing.HELD_UP]


@pytest.mark.parametrize("entered", [True, False])
def test_the_wait_for_the_prefecture_is_given_back(run, entered):
    run.wait(1)
    entry = request(run, 3)
    run.wait(10)
    if entered:
        run.submit(3, entry)
    else:
        run.record(events.ProxyReturned, request=0, reason="地区を確認")
    run.restart()
    assert run.drill.open_requests() == []
    assert run.standing(3) is (Standing.DONE if entered else Standing.OPEN)
    run.wait(2, 59)
    assert run.standing(4) is Standing.OPEN
    run.wait(seconds=1)
    assert run.standing(4) is Standing.OVERDUE


def test_a_groups_overdue_leave_out_whoever_has_reported_is_waiting_or_was_given_time(run):
    members = run.drill.members(run.member.track)
    everyone = [each.name for each in members]
    others = [name for name in everyone if name != run.who]

    def behind(step):
        asked = run.drill, *run.find(step), run.now
        names = [each.name for each in overdue(*asked)]
        assert standings(*asked).get(Standing.OVERDUE, []) == names
        return names

    request(run, 3)
    assert behind(2) == []
    run.wait(10)
    assert (behind(2), behind(3), behind(4)) == (everyone, others, others)
    run.submit(2)
    run.record(events.ProxyReturned, request=0, reason="地区を確認")
    assert (behind(2), behind(3), behind(4)) == (others, others, others)
    run.wait(3)
    assert (behind(3), behind(4)) == (everyone, others)


def test_steps_go_by_proxy_as_scripted_and_all_forms_do_after_a_handover(run):
    def proxied():
        return [n for n in range(1, 7) if goes_by_proxy(run.member, run.find(n)[1])]

    assert proxied() == [3]
    run.record(events.Reported, participant="三原村", step=None, entry=HandedOver(at=run.now))
    assert proxied() == [1, 2, 3, 4, 6]
    assert len(run.drill.contacts) == len(run.member.unscripted) == 1


def test_only_the_prefectures_last_step_closes_the_drill(run):
    drill = run.drill
    assert [
        (each.name, step.number)
        for each in drill.participants.values()
        for step in drill.tracks[each.track].steps
        if closes_the_drill(drill, each, step)
    ] == [("高知県", 18)]


def test_closing_waits_for_those_who_have_neither_stood_down_nor_been_let_off(run):
    run.record(events.StepSkipped, tracks=[f"グループ{n}" for n in range(2, 6)], step=21)
    run.submit(21)
    assert still_deployed(run.drill) == [n for n in KOCHI.tracks[1].members if n != "三原村"]


def test_a_municipality_is_reachable_once_someone_in_slack_acts_for_it(run):
    people = [
        events.Person(participant="三原村", slack_id="U1"),
        events.Person(participant="大月町", email="a@example.jp"),
        events.Person(participant="宿毛市", email="b@example.jp"),
    ]
    run.record(events.RosterAdded, people=people)
    run.record(events.PersonLookedUp, email="a@example.jp", user="U2")
    run.record(events.PersonLookedUp, email="b@example.jp", user=None)
    run.record(events.PersonJoined, by="U3", participant="黒潮町")
    everyone = {each.name for each in run.drill.municipalities()}
    assert everyone - set(unreachable(run.drill)) == {"三原村", "大月町", "黒潮町"}
    assert [person for _, person in run.drill.people.outside_slack()] == people[2:]
    assert not run.drill.people.coordinators


@pytest.mark.parametrize(
    ("event", "fields", "state"),
    [
        (events.Paused, {}, State.PAUSED),
        (events.Closed, {}, State.FINISHED),
        (events.Aborted, {"reason": "地震"}, State.ABORTED),
    ],
)
def test_the_state_follows_the_clock_and_the_journal(event, fields, state):
    run = DrillByHand(KOCHI, "三原村")
    assert run.drill.state(START - timedelta(seconds=1)) is State.SCHEDULED
    assert run.drill.state(START) is State.RUNNING
    run.record(event, **fields)
    assert run.drill.state(START) is state


def test_the_media_confirm_public_reports_and_the_time_to_receipt_is_measured():
    run = DrillByHand(load_plan("lalert-standard"), "富山市")
    run.play(before=4)
    run.who = "新聞社"
    notice, order = (Dispatch(participant="富山市", step=step) for step in (1, 3))
    assert list(media_receipts.unconfirmed(run.drill, run.member)) == [notice, order]
    run.submit(1, received=(order,))
    assert list(media_receipts.unconfirmed(run.drill, run.member)) == [notice]
    assert [each.took for each in media_receipts.receipts(run.drill)] == [timedelta(minutes=15)]

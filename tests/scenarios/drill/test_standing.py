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
from tests.scenarios.drill.by_hand import START, Bench

KOCHI = load_plan("kochi-2026")


@pytest.fixture
def bench():
    """三原村 at 13:35. Step 3 is due by 13:38 through the prefecture, and step 4 by 13:39."""
    bench = Bench(KOCHI, "三原村")
    bench.reach(3)
    return bench


def request(bench, step):
    entry = bench.form(step)
    bench.record(events.ProxyRequested, request=0, participant=bench.who, step=step, entry=entry)
    return entry


def test_a_step_is_open_until_its_deadline_and_can_be_answered_after_it(bench):
    bench.wait(2, 59)
    assert bench.standing(2) is Standing.OPEN
    bench.wait(seconds=1)
    assert (bench.standing(2), bench.standing(4)) == (Standing.OVERDUE, Standing.OPEN)
    bench.submit(2)
    bench.submit(4, Unable(at=bench.now))
    assert (bench.standing(2), bench.standing(4)) == (Standing.DONE, Standing.UNABLE)


def test_nobody_becomes_late_after_the_drill_has_ended(bench):
    bench.record(events.Aborted, reason="地震")
    bench.wait(60)
    assert bench.standing(2) is Standing.OPEN


def test_an_open_request_holds_up_only_the_steps_of_its_topic(bench):
    request(bench, 3)
    bench.wait(10)
    found = [bench.standing(step) for step in (2, 3, 4)]
    assert found == [Standing.OVERDUE, Standing.REQUESTED, Standing.HELD_UP]


@pytest.mark.parametrize("entered", [True, False])
def test_the_wait_for_the_prefecture_is_given_back(bench, entered):
    bench.wait(1)
    entry = request(bench, 3)
    bench.wait(10)
    if entered:
        bench.submit(3, entry)
    else:
        bench.record(events.ProxyReturned, request=0, reason="地区を確認")
    bench.restart()
    assert bench.drill.open_requests() == []
    assert bench.standing(3) is (Standing.DONE if entered else Standing.OPEN)
    bench.wait(2, 59)
    assert bench.standing(4) is Standing.OPEN
    bench.wait(seconds=1)
    assert bench.standing(4) is Standing.OVERDUE


def test_a_groups_overdue_leave_out_whoever_has_reported_is_waiting_or_was_given_time(bench):
    members = bench.drill.members(bench.member.track)
    everyone = [each.name for each in members]
    others = [name for name in everyone if name != bench.who]

    def behind(step):
        asked = bench.drill, members, *bench.find(step), bench.now
        names = [each.name for each in overdue(*asked)]
        assert standings(*asked).get(Standing.OVERDUE, []) == names
        return names

    request(bench, 3)
    assert behind(2) == []
    bench.wait(10)
    assert (behind(2), behind(3), behind(4)) == (everyone, others, others)
    bench.submit(2)
    bench.record(events.ProxyReturned, request=0, reason="地区を確認")
    assert (behind(2), behind(3), behind(4)) == (others, others, others)
    bench.wait(3)
    assert (behind(3), behind(4)) == (everyone, others)


def test_steps_go_by_proxy_as_scripted_and_all_forms_do_after_a_handover(bench):
    def proxied():
        return [n for n in range(1, 7) if goes_by_proxy(bench.member, bench.find(n)[1])]

    assert proxied() == [3]
    bench.record(events.Reported, participant="三原村", step=None, entry=HandedOver(at=bench.now))
    assert proxied() == [1, 2, 3, 4, 6]
    assert len(bench.drill.contacts) == len(bench.member.unscripted) == 1


def test_only_the_prefectures_last_step_closes_the_drill(bench):
    drill = bench.drill
    assert [
        (each.name, step.number)
        for each in drill.participants.values()
        for step in drill.tracks[each.track].steps
        if closes_the_drill(drill, each, step)
    ] == [("高知県", 18)]


def test_closing_waits_for_those_who_have_neither_stood_down_nor_been_let_off(bench):
    bench.record(events.StepSkipped, tracks=[f"グループ{n}" for n in range(2, 6)], step=21)
    bench.submit(21)
    assert still_deployed(bench.drill) == [n for n in KOCHI.tracks[1].members if n != "三原村"]


def test_a_municipality_is_reachable_once_someone_in_slack_acts_for_it(bench):
    people = [
        events.Person(participant="三原村", slack_id="U1"),
        events.Person(participant="大月町", email="a@example.jp"),
        events.Person(participant="宿毛市", email="b@example.jp"),
    ]
    bench.record(events.RosterAdded, people=people)
    bench.record(events.PersonLookedUp, email="a@example.jp", user="U2")
    bench.record(events.PersonLookedUp, email="b@example.jp", user=None)
    bench.record(events.PersonJoined, by="U3", participant="黒潮町")
    everyone = {each.name for each in bench.drill.municipalities()}
    assert everyone - set(unreachable(bench.drill)) == {"三原村", "大月町", "黒潮町"}
    assert [person for _, person in bench.drill.people.outside_slack()] == people[2:]
    assert not bench.drill.people.coordinators


@pytest.mark.parametrize(
    ("event", "fields", "state"),
    [
        (events.Paused, {}, State.PAUSED),
        (events.Closed, {}, State.FINISHED),
        (events.Aborted, {"reason": "地震"}, State.ABORTED),
    ],
)
def test_the_state_follows_the_clock_and_the_journal(event, fields, state):
    bench = Bench(KOCHI, "三原村")
    assert bench.drill.state(START - timedelta(seconds=1)) is State.SCHEDULED
    assert bench.drill.state(START) is State.RUNNING
    bench.record(event, **fields)
    assert bench.drill.state(START) is state


def test_the_media_confirm_public_reports_and_the_time_to_receipt_is_measured():
    bench = Bench(load_plan("lalert-standard"), "富山市")
    bench.play(before=4)
    bench.who = "新聞社"
    notice, order = (Dispatch(participant="富山市", step=step) for step in (1, 3))
    assert list(media_receipts.unconfirmed(bench.drill, bench.member)) == [notice, order]
    bench.submit(1, received=(order,))
    assert list(media_receipts.unconfirmed(bench.drill, bench.member)) == [notice]
    assert [each.took for each in media_receipts.receipts(bench.drill)] == [timedelta(minutes=15)]

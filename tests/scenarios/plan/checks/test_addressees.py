"""A plan whose members have different steps is checked as each of them will play it."""

import pytest

from scenarios.plan.checks import check_plan
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Plan, Step, Track
from scenarios.plan.slack_load import busiest_minute
from scenarios.readers.scenario import read_scenario
from tests.support.plans import ADDRESSED

ORDER = {"kind": "order", "level": 3, "districts": ["A"]}


def findings(*changes):
    """Without what the guideline would like to see practised."""
    text = ADDRESSED.read_text("utf-8")
    for old, new in changes:
        assert text.count(old) == 1
        text = text.replace(old, new)
    found = read_scenario(text.encode(), "訓練.yaml").findings
    return [each for each in found if not each.code.startswith("no-")]


def codes(*tracks):
    return [each.code for each in check_plan(Plan(title="t", prefecture="岐阜県", tracks=tracks))]


@pytest.mark.parametrize("written", ["高山市", "岐阜県 高山市", '"212032"', "高山市, 岐阜県高山市"])
def test_members_who_each_lift_their_own_order_give_no_finding(written):
    assert findings(("[岐阜県高山市]", f"[{written}]")) == []


def test_a_misspelled_addressee_is_one_error_and_nothing_follows_from_it():
    (found,) = findings(("[岐阜県高山市]", "[高山町]"), ("[高山市], title", "[高山町], title"))

    assert (found.code, found.step) == ("addressee-not-member", 2)
    assert "（項番2、7）。高山市 のことですか" in found.message
    assert found.place


def test_a_real_municipality_outside_the_track_is_no_addressee():
    (found,) = findings(("[岐阜県高山市]", "[高山市, 白川村]"))
    assert found.code == "addressee-not-member"


def test_a_step_that_only_one_member_cannot_take_names_that_member():
    (found,) = findings(("        members: [高山市, 飛騨市]\n", ""))

    assert found.step == 5
    assert found.message.startswith("下呂市 の場合")


def test_what_is_left_in_force_is_found_for_the_member_that_ordered_it():
    (found,) = findings(("[高山市, 飛騨市]", "[高山市]"))

    assert found.code == "never-lifted"
    assert found.message.startswith("飛騨市 の場合：B地区")


def test_a_fault_that_every_member_meets_is_found_once_and_names_nobody():
    (found,) = findings(("headquarters-open", "confirm"))

    assert (found.code, found.step) == ("impossible-step", 6)
    assert "の場合" not in found.message


def test_the_prefecture_types_only_for_an_addressee():
    assert findings(("members: [飛騨市]", "members: [飛騨市]\n        proxy: [岐阜県飛騨市]")) == []
    (found,) = findings(("members: [飛騨市]", "members: [飛騨市]\n        proxy: [下呂市]"))
    assert (found.code, found.step) == ("proxy-not-addressee", 3)


def test_a_member_with_no_step_is_a_warning():
    step = Step(number=1, start="13:00", members=["高山市"])
    assert "idle-member" in codes(Track(name="北", members=["高山市", "飛騨市"], steps=[step]))


@pytest.mark.parametrize(("second", "warned"), [("飛騨市", False), ("高山市", True)])
def test_steps_are_out_of_order_only_for_a_member_who_has_both(second, warned):
    steps = [
        Step(number=1, start="13:30", members=["高山市"]),
        Step(number=2, start="13:00", members=[second]),
    ]
    found = codes(Track(name="北", members=["高山市", "飛騨市"], steps=steps))
    assert ("out-of-order" in found) is warned


@pytest.mark.parametrize(("addressed", "warned"), [(1, False), (2, True)])
def test_only_addressees_count_as_sending_together(addressed, warned):
    def track(name, *members):
        step = Step(number=1, start="13:00", members=members[:addressed], task=ORDER)
        return Track(name=name, members=members, steps=[step])

    found = codes(track("北", "高山市", "飛騨市"), track("南", "関市", "美濃市"))
    assert ("simultaneous-send" in found) is warned


def test_the_load_on_slack_counts_addressees():
    plan = load_plan(str(ADDRESSED))
    step = Step(number=1, start="13:00", deadline="13:01", members=["高山市"], task=ORDER)
    track = plan.tracks[1].model_copy(update={"steps": (step,)})
    assert busiest_minute(plan.model_copy(update={"tracks": (track,)})).forms == 1

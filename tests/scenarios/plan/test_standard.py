import re
from itertools import pairwise

import pytest

from scenarios.base.times import minute_of_day
from scenarios.japan.municipalities import (
    find_municipality,
    municipalities,
    municipalities_of,
    prefectures,
)
from scenarios.plan.checks import check_plan
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Role
from scenarios.plan.participants import resolve_members
from scenarios.plan.standard import even_groups, standard_plan


def groups_of(plan):
    return [track for track in plan.tracks if track.role is Role.MUNICIPALITY]


def codes_of(plan):
    return [each.code for each in resolve_members(plan)[1] if each.role is Role.MUNICIPALITY]


def test_the_built_in_drill_is_the_standard_one_for_its_own_prefecture():
    assert standard_plan("富山県", even_groups("富山県", 3)) == load_plan("lalert-standard")


@pytest.mark.slow
@pytest.mark.parametrize("prefecture", prefectures())
def test_every_prefecture_gets_all_its_municipalities_and_no_finding(prefecture):
    plan = standard_plan(prefecture, even_groups(prefecture, 5))
    assert codes_of(plan) == [each.code for each in municipalities_of(prefecture)]
    assert (plan.prefecture, plan.tracks[0].members) == (prefecture, (prefecture,))
    assert re.search("（(.+)）", plan.title)[1] == prefecture
    assert check_plan(plan) == []


def test_any_number_of_groups_shares_the_municipalities_out_evenly():
    for count in range(1, 180):
        groups = even_groups("北海道", count)
        assert [each for group in groups for each in group] == municipalities_of("北海道")
        assert len(groups) == count
        assert {len(group) for group in groups} <= {179 // count, -(-179 // count)}


@pytest.mark.parametrize(("count", "gaps"), [(1, set()), (14, {3}), (30, {2}), (179, {1})])
def test_groups_are_staggered_and_the_prefecture_waits_for_the_last(count, gaps):
    plan = standard_plan("北海道", even_groups("北海道", count))
    groups, control, media = groups_of(plan), plan.tracks[0], plan.tracks[-1]
    starts = [minute_of_day(group.steps[0].start) for group in groups]
    assert {later - earlier for earlier, later in pairwise(starts)} == gaps

    def damage(track):
        return [step for step in track.steps if step.task.kind == "damage"]

    for total, report in zip(damage(control), damage(groups[-1]), strict=True):
        assert total.start > report.deadline
    assert groups[-1].steps[-1].deadline < media.steps[-1].start < control.steps[-1].start
    assert (control.steps[-1].task.kind, control.steps[-1].start) == ("stand-down", plan.last_start)


def test_the_whole_country_fits_one_plan_in_fifty_groups():
    everyone = [municipalities()[index::50] for index in range(50)]
    plan = standard_plan("東京都", everyone)
    assert sorted(codes_of(plan)) == [each.code for each in municipalities()]
    written = {name for group in groups_of(plan) for name in group.members}
    assert {"東京都府中市", "広島県府中市", "北海道札幌市", "八王子市"} <= written
    assert check_plan(plan) == []


def test_a_member_from_another_prefecture_is_not_taken_for_a_local_namesake():
    plan = standard_plan("東京都", [[find_municipality("広島県府中市")]])
    assert groups_of(plan)[0].members == ("広島県府中市",)

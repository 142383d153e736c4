"""The tsunami drill against 高知県's map and its own words."""

import pytest

from scenarios.japan.municipalities import municipalities_of
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Role
from scenarios.readers.scenario.words.step_text import Words
from tests.scenarios.drill.by_hand import DrillByHand

COASTAL = {
    *("高知市", "室戸市", "安芸市", "南国市", "土佐市", "須崎市", "宿毛市", "土佐清水市"),
    *("四万十市", "香南市", "東洋町", "奈半利町", "田野町", "安田町", "芸西村", "中土佐町"),
    *("四万十町", "大月町", "黒潮町"),
}


@pytest.fixture(scope="module")
def groups():
    return [each for each in load_plan("nankai-tsunami").tracks if each.role is Role.MUNICIPALITY]


def orders(track):
    return [step for step in track.steps if step.task.kind == "order"]


def test_every_municipality_takes_part_and_only_the_coast_orders_for_a_tsunami(groups):
    members = [name for track in groups for name in track.members]
    assert sorted(members) == sorted(each.name for each in municipalities_of("高知県"))
    coast = [track for track in groups if any(s.task.hazard == "tsunami" for s in orders(track))]
    assert {name for track in coast for name in track.members} == COASTAL


def test_the_tsunami_order_is_the_first_form_on_the_coast(groups):
    for track in (each for each in groups if COASTAL.issuperset(each.members)):
        assert next(step for step in track.steps if step.task.has_form) == orders(track)[0]


def test_the_words_of_each_order_tell_a_blind_participant_its_hazard_and_reason(groups):
    for step in (step for track in groups for step in orders(track)):
        words = Words(step.event, step.title, step.instruction)
        assert step.task.hazard.label in step.title
        assert words.reason() == step.task.reason


def test_a_wrong_hazard_that_a_correction_carries_on_counts_once():
    run = DrillByHand(load_plan("nankai-tsunami"), "芸西村")
    run.play(before=2)
    assert [each.slip for each in run.submit(2, hazard="flood")] == ["wrong-hazard"]
    assert run.play() == []

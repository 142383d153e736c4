import pytest
from pydantic import ValidationError

from scenarios.japan.hazards import Hazard
from scenarios.situation.kinds.corrections import OrderCorrected, ShelterCorrected
from scenarios.situation.kinds.damage import ITEMS, DamageReported, DamageTotal, totals
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.deployment import Deployment, StandDown
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.notices import DisasterNamed, NoticeSent
from scenarios.situation.kinds.shelters import (
    EvacueesCounted,
    Headcount,
    SheltersClosed,
    SheltersOpened,
)
from scenarios.situation.kinds.staffing import HandedOver, TakenBack
from scenarios.situation.places import ELSEWHERE
from tests.scenarios.situation.town import ALL, LATER, NOW, after, by_district, order, target

SCHOOLS = SheltersOpened(at=NOW, shelters=("東小", "西小"))


def test_one_report_holds_several_levels():
    assert by_district(after(order(4, "東", also=[target(3, "西南")]))) == {
        "東": 4,
        "西": 3,
        "南": 3,
    }


def test_the_whole_town_covers_what_has_no_name_and_spares_its_exceptions():
    assert by_district(after(order(3, ALL, "東西"))) == {"南": 3, "北": 3, ELSEWHERE: 3}


def test_a_district_named_beside_the_whole_takes_its_own_level():
    levels = by_district(after(order(3, "東", also=[target(4, ALL)])))
    assert (levels["東"], levels["西"]) == (3, 4)


def test_an_order_for_the_whole_neither_lowers_nor_redates_a_district():
    orders = after(order(5, "東"), order(4, "西"), order(4, ALL, at=LATER)).orders
    found = [(orders[name, "landslide"].level, orders[name, "landslide"].at) for name in "東西南"]
    assert found == [(5, NOW), (4, NOW), (4, LATER)]


def test_a_repeat_marked_as_unchanged_changes_no_order():
    first = order(3, "東")
    assert after(first, order(3, "東", unchanged=True, at=LATER)).orders == after(first).orders


def test_a_lifted_order_gets_a_time_and_is_not_deleted():
    situation = after(order(4, "東西"), OrderLifted(at=LATER, districts=ALL, excepted=("東",)))
    assert (by_district(situation), situation.orders["西", "landslide"].lifted_at) == (
        {"東": 4},
        LATER,
    )


def test_a_lifted_district_can_be_ordered_again():
    lifted = OrderLifted(at=NOW, districts=("東",))
    assert by_district(after(order(3, "東"), lifted, order(3, "東", at=LATER))) == {"東": 3}


def test_a_correction_moves_the_order_at_fault_with_its_level_and_time():
    fix = OrderCorrected(at=LATER, wrong=("東",), right=("南",), text="誤り")
    situation = after(order(3, "東"), order(4, "西", at=LATER), fix)
    assert (by_district(situation), situation.orders["南", "landslide"].at) == (
        {"西": 4, "南": 3},
        NOW,
    )


def test_a_correction_that_only_adds_a_district_joins_the_latest_order():
    fix = OrderCorrected(at=LATER, right=("南",), text="漏れ")
    assert by_district(after(order(3, "東"), order(4, "西", at=LATER), fix))["南"] == 4


def test_a_shelter_correction_swaps_the_shelters():
    fix = ShelterCorrected(at=NOW, wrong=("西小",), right=("南小",), text="誤り")
    assert list(after(SCHOOLS, fix).shelters) == ["東小", "南小"]


def test_a_closed_shelter_gets_a_time_and_is_not_deleted():
    situation = after(SCHOOLS, SheltersClosed(at=LATER, closed=("東小",)))
    assert list(situation.open_shelters) == ["西小"]
    assert situation.shelters["東小"].closed_at == LATER


def test_a_count_of_zero_is_recorded_and_a_blank_keeps_the_last_figure():
    first = Headcount(shelter="東小", households=4, people=9, crowding="混雑")
    second = Headcount(shelter="東小", people=0)
    counts = (EvacueesCounted(at=NOW, counts=(each,)) for each in (first, second))
    east, west = after(SCHOOLS, *counts).shelters.values()
    assert (east.households, east.people, east.crowding, west.people) == (4, 0, "混雑", None)


def test_a_damage_report_replaces_the_last():
    reports = (DamageReported(at=NOW, figures=each) for each in ({"dead": 1}, {"minor": 0}))
    assert after(*reports).damage == {"minor": 0}


def test_totals_keep_confirmed_none_apart_from_not_known():
    found = totals([{"dead": 0, "minor": 2}, {"minor": 3}])
    assert len(found) == len(ITEMS) == 4 + 5 * 3
    assert found["dead"] == DamageTotal(known=0, unknown=1)
    assert found["minor"] == DamageTotal(known=5, unknown=0)
    assert found["missing"] == DamageTotal(known=None, unknown=2)


def test_the_disaster_keeps_its_name_until_a_report_gives_another():
    named = DisasterNamed(at=NOW, name="大雨")
    assert after(named, order(3, "東"), NoticeSent(at=NOW)).disaster_name == "大雨"
    assert after(named, order(3, "東", disaster_name="台風")).disaster_name == "台風"


def test_a_town_can_deploy_again_after_standing_down():
    situation = after(StandDown(at=NOW), Deployment(at=NOW, stage="第2配備"))
    assert (situation.deployment, situation.stood_down) == ("第2配備", False)


def test_input_stays_with_the_prefecture_until_it_is_taken_back():
    assert after(HandedOver(at=NOW)).handed_over
    assert not after(HandedOver(at=NOW), TakenBack(at=NOW)).handed_over


def test_a_decision_gives_each_district_its_highest_level():
    observed = {"warnings": ["洪水警報"], "indexes": {"金原川": "5.2", "成沢川": "5.1"}}
    answer = DecisionTask(criteria="上田市", observations=observed).answer
    assert answer.targets == (target(4, ["大屋"]), target(3, ["岩下"]))
    assert (answer.hazard, answer.river, answer.occurred) == (Hazard.FLOOD, "金原川", False)


def test_a_decision_knows_when_the_disaster_has_occurred():
    answer = DecisionTask(criteria="上田市", observations={"seen": ["金原川=越水"]}).answer
    assert (answer.level, answer.occurred) == (5, True)


@pytest.mark.parametrize(
    ("criteria", "gauge", "words"),
    [
        ("上田市", "生田", "どの発令基準にも届きません"),
        ("上田市", "生多", "生田"),
        ("高知市", "生田", "内蔵されていません"),
    ],
)
def test_a_decision_without_an_answer_is_refused(criteria, gauge, words):
    with pytest.raises(ValidationError, match=f"Value error, .*{words}.* \\[type"):
        DecisionTask(criteria=criteria, observations={"gauges": {gauge: "3.1"}})

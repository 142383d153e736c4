"""One district under orders for several hazards."""

import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued, Target
from tests.scenarios.situation.town import ALL, LATER, NOW, after, order

SLOPES = order(4, "東西")
RIVER = order(3, "東南", hazard=Hazard.FLOOD)


def levels(situation):
    return {f"{key.district}{key.hazard.label}": n for key, n in situation.levels().items()}


@pytest.mark.parametrize("level", [3, 4, 5])
def test_a_flood_order_of_any_level_leaves_the_landslide_order_standing(level):
    situation = after(SLOPES, order(level, "東", hazard=Hazard.FLOOD))

    assert levels(situation) == {"東土砂災害": 4, "西土砂災害": 4, "東洪水": level}


def test_an_order_for_the_whole_town_reaches_districts_with_a_higher_one_for_another_hazard():
    assert levels(after(SLOPES, order(3, ALL, hazard=Hazard.FLOOD)))["東洪水"] == 3


def test_one_report_can_give_a_district_two_hazards():
    both = order(4, "東", also=[Target(level=3, districts=("東",), hazard=Hazard.FLOOD)])

    assert levels(after(both)) == {"東土砂災害": 4, "東洪水": 3}


def test_a_stored_order_that_replaced_another_hazards_still_replays_that_way():
    stored = RIVER.model_dump_json(exclude={"by_hazard"})

    situation = OrderIssued.model_validate_json(stored).applied_to(after(SLOPES))

    assert list(levels(situation).items()) == [("東洪水", 3), ("西土砂災害", 4), ("南洪水", 3)]


@pytest.mark.parametrize(
    ("hazard", "left"),
    [
        (Hazard.FLOOD, {"東土砂災害", "西土砂災害", "南洪水"}),
        (Hazard.LANDSLIDE, {"東洪水", "西土砂災害", "南洪水"}),
        (None, {"西土砂災害", "南洪水"}),
    ],
)
def test_a_lifting_ends_its_hazard_or_else_all(hazard, left):
    lifting = OrderLifted(at=LATER, districts=("東",), hazard=hazard)

    assert levels(after(SLOPES, RIVER, lifting)).keys() == left


def test_lifting_a_hazard_that_the_district_is_not_under_is_refused():
    with pytest.raises(Refusal, match="西 には洪水の避難情報が出ていません"):
        after(SLOPES, RIVER, OrderLifted(at=LATER, districts=("西",), hazard=Hazard.FLOOD))


def test_a_correction_moves_one_hazards_order_even_into_a_district_under_another():
    fix = OrderCorrected(at=LATER, wrong=("東",), right=("西",), text="誤り", hazard=Hazard.FLOOD)

    assert levels(after(SLOPES, RIVER, fix)) == {
        "東土砂災害": 4,
        "西土砂災害": 4,
        "南洪水": 3,
        "西洪水": 3,
    }


def test_a_correction_needs_no_hazard_where_the_wrong_district_has_only_one():
    before = after(SLOPES, RIVER)
    fix = OrderCorrected(at=LATER, wrong=("南",), right=("西",), text="誤り").anchored(before, NOW)

    assert levels(after(SLOPES, RIVER, fix))["西洪水"] == 3


@pytest.mark.parametrize("names", [{"wrong": ("東",)}, {"right": ("北",)}])
def test_a_correction_that_could_be_of_either_hazard_is_not_guessed(names):
    fix = OrderCorrected(at=LATER, text="誤り", **names).anchored(after(SLOPES, RIVER), NOW)

    with pytest.raises(Refusal, match="土砂災害と洪水の避難情報が出ています") as raised:
        after(SLOPES, RIVER, fix)

    assert raised.value.field == "hazard"


@pytest.mark.parametrize(
    ("entry", "cause", "field"),
    [
        (order(5, "東", hazard=Hazard.TSUNAMI), "津波には警戒レベルがなく", "level-0"),
        (order(5, "東", hazard=Hazard.OTHER, reason="火災"), "警戒レベルがなく", "level-0"),
        (order(4, "東", hazard=Hazard.OTHER, reason="。"), "発令理由が必要", "reason"),
    ],
)
def test_an_order_that_cannot_exist_is_refused_with_the_cause(entry, cause, field):
    with pytest.raises(Refusal, match=cause) as raised:
        after(entry)

    assert raised.value.field == field

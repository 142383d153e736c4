"""Orders that rest on information for the whole municipality, and the places left out."""

import pytest

from scenarios.criteria import Observations, advise, load_criteria

UEDA = load_criteria("上田市")
EMERGENCY, LANDSLIDES = ["レベル5大雨特別警報"], ["土砂災害警戒情報"]


def advice(**observed):
    return advise(UEDA, Observations(**observed))


def levels(answer):
    return {each.river: each.level for each in reversed(answer.orders)}


def left_out(answer):
    return [(each.place, each.colour) for each in answer.left_out]


@pytest.mark.parametrize("colour", ["白", "黄"])
def test_a_mild_river_is_left_out_of_an_emergency_warning_and_named(colour):
    answer = advice(warnings=EMERGENCY, kikikuru={"湯川": colour, "産川": "赤"})
    assert levels(answer).keys() == levels(advice(warnings=EMERGENCY)).keys() - {"湯川"}
    assert left_out(answer) == [("湯川", colour)]


def test_a_river_that_follows_is_left_out_with_its_leader_unless_it_shows_worse():
    answer = advice(warnings=EMERGENCY, kikikuru={"内村川": "白", "長沢川": "赤"})
    assert left_out(answer) == [("内村川", "白"), ("霊泉寺川", "白")]
    assert levels(answer)["長沢川"] == 5


@pytest.mark.parametrize("worse", [{"seen": ["湯川=軽微な漏水"]}, {"indexes": {"湯川": "7.6"}}])
def test_a_white_place_stays_in_when_something_else_there_meets_a_criterion(worse):
    answer = advice(warnings=EMERGENCY, kikikuru={"湯川": "白"}, **worse)
    assert (levels(answer)["湯川"], answer.left_out) == (5, ())


def test_a_white_evening_does_not_call_off_an_order_for_the_night():
    answer = advice(seen=["夜間豪雨"], kikikuru={"湯川": "白", "西内": "黄"})
    assert answer.orders == advice(seen=["夜間豪雨"]).orders
    assert "数時間先まで" in answer.notes[0]


def test_nothing_is_called_left_out_where_no_order_would_have_reached_it():
    assert advice(warnings=["洪水警報"], kikikuru={"湯川": "白"}).left_out == ()


@pytest.mark.parametrize(
    ("observed", "exceptions"),
    [
        ({}, ()),
        ({"kikikuru": {"西内": "白", "野倉": "黄", "平井": "赤"}}, ("野倉", "西内")),
        ({"kikikuru": {"別所": "白", "大湯": "赤"}}, ("分去", "院内", "上手")),
        ({"seen": ["西内=土砂災害"]}, ()),
        ({"kikikuru": {"丸子地域": "白"}}, None),
        ({"kikikuru": {"西内": "紫"}}, None),
    ],
)
def test_an_order_is_for_the_whole_city_while_its_exceptions_are_few(observed, exceptions):
    answer = advice(warnings=LANDSLIDES, **observed)
    assert answer.exceptions([each for each in answer.orders if each.level == 4]) == exceptions


@pytest.mark.parametrize(("colour", "noted"), [("紫", True), ("濃い紫", False), ("黒", False)])
def test_purple_meets_a_criterion_for_dark_purple_with_a_note(colour, noted):
    (order,) = advice(warnings=["大雨特別警報（土砂災害）"], kikikuru={"西内": colour}).orders
    assert (order.level, any("濃い紫" in note for note in order.notes)) == (5, noted)

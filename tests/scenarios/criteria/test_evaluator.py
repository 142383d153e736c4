from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.criteria import Observations, advise, load_criteria

pytestmark = pytest.mark.slow

UEDA = load_criteria("上田市")
STEP = Decimal("0.01")
GAUGED = {"依田橋": "依田川", "神川": "神川", "浦野川": "浦野川"}
UNGAUGED = [name for name in UEDA.indexed_rivers if name not in GAUGED.values()]


def advice(**observed):
    return advise(UEDA, Observations(**observed))


def level(river, **observed):
    """The river's highest level, or that of landslides for None; 0 without an order."""
    return max((o.level for o in advice(**observed).orders if o.river == river), default=0)


def height(gauge, mark, offset=0):
    return {gauge: str(UEDA.gauges[gauge][mark] + offset)}


def index(river, mark, offset=0):
    return {river: str(UEDA.rivers[river].index[mark] + offset)}


def test_the_danger_level_at_the_main_gauge_orders_41_districts_and_the_rivers_that_follow():
    answer = advice(gauges={"生田": "4.0"})
    main = answer.orders[0]
    assert (main.level, len(main.districts), main.households) == (4, 41, 20_244)
    assert [each.river for each in answer.orders] == ["千曲川", "塩川沢川", "笠石川"]
    assert (len(answer.total.districts), answer.total.households) == (44, 20_244 + 129 + 36 + 325)


def test_a_district_without_a_count_is_named_and_not_counted():
    main = advice(gauges={"依田橋": "4.4"}).orders[0]
    assert (main.level, len(main.districts), main.households) == (4, 16, 7_060)
    assert main.households_unknown == ("沖",)


def test_without_an_order_the_half_met_criterion_comes_first():
    answer = advice(gauges={"生田": "3.1"})
    (watch,) = answer.watches
    assert answer.orders == ()
    assert watch.raised_by[0].needs.endswith("［上昇予測］")
    assert (4, "生田の水位が氾濫危険水位 4.0 m に到達（あと 0.9 m）") in [
        (each.level, each.needs) for each in watch.raised_by
    ]


@pytest.mark.parametrize("gauge", ["生田", "塩名田", "下越"])
def test_a_forecast_river_needs_a_forecast_rise_for_level_3_but_not_for_4(gauge):
    rise = [f"{gauge}=上昇予測"]
    assert level("千曲川", gauges=height(gauge, "避難判断水位", -STEP), seen=rise) == 0
    assert level("千曲川", gauges=height(gauge, "避難判断水位"), seen=rise) == 3
    assert level("千曲川", gauges=height(gauge, "氾濫危険水位", -STEP)) == 0
    assert level("千曲川", gauges=height(gauge, "氾濫危険水位")) == 4


@pytest.mark.parametrize("gauge", UEDA.gauges)
@pytest.mark.parametrize("mark", ["水防団待機水位", "氾濫注意水位"])
@pytest.mark.parametrize("offset", [-STEP, 0])
def test_the_two_lower_heights_alone_order_nothing(gauge, mark, offset):
    assert advice(gauges=height(gauge, mark, offset)).orders == ()


@pytest.mark.parametrize(("gauge", "river"), GAUGED.items())
@pytest.mark.parametrize(("mark", "below", "at"), [("避難判断水位", 0, 3), ("氾濫危険水位", 3, 4)])
def test_on_a_gauged_river_the_height_alone_is_enough(gauge, river, mark, below, at):
    assert level(river, gauges=height(gauge, mark, -STEP)) == below
    assert level(river, gauges=height(gauge, mark)) == at


@pytest.mark.parametrize(("gauge", "river"), GAUGED.items())
@pytest.mark.parametrize(
    ("mark", "limit", "colour", "without", "met"),
    [("氾濫注意水位", "基準Ⅱ", "赤", 0, 3), ("避難判断水位", "基準Ⅲ", "紫", 3, 4)],
)
def test_an_index_or_colour_counts_only_above_the_height_and_not_at_it(
    gauge, river, mark, limit, colour, without, met
):
    above = height(gauge, mark, STEP)
    assert level(river, gauges=above, indexes=index(river, limit)) == met
    assert level(river, gauges=above, indexes=index(river, limit, -STEP)) == without
    assert level(river, gauges=height(gauge, mark), indexes=index(river, limit)) == without
    assert level(river, gauges=above, kikikuru={river: colour}) == met
    assert level(river, gauges=height(gauge, mark), kikikuru={river: colour}) == without


@pytest.mark.parametrize("river", UNGAUGED)
def test_a_river_without_heights_needs_the_warning_for_level_3_but_not_for_4(river):
    assert level(river, indexes=index(river, "基準Ⅱ", -STEP), warnings=["洪水警報"]) == 0
    assert level(river, indexes=index(river, "基準Ⅱ"), warnings=["洪水警報"]) == 3
    assert level(river, indexes=index(river, "基準Ⅲ", -STEP)) == 0
    assert level(river, indexes=index(river, "基準Ⅲ")) == 4


@pytest.mark.parametrize(
    ("warning", "expected"),
    [
        ("レベル３大雨警報", 3),
        ("レベル4大雨危険警報", 3),
        ("大雨警報", 3),
        ("洪水注意報", 0),
        ("大雨警報（浸水害）", 0),
        ("大雨警報（土砂災害）", 0),
    ],
)
def test_the_flood_warning_is_met_by_its_successors_only(warning, expected):
    assert level("産川", kikikuru={"産川": "赤"}, warnings=[warning]) == expected


def test_a_compound_threshold_is_shown_and_does_not_decide():
    answer = advice(indexes={"内村川": "12.4"}, warnings=["洪水警報"])
    assert answer.orders == ()
    assert "複合基準 12.4" in answer.notes[0]


@pytest.mark.parametrize("name", [name for name, each in UEDA.rivers.items() if each.follows])
def test_a_river_that_follows_rises_with_its_leader(name):
    leader = UEDA.rivers[UEDA.rivers[name].follows]
    if leader.gauges:
        assert level(name, gauges=height(leader.gauges[0], "氾濫危険水位")) == 4
    else:
        assert level(name, indexes=index(UEDA.rivers[name].follows, "基準Ⅲ")) == 4


@pytest.mark.parametrize("river", ["依田川", "洞川"])
def test_a_breach_concerns_only_the_river_where_it_happened(river):
    (order,) = advice(seen=[f"{river}=決壊"]).orders
    assert (order.river, order.level, order.occurred, order.raised_by) == (river, 5, True, ())


def test_an_upstream_gauge_speaks_for_one_district_only():
    (order,) = advice(gauges={"下越": "2.6"}).orders
    assert (order.river, order.districts, order.households) == ("千曲川", ("郷仕川原",), 36)


def test_a_failed_gate_raises_five_districts_and_leaves_the_rest_at_their_level():
    answer = advice(gauges={"生田": "4.0"}, seen=["千曲川=水門故障"])
    five, four = (each for each in answer.orders if each.river == "千曲川")
    assert set(five.districts) == {"諏訪形", "下塩尻", "大屋", "上沢", "石井"}
    assert (five.level, four.level, len(four.districts)) == (5, 4, 36)


@pytest.mark.parametrize(
    ("seen", "forecast", "gauged", "ungauged"),
    [
        ("危険水位予測", 3, 0, 0),
        ("軽微な漏水", 3, 3, 3),
        ("夜間大雨", 3, 3, 3),
        ("急上昇予測", 4, 0, 0),
        ("氾濫開始予測", 4, 0, 0),
        ("異常な漏水", 4, 4, 4),
        ("ダム放流", 0, 4, 0),
        ("夜間豪雨", 4, 4, 4),
        ("暴風雨", 4, 4, 4),
        ("氾濫開始水位", 5, 5, 0),
        ("決壊のおそれ", 5, 5, 5),
        ("水門故障", 5, 5, 5),
        ("越水", 5, 5, 5),
        ("氾濫発生", 5, 5, 5),
    ],
)
def test_findings_count_by_the_kind_of_river(seen, forecast, gauged, ungauged):
    levels = [level(river, seen=[f"{river}={seen}"]) for river in ("千曲川", "神川", "産川")]
    assert levels == [forecast, gauged, ungauged]


def test_a_sharp_rise_upstream_counts_only_on_the_river_that_has_gauges_upstream():
    assert level("依田川", gauges={"依田橋": "1.9"}, seen=["依田川=上流急上昇"]) == 3
    answer = advice(gauges={"神川": "1.9"}, seen=["神川=上流急上昇"])
    assert answer.orders == ()
    assert "判定には使っていません" in answer.notes[0]


@pytest.mark.parametrize(
    ("colour", "main", "small", "slope", "warned", "emergency"),
    [
        ("黄", 0, 0, 0, 0, 4),
        ("赤", 3, 0, 0, 3, 4),
        ("うす紫", 4, 4, 4, 4, 4),
        ("紫", 4, 4, 4, 4, 5),
        ("濃い紫", 4, 4, 4, 4, 5),
        ("黒", 5, 4, 4, 4, 5),
    ],
)
def test_old_and_new_colours_count_by_the_place(colour, main, small, slope, warned, emergency):
    assert level("千曲川", kikikuru={"千曲川": colour}) == main
    assert level("産川", kikikuru={"産川": colour}) == small
    here = {"西内": colour}
    assert level(None, kikikuru=here) == slope
    assert level(None, kikikuru=here, warnings=["大雨警報（土砂災害）"]) == warned
    assert level(None, kikikuru=here, warnings=["大雨特別警報"]) == emergency


def test_a_landslide_warning_covers_every_district_until_colours_narrow_it():
    (wide,) = advice(warnings=["土砂災害警戒情報"]).orders
    assert (wide.level, wide.households) == (4, 68_412)
    assert "絞って" in wide.notes[0]
    four, three = advice(
        warnings=["土砂災害警戒情報"], kikikuru={"西内": "紫", "平井": "赤"}
    ).orders
    assert (four.districts, four.notes, len(four.criteria)) == (("西内",), (), 2)
    assert (three.level, three.districts) == (3, ("平井",))


def test_the_rain_emergency_warning_concerns_only_rivers_without_heights():
    rivers = {each.river for each in advice(warnings=["大雨特別警報（浸水害）"]).orders}
    assert rivers > set(UNGAUGED)
    assert rivers.isdisjoint([None, "千曲川", "依田川", "洞川"])


def test_a_precursor_orders_its_district():
    (order,) = advice(seen=["西内=山鳴り"]).orders
    assert (order.level, order.hazard, order.districts) == (4, "landslide", ("西内",))
    assert "解除" in order.lifting[0]


def test_a_landslide_that_happened_is_kept_apart_from_one_that_is_imminent():
    orders = advice(
        seen=["西内=土砂災害"], kikikuru={"平井": "黒"}, warnings=["レベル5土砂災害特別警報"]
    ).orders
    assert [(each.level, each.occurred, each.districts) for each in orders] == [
        (5, True, ("西内",)),
        (5, False, ("平井",)),
    ]


def test_a_pond_is_judged_like_a_river_without_heights():
    (order,) = advice(seen=["手塚のため池=異常な漏水"]).orders
    assert (order.level, order.river, order.districts) == (4, "手塚のため池", ("手塚",))


def test_a_height_in_centimetres_is_questioned():
    assert "単位" in advice(gauges={"生田": "120"}).notes[0]


def test_a_warning_for_one_river_asks_for_that_river():
    assert "河川名=氾濫発生" in advice(warnings=["氾濫発生情報"]).notes[0]


@settings(max_examples=40)
@given(
    st.dictionaries(st.sampled_from(list(UEDA.gauges)), st.decimals(0, 5, places=1), min_size=1),
    st.decimals(0, 2, places=1),
    st.sets(st.sampled_from(["千曲川=上昇予測", "依田川=上流急上昇", "生田=水門故障"])),
)
def test_higher_water_never_lowers_a_district_or_orders_it_twice_for_a_river(heights, rise, seen):
    def levels(offset):
        gauges = {name: str(value + offset) for name, value in heights.items()}
        orders = advice(gauges=gauges, seen=sorted(seen)).orders
        found = {(each.river, name): each.level for each in orders for name in each.districts}
        assert len(found) == sum(len(each.districts) for each in orders)
        return found

    before, after = levels(0), levels(rise)
    assert all(after[place] >= was for place, was in before.items())


@pytest.mark.parametrize(
    ("warning", "place", "needs"),
    [
        (
            "洪水警報",
            "水位設定のない河川",
            ["流域雨量指数が基準Ⅱに到達", "その場所のキキクルが赤以上"],
        ),
        ("大雨警報（土砂災害）", "各地区", ["その場所のキキクルが赤以上"]),
    ],
)
def test_a_warning_alone_says_what_would_make_it_an_order(warning, place, needs):
    (watch,) = advice(warnings=[warning]).watches
    assert (watch.place, [each.needs for each in watch.raised_by]) == (place, needs)


def test_a_warning_is_not_explained_again_where_a_place_was_observed():
    (watch,) = advice(warnings=["洪水警報"], indexes={"産川": "1"}).watches
    assert watch.place == "産川"


@pytest.mark.parametrize(
    "observed", [{"kikikuru": {"依田川": "黒"}}, {"indexes": {"依田川": "30"}}]
)
def test_a_gauge_that_nobody_read_is_not_taken_for_low_water(observed):
    assert "依田橋の水位が入っていません" in advice(**observed).notes[0]
    assert "入っていません" not in "".join(advice(gauges={"依田橋": "1"}, **observed).notes)


def test_no_observation_at_all_is_not_taken_for_calm():
    assert "1つも入っていません" in advice().notes[0]


def test_a_way_to_a_higher_level_is_not_listed_again_with_more_conditions():
    (watch,) = advice(kikikuru={"依田川": "赤"}).watches
    assert [each.needs for each in watch.raised_by if "氾濫注意水位" in each.needs] == [
        "依田橋の水位が氾濫注意水位 1.8 m を超過"
    ]


def test_either_of_two_gauges_is_bracketed_before_a_further_condition():
    (watch,) = advice(gauges={"下越": "2.0"}).watches
    assert watch.raised_by[0].needs.startswith(
        "「塩名田の水位が避難判断水位 3.3 m に到達、または 下越の水位が"
        "避難判断水位 2.2 m に到達（あと 0.2 m）」、かつ "
    )


@pytest.mark.parametrize("observed", [{"seen": ["塩名田=水門故障"]}, {"warnings": ["大雪警報"]}])
def test_a_real_observation_that_no_criterion_reads_is_named(observed):
    answer = advice(**observed)
    assert answer.orders == ()
    assert "判定には使っていません" in answer.notes[0]

import pytest

from scenarios.base.refusal import Refusal
from scenarios.criteria import Observations, advise, load_criteria


def advice(**observed):
    return advise(load_criteria("上田市"), Observations(**observed))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ({"gauges": {"生田": "４．０ｍ"}}, {"gauges": {"生田": "4.0"}}),
        ({"gauges": {"生　田観測所": " 4.0 メートル"}}, {"gauges": {"生田": "4.0"}}),
        ({"gauges": {"塩名田（佐久）": "3.9M"}}, {"gauges": {"塩名田": "3.9"}}),
        ({"kikikuru": {"萩窪": "薄紫"}}, {"kikikuru": {"荻窪": "うす紫"}}),
        ({"kikikuru": {"大布施巢栗": "危険（紫）"}}, {"kikikuru": {"大布施巣栗": "紫"}}),
        ({"kikikuru": {"七ケ自治会": "黒色"}}, {"kikikuru": {"七ヶ": "黒"}}),
        ({"kikikuru": {"内村地区": "紫"}}, {"kikikuru": {"内村": "紫"}}),
        ({"kikikuru": {"武石": "紫"}}, {"kikikuru": {"武石地域": "紫"}}),
        ({"kikikuru": {"千曲川上流": "紫"}}, {"kikikuru": {"信濃川水系千曲川上流": "紫"}}),
        ({"seen": ["内村橋=越水"]}, {"seen": ["内村川=越水"]}),
        ({"seen": ["西内 ＝ 落石"]}, {"seen": ["西内=落石"]}),
        ({"seen": ["上田市=暴風雨"]}, {"seen": ["暴風雨"]}),
    ],
)
def test_what_people_type_reads_like_the_clean_form(typed, clean):
    assert advice(**typed) == advice(**clean)
    assert advice(**clean).orders


@pytest.mark.parametrize(
    "written",
    ["", "高い", "nan", "inf", "1e999", "-0.1", "－１", "4,0", "4 0", "400cm", "9" * 5000],
)
@pytest.mark.parametrize(("field", "place"), [("gauges", "生田"), ("indexes", "産川")])
def test_a_reading_that_is_no_plain_positive_number_is_refused(field, place, written):
    with pytest.raises(Refusal, match=place) as refused:
        advice(**{field: {place: written}})
    assert refused.value.field == field


@pytest.mark.parametrize(
    ("field", "value", "hint"),
    [
        ("gauges", {"生駄": "1"}, "生田"),
        ("gauges", {"依田大橋": "1"}, "依田橋.*別の場所なら外して"),
        ("gauges", {"Ikuta": "1"}, "生田"),
        ("gauges", {"千曲川": "1"}, "生田、塩名田、下越"),
        ("gauges", {"信濃川水系 千曲川上流": "1"}, "（塩名田、下越）"),
        ("seen", ["立岩=決壊"], "河川の名前"),
        ("seen", ["内村=決壊"], "河川か観測所"),
        ("gauges", {"産川": "1"}, "流域雨量指数"),
        ("gauges", {"生田": "1", "生 田": "2"}, "違う値"),
        ("indexes", {"矢出川": "1"}, "矢出沢川"),
        ("indexes", {"余里川": "1"}, "武石川"),
        ("indexes", {"千曲川": "1"}, "水位"),
        ("kikikuru", {"千曲": "赤"}, "千曲川"),
        ("kikikuru", {"産川": "緑"}, "うす紫"),
        ("warnings", ["洪水警法"], "洪水警報"),
        ("seen", ["生田=上昇"], "上昇予測"),
        ("seen", ["生駄=上昇予測"], "生田"),
        ("seen", ["決壊"], "場所が要ります"),
        ("seen", ["踏入=決壊"], "河川か観測所"),
        ("seen", ["産川=山鳴り"], "地区の名前"),
        ("seen", ["手束のため池=決壊"], "手塚"),
    ],
)
def test_a_refusal_names_the_field_and_the_way_out(field, value, hint):
    with pytest.raises(Refusal, match=hint) as refused:
        advice(**{field: value})
    assert refused.value.field == field


def test_a_card_shows_the_readings_and_no_threshold():
    observed = Observations(
        gauges={"生田": "４．０ｍ"},
        indexes={"産川": "12.7"},
        kikikuru={"西内": "赤色"},
        warnings=["洪水警報"],
        seen=["生田=上昇予測"],
    )
    assert observed.describe() == [
        "生田の水位 4.0 m",
        "産川の流域雨量指数 12.7",
        "西内のキキクルが赤",
        "洪水警報が発表中",
        "生田: 水位はこの先も上がるとの予測",
    ]


@pytest.mark.parametrize("gauge", ["立岩", "内村橋", "霊泉寺橋"])
def test_a_sharp_rise_at_a_gauge_upstream_counts_for_the_river_below(gauge):
    order, *_ = advice(gauges={"依田橋": "1.9"}, seen=[f"{gauge}=上流急上昇"]).orders
    assert (order.river, order.level) == ("依田川", 3)


def test_a_height_at_a_gauge_without_thresholds_is_taken_but_not_for_low_water():
    (note,) = advice(gauges={"内村橋": "2.5"}).notes
    assert "内村橋には基準の水位がない" in note


@pytest.mark.parametrize(
    "observed",
    [{"kikikuru": {"信濃川水系千曲川上流": "紫"}}, {"seen": ["信濃川水系千曲川上流=決壊"]}],
)
def test_the_upper_river_is_its_own_stretch_only(observed):
    (order,) = advice(**observed).orders
    assert (order.river, order.districts) == ("千曲川", ("郷仕川原",))


def test_an_area_stands_for_its_districts_and_a_district_s_own_colour_comes_first():
    answer = advice(kikikuru={"内村": "紫", "平井": "黄"})
    (order,) = answer.orders
    assert order.districts == ("西内", "荻窪", "和子", "下和子", "辰ノ口")
    assert (order.hazard, answer.above_criteria) == ("landslide", [])
    assert "川のことなら「内村川」" in answer.notes[0]


@pytest.mark.parametrize(("place", "hazard"), [("神川", "flood"), ("神川地区", "landslide")])
def test_a_river_keeps_its_name_where_an_area_has_the_same(place, hazard):
    assert [each.hazard for each in advice(kikikuru={place: "紫"}).equivalents] == [hazard]

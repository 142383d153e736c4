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
        ("gauges", {"内村橋": "1"}, "依田橋.*別の場所なら外して"),
        ("gauges", {"Ikuta": "1"}, "生田"),
        ("gauges", {"千曲川": "1"}, "生田、塩名田、下越"),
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

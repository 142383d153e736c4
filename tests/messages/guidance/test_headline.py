"""Advice never passes for calm."""

import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from messages.guidance.advice import NO_ORDER, advice_text, headline
from scenarios.criteria import (
    DescribedRiver,
    Observations,
    advise,
    load_criteria,
    national_criteria,
)
from scenarios.japan.municipalities import find_municipality

UEDA = load_criteria("上田市")
VILLAGE = national_criteria(
    find_municipality("三原村"),
    ["一区", "二区"],
    DescribedRiver(name="本川", evacuation="3", danger="4", districts=["一区"]),
)
# Written out here, so that the product's own tables are not the judge.
COLOURS = {"白": 0, "黄": 0, "赤": 3, "うす紫": 4, "紫": 4, "濃い紫": 4, "黒": 5}
FINDINGS = {"上昇予測": 0, "危険水位予測": 3, "ダム放流": 4, "氾濫開始水位": 5, "氾濫発生": 5}
WARNINGS = {
    "大雨注意報": (0, "flood"),
    "洪水警報": (3, "flood"),
    "大雨警報": (3, "landslide"),
    "大雨警報（浸水害）": (3, "flood"),
    "氾濫警戒情報": (3, "flood"),
    "レベル4大雨危険警報": (4, "flood"),
    "レベル4氾濫危険警報": (4, "flood"),
    "土砂災害警戒情報": (4, "landslide"),
    "高潮警報": (4, "surge"),
    "氾濫発生情報": (5, "flood"),
    "大雨特別警報": (5, "flood"),
    "レベル5土砂災害特別警報": (5, "landslide"),
    "レベル5高潮特別警報": (5, "surge"),
}


def advice(**observed):
    return advise(UEDA, Observations(**observed))


def some(keys, values):
    return st.dictionaries(st.sampled_from(list(keys)), values, max_size=3) if keys else st.just({})


@st.composite
def situations(draw):
    """Criteria, observations, and each one's level, hazard, river and districts."""
    criteria = draw(st.sampled_from([UEDA, VILLAGE]))
    rivers, slopes = list(criteria.rivers)[:5], criteria.districts[:2]
    heights = draw(some(criteria.gauges, st.decimals(0, 5, places=1)))
    indexes = draw(some(criteria.indexed_rivers[:4], st.decimals(10, 35, places=1)))
    colours = draw(some([*rivers, *slopes], st.sampled_from(list(COLOURS))))
    seen = draw(some(rivers, st.sampled_from(list(FINDINGS))))
    warnings = draw(st.lists(st.sampled_from(list(WARNINGS)), max_size=2))

    def along(name):
        return "flood", name, criteria.rivers[name].districts

    def reached(value, limits, three, four):
        return 4 if value >= limits[four] else 3 if value >= limits[three] else 0

    signs = [(*WARNINGS[name], None, None) for name in warnings]
    signs += [(FINDINGS[name], *along(river)) for river, name in seen.items()]
    for place, colour in colours.items():
        where = along(place) if place in rivers else ("landslide", None, [place])
        signs.append((COLOURS[colour], *where))
    for river, value in indexes.items():
        signs.append(
            (reached(value, criteria.rivers[river].index, "基準Ⅱ", "基準Ⅲ"), *along(river))
        )
    for name, river in criteria.rivers.items():
        for stretch in river.all_stretches:
            for gauge in heights.keys() & stretch.gauges:
                marks = criteria.gauges[gauge]
                level = reached(heights[gauge], marks, "避難判断水位", "氾濫危険水位")
                signs.append((level, "flood", name, stretch.districts))
    observations = Observations(
        gauges={name: f"{Decimal(value):f}" for name, value in heights.items()},
        indexes={name: f"{value:f}" for name, value in indexes.items()},
        kikikuru=colours,
        warnings=warnings,
        seen=[f"{river}={name}" for river, name in seen.items()],
    )
    return criteria, observations, [each for each in signs if each[0]]


@settings(max_examples=150)
@given(situations())
def test_an_observation_of_level_3_or_more_never_yields_a_calm_answer(situation):
    criteria, observations, signs = situation
    answer = advise(criteria, observations)
    line = headline(answer)

    for level, hazard, river, districts in signs:
        orders = [o for o in answer.orders if o.hazard == hazard and o.level >= level]
        ordered = {name for each in orders if each.river == river for name in each.districts}
        label = {"flood": "洪水", "landslide": "土砂災害", "surge": "高潮"}[hazard]
        is_ordered = ordered.issuperset(districts) if districts else orders
        assert is_ordered or re.search(f"警戒レベル{level}相当（[^）]*{label}）", line)
    if signs:
        assert int(re.search(r"警戒レベル(\d)", line)[1]) >= max(each[0] for each in signs)
    assert (NO_ORDER in line) == (not signs)


@pytest.mark.parametrize(
    ("observed", "named", "check"),
    [
        ({"kikikuru": {"依田川": "黒"}}, "警戒レベル5相当（依田川の洪水）", "依田橋の水位"),
        ({"kikikuru": {"西内": "赤"}}, "警戒レベル3相当（西内の土砂災害）", "レベル3土砂災害警報"),
        ({"kikikuru": {"内村": "赤"}}, "警戒レベル3相当（内村の土砂災害）", "レベル3土砂災害警報"),
        ({"warnings": ["レベル4大雨危険警報"]}, "警戒レベル4相当（洪水）", "洪水キキクル"),
        ({"warnings": ["高潮警報"]}, "警戒レベル4相当（高潮）", "潮位"),
        ({"gauges": {"生田": "3.9"}}, "警戒レベル3相当（生田の洪水）", "上昇予測"),
        ({"indexes": {"産川": "11.5"}}, "警戒レベル3相当（産川の洪水）", "洪水警報"),
        ({"seen": ["産川=氾濫開始水位"]}, "警戒レベル5相当（産川の洪水）", "水防団"),
    ],
)
def test_without_an_order_the_headline_has_the_equivalent_and_a_check_follows(
    observed, named, check
):
    answer = advice(**observed)
    top, alert, *_ = advice_text(answer).split("\n\n")
    assert answer.orders == ()
    assert top.startswith(f"上田市: {named}の情報があります。")
    assert check in alert.partition("次に確かめること")[2]


def test_one_river_s_order_hides_neither_a_graver_nor_a_milder_sign_elsewhere():
    graver, milder = (
        headline(advice(gauges={"生田": "4"}, kikikuru={"依田川": each})) for each in "黒赤"
    )
    assert re.search(
        "警戒レベル5相当（依田川の洪水）.*警戒レベル4 避難指示（千曲川の洪水）", graver
    )
    assert re.search("警戒レベル4 避難指示.*警戒レベル3相当（依田川の洪水）", milder)


@pytest.mark.parametrize(
    "observed",
    [
        {"gauges": {"下越": "2.6"}, "seen": ["千曲川=ダム放流"]},
        {"gauges": {"生田": "4"}, "warnings": ["レベル4大雨危険警報"]},
        {"kikikuru": {"産川": "紫"}, "warnings": ["氾濫危険情報"]},
    ],
)
def test_an_order_of_the_same_level_for_other_waters_does_not_answer_a_sign(observed):
    assert "警戒レベル4相当" in headline(advice(**observed))


@pytest.mark.parametrize(
    "observed",
    [
        {"gauges": {"生田": "4"}, "warnings": ["氾濫危険情報"]},
        {"kikikuru": {"西内": "紫"}, "warnings": ["土砂災害警戒情報"]},
        {"seen": ["千曲川=水門故障"]},
    ],
)
def test_an_equivalent_that_the_criteria_match_stays_out_of_the_answer(observed):
    answer = advice(**observed)
    assert answer.equivalents
    assert "相当" not in headline(answer)


@pytest.mark.parametrize("warning", ["津波注意報", "津波警報", "大津波警報"])
def test_a_tsunami_warning_calls_for_an_instruction_and_names_no_level(warning):
    text = advice_text(advice(warnings=[warning]))
    assert text.startswith("上田市: 避難指示相当（津波）")
    assert "警戒レベル" not in text

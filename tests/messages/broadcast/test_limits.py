import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from messages.broadcast import Language, Medium, compose
from messages.broadcast.media import RULES
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

STAGES = [
    {"level": Level.THREE},
    {"level": Level.FOUR},
    {"level": Level.FIVE},
    {"level": Level.FIVE, "occurred": True},
    *({"level": level, "lift": True} for level in Level),
]
ACTIONS = {
    Language.JA: {3: "避難してください", 4: "全員避難", 5: "安全を確保", "lift": "安全を確かめ"},
    Language.EASY: {3: "にげてください", 4: "にげてください", 5: "まもって", "lift": "かえるとき"},
    Language.EN: {3: "vacuate now", 4: "(?i)evacuate", 5: "(?i)life", "lift": "go(ing)? home"},
}


def units(text):
    return sum(2 if ord(each) > 0xFFFF else 1 for each in text)


def within_limit(part, medium):
    """Each medium's published rule, counted apart from the product's own counting."""
    body = part.body
    return {
        Medium.AREA_MAIL: units(body.replace("\n", "\r\n")) <= 200 and len(part.title or "") <= 15,
        Medium.X: sum(1 if each.isascii() else 2 for each in body) <= 280,
        Medium.LINE: units(body) <= 5000,
        Medium.SMS: units(body) <= 670,
    }.get(medium, True)


def assert_sound(content, medium, language):
    parts = compose(content, medium=medium, language=language)
    level = content.level
    for number, part in enumerate(parts, 1):
        assert within_limit(part, medium), part
        assert "訓練" in part.body
        assert (part.title is not None) == (medium in (Medium.MAIL, Medium.AREA_MAIL))
        assert part.title is None or "訓練" in part.title
        assert (f"Level {level}" if language is Language.EN else f"レベル{level}") in part.body
        assert re.search(ACTIONS[language]["lift" if content.lift else level], part.body)
        assert content.municipality in part.body
        assert any(name in part.body for name in content.districts)
        assert (f"{number}/{len(parts)}" in part.body) == (len(parts) > 1)
        assert "None" not in part.body
    bodies = [part.body for part in parts]
    assert all(any(name in body for body in bodies) for name in content.districts)
    return parts


def names(count, stem="地区"):
    return tuple(f"第{number}{stem}" for number in range(count))


def prose(longest):
    return st.none() | st.integers(1, longest // 6).map(lambda count: "水位が上がり" * count)


@settings(max_examples=300)
@given(
    hazard=st.sampled_from(Hazard),
    stage=st.sampled_from(STAGES),
    language=st.sampled_from(Language),
    medium=st.sampled_from(Medium),
    count=st.integers(1, 235),
    stem=st.text("町𠮷ケa", min_size=1, max_size=12),
    shelters=st.integers(0, 30),
    areas=st.integers(0, 4),
    reason=prose(3000),
    correction=prose(3000),
    unchanged=st.booleans(),
)
def test_every_part_fits_is_marked_and_stands_alone_and_no_district_is_lost(
    order, hazard, stage, language, medium, count, stem, shelters, areas, **more
):
    districts = names(count, f"{stem}区")
    content = order(
        hazard=hazard,
        districts=districts,
        shelters=names(shelters, "小学校"),
        areas={name: f"{index % areas}番地域" for index, name in enumerate(districts) if areas},
        **stage | more,
    )
    assert_sound(content, medium, language)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("medium", Medium)
def test_long_names_fit_beside_the_longest_wording(order, medium, language):
    for hazard in Hazard:
        for stage in STAGES:
            content = order(
                municipality="つくばみらい市",
                hazard=hazard,
                districts=names(2, "町" * 22),
                correction="地区が誤りでした",
                unchanged=True,
                **stage,
            )
            assert_sound(content, medium, language)


def test_a_part_is_filled_before_another_is_begun(order):
    parts = compose(order(districts=names(235)), medium=Medium.AREA_MAIL)
    assert len(parts) > 9
    assert all(len(part.body.replace("\n", "\r\n")) > 190 for part in parts[:-1])


def test_each_district_is_told_of_each_shelter_when_both_lists_overflow(order):
    districts, shelters = names(235, "の長い名前の自治会"), names(300, "の長い名前の小学校体育館")
    parts = assert_sound(order(districts=districts, shelters=shelters), Medium.LINE, Language.JA)
    for district in districts[::39]:
        told = "".join(part.body for part in parts if district in part.body)
        assert all(shelter in told for shelter in shelters)


def test_an_area_is_not_scattered_over_the_parts(order):
    districts = names(200)
    areas = {name: "東西"[index % 2] + "地域" for index, name in enumerate(districts)}
    parts = compose(order(districts=districts, areas=areas), medium=Medium.SMS)
    sent = re.findall(r"第\d+地区", "".join(part.body for part in parts))
    assert sent == [*districts[::2], *districts[1::2]]


def test_a_detail_without_room_is_left_out_whole_and_the_sender_is_told(order):
    crowded = order(reason="水位が上がり" * 50, shelters=names(30, "小学校"), river="千曲川")
    [part] = compose(crowded, medium=Medium.AREA_MAIL)
    assert "水位が上がり" not in part.body
    assert "小学校" not in part.body
    assert "千曲川" in part.body
    assert "理由、避難場所を省きました" in part.note


def test_a_correction_is_worth_more_parts(order):
    correction = "先ほどの対象地区のうち本町は誤りで、正しくは元町です"
    plain = compose(order(districts=names(40)), medium=Medium.AREA_MAIL)
    parts = compose(order(districts=names(40), correction=correction), medium=Medium.AREA_MAIL)
    assert len(parts) > len(plain)
    assert all(correction in part.body for part in parts)


def test_a_name_that_no_part_can_hold_is_refused_and_never_cut(order):
    with pytest.raises(Refusal, match=r"--district.*緊急速報メールの上限（200）") as refused:
        compose(order(districts=("踏入", "長" * 150)), medium=Medium.AREA_MAIL)
    assert refused.value.field == "districts"


@pytest.mark.parametrize(
    ("medium", "title", "body", "measure"),
    [
        (Medium.AREA_MAIL, "訓練", "あ\nい", "表題 2/15文字、本文 4/200文字"),
        (Medium.X, None, "あa", "3/280（全角は2）"),
        (Medium.X, None, "あhttps://example.jp/a/very/long/path/indeed.", "26/280（全角は2）"),
        (Medium.X, None, "a.jp St.Mary", "31/280（全角は2）"),
        (Medium.LINE, None, "𠮷田", "3/5,000文字"),
        (Medium.SMS, None, "あ" * 70, "70/670文字（1通分）"),
        (Medium.SMS, None, "あ" * 71, "71/670文字（2通分）"),
        (Medium.SMS, None, "あ" * 135, "135/670文字（3通分）"),
        (Medium.SMS, None, "あ" * 670, "670/670文字（10通分）"),
        (Medium.RADIO, None, "あ\nい", "3文字（上限なし）"),
    ],
)
def test_each_medium_counts_in_its_own_way(medium, title, body, measure):
    assert RULES[medium].measure(title, body) == measure

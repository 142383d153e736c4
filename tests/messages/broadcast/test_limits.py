import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from messages.broadcast import Continuing, Language, Medium, compose
from messages.broadcast.media import RULES
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

ELSEWHERE = (Continuing(Hazard.FLOOD, Level.FOUR, ("川向",)),)
ACTIONS = {
    Language.JA: {
        3: "避難してください",
        4: "今すぐ.*避難してください",
        5: "安全を確保",
        "lift": "安全を確かめ",
        "stay": "避難を続けて",
    },
    Language.EASY: {
        3: "にげてください",
        4: "すぐ.*にげてください",
        5: "まもって",
        "lift": "かえるとき",
        "stay": "もどらないで",
    },
    Language.EN: {
        3: "evacuate.* now",
        4: "(?i)evacuate.* now",
        5: "(?i)life",
        "lift": "go(ing)? home",
        "stay": "(?i)do not (go back|return)|stay (away|where)",
    },
}
ENGLISH = {
    3: "Evacuation of the Elderly, etc.",
    4: "Evacuation Instruction",
    5: "Emergency Safety Measures",
}
RAIN_OR_LEVEL = "雨|あめ|rain|レベル|Level"


def acts(hazard):
    for level in hazard.levels:
        yield {"level": level}
        yield {"level": level, "continuing": ELSEWHERE}
        yield {"level": level, "lift": True}
        yield {"level": level, "lift": True, "continuing": ELSEWHERE}
        for higher in (each for each in hazard.levels if each > level):
            yield {"level": level, "from_level": higher}
            yield {"level": level, "from_level": higher, "continuing": ELSEWHERE}
    if hazard.has_levels:
        yield {"level": Level.FIVE, "occurred": True}


ORDERS = [{"hazard": hazard, **act} for hazard in Hazard for act in acts(hazard)]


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
    stays = content.from_level or (content.lift and content.continuing)
    action = "stay" if stays else "lift" if content.lift else level
    for number, part in enumerate(parts, 1):
        assert within_limit(part, medium), part
        assert "訓練" in part.body
        assert (part.title is not None) == (medium in (Medium.MAIL, Medium.AREA_MAIL))
        assert part.title is None or "訓練" in part.title
        assert (ENGLISH[level] if language is Language.EN else level.order_name) in part.body
        if content.hazard.has_levels:
            assert (f"Level {level}" if language is Language.EN else f"レベル{level}") in part.body
        else:
            assert not re.search(RAIN_OR_LEVEL, f"{part.title}{part.body}")
        assert re.search(ACTIONS[language][action], part.body)
        assert content.municipality in part.body
        assert any(name in part.body for name in content.districts)
        assert (f"{number}/{len(parts)}" in part.body) == (len(parts) > 1)
        assert not re.search("None|[{}]", part.body)
    bodies = [part.body for part in parts]
    assert all(any(name in body for body in bodies) for name in content.districts)
    return parts


def names(count, stem="地区"):
    return tuple(f"第{number}{stem}" for number in range(count))


def prose(longest):
    return st.none() | st.integers(1, longest // 6).map(lambda count: "水位が上がり" * count)


@settings(max_examples=120)
@given(
    act=st.sampled_from(ORDERS),
    language=st.sampled_from(Language),
    medium=st.sampled_from(Medium),
    count=st.integers(1, 235),
    stem=st.text("町𠮷ケa", min_size=1, max_size=6),
    shelters=st.integers(0, 30),
    areas=st.integers(0, 4),
    reason=prose(3000),
    correction=prose(3000),
    guidance=prose(3000),
    supplement=prose(3000),
    unchanged=st.booleans(),
)
def test_every_part_fits_is_marked_and_stands_alone_and_no_district_is_lost(
    order, act, language, medium, count, stem, shelters, areas, reason, **more
):
    districts = names(count, f"{stem}区")
    content = order(
        districts=districts,
        readings=dict.fromkeys(districts[::2], "だいいちく"),
        shelters=names(shelters, "小学校"),
        areas={name: f"{index % areas}番地域" for index, name in enumerate(districts) if areas},
        **act | more | ({"reason": reason} if reason else {}),
    )
    assert_sound(content, medium, language)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("medium", Medium)
def test_long_names_fit_beside_the_longest_wording(order, medium, language):
    for act in ORDERS:
        is_plain = not {"from_level", "continuing"} & act.keys()
        content = order(
            municipality="つくばみらい市",
            districts=names(2, "町" * (18 if is_plain else 10)),
            correction="地区が誤りでした",
            unchanged=is_plain and "lift" not in act,
            **act,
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
    with pytest.raises(Refusal, match=r"対象地区.*緊急速報メールの上限（200）") as refused:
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
        (Medium.RADIO, None, "あ\nい", "3文字、約1秒"),
        (Medium.RADIO_SHORT, None, "あ" * 300, "300文字、約60秒"),
        (Medium.RADIO, None, "Go to Oki 沖 " * 130, "1,560文字、約180秒"),
        (Medium.MAIL, None, "あ\nい", "3文字（上限なし）"),
    ],
)
def test_each_medium_counts_in_its_own_way(medium, title, body, measure):
    assert RULES[medium].measure(title, body) == measure


@pytest.mark.parametrize("act", ORDERS)
def test_a_short_broadcast_takes_about_45_seconds(order, act):
    [part] = compose(order(shelters=names(9, "小学校"), **act), medium=Medium.RADIO_SHORT)
    assert len(part.body.replace("\n", "")) / 5 <= (52 if "continuing" in act else 45)
    assert part.body.count("踏入、泉町") == 2


def test_a_short_broadcast_runs_over_rather_than_lose_a_district_or_a_correction(order):
    crowded = order(districts=names(235), correction="本町は誤りでした", shelters=("東小学校",))
    [part] = assert_sound(crowded, Medium.RADIO_SHORT, Language.JA)
    assert "本町は誤りでした" in part.body
    assert re.search("避難場所を省きました.*45秒を超えます", part.note)


def test_a_partial_lifting_without_room_for_what_continues_still_reads_as_partial(order):
    content = order(lift=True, continuing=(Continuing(Hazard.FLOOD, Level.FOUR, names(80)),))
    [part] = compose(content, medium=Medium.AREA_MAIL)
    assert ("一部解除" in part.title, "ほかは継続" in part.body) == (True, True)
    assert "続いている避難情報を省きました" in part.note

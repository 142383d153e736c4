import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from messages.broadcast import Continuing, Language, Medium, compose
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from tests.messages.broadcast.forms import EVERY_FORM, text


@pytest.mark.parametrize("hazard", [each for each in Hazard if each.has_levels])
@pytest.mark.parametrize(
    ("level", "elements"),
    [
        (3, ["高齢者等避難", "ハザードマップ", "障害", "子ども", "持ち出し品", "自治会", "外出"]),
        (4, ["避難指示", "ハザードマップ", "持ち出し品", "親戚", "危ないときは", "声をかけ"]),
        (5, ["緊急安全確保", "命が危険", "直ちに", "危ないときは"]),
    ],
)
def test_the_spoken_text_has_every_element_and_no_symbol(order, hazard, level, elements):
    body = text(order(hazard=hazard, level=Level(level), shelters=("中央公民館",), mayor="山田"))
    always = ["緊急放送", "こちらは、上田市", "上田市長の山田", "ため、", "13時35分", "区域"]
    for element in [*always, hazard.label, "踏入、泉町", "中央公民館", "繰り返します", *elements]:
        assert element in body
    assert re.fullmatch(r"[\w、。\n]+", body)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_every_situation_has_its_own_text_without_gaps(order, how):
    situations = [
        {"level": Level.THREE},
        {},
        {"level": Level.FIVE},
        {"level": Level.FIVE, "occurred": True},
        {"correction": "地区が誤りでした"},
        {"unchanged": True},
        {"lift": True},
        {"lift": True, "continuing": (Continuing(Hazard.FLOOD, Level.FOUR, ("常田",)),)},
        {"from_level": Level.FIVE},
    ]
    orders = [order(hazard=Hazard.SURGE, at=None, **each) for each in situations]
    orders += [order(hazard=hazard, at=None) for hazard in Hazard if hazard is not Hazard.SURGE]
    bodies = {text(each, **how) for each in orders}
    assert len(bodies) == len(orders)
    for body in bodies:
        assert not re.search(r"None|[{}]|、、|。。|、。|は、です|\(\)|（）|  |：$|\n\n\n", body)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_only_a_live_text_is_unmarked(order, how):
    [part] = compose(order(), live=True, **how)
    assert not re.search("訓練|練習|れんしゅう|drill", f"{part.title}{part.body}", re.IGNORECASE)


def test_a_disaster_is_said_to_have_occurred_only_when_it_has(order):
    five = {"level": Level.FIVE, "river": "千曲川", "place": "御所"}
    assert "発生" not in text(order(**five))
    assert "御所付近で千曲川の氾濫が発生したため" in text(order(occurred=True, **five))
    assert "御所付近で千曲川の氾濫が発生" in text(order(occurred=True, reason="決壊", **five))


@pytest.mark.parametrize("medium", Medium)
def test_a_lifting_tells_nobody_to_evacuate(order, medium):
    body = text(order(lift=True), medium=medium)
    assert "解除" in body
    assert not re.search("発令|避難して|緊急", body)


@pytest.mark.parametrize("medium", Medium)
def test_a_repeat_says_that_nothing_has_changed(order, medium):
    assert "変更はありません" in text(order(unchanged=True), medium=medium)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_a_correction_says_what_was_wrong(order, how):
    assert "本町は誤りでした。" in text(order(correction="本町は誤りでした"), **how)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("基準(CL)を超過したため", "\n基準を超過したため、13時35分に"),
        ("基準(CL)を超過したため。", "\n基準を超過したため、13時35分に"),
        ("基準を超過したためです。", "\n基準を超過したため、13時35分に"),
        ("基準を超過した。", "\n基準を超過したため、13時35分に"),
        ("大雨により", "\n大雨により、13時35分に"),
        ("河川の増水", "\n河川の増水のため、13時35分に"),
        ("氾濫のおそれ", "\n氾濫のおそれのため、13時35分に"),
        ("基準を超えました", "\n理由は次のとおりです。基準を超えました。\n"),
        ("雨が続く。水位も高いため", "次のとおりです。雨が続く。水位も高いためです。\n"),
        ("雨量が多い\r\n\r\n水位が高い", "次のとおりです。雨量が多い。\n水位が高い。\n"),
        (" 。\n， ", "\n川の水位が上がり、氾濫の危険が高まったため、13時35分に"),
    ],
)
def test_a_reason_reads_well_however_it_was_typed(order, typed, said):
    assert said in text(order(reason=typed))


@pytest.mark.parametrize("medium", [Medium.RADIO, Medium.MAIL, Medium.LINE])
def test_the_longest_reason_is_kept_whole_where_there_is_room(order, medium):
    reason = "水位が上昇。" * 500
    assert reason in text(order(reason=reason), medium=medium)


@settings(max_examples=60)
@given(
    typed=st.text(
        st.sampled_from("ためです。、，．.\n 　a@/（）※{}") | st.characters(), max_size=12
    ),
    how=st.sampled_from(EVERY_FORM),
)
def test_any_typed_text_gives_a_text_that_can_be_sent(order, typed, how):
    body = text(order(reason=typed, river=typed, place=typed, mayor=typed, guidance=typed), **how)
    assert "踏入".encode() in body.encode()


def test_links_stay_only_in_media_that_can_carry_them(order):
    linked = order(reason="詳しくは https://example.jp/a か bousai@example.jp へ")
    assert "https://example.jp/a" in text(linked, medium=Medium.MAIL)
    for medium in Medium.RADIO, Medium.AREA_MAIL:
        assert "詳しくは ホームページ か メール へ" in text(linked, medium=medium)
    with pytest.raises(Refusal, match=r"対象地区.*URL"):
        compose(order(districts=("www.example.jp",)), medium=Medium.AREA_MAIL)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("ｈｔｔｐｓ：／／ｅｘａｍｐｌｅ．ｊｐ／ａ", "ホームページ"),
        ("ｂｏｕｓａｉ＠ｅｘａｍｐｌｅ．ｊｐ", "メール"),
        ("https://防災例.jp/a", "ホームページ"),
        ("国道１８号（ＣＬ）", "国道１８号（ＣＬ）"),
    ],
)
def test_a_link_is_known_in_full_width_and_in_japanese(order, typed, said):
    assert f"理由：{said}を参照" in text(order(reason=f"{typed}を参照"), medium=Medium.AREA_MAIL)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_a_lifting_says_which_danger_has_passed(order, how):
    assert len({text(order(lift=True, hazard=each), **how) for each in Hazard}) == len(Hazard)
    assert "千曲川" in text(order(lift=True, river="千曲川"), **how)


@pytest.mark.parametrize("language", [Language.JA, Language.EASY])
def test_a_place_that_already_says_near_is_not_said_to_be_near_again(order, language):
    assert "御所付近で" in text(order(level=Level.FIVE, place="御所付近"), language=language)


def test_names_are_grouped_by_area_after_those_of_no_known_area(order):
    grouped = order(
        districts=("踏入", "腰越", "泉町", "沖"),
        shelters=("中央公民館",),
        areas={
            "踏入": "上田地域",
            "泉町": "上田地域",
            "腰越": "丸子地域",
            "中央公民館": "上田地域",
        },
    )
    body = text(grouped, medium=Medium.MAIL)
    assert "\n沖\n上田地域：踏入、泉町\n丸子地域：腰越\n" in body
    assert "\n上田地域：中央公民館\n" in body


@pytest.mark.parametrize("how", EVERY_FORM)
def test_a_district_name_stays_harmless_text(order, how):
    body = text(order(districts=("{{ 7*7 }}", "<!channel>", "上\r\n下\x1b\u202e", "%s")), **how)
    for name in "{{ 7*7 }}", "<!channel>", "上 下", "%s":
        assert name in body
    assert not re.search("[\r\x1b\u202e]", body)


def test_a_district_named_twice_is_said_once(order):
    assert text(order(districts=("踏入", " 踏入")), medium=Medium.MAIL).count("踏入") == 1


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("districts", ()),
        ("districts", ("踏入", "　")),
        ("shelters", ("",)),
        ("municipality", "\n"),
        ("correction", " "),
        ("occurred", True),
        ("from_level", Level.FOUR),
        ("continuing", (Continuing(Hazard.FLOOD, Level.FOUR, (" ",)),)),
        ("continuing", (Continuing(Hazard.TSUNAMI, Level.FIVE, ("常田",)),)),
    ],
)
def test_an_announcement_that_makes_no_sense_is_refused_at_its_field(order, field, value):
    with pytest.raises(Refusal) as refused:
        order(**{field: value})
    assert refused.value.field == field

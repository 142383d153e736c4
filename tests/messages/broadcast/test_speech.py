import pytest

from messages.broadcast.content import BroadcastContent
from messages.broadcast.speech import speech
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


def spoken(body, districts=("柚ノ木",), shelters=(), **readings):
    content = BroadcastContent(
        municipality="三原村",
        hazard=Hazard.FLOOD,
        level=Level.FOUR,
        districts=districts,
        shelters=shelters,
        readings=readings,
    )
    return speech(body, content)


def test_known_names_are_in_kana_and_an_unknown_one_is_marked_and_left_alone():
    said = spoken(
        "三原村です。柚ノ木、亀ノ川です。",
        ("柚ノ木", "亀ノ川"),
        三原村="みはらむら",
        柚ノ木="ゆのき",
    )
    assert said.text == "みはらむらです。ゆのき、亀ノ川です。"
    assert said.readings == (("三原村", "みはらむら"), ("柚ノ木", "ゆのき"), ("亀ノ川", None))


def test_a_name_is_not_read_into_a_longer_word():
    said = spoken("大津波警報です。対象は、大津です。", ("大津",), 大津="おおつ")
    assert said.text == "大津波警報です。対象は、おおつです。"


def test_a_name_of_one_kanji_is_not_read_into_an_everyday_word():
    said = spoken(
        "対象は、上、下です。今すぐ、上の階や机の下に。", ("上", "下"), 上="かみ", 下="しも"
    )
    assert said.text == "対象は、かみ、しもです。今すぐ、上の階や机の下に。"


def test_an_unknown_name_that_begins_with_a_known_one_is_not_guessed():
    said = spoken("柚ノ木の家です。", shelters=("柚ノ木の家",), 柚ノ木="ゆのき")
    assert (said.text, said.readings) == ("柚ノ木の家です。", (("柚ノ木の家", None),))


def test_the_districts_left_out_of_a_whole_municipality_are_names_too():
    whole = "村全域（柚ノ木、亀ノ川を除く）"
    said = spoken(f"{whole}です。", (whole,), 柚ノ木="ゆのき")
    assert said.readings == (("柚ノ木", "ゆのき"), ("亀ノ川", None))
    assert said.text == "ゆのき、亀ノ川を除く村全域です。"


def test_the_mayor_is_not_read_as_the_village_is():
    assert spoken("三原村長です。", 三原村="みはらむら").text == "みはらそんちょうです。"


@pytest.mark.parametrize(
    ("time", "kana"),
    [
        ("13時05分", "じゅうさんじごふん"),
        ("14時00分", "じゅうよじ"),
        ("9時30分", "くじさんじゅっぷん"),
        ("0時41分", "れいじよんじゅういっぷん"),
        ("20時10分", "にじゅうじじゅっぷん"),
        ("17時58分", "じゅうしちじごじゅうはっぷん"),
    ],
)
def test_the_time_is_in_kana(time, kana):
    assert spoken(f"{time}に").text == f"{kana}に"

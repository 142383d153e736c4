import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.japan.kana import hepburn, hiragana


@pytest.mark.parametrize(
    ("typed", "reading"),
    [
        ("ユノキ", "ゆのき"),
        ("ﾐﾊﾗｼﾞｭｳｶﾞｯｺｳ", "みはらじゅうがっこう"),
        (" みはら　センタ- ", "みはらせんたー"),
        ("か゛っこう", "がっこう"),
        ("柚のき", None),
        ("yunoki", None),
        ("ー", None),
        ("", None),
    ],
)
def test_kana_of_any_kind_becomes_hiragana_and_nothing_else_does(typed, reading):
    assert hiragana(typed) == reading


@pytest.mark.parametrize(
    ("name", "reading", "letters"),
    [
        ("高知", "こうち", "Kochi"),
        ("大月", "おおつき", "Otsuki"),
        ("八丁堀", "はっちょうぼり", "Hatchobori"),
        ("中央", "ちゅうおう", "Chuo"),
        ("井上", "いのうえ", "Inoue"),
        ("松浦", "まつうら", "Matsuura"),
        ("広尾", "ひろお", "Hiroo"),
        ("大内", "おおうち", "Ouchi"),
        ("本屋敷", "ほんやしき", "Hon'yashiki"),
        ("別府", "べっぷ", "Beppu"),
        ("焼津", "やいづ", "Yaizu"),
        ("新田", "にいだ", "Niida"),
        ("城下", "じょうか", "Joka"),
        ("コミュニティセンター", "こみゅにてぃせんたー", "Komyunitisenta"),
    ],
)
def test_hepburn_is_written_as_on_road_signs(name, reading, letters):
    assert hepburn(reading, name) == letters


@given(st.from_regex(r"[ぁ-ゔ][ぁ-ゔー]{0,8}", fullmatch=True))
def test_any_reading_comes_out_in_latin_letters(reading):
    assert hepburn(reading).isascii()

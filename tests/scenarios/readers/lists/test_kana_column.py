import pytest

from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import read_districts
from tests.scenarios.readers.lists.test_shelters import read


def districts(text):
    return read_districts(text.encode(), "地区.csv", municipality=find_municipality("三原村"))


@pytest.mark.parametrize(
    "header",
    [
        *("名称,名称_カナ", "名称,名称（ふりがな）", "避難所名,避難所名フリガナ", "施設名,読み"),
        *("避難所名,避難所カナ", "施設・場所名,よみがな", "名称,カナ名称", "name,name_kana"),
    ],
)
def test_a_shelters_kana_is_found_under_its_usual_headers(header):
    assert read(f"{header}\n公民館,ｺｳﾐﾝｶﾝ").shelters[0].reading == "こうみんかん"


@pytest.mark.parametrize(
    ("name", "written", "reading"),
    [
        (
            "旧 有磯小学校",
            "キュウ　アリイソショウガッコウ（ウンドウジョウ）",
            "きゅうありいそしょうがっこう",
        ),
        ("市役所（5階）", "シヤクショ（ゴカイ）", "しやくしょごかい"),
        ("道の駅「みはら」", "ミチノエキ「ミハラ」", "みちのえきみはら"),
        ("公民館", "-", None),
    ],
)
def test_only_what_is_said_of_the_name_is_kept(name, written, reading):
    found = read(f"名称,名称_カナ\n{name},{written}")

    assert (found.shelters[0].reading, found.warnings) == (reading, ())


def test_kana_with_anything_else_in_it_is_reported_and_the_row_is_kept():
    for found in (read("名称,カナ\n第2組,ダイ2クミ"), districts("名称,カナ\n第2組,ダイ2クミ")):
        (warning,) = found.warnings
        assert "2行目" in warning
        assert "ダイ2クミ" in warning


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("地区名,ふりがな\n柚ノ木,ゆのき", "ゆのき"),
        ("No,フリガナ,自治会名\n1,ユノキ,柚ノ木", "ゆのき"),
        ("地区名,地区名カナ,自治会名,自治会名カナ\n北部,ホクブ,柚ノ木,ユノキ", "ゆのき"),
        ("地域,ふりがな,地区名,ふりがな\n北部,ほくぶ,柚ノ木,ゆのき", "ゆのき"),
        ("地区名,地区名カナ,自治会名\n北部,ホクブ,柚ノ木", None),
        ("自治会名,会長,ふりがな\n柚ノ木,山田,やまだ", None),
        ("自治会名,代表,ふりがな\n柚ノ木,山田,やまだ", None),
    ],
)
def test_a_district_never_takes_the_kana_of_another_column(text, reading):
    (district,) = districts(text).districts

    assert (district.name, district.reading) == ("柚ノ木", reading)

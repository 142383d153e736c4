import csv

import pytest

from scenarios.japan.municipalities import find_municipality, municipalities
from scenarios.japan.postal import postal_names


@pytest.mark.parametrize(
    ("town", "name", "reading"),
    [
        ("黒潮町", "黒潮町", "くろしおちょう"),
        ("黒潮町", "入野", "いりの"),
        ("榛東村", "榛東村", "しんとうむら"),  # of 北群馬郡, キタグンマグン
        ("八丈町", "八丈町", "はちじょうまち"),
        ("札幌市", "札幌市", "さっぽろし"),
        ("札幌市", "中央区大通西", "ちゅうおうくおおどおりにし"),
        ("夕張市", "南部菊水町", "なんぶきくすいちょう"),  # second under its postal code
        ("室戸市", "浮津一番町", None),  # its kana has a digit
        ("西和賀町", "左草１地割〜左草", None),
        ("高鍋町", "高鍋町", None),  # the town and its district are read differently
        ("黒潮町", "宮ノ川", None),  # another municipality's
    ],
)
def test_a_name_has_its_own_kana_or_none(town, name, reading):
    municipality = find_municipality(town)

    assert postal_names([municipality])[municipality].readings([name]).get(name) == reading


@pytest.mark.slow
def test_municipalities_are_read_as_the_national_code_list_reads_them(shared):
    large = str.maketrans("っゃゅょ", "つやゆよ")  # that list lacks some small kana
    with (shared / "data" / "places" / "municipalities.csv").open(encoding="utf-8") as file:
        official = {row["code"]: row["name_kana"].translate(large) for row in csv.DictReader(file)}

    found = {
        town: names.readings([town.name]).get(town.name, "").translate(large)
        for town, names in postal_names(municipalities()).items()
    }

    others = {town.name: kana for town, kana in found.items() if kana != official[town.code]}
    assert others == {"蘭越町": "", "平生町": "", "高鍋町": ""}

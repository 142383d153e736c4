import csv

import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import (
    AmbiguousMunicipality,
    UnknownMunicipality,
    find_municipality,
    find_prefecture,
    municipalities,
    municipalities_of,
    prefectures,
)


def test_the_list_agrees_with_the_official_one(shared):
    with (shared / "data/places/municipalities.csv").open(encoding="utf-8-sig") as file:
        official = [(row["code"], row["prefecture"], row["name"]) for row in csv.DictReader(file)]
    assert [(each.code, each.prefecture, each.name) for each in municipalities()] == official


def test_japan_has_1741_municipalities_in_47_prefectures():
    assert (len(municipalities()), len(prefectures())) == (1741, 47)
    assert len(municipalities_of("北海道")) == 179


def test_each_is_found_by_code_by_full_name_and_within_its_prefecture():
    for each in municipalities():
        assert find_municipality(each.code) == each
        assert find_municipality(each.full_name) == each
        assert find_municipality(each.name, within=[each.prefecture]) == each


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("檮原町", "梼原町"),
        ("高知県　四万十 市", "四万十市"),
        ("茅ケ崎市", "茅ヶ崎市"),
        ("11002", "札幌市"),
        ("０１１００２", "札幌市"),
    ],
)
def test_another_spelling_finds_the_same_municipality(written, name):
    assert find_municipality(written).name == name


def test_namesakes_are_refused_with_their_prefectures():
    with pytest.raises(AmbiguousMunicipality) as refused:
        find_municipality("府中市", within=["高知県"])
    assert refused.value.candidates == ["東京都府中市", "広島県府中市"]
    with pytest.raises(AmbiguousMunicipality) as refused:
        find_municipality("池田町")
    assert len(refused.value.candidates) == 4


@pytest.mark.parametrize("misread", ["梶原町", "橋原町"])
def test_a_misread_name_is_refused_with_the_likely_one_of_that_prefecture(misread):
    with pytest.raises(UnknownMunicipality) as refused:
        find_municipality(misread, within=["高知県"])
    assert refused.value.candidates[0] == "梼原町"


@pytest.mark.parametrize(
    ("slip", "meant"),
    [
        ("高地市", "高知市"),
        ("上日市", "上田市"),
        ("仙代市", "仙台市"),
        ("干葉市", "千葉市"),
        ("島取市", "鳥取市"),
        ("上田", "上田市"),
    ],
)
def test_a_character_that_sounds_or_looks_alike_suggests_the_name_meant_first(slip, meant):
    with pytest.raises(UnknownMunicipality) as refused:
        find_municipality(slip)
    assert refused.value.candidates[0] == meant


@pytest.mark.parametrize(("written", "name"), [("京都", "京都府"), (" 東京都", "東京都")])
def test_a_prefecture_is_found_with_or_without_its_suffix(written, name):
    assert find_prefecture(written) == name


def test_an_unknown_prefecture_is_refused_with_a_likely_one():
    with pytest.raises(Refusal, match=r"「高地県」.*高知県"):
        find_prefecture("高地県")

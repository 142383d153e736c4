import pytest

from scenarios.japan.municipalities import find_municipality, municipalities_of
from scenarios.japan.postal import postal_names
from scenarios.plan.binding import bind_places, rebind
from scenarios.plan.from_yaml import load_plan
from scenarios.situation.places import Shelter

TRACK = load_plan("kochi-2026").tracks[1]  # opens one shelter in each of A to D, and two in F
DISTRICTS = ["本町", "東本町", "栄町", "港町", "旭町", "桜町", "緑町"]


def served(places):
    return {each.name: each.district for each in places.shelters}


def test_labels_take_distinct_districts_in_order():
    places = bind_places(TRACK, districts=["本町", *DISTRICTS], also_offered=DISTRICTS)
    assert places.labels == dict(zip("ABCDEF", DISTRICTS, strict=False))
    assert (places.districts, places.provisional_districts) == (tuple(DISTRICTS), [])


def test_missing_districts_and_shelters_get_visibly_provisional_names():
    places = bind_places(TRACK, districts=DISTRICTS[:4])
    assert places.provisional_districts == ["E地区（仮）", "F地区（仮）"]
    assert list(served(places)) == [
        *(f"{name}第1避難所（仮）" for name in DISTRICTS[:4]),
        "F地区第1避難所（仮）",
        "F地区第2避難所（仮）",
    ]


def test_a_district_with_a_listed_shelter_is_preferred():
    places = bind_places(TRACK, districts=DISTRICTS, shelters=[Shelter(name="館", address="緑町1")])
    assert (places.labels["A"], served(places)["館"]) == ("緑町", "緑町")


def test_a_shelter_goes_to_the_longest_district_in_its_address():
    shelters = [Shelter(name="東小", address="東本町1"), Shelter(name="本小", address="本町2")]
    found = served(bind_places(TRACK, districts=DISTRICTS, shelters=shelters))
    assert (found["東小"], found["本小"]) == ("東本町", "本町")


def test_listed_shelters_are_used_up_before_any_is_made_up():
    shelters = [Shelter(name=f"第{n}小") for n in range(7)]
    found = served(bind_places(TRACK, districts=DISTRICTS, shelters=shelters))
    assert list(found.values()) == [*DISTRICTS[:4], "桜町", "桜町", None]


def test_shelters_that_share_a_name_are_told_apart():
    shelters = [Shelter(name="公民館", address=each) for each in ("山1", "川2", None, None)]
    names = list(served(bind_places(TRACK, shelters=shelters)))
    assert names[:4] == ["公民館（山1）", "公民館（川2）", "公民館", "公民館 その2"]


def test_a_script_in_real_names_gets_no_labels_and_offers_those_names():
    places = bind_places(load_plan("ueda-decisions").tracks[1], districts=DISTRICTS)
    assert places.labels == {}
    assert {"岡", "浦野", "野倉"} <= set(places.districts)
    assert set(served(places).values()) == {"浦野", "上室賀", "下室賀", "大屋"}


def test_renaming_a_label_replaces_only_its_own_provisional_shelter():
    before = bind_places(TRACK, districts=DISTRICTS)
    after = rebind(before, before.labels | {"A": "新町"}, TRACK)
    assert set(served(after)) - set(served(before)) == {"新町第1避難所（仮）"}
    assert set(served(before)) - set(served(after)) == {"本町第1避難所（仮）"}


def test_a_real_shelter_is_kept_when_its_district_is_renamed():
    shelters = [Shelter(name="本小", address="本町2")]
    before = bind_places(TRACK, districts=DISTRICTS, shelters=shelters)
    assert served(rebind(before, before.labels | {"A": "新町"}, TRACK))["本小"] == "新町"


@pytest.fixture(scope="module")
def postal():
    wanted = [*municipalities_of("高知県"), find_municipality("札幌市")]
    return {each.name: names.districts for each, names in postal_names(wanted).items()}


def test_postal_data_gives_real_districts_however_few(postal):
    assert "はりまや町" in postal["高知市"]
    assert [len(postal[name]) for name in ("田野町", "馬路村", "奈半利町")] == [1, 2, 3]


def test_a_designated_city_gets_the_districts_of_its_wards(postal):
    assert "中央区旭ケ丘" in postal["札幌市"]

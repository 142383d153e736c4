import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District, read_districts
from tests.scenarios.readers.tables.files import xlsx

UEDA = find_municipality("上田市")


def read(text, municipality=UEDA):
    return read_districts(text.encode(), "地区.csv", municipality=municipality)


def test_one_column_of_names_is_a_list():
    found = read("地区名\n踏入\n泉町\n")
    assert found.districts == (District(UEDA, "踏入", None), District(UEDA, "泉町", None))


def test_a_list_of_shelters_is_warned_of_but_one_facility_among_districts_is_not():
    (warning,) = read("名称\n中央小学校\n東部公民館\n踏入\n").warnings
    assert "「中央小学校」のような施設の名前" in warning
    assert read("名称\n泉町\n常田公園\n踏入\n").warnings == ()


def test_the_smaller_unit_is_the_district_and_a_merged_area_covers_its_rows():
    rows = [
        ("地区", "自治会名", "世帯数"),
        ("東部", "踏入", 1),
        (None, "泉町", 2),
        ("合計", None, 3),
    ]
    found = read_districts(xlsx({"a": rows}, merged=["A2:A3"]), "地区.xlsx", municipality=UEDA)
    assert found.districts == (District(UEDA, "踏入", "東部"), District(UEDA, "泉町", "東部"))
    assert [each.row for each in found.skipped] == [4]


def test_a_repeat_is_listed_but_a_namesake_elsewhere_is_kept():
    found = read("市町村名,地域,地区名\n,東部,本町\n,東部,本 町\n,西部,本町\n東御市,東部,本町\n")
    assert [(each.municipality.name, each.area) for each in found.districts] == [
        ("上田市", "東部"),
        ("上田市", "西部"),
        ("東御市", "東部"),
    ]
    assert [each.row for each in found.skipped] == [3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("地区名\n踏入", "市町村を指定"),
        ("踏入,山田\n泉町,佐藤", "見出し"),
        ("地区名", "読める地区がありません"),
    ],
)
def test_a_list_that_lacks_something_says_what(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text, None)


def test_one_heading_may_name_two_kinds_of_association():
    assert read("番号,自治会・町内会名\n1,踏入\n").districts == (District(UEDA, "踏入", None),)

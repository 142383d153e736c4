import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import find_municipality, municipalities
from scenarios.readers.lists.merging import Merged, merge
from scenarios.readers.lists.shelters import read_shelters
from tests.scenarios.readers.tables.files import xlsx


def read(text, default="三原村"):
    data = text.encode() if isinstance(text, str) else text
    return read_shelters(data, "避難所.csv", municipality=default and find_municipality(default))


def names(found):
    return [each.name for each in found.shelters]


def homes(text, default=None):
    return [each.municipality.full_name for each in read(text, default).shelters]


@pytest.mark.parametrize(
    ("file", "count", "place", "towns", "skipped"),
    [
        ("kochi_shitei_hinanjo.csv", 1856, "高知県", 34, []),
        ("ueda_shitei_kinkyu_hinanbasho.csv", 75, "長野県上田市", 1, []),
        ("matsuyama_382019_evacuation_space.csv", 390, "愛媛県松山市", 1, []),
        ("ishikawa_170003_evacuation_space.csv", 1525, "石川県", 19, [1527, 1528, 1529]),
        ("takamatsu_evacuation_space.xlsx", 195, "香川県高松市", 1, []),
        ("wakayama_yuasa_2015.csv", 54, "和歌山県湯浅町", 1, [1, 2]),
    ],
)
def test_published_lists_give_all_their_shelters(shared, file, count, place, towns, skipped):
    found = read((shared / "data/shelters" / file).read_bytes(), None)
    assert len(found.shelters) == count
    stored = merge([], found.shelters).shelters
    assert len({(each.municipality, each.key) for each in stored}) == count
    assert merge(stored, found.shelters) == Merged(stored, [])
    assert len({each.municipality for each in found.shelters}) == towns
    assert all(each.municipality.full_name.startswith(place) for each in found.shelters)
    assert [each.row for each in found.skipped] == skipped


@pytest.mark.parametrize(
    ("written", "people"),
    [
        ("1,400 ", 1400),
        ("約１２０名", 120),
        ("0", 0),
        ("83.33333", 83),
        ("100人2.0㎡あたり1人", 100),
        ("屋内80人／屋外1,900人(面積の1/2)", 80),
        ("1.400", None),
        ("200㎡", None),
        ("-5", None),
        ("－", None),
        ("9" * 5000, None),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_capacity_is_a_number_of_people_or_unknown(written, people):
    assert read(f'名称,収容人数（人）\n体育館,"{written}"').shelters[0].capacity == people


def test_a_capacity_that_cannot_be_read_is_pointed_out_but_a_blank_one_is_not():
    (warning,) = read("名称;定員\n一;1.400\n二;－\n三;\n四;5").warnings
    assert "2行目: 収容人数「1.400」" in warning


def test_an_unquoted_thousand_is_refused_and_not_read_as_one():
    with pytest.raises(Refusal, match="2行目: 見出しより欄が多く"):
        read("名称,収容人数\n体育館,1,400\n")


@pytest.mark.parametrize(
    ("columns", "cells", "home"),
    [
        ("団体コード", "11002", "北海道札幌市"),
        ("市区町村コード", "39201", "高知県高知市"),
        ("市区町村コード,住所", "12203,市川市八幡1", "千葉県市川市"),
        ("団体コード,市町村名", "011011,北海道札幌市中央区", "北海道札幌市"),
        ("都道府県名,市町村名", "広島県,府中市", "広島県府中市"),
        ("市町村名", "高岡郡檮原町", "高知県梼原町"),
        ("団体コード,住所", "390003,高知県安芸郡田野町1828", "高知県田野町"),
        ("団体コード,住所", "392014,高知県南国市大そね1", "高知県高知市"),
        ("住所", "〒639-1198 大和郡山市北郡山町248", "奈良県大和郡山市"),
        ("住所", "田野町1828", "高知県田野町"),
    ],
)
def test_the_municipality_comes_from_a_code_a_name_or_an_address(columns, cells, home):
    assert homes(f"名称,{columns}\n体育館,{cells}") == [home]


def test_every_municipality_is_found_from_its_address():
    everywhere = [each.full_name for each in municipalities()]
    assert (
        homes("名称,住所\n" + "".join(f"役場,{each}本町1\n" for each in everywhere)) == everywhere
    )


def test_the_default_is_only_for_rows_that_name_none():
    text = "名称,住所\n一,宿毛市桜町2\n二,来栖野346\n三,大月町弘見2230"
    assert homes(text, "三原村") == ["高知県宿毛市", "高知県三原村", "高知県大月町"]


@pytest.mark.parametrize("address", ["昭和町一丁目2", "中央区北1条", "三木町2-1", "四日市町5"])
def test_a_part_of_a_city_is_not_taken_for_a_town_of_that_name(address):
    assert homes(f"名称,住所\n一,{address}", "高松市") == ["香川県高松市"]
    assert set(homes(f"名称,住所\n一,高松市錦町\n二,高松市番町\n三,{address}")) == {"香川県高松市"}


def test_a_list_that_names_no_municipality_asks_for_one():
    with pytest.raises(Refusal, match="市町村を指定"):
        read("名称,住所\n一,昭和町2\n二,本町3", None)


def test_a_name_that_two_cities_share_is_settled_by_the_other_rows_or_refused():
    assert homes("名称,市町村\n一,府中市\n二,福山市")[0] == "広島県府中市"
    with pytest.raises(Refusal, match=r"2行目.*広島県府中市、東京都府中市"):
        read("名称,市町村\n一,府中市", None)


def test_a_row_in_an_unknown_municipality_is_listed_and_not_given_the_default():
    found = read("名称,市町村\n一,津野町\n二,梶原町")
    assert names(found) == ["一"]
    assert [(each.row, "梼原町" in each.reason) for each in found.skipped] == [(3, True)]


def test_a_row_without_a_municipality_among_several_is_listed():
    found = read("名称,市町村\n一,津野町\n二,梼原町\n三,", None)
    assert [(each.row, "市町村を指定" in each.reason) for each in found.skipped] == [(4, True)]


def test_a_home_made_list_accounts_for_every_row():
    found = read(
        "避難所一覧\n避難所,種別,定員\n【北部】\n小学校,避難所,100\n,,20\n小計,,120\n\n"
        "施設名,定員,住所\n公民館,30,下切\n※ペット不可\n"
    )
    assert [(each.name, each.capacity) for each in found.shelters] == [
        ("小学校", 100),
        ("公民館", 30),
    ]
    assert [each.row for each in found.skipped] == [1, 3, 5, 6, 8, 10]


def test_a_header_of_two_tiers_keeps_the_columns_of_both():
    rows = [
        ("名称", "収容人数", None, "場所"),
        (None, "屋内", "屋外", "住所"),
        ("校舎", 80, 9, "下切"),
    ]
    (shelter,) = read(xlsx({"a": rows}, merged=["A1:A2", "B1:C1"])).shelters
    assert (shelter.name, shelter.capacity, shelter.address) == ("校舎", 80, "下切")


def test_every_visible_sheet_with_a_header_is_read_and_the_others_are_listed():
    sheets = {
        "北": [["名称"], ["一"]],
        "凡例": [["○は可"]],
        "南": [["名称"], ["二"]],
        "旧": [["名称"]],
    }
    found = read(xlsx(sheets, hidden=["旧"]))
    assert names(found) == ["一", "二"]
    assert [each.reason for each in found.skipped] == [
        "シート「凡例」: 必要な見出しがないシートです。",
        "シート「旧」: 非表示のシートです。",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("名称,住所,名称,住所\n一,下切,二,宮ノ川", "「名称」の列が複数"),
        ("名称,住所\n", "読める避難所がありません"),
        ("名称,市町村\n一,梶原町", "2行目: 「梶原町」"),
    ],
)
def test_a_list_that_cannot_be_read_whole_is_refused(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


@pytest.mark.parametrize("heading", ["指定避難所の名称", "避難所施設名", "避難所・避難場所名"])
def test_the_names_may_be_headed_by_any_kind_of_shelter(heading):
    (shelter,) = read(f"番号,{heading},所在\n1,中央公民館,宮ノ川1\n").shelters
    assert (shelter.name, shelter.address) == ("中央公民館", "宮ノ川1")


@pytest.mark.parametrize("label", ["合 計", "小計", "Total", "SUBTOTAL", "Grand Total"])
def test_a_total_row_is_listed_as_skipped_and_is_no_shelter(label):
    found = read(f"名称,収容人数\nTotal体育館,300\n{label},300\n")
    assert names(found) == ["Total体育館"]
    assert [each.row for each in found.skipped] == [3]

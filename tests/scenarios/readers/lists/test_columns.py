"""How a list's header is found and its columns are told, and the user's word on that."""

import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import read_districts
from scenarios.readers.lists.shelters import read_shelters
from scenarios.readers.tables.columns import UnknownLayout
from tests.scenarios.readers.lists.saved import case
from tests.scenarios.readers.tables.files import xlsx

MIKI = find_municipality("三木町")


def shelters(text, **columns):
    data = text.encode() if isinstance(text, str) else text
    return read_shelters(data, "一覧", municipality=MIKI, columns=columns)


def districts(text, **columns):
    return read_districts(text.encode(), "一覧", municipality=MIKI, columns=columns)


def names(places):
    return " ".join(each.name for each in places)


@pytest.mark.parametrize(
    "text",
    [
        "北集会所\n南公民館",
        "避難所一覧\n北集会所\n南公民館",
        "令和9年度\n総務課\n\n北集会所\n南公民館",
        "```\n北集会所\n南公民館\n```",
        "北集会所,指定避難所,洪水\n南公民館,避難場所,地震",
        "1,北集会所,香川県三木町池戸1\n2,南公民館,香川県三木町田中2",
        "どこ,なに\n三木町池戸1,北集会所\n三木町田中2,南公民館",
        "避難所,呼び名\n○,北集会所\n○,南公民館",
        "指定避難所,呼び名,定員\n福祉避難所,北集会所,5\n指定避難所,南公民館,6",
    ],
)
def test_names_are_found_by_what_they_are_and_the_user_is_told(text):
    found = shelters(text)

    assert names(found.shelters) == "北集会所 南公民館"
    assert any("中身から「名称」として" in each for each in found.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "名称,種別,災害\n北集会所,避難所,洪水\n南公民館,指定避難所,地震",
        "名称,小学校,中学校\n北集会所,東小学校,東中学校\n南公民館,西小学校,西中学校",
        "名称,2020,2025\n北集会所,1,2\n南公民館,3,4",
        '名称\n"北\n集会所"\n"南公民\n館"',
    ],
)
def test_values_are_not_taken_for_headings_nor_headings_for_values(text):
    assert names(shelters(text).shelters) == "北集会所 南公民館"


def test_two_columns_that_could_be_the_names_are_listed_for_the_user_to_choose():
    text = "第1候補,第2候補,定員\n北集会所,東小学校,5\n南公民館,西小学校,6"
    with pytest.raises(UnknownLayout, match=r"「第1候補」.*「第2候補」.*「名称」にする") as refused:
        shelters(text)
    assert [each.sample for each in refused.value.columns] == ["北集会所", "東小学校", "5"]

    assert names(shelters(text, 第2候補="名称").shelters) == "東小学校 西小学校"


def test_every_column_that_holds_anything_is_shown_with_its_use():
    found = shelters("id,名称,カナ,,電話,洪水,\n1,北集会所,キタ,2階,087,○,", 電話="読まない")

    assert [(each.name, each.use, each.chosen) for each in found.columns] == [
        ("id", "連番", False),
        ("名称", "名称", False),
        ("カナ", "読み", False),
        ("D列", "読まない", False),
        ("電話", "読まない", True),
        ("洪水", "洪水", False),
    ]


def test_the_user_may_turn_a_column_into_a_designation_and_another_off():
    text = "名称,大雨,津波,おと\n北集会所,○,○,きた"
    (shelter,) = shelters(text, 大雨="洪水", 津波="読まない", D列="読み").shelters

    assert (shelter.designations, shelter.reading) == (("flood",), "きた")


def test_confirming_every_use_that_was_shown_changes_nothing():
    found = shelters(case("20"))
    again = shelters(case("20"), **{each.name: each.use for each in found.columns})

    assert again.shelters == found.shelters


def test_naming_the_first_line_of_a_bare_list_makes_it_the_heading():
    assert names(districts("よびな\n池戸\n平木", よびな="地区名").districts) == "池戸 平木"


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"ない列": "名称"}, "列「ない列」はありません"),
        ({"名称": "なまえ"}, "「なまえ」としては読めません"),
        ({"A列": "名称", "B列": "名称"}, "1つにしてください"),
        ({"名称": "読まない"}, "「名称」の列が見つかりません"),
    ],
)
def test_a_choice_that_cannot_be_followed_is_refused(columns, cause):
    with pytest.raises(Refusal, match=cause):
        shelters("名称,住所\n北集会所,池戸1", **columns)


def test_a_sheet_without_a_header_is_not_guessed_at_beside_one_that_has_one():
    found = shelters(xlsx({"一覧": [["名称"], ["北集会所"]], "閉鎖": [["旧校舎"], ["旧体育館"]]}))

    assert (names(found.shelters), len(found.skipped)) == ("北集会所", 2)


def test_a_hazard_under_a_heading_about_danger_is_no_designation():
    found = shelters("名称,浸水想定区域,\n,洪水,津波\n北集会所,○,○")

    assert (found.shelters[0].marks, len(found.warnings)) == ({}, 2)


ADDRESS_BASE = (
    "011011,1,北海道,札幌市,中央区,旭ケ丘,アサヒガオカ,１丁目,,\n"
    "011011,2,北海道,札幌市,中央区,旭ケ丘,アサヒガオカ,２丁目,,\n"
    "011011,3,北海道,札幌市,中央区,盤渓,バンケイ,,,\n"
    "011011,4,北海道,札幌市,中央区,旧町,キュウマチ,,,2001-01-01"
)
NATIONAL = {
    "位置参照情報": (
        "都道府県コード,都道府県名,市区町村コード,市区町村名,大字町丁目コード,大字町丁目名,緯度,"
        "大字・字・丁目区分コード\n"
        + "".join(
            f"01,北海道,01101,札幌市中央区,01101000100{n},{name},43.04,3\n"
            for n, name in enumerate(["旭ケ丘１丁目", "旭ケ丘２丁目", "盤渓", "（大字なし）"])
        )
    ),
    "e-Stat 小地域集計": (
        "1,令和2年国勢調査 小地域集計\n4,,,,,,,,人口,世帯数\n"
        "5,市区町村コード,町丁字コード,地域階層レベル,都道府県名,市区町村名,大字・町名,字・丁目名,"
        "総数,世帯数\n"
        "6,01101,-,1,北海道,札幌市中央区,,,60,30\n"
        "7,01101,0010,3,北海道,札幌市中央区,旭ケ丘,,50,25\n"
        "8,01101,001001,4,北海道,札幌市中央区,旭ケ丘,１丁目,X,X\n"
        "9,01101,001002,4,北海道,札幌市中央区,旭ケ丘,２丁目,50,25\n"
        "10,01101,0020,2,北海道,札幌市中央区,盤渓,,10,5"
    ),
    "e-Stat 統計GIS": (
        "KEY_CODE,HYOSYO,CITYNAME,NAME,HTKSYORI,T001081001\n,,,,,人口総数\n"
        "01101,1,札幌市中央区,,0,60\n011010010,3,札幌市中央区,旭ケ丘,0,50\n"
        "01101001001,4,札幌市中央区,旭ケ丘１丁目,0,20\n"
        "01101001002,4,札幌市中央区,旭ケ丘２丁目,0,30\n011010020,2,札幌市中央区,盤渓,0,10"
    ),
    "e-Stat 境界データ": (
        "KEY_CODE,PREF,CITY,PREF_NAME,CITY_NAME,S_NAME,AREA\n"
        + "".join(
            f"0110100100{n},01,101,北海道,札幌市中央区,{name},1234.{n}\n"
            for n, name in enumerate(["旭ケ丘１丁目", "旭ケ丘２丁目", "盤渓"])
        )
    ),
    "アドレス・ベース・レジストリ": (
        "全国地方公共団体コード,町字id,都道府県名,市区町村名,政令市区名,大字・町名,大字・町名_カナ,"
        f"丁目名,小字名,廃止日\n{ADDRESS_BASE}"
    ),
    "アドレス・ベース・レジストリ, in English": (
        "lg_code,machiaza_id,pref,city,ward,oaza_cho,oaza_cho_kana,chome,koaza,ablt_date\n"
        + ADDRESS_BASE
    ),
}


@pytest.mark.parametrize("layout", NATIONAL)
def test_national_lists_of_place_names_are_read_unchanged(layout):
    found = districts(NATIONAL[layout]).districts

    assert names(found) == "旭ケ丘１丁目 旭ケ丘２丁目 盤渓"
    assert {each.municipality.name for each in found} == {"札幌市"}


def test_a_name_with_a_part_does_not_take_the_reading_of_the_name_alone():
    found = districts(NATIONAL["アドレス・ベース・レジストリ"]).districts

    assert [each.reading for each in found] == [None, None, "ばんけい"]


@pytest.mark.parametrize(
    "rows",
    [
        "本町,1丁目\n本町,2丁目\n池戸,",
        "本町,1\n,2\n池戸,-",
        "本町,本町1丁目\n本町2丁目,2丁目\n池戸,0",
    ],
)
def test_a_column_of_chome_continues_the_name(rows):
    assert names(districts(f"町名,丁目\n{rows}").districts) == "本町1丁目 本町2丁目 池戸"


@pytest.mark.parametrize(
    "rows",
    [
        "加計,1,2\n平木,3,4\n北部 計,4,6\n総　数,4,6",
        "加計,1,2\n上流計,1,2\n平木,3,4\n下流（計）,3,4",
        "三木町,4,6\n北部地区,4,6\n加計,1,2\n平木,3,4",
        "加計,1,2\n平木,3,4\n北部地域,4,6\n町全域,4,6",
    ],
)
def test_a_total_is_told_by_its_name_or_its_figures(rows):
    assert names(districts(f"地区名,世帯数,人口\n{rows}").districts) == "加計 平木"


def test_a_hamlet_that_adds_up_by_chance_is_kept():
    assert len(districts("地区名,世帯数\n上,1\n中,2\n下,3").districts) == 3


def test_an_area_that_repeats_is_not_taken_for_the_districts_beside_it():
    found = districts("地域名,よびな\n北部,池戸\n北部,平木\n南部,田中\n南部,氷上").districts

    assert (names(found), found[0].area) == ("池戸 平木 田中 氷上", "北部")


def test_a_line_about_the_file_is_no_upper_tier_of_its_header():
    found = districts("市町村名,三木町\nコード,地区名\nA1,池戸")

    assert [(each.name, each.use) for each in found.columns] == [
        ("コード", "読まない"),
        ("地区名", "地区名"),
    ]


def test_a_blank_line_makes_no_title_of_the_names_above_it():
    assert names(districts("池戸\n平木\n\n井上\n田中").districts) == "池戸 平木 井上 田中"


def test_a_second_list_beside_the_first_is_not_taken_for_its_areas():
    text = "地区名,人口,地区名,人口\n池戸,1,井上,3\n平木,2,田中,4"
    with pytest.raises(UnknownLayout, match="「地区名」の列が複数"):
        districts(text)

    assert names(districts(text, C列="読まない").districts) == "池戸 平木"


@pytest.mark.parametrize("column", ["呼び名", "B列"])
def test_rows_that_begin_with_their_kind_are_no_headers(column):
    text = "区分,呼び名,別名\n避難所,あおぞら,そら\n避難所,ひまわり,はな\n避難所,たんぽぽ,わた"
    with pytest.raises(UnknownLayout, match="「呼び名」（あおぞら）"):
        shelters(text)

    assert names(shelters(text, **{column: "名称"}).shelters) == "あおぞら ひまわり たんぽぽ"


@pytest.mark.parametrize("heading", ["町名", "区名"])
def test_of_two_headings_for_districts_the_one_that_repeats_is_the_area(heading):
    found = districts(f"地区,{heading}\n北部,1区\n北部,2区\n南部,3区\n合計,")

    assert [each.area + each.name for each in found.districts] == ["北部1区", "北部2区", "南部3区"]
    (warning,) = found.warnings
    assert f"B列「{heading}」" in warning


@pytest.mark.parametrize(
    "text",
    [
        "町名,人口\n本町,30.0\n本町1丁目,10.0\n本町2丁目,20.0\n池戸,7.0",
        "町名,丁,人口\n本町,1,10\n本町,2,20\n池戸,,7",
        "町名,丁目,人口\n本町,,30\n,1丁目,10\n,2丁目,20\n池戸,,7",
        "町名,人口\n本町1丁目,10\n本町2丁目,20\n本町,30\n池戸,7",
        "町名,人口\n本町1丁目,10\n本町2丁目,20\n池戸,7\n前月比,-1\n転入,3\n混合世帯,2",
    ],
)
def test_a_table_of_population_gives_each_chome_and_none_of_its_sums(text):
    assert names(districts(text).districts) == "本町1丁目 本町2丁目 池戸"


def test_a_town_with_people_outside_its_chome_is_kept():
    assert len(districts("町名,人口\n本町,5\n本町1丁目,10\n本町2丁目,20").districts) == 3


def test_a_repeat_says_how_to_tell_two_districts_apart():
    text = "大字,組\n池戸,上\n池戸,下"
    (repeat,) = districts(text).skipped
    assert "「丁目・小字」" in repeat.reason

    assert names(districts(text, 組="丁目・小字").districts) == "池戸上 池戸下"


@pytest.mark.parametrize("bullet", ["・", "○", "●", "■ ", "(1) "])
def test_a_bullet_is_no_part_of_a_name_in_a_typed_list(bullet):
    text = f"一覧\n{bullet}北集会所\n{bullet}南公民館\n※4月から"

    assert names(shelters(text).shelters) == "北集会所 南公民館"
    assert names(districts(f"{bullet}池戸\n{bullet}平木").districts) == "池戸 平木"


def test_a_bullet_over_plain_names_makes_a_subheading():
    assert names(districts("地区名\n●北部\n池戸\n●南部\n○○台").districts) == "池戸 ○○台"

from collections import Counter

import pytest

from scenarios.japan.hazards import Designation
from scenarios.readers.lists.merging import merge
from tests.scenarios.readers.lists.test_shelters import read

EIGHT = "洪水,崖崩れ、土石流及び地滑り,高潮,地震,津波,大規模な火事,内水氾濫,火山現象"


def fit(text):
    return [" ".join(each.designations) for each in read(text).shelters]


def after(*lists):
    known = []
    for text in lists:
        known = merge(known, read(text).shelters).shelters
    return [(each.address, " ".join(each.designations)) for each in known]


@pytest.mark.parametrize(
    "header",
    [
        EIGHT,
        ",".join(f"災害種別_{each}" for each in EIGHT.split(",")),
        "洪水時,土砂災害,高潮,地震,津波（※1）,大規模火災,内水,噴火",
        "対象災害（洪水）,がけ崩れ・土石流・地すべり,高 潮,震災,津波,火災,内水はん濫,火山",
    ],
)
def test_each_column_gives_its_own_hazard(header):
    rows = (f"第{n},{','.join('1' if n == m else '' for m in range(8))}" for n in range(8))

    assert fit("\n".join([f"名称,{header}", *rows])) == list(Designation)


@pytest.mark.parametrize(
    "mark", ["1", "１", "1.0", "1.00E+00", "○", "〇", "◯", "◎", "●", "✓", "可", "TRUE"]
)
def test_marks_for_yes(mark):
    assert fit(f"名称,洪水,津波\n公民館,{mark},") == ["flood"]


@pytest.mark.parametrize("mark", ["", "0", "×", "✕", "Ｘ", "-", "－", "ー", "不可", "なし"])
def test_marks_for_no_need_no_warning(mark):
    found = read(f"名称,洪水,津波\n公民館,{mark},○")

    assert (found.shelters[0].designations, found.warnings) == (("tsunami",), ())


@pytest.mark.parametrize("mark", ["△", "○（2階以上）", "2", "未定", "有"])
def test_a_mark_that_is_not_understood_is_a_no_and_is_reported_once(mark):
    found = read(f"名称,洪水,津波\n公民館,{mark},○\n小学校,{mark},○")

    assert [each.designations for each in found.shelters] == [("tsunami",)] * 2
    (warning,) = found.warnings
    assert all(each in warning for each in ("2行目", "3行目", mark[0]))


@pytest.mark.parametrize("marks", ["×,×", "0,0", "-,-", "×,", "△,△"])
def test_a_row_that_only_says_no_is_ruled_out(marks):
    found = read(f"名称,洪水,土砂災害\n公民館,{marks}")

    assert found.shelters[0].ruled_out == ("flood", "landslide")
    assert "避難先にしません" in found.warnings[-1]


def test_a_blank_row_has_no_designation_and_is_reported():
    found = read("名称,洪水,土砂災害\n公民館,,")

    assert found.shelters[0].marks == {}
    assert "すべて空" in found.warnings[0]


@pytest.mark.parametrize(
    ("written", "hazards", "reported"),
    [
        ("洪水、地震", "flood earthquake", False),
        ("崖崩れ、土石流及び地滑り／津波", "landslide tsunami", False),
        ("風水害　地震", "flood earthquake", False),
        ("内水氾濫", "inland", False),
        ("すべて", " ".join(Designation), False),
        ("洪水（2階、3階）・地震", "earthquake", True),
        ("地震、津波を除く", "", True),
        ("洪水 × 地震 ○", "", True),
    ],
)
def test_one_column_may_list_the_hazards(written, hazards, reported):
    found = read(f"名称,対象災害\n公民館,{written}")

    assert " ".join(found.shelters[0].designations) == hazards
    assert bool(found.warnings) == reported


def test_the_kind_of_site_counts_only_where_it_names_hazards():
    text = "名称,種別\n公民館,福祉避難所\n浜,津波避難タワー\n広場,地震"

    assert fit(text) == ["", "tsunami", "earthquake"]
    assert read(text).warnings == ()


def test_a_hazard_with_two_columns_needs_a_yes_in_both():
    assert fit("名称,洪水（計画規模）,洪水（想定最大規模）\n甲,○,×\n乙,○,○") == ["", "flood"]


def test_lying_in_a_danger_zone_is_no_designation():
    assert fit("名称,土砂災害警戒区域,津波（浸水想定区域）\n公民館,○,○") == [""]


def test_hazards_in_a_second_tier_of_the_header_and_dittos_are_read():
    assert fit("名称,住所,災害種別,\n,,洪水,津波\n甲,宮ノ川,×,○\n乙,来栖野,○,〃") == [
        "tsunami",
        "flood tsunami",
    ]


def test_the_rows_of_one_site_add_up_unless_one_says_no():
    assert fit("名称,洪水,地震,津波\n甲,○,,○\n甲,,○,×") == ["flood earthquake"] * 2


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(
    "plain",
    [
        "ID,名称,住所\n111,小学校,宮ノ川３丁目１１番１号",
        "ID,名称\n111,小学校",
        "ID,名称,住所\n201,小学校,来栖野5",
    ],
)
def test_a_site_that_is_also_in_a_list_without_designations_keeps_them(plain, turned):
    lists = ["ID,名称,住所,津波\n201,小学校,高知県幡多郡三原村宮ノ川3-11-1,1", plain]

    assert {hazards for _, hazards in after(*lists[:: -1 if turned else 1])} == {"tsunami"}


def test_a_later_list_changes_only_the_hazards_that_it_speaks_of():
    first, second = "名称,洪水,地震\n甲,○,○", "名称,洪水,津波\n甲,×,○"

    assert after(first, second) == [(None, "earthquake tsunami")]


def test_designations_never_pass_to_a_namesake_or_to_the_next_holder_of_an_id():
    tower = "名称,住所,津波\n神社,来栖野2,○"

    assert after(tower, "名称,住所\n神社,宮ノ川1\n神社,来栖野2") == [
        ("来栖野2", "tsunami"),
        ("宮ノ川1", ""),
    ]
    assert after("ID,名称,津波\n1,タワー,○", "ID,名称\n1,公民館") == [(None, "tsunami"), (None, "")]


@pytest.mark.parametrize(
    ("file", "counts"),
    [
        ("kochi_shitei_hinanjo.csv", {"tsunami": 0, "flood": 0}),
        ("takamatsu_evacuation_space.xlsx", {"tsunami": 163, "landslide": 175, "flood": 108}),
        ("wakayama_yuasa_2015.csv", {"tsunami": 42, "landslide": 0}),
    ],
)
def test_published_lists_give_the_sites_that_they_mark(shared, file, counts):
    shelters = read((shared / "data" / "shelters" / file).read_bytes()).shelters
    found = Counter(hazard for each in shelters for hazard in each.designations)

    assert {hazard: found[hazard] for hazard in counts} == counts


@pytest.mark.parametrize(("town", "ones"), [("ueda", 320), ("matsuyama", 1465), ("ishikawa", 5485)])
def test_every_1_of_a_national_layout_is_a_designation(shared, town, ones):
    (file,) = (shared / "data" / "shelters").glob(f"{town}*")

    assert sum(len(each.designations) for each in read(file.read_bytes()).shelters) == ones


@pytest.mark.parametrize(
    "header",
    [
        *("{}時の使用可否", "{}への適否", "{}のとき使えるか", "避難可否（{}）", "{}避難場所"),
        *("{}時 利用可・不可", "{}発生時の開設", "{}（○：可　×：不可）", "{}時の使用可否※1"),
    ],
)
def test_a_header_that_says_a_site_can_be_used_gives_designations(header):
    labels = ",".join(map(header.format, ("洪水", "土砂災害", "津波")))
    text = f"名称,{labels}\nタワー,×,否,○\n会館,適,○,×"

    assert (fit(text), read(text).warnings) == (["tsunami", "flood landslide"], ())


@pytest.mark.parametrize(
    "label",
    [
        *("洪水浸水想定区域内", "土砂災害警戒区域", "土砂災害警戒区域の指定", "津波浸水深"),
        *("洪水時の使用不可", "洪水（使用不可）", "洪水（浸水あり）", "洪水時の孤立", "火災報知器"),
        *("津波の有無", "土砂災害の発生状況", "津波避難対象", "洪水の可能性"),
    ],
)
def test_a_mark_that_may_mean_something_else_is_not_read_and_its_column_is_named(label):
    found = read(f"名称,住所,{label}\n甲,宮ノ川,○\n乙,来栖野,×")

    assert [each.marks for each in found.shelters] == [{}, {}]
    (warning,) = found.warnings
    assert all(each in warning for each in ("1行目", label))


@pytest.mark.parametrize(
    ("label", "cell"), [("洪水時の避難先", "小学校"), ("使用できない災害", "洪水、土砂災害")]
)
def test_a_column_of_words_about_hazards_is_not_read_and_is_named(label, cell):
    found = read(f"名称,{label}\n甲,{cell}\n乙,-")

    assert [each.marks for each in found.shelters] == [{}, {}]
    assert [label in each for each in found.warnings] == [True]


def test_remarks_on_a_hazard_that_was_read_need_no_warning():
    assert read("名称,洪水,洪水時の階,津波の備考\n甲,○,2階以上,").warnings == ()


def test_a_listed_hazard_may_say_that_it_is_the_only_one():
    text = "名称,対応災害\n塔,津波のみ\n館,洪水時・地震時"

    assert fit(text) == ["tsunami", "flood earthquake"]

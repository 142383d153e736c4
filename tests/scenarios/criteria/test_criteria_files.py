import pytest

from scenarios.base.refusal import Refusal
from scenarios.criteria import (
    Observations,
    advise,
    areas_of,
    built_in_criteria,
    load_criteria,
    starter,
)
from scenarios.japan.municipalities import find_municipality

FILLED = """\
municipality: 三原村
gauges:
  中央橋: {氾濫注意水位: 2.0, 避難判断水位: 3.0, 氾濫危険水位: 3.5, 氾濫開始相当水位: 4.2}
  谷橋: {避難判断水位: 1.0, 氾濫危険水位: 1.5}
rivers:
  本川: {kind: 水位周知河川, gauges: [中央橋], districts: [一区]}
  支川: {follows: 本川, districts: [二区]}
  谷川: {kind: その他河川, gauges: [谷橋], index: {基準2: 5, 基準Ⅲ: 6}, districts: [二区]}
areas:
  東地域: {一区: 1200, 二区: 不明}
""" + starter().partition("# ----")[2].partition("\n")[2]


@pytest.fixture
def load(tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "criteria.yaml"
        path.write_text(text, encoding)
        return load_criteria(str(path))

    return read


@pytest.mark.parametrize("written", ["上田市", "長野県上田市", "202037"])
def test_built_in_criteria_are_found_by_any_form_of_the_name(written):
    assert load_criteria(written) is built_in_criteria(find_municipality("上田市"))


def test_a_municipality_without_criteria_is_pointed_to_the_starter():
    with pytest.raises(Refusal, match="内蔵していません") as refused:
        load_criteria("三原村")
    assert "--starter" in refused.value.command_line


def test_districts_know_their_area():
    areas = areas_of(load_criteria("上田市"))
    assert [areas[each] for each in ("踏入", "荻窪", "沖")] == ["上田地域", "丸子地域", "武石地域"]


def test_a_form_is_offered_only_what_the_criteria_read():
    criteria = load_criteria("上田市")
    assert {"上昇予測", "山鳴り"} <= set(criteria.sightings)
    assert "通行規制" not in criteria.sightings
    assert "レベル3大雨警報" in criteria.warnings
    assert "レベル4高潮危険警報" not in criteria.warnings


def test_the_starter_is_refused_until_it_is_filled_in(load):
    with pytest.raises(Refusal, match="municipality がありません"):
        load(starter())


def test_the_examples_in_the_starter_work_once_uncommented(load):
    text = starter().replace("\n#  ", "\n  ").replace("municipality:", "municipality: 三原村")
    orders = advise(load(text), Observations(gauges={"B橋": "3.5"})).orders
    assert [(each.river, each.level) for each in orders] == [("A川", 4), ("C川", 4)]


@pytest.mark.parametrize(
    ("observed", "levels"),
    [
        ({"gauges": {"中央橋": "4.19"}}, [4, 4]),
        ({"gauges": {"中央橋": "4.2"}}, [5, 5]),
        ({"gauges": {"中央橋": "2.1"}, "seen": ["本川=上流大雨"]}, [3, 3]),
        ({"gauges": {"谷橋": "1.5"}}, []),
        ({"gauges": {"谷橋": "1.0"}, "indexes": {"谷川": "5"}}, [3]),
        ({"gauges": {"谷橋": "1.5"}, "seen": ["谷川=上流急上昇"]}, [4]),
        ({"kikikuru": {"谷川": "黒"}}, [5]),
        ({"kikikuru": {"一区": "黒"}}, [5]),
        ({"kikikuru": {"一区": "濃い紫"}}, [4]),
        ({"warnings": ["大雨特別警報（土砂災害）"]}, [5]),
        ({"seen": ["一区=通行規制"]}, [3]),
    ],
)
def test_the_national_criteria_apply_to_a_filled_starter(load, observed, levels):
    assert [each.level for each in advise(load(FILLED), Observations(**observed)).orders] == levels


def test_an_area_that_is_named_after_a_river_does_not_take_the_river_s_colour(load):
    orders = advise(
        load(FILLED.replace("東地域", "谷川")), Observations(kikikuru={"谷川": "黒"})
    ).orders
    assert [each.hazard for each in orders] == ["flood"]


def test_a_rule_for_the_former_rain_warning_is_not_met_by_the_flood_warning(load):
    criteria = load(FILLED.replace("seen: 通行規制", "warning: 大雨警報"))
    assert advise(criteria, Observations(warnings=["洪水警報"])).orders == ()
    assert advise(criteria, Observations(warnings=["大雨警報"])).orders


def test_a_file_as_people_type_and_save_it_reads_like_a_clean_one(load):
    typed = FILLED.replace("3.5,", "３．５ｍ,").replace("1200", '"1,200"').replace("\n", "\r\n")
    assert load(typed, "cp932").model_dump() == load(FILLED).model_dump()


def test_a_line_break_in_a_name_becomes_a_space(load):
    assert load(FILLED.replace("一区", '"一\\n区"')).districts == ("一 区", "二区")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("三原村", "三腹村", "1行目.*三原村"),
        ("避難判断水位: 3.0", "避難判断水位: 3.6", "3行目.*氾濫危険水位より大きく"),
        ("避難判断水位: 3.0", "避難判断水位: nan", "3行目"),
        ("避難判断水位: 3.0", "避難水位: 3.0", "3行目.*避難判断水位"),
        ("氾濫注意水位: 2.0, ", "", "3行目.*氾濫注意水位がありません"),
        ("gauges: [中央橋], ", "", "6行目.*観測所を書いて"),
        ("gauges: [中央橋]", "gauges: [中橋]", "6行目.*中央橋"),
        ("kind: 水位周知河川", "kind: 周知河川", "6行目.*水位周知河川"),
        ("kind: その他河川", "kind: 水位設定のない河川", "8行目.*水位を使う基準がありません"),
        ("districts: [一区]", "districts: [三区]", "6行目.*三区"),
        ("follows: 本川", "follows: 支川", "7行目.*本川"),
        ("follows: 本川, ", "", "7行目.*kind"),
        ("follows: 本川", "follows: 本川, gauges: [谷橋]", "7行目.*だけを"),
        ("一区: 1200", "一区: -1", "10行目.*0 以上"),
        ("一区: 1200", "一区: 1,200", "10行目.*カンマ"),
        ("氾濫危険水位: 3.5", "氾濫危険水位: 3,5", "3行目.*カンマ"),
        ("二区: 不明}", "二区: 不明}\n  西地域:\n    三区:", "12行目.*不明"),
        ("二区: 不明}", "二区: 不明}\n  西地域: {一区: 1}", "11行目.*同じです"),
        ("二区: 不明}", "二区: 不明}\ngroups: {東: [三区]}", "11行目.*三区"),
        ("二区: 不明}", "二区: 不明}\ngroups: {本川: [一区]}", "11行目.*同じです"),
        ("kind: 水位周知河川", "name: 一区, kind: 水位周知河川", "6行目.*同じです"),
        ("follows: 本川", "follows: 本川, upstream: [奥橋]", "7行目.*だけを"),
        ("{level: 3, seen: 通行規制}", "{level: 3}", "条件がありません"),
        ("{level: 3, seen: 通行規制}", "{level: 2, seen: 通行規制}", "3, 4, 5"),
        ("seen: 通行規制", "seen: 通行止", "通行規制 のこと"),
        ("seen: 通行規制", "warning: 大雨警法", "大雨警報"),
        ("seen: 通行規制", "reaches: 避難判断水位", "土砂災害の基準に"),
        ("seen: 通行規制", "seen: 通行規制, occurred: true", "level 5"),
        ("{level: 4, index: 基準Ⅲ}", "{level: 4, index: 複合基準}", "複合基準だけでは"),
    ],
)
def test_a_fault_in_a_file_is_refused_with_its_line(load, right, wrong, message):
    with pytest.raises(Refusal, match=message):
        load(FILLED.replace(right, wrong))

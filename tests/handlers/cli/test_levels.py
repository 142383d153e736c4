import re
from pathlib import Path

import pytest

from scenarios.japan.weather.warnings import weather_warnings

DOCS = (Path(__file__).parents[3] / "docs" / "levels.md").read_text("utf-8")


def test_each_level_has_its_action_and_the_warnings_under_both_names(kunren):
    five, four, three, two, one, ways = kunren("levels").out.split("■")[1:]
    assert "緊急安全確保" in five
    assert "全員避難" in four
    assert "レベル4土砂災害危険警報　旧 土砂災害警戒情報" in four
    assert "洪水警報" in three
    assert "自らの避難行動を確認" in two
    assert "早期注意情報" in one
    assert all("屋内安全確保" in each for each in (four, three))
    assert "洪水と高潮でだけ" in ways


@pytest.mark.parametrize("name", ["室戸市", "高知県"])
def test_lead_times_and_level_5_rules_have_the_figures_of_the_agency_s_table(kunren, shared, name):
    table = (shared / "sources" / "kochi-warning-criteria.txt").read_text("utf-8")
    rows = dict(re.findall(r"^[^\t]*\t(レベル\d[^\t]+)\t([^\t]+)", table, re.MULTILINE))
    shown = dict(
        re.findall(
            r"・(レベル\d\S+?)(?:特別|危険)?(?:警報|注意報): (.*)", kunren("levels", name).out
        )
    )

    def figures(text):
        return re.findall(r"おおむね([\d~]+(?:個以上|時間[前先]))", text.replace("～", "~"))

    expected = {warning: figures(row) for warning, row in rows.items() if figures(row)}
    assert len(expected) == 7
    assert {warning: figures(shown[warning]) for warning in expected} == expected


def test_an_inland_area_is_told_no_lead_times_for_a_surge(kunren):
    area = kunren("levels", "大川村").out.partition("大川村の予報区")[2]
    assert "2時間先" in area
    assert "時間前" not in area


def test_the_docs_list_the_names_that_are_built_in():
    rows = re.findall(r"\| (レベル\d\S+|早期注意情報) \| ?(\S*) \|$", DOCS, re.MULTILINE)
    assert dict(rows) == {w.name: "、".join(w.formerly) for w in weather_warnings() if w.level}


def test_the_examples_in_the_docs_work(kunren):
    _, area, readings, own = (
        kunren(*line.split()).out for line in re.findall("^kunren (levels.*)", DOCS, re.MULTILINE)
    )
    assert "予報区: 高知県 東部 室戸" in area
    assert "大雨、土砂災害、高潮、大雪の基準値は内蔵していません" in area
    assert "陸上: 暴風警報の基準（20 m/s）に到達" in readings
    assert "海上: 強風注意報の基準（15 m/s）に到達。暴風警報まであと 3 m/s" in readings
    assert "波浪注意報の基準（3.0 m）に到達" in readings
    assert "レベル4高潮危険警報の基準（2.2）に到達。レベル5高潮特別警報まであと 0.2" in own


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("檮原町 --wind １１．９ｍ／ｓ", "どの基準にも未到達"),
        ("大川村 --wave 7", "有義波高の基準がありません"),
        ("佐川町 --wind 20", "この地域の列がありません"),
        ("上田市", "長野県 中部 上田地域"),
        ("札幌市", "内蔵していません"),
    ],
)
def test_the_answer_says_what_is_and_is_not_known(kunren, arguments, said):
    assert said in kunren("levels", *arguments.split()).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--wind 20", "市町村の名前"),
        ("上田市 --wind 20", "内蔵していません"),
        ("高知市 --wind nan", "数として読めません"),
        ("高知市 --wave -1", "負の数"),
        ("高知", "高知市"),
        ("--value 2", "組で"),
        ("--threshold 大雨警報=2 --value 2", "どちらか"),
        ("--threshold 洪水警報=2 --threshold 高潮警報=3 --value 2", "分けて"),
        ("--threshold 高潮警報=3 --threshold レベル5高潮特別警報=2 --value 2", "より大きく"),
    ],
)
def test_bad_input_is_refused(kunren, arguments, message):
    result = kunren("levels", *arguments.split())
    assert (result.status, result.out) == (1, "")
    assert message in result.err

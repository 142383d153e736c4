"""What a decision step shows, and the answer that it expects."""

import pytest

from messages.guidance.criteria_table import criteria_table
from scenarios.criteria import Observations, load_criteria
from scenarios.library import LIBRARY
from scenarios.plan.from_yaml import load_plan
from tests.handlers.slack.officer import found

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

CITY = "上田市"
FIRST = "{warnings: [洪水警報], indexes: {阿鳥川: 4.8, 室賀川: 9.2}}"


@pytest.fixture
def deciding(harness, tmp_path):
    """The form of the built-in drill's first decision, with these observations in its place."""

    async def opened(observations=FIRST, *, blind=True):
        script = (LIBRARY / "scenarios" / "ueda-decisions.yaml").read_text("utf-8")
        path = tmp_path / "decisions.yaml"
        path.write_text(script.replace(FIRST, observations), "utf-8")
        await harness.start(load_plan(str(path)), blind=blind)
        await harness.go_to("09:35")
        return await harness.form(CITY, 2)

    return opened


def table(form):
    return form.shown.partition("📖")[2].partition("災害の種類")[0]


async def test_a_blind_form_has_every_level_s_rules_and_each_observed_river(deciding):
    shown = table(await deciding())

    for words in (
        "【警戒レベル3 高齢者等避難】",
        "レベル3大雨警報（旧 洪水警報）の発表、かつ 流域雨量指数が基準Ⅱに到達",
        "【警戒レベル5 緊急安全確保】",
        "■ 阿鳥川\n流域雨量指数: 基準Ⅱ 4.8、基準Ⅲ 5.3\n対象地区: 岡、浦野",
        "■ 室賀川\n流域雨量指数: 基準Ⅱ 9.3、基準Ⅲ 10.2",
    ):
        assert words in shown
    assert "産川" not in shown


def test_the_table_is_the_same_whichever_river_meets_a_criterion():
    criteria = load_criteria(CITY)
    one, other = (
        criteria_table(criteria, Observations(indexes=indexes, kikikuru={"西内": colour}))
        for indexes, colour in (
            ({"阿鳥川": "9", "室賀川": "1"}, "白"),
            ({"室賀川": "11", "阿鳥川": "1"}, "黒"),
        )
    )
    assert one == other


async def test_a_guided_form_has_no_table(deciding):
    assert "発令基準" not in (await deciding(blind=False)).shown


async def test_the_table_for_every_place_at_once_arrives_whole_with_the_form(deciding):
    form = await deciding("{seen: [夜間豪雨], kikikuru: {内村: 赤}}")

    assert all(f"■ {river}" in table(form) for river in load_criteria(CITY).rivers)
    assert "■ 内村の地区: 西内、平井" in table(form)
    assert "districts-2" in form.inputs


WIDE = "{warnings: [土砂災害警戒情報], kikikuru: {野倉: 白}, seen: [西内=土砂災害]}"


@pytest.mark.parametrize("blind", [True, False])
async def test_the_answer_for_nearly_every_district_is_the_whole_city(harness, deciding, blind):
    form = await deciding(WIDE, blind=blind)
    typed = {"level-0": "4", "level-1": "5", "occurred": ["yes"]}
    for name, words in (("districts-0", "全域"), ("except-0", "野倉"), ("districts-1", "西内")):
        typed[name] = await found(form, name, words)

    await form.submit(typed if blind else None)

    member = harness.drill.participants[CITY]
    levels = {key.district: level for key, level in member.situation.levels().items()}
    assert member.reports[2].differences == ()
    assert (levels["西内"], levels["踏入"], "野倉" in levels) == (5, 4, False)
    bodies = "".join(each.body for each in member.reports[2].broadcasts)
    assert "市全域（野倉を除く）" in bodies

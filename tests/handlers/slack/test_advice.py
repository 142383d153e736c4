import pytest

from bot.store.places import store_districts
from handlers.practice.room import Errors
from messages.slack.tools.options import colour_options, sighting_options
from scenarios.base.times import hhmm
from scenarios.criteria import Observations, advise, load_criteria
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District
from scenarios.situation.kinds.decisions import DecisionTask
from tests.handlers.slack.officer import found, opens, says, sent
from tests.support.screens import follow

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


@pytest.fixture
async def officer(harness):
    await harness.open()
    return harness.room.add_person("当直")


async def test_a_reading_leads_to_advice_and_one_press_further_to_the_text(officer, kunren):
    picker = await follow(await officer.open_home(), "発令の判断")
    (ueda,) = await found(picker, "municipality", "長野 上田")
    form = await sent(picker, {"municipality": ueda})

    advice = await sent(form, {"gauge-生田": "４．０ｍ"})
    for words in ("警戒レベル4 避難指示", "41地区、20,244世帯", "氾濫危険水位 4.0 m に到達"):
        assert words in advice.shown
    assert "次のどれかで警戒レベル5" in advice.shown
    assert "市町村長" in advice.shown

    text = await follow(await follow(advice, "伝達文を作る"), "緊急速報メール")
    command = kunren("advise", "上田市", "--gauge", "生田=4.0", "--json").json["orders"][0][
        "command"
    ]
    parts = kunren(*command.split()[1:], "--medium", "area-mail", "--at", "00:00", "--json").json
    assert all(part["body"] in text.shown for part in parts["parts"])
    assert text.shown.count("/200文字") == len(parts["parts"]) > 1

    again = await follow(await follow(text, "発令の目安に戻る"), "入力を直す")
    assert again.inputs["gauge-生田"].initial == "4.0"


async def test_a_river_and_those_that_follow_it_can_go_out_as_one_text(officer):
    advice = await sent(await opens(officer, "判断 上田市"), {"gauge-生田": "4.0"})

    text = await follow(advice, "レベル4の44地区をまとめて伝達文に")

    total = advise(load_criteria("上田市"), Observations(gauges={"生田": "4.0"})).total
    assert all(name in text.shown for name in (*total.districts, "千曲川・塩川沢川・笠石川"))


async def test_below_a_threshold_it_says_what_is_missing_and_a_forecast_supplies_it(officer):
    advice = await sent(await opens(officer, "判断 上田市"), {"gauge-生田": "3.1"})
    assert advice.shown.startswith("⚠️ 警戒レベル3相当の情報あり")
    assert "あと 0.9 m" in advice.shown

    form = await follow(advice, "入力を直す")
    advice = await sent(form, {"seen": await found(form, "seen", "生田 上昇予測")})

    assert "警戒レベル3 高齢者等避難（千曲川の洪水）" in advice.shown


async def test_a_bad_reading_is_refused_at_its_own_field(officer):
    form = await opens(officer, "判断 上田市")
    colours = await found(form, "kikikuru", "西内 赤", "西内 黒")

    for name, value, words in (
        ("gauge-依田橋", "-1", "負の数"),
        ("gauge-神川", "nan", "数として読めません"),
        ("indexes", "産河=12.7", "産川"),
        ("indexes", "12.7", "のように"),
        ("kikikuru", colours, "違う値が2つ"),
        ("gauge-生田", None, "どれか1つ"),
    ):
        refused = await form.submit({name: value})
        assert isinstance(refused, Errors)
        assert words in refused.errors[name]


def test_the_evaluator_uses_every_kind_of_observation_that_the_form_offers():
    criteria = load_criteria("上田市")
    others = tuple(name for name in criteria.districts if name not in ("西内", *criteria.rivers))

    for value in sighting_options(criteria):
        if value.partition("=")[0].removesuffix("のため池") not in others:
            assert not advise(criteria, Observations(seen=(value,))).notes, value
    assert {"西内=濃い紫", "千曲川=黒"} <= colour_options(criteria).keys()


async def test_an_order_for_every_district_of_ueda_is_one_mail_and_can_be_split_by_name(officer):
    form = await opens(officer, "判断 上田市")
    advice = await sent(form, {"warnings": ["レベル4土砂災害危険警報"]})
    assert "241地区" in advice.shown

    whole = await follow(await follow(advice, "伝達文を作る"), "緊急速報メール")
    assert "市全域" in whole.shown
    assert whole.shown.count("/200文字") == 1

    names = "、".join(load_criteria("上田市").districts)
    edited = await sent(
        await follow(whole, "内容を直す"), {"districts": [], "typed_districts": names}
    )
    text = await follow(await follow(edited, "英語"), "X")

    shown = text.shown
    while "次のページ" in text.shown:
        shown += (await follow(text, "次のページ →")).shown
    assert all(name in shown for name in load_criteria("上田市").districts)
    assert shown.count("/280") == shown.count("[訓練 DRILL]") > 1


async def test_a_yellow_district_is_named_as_left_out_of_the_whole_city(officer):
    form = await opens(officer, "判断 上田市")
    colours = await found(form, "kikikuru", "西内 黄", "別所 白")
    advice = await sent(form, {"warnings": ["レベル4土砂災害危険警報"], "kikikuru": colours})
    assert "別所（白）、西内（黄）は土砂災害の対象から外しました" in advice.shown

    text = await follow(advice, "伝達文を作る")
    area = "市全域（分去、大湯、院内、上手、西内を除く）"
    assert area in text.shown
    assert area in (await sent(await follow(text, "内容を直す"))).shown


async def test_a_black_river_heads_the_advice_above_another_river_s_order(officer):
    form = await opens(officer, "判断 上田市")
    black = await found(form, "kikikuru", "依田川 黒")
    advice = await sent(form, {"gauge-生田": "4.0", "kikikuru": black})

    header = advice.shown.splitlines()[0]
    assert header == "⚠️ 警戒レベル5相当の情報あり／発令基準では 🟣 警戒レベル4 避難指示"
    assert "依田橋の水位" in advice.shown.partition("次に確かめること")[2]


async def test_low_water_is_said_to_meet_no_criterion(officer):
    advice = await sent(await opens(officer, "判断 上田市"), {"gauge-生田": "2.0"})
    assert advice.shown.startswith("発令基準に該当なし")


async def test_a_tsunami_warning_can_be_entered_and_is_kept_in_the_form(officer):
    advice = await sent(await opens(officer, "判断 黒潮町"), {"other_warnings": ["大津波警報"]})
    assert advice.shown.startswith("⚠️ 避難指示相当の情報あり")
    assert (await sent(await follow(advice, "入力を直す"))).shown == advice.shown


async def test_advice_for_every_river_at_once_is_paged_and_no_order_is_lost(officer):
    form = await opens(officer, "判断 上田市")
    advice = await sent(form, {"seen": await found(form, "seen", "夜間豪雨")})

    shown = advice.shown
    while "次のページ" in advice.shown:
        shown += (await follow(advice, "次のページ →")).shown

    orders = advise(load_criteria("上田市"), Observations(seen=("夜間豪雨",))).orders
    assert shown.count("伝達文を作る") == len(orders) > 25


async def test_elsewhere_the_national_example_is_applied_to_the_imported_districts(
    harness, officer
):
    mihara = find_municipality("三原村")
    districts = [District(mihara, name, "北部") for name in ("宮ノ川", "来栖野", "柚ノ木")]
    store_districts(harness.store.drills.database, districts)
    form = await opens(officer, "判断 三原村")
    river = {"river": "下ノ加江川", "height": "3.5", "evacuation": "3", "districts": ["宮ノ川"]}

    assert "danger" in (await form.submit(river)).errors
    assert "danger" in (await form.submit(river | {"danger": "2"})).errors
    advice = await sent(form, river | {"danger": "3.5", "kikikuru": ["柚ノ木=黒"]})

    for words in (
        "国の例",
        "避難指示（下ノ加江川の洪水）",
        "緊急安全確保（土砂災害",
        "世帯数は不明",
    ):
        assert words in advice.shown
    assert "柚ノ木" in (await follow(advice, "伝達文を作る")).shown


async def test_elsewhere_a_black_river_is_level_5_and_an_unread_warning_is_not_calm(officer):
    form = await opens(officer, "判断 三原村")
    warned = await sent(form, {"warnings": ["レベル5大雨特別警報"]})
    assert "警戒レベル5相当（洪水）" in warned.shown

    river = {"river": "本川", "height": "1", "evacuation": "3", "danger": "4", "colour": "黒"}
    advice = await sent(await follow(warned, "入力を直す"), river | {"districts": ["宮ノ川"]})
    assert "緊急安全確保（本川の洪水、切迫）" in advice.shown
    assert (await sent(await follow(advice, "入力を直す"))).shown == advice.shown


async def test_a_warning_for_a_whole_city_of_postal_districts_names_the_whole_city(officer):
    form = await opens(officer, "判断 札幌市")
    advice = await sent(form, {"warnings": ["レベル4土砂災害危険警報"]})

    assert "対象を絞ってください" in advice.shown
    assert "市全域" in (await follow(advice, "伝達文を作る")).shown


@pytest.mark.parametrize("blind", [True, False])
async def test_a_blind_drill_withholds_advice_only_while_a_decision_is_open(harness, blind):
    await harness.start("ueda-decisions", blind=blind)
    steps = harness.drill.tracks["上田市"].steps
    step = next(each for each in steps if isinstance(each.task, DecisionTask))
    person = harness["上田市"]
    early = await opens(person, "判断")
    await harness.go_to(hhmm(step.start))

    result = await early.submit({"gauge-生田": "4.0"})
    assert isinstance(result, Errors) == blind
    await early.close()
    if blind:
        assert f"項番{step.number}" in await says(person, "判断 上田市")
        assert "gauge-生田" in (await opens(harness.prefecture, "判断 上田市")).inputs
        await harness.play_to(hhmm(step.deadline))
        assert "gauge-生田" in (await opens(person, "判断")).inputs


async def test_the_text_for_a_lower_order_names_the_graver_one_also_once_it_is_edited(officer):
    form = await opens(officer, "判断 上田市")
    seen = await found(form, "seen", "踏入 土砂災害 発生")
    advice = await sent(form, {"gauge-生田": "4.0", "seen": seen})
    graver = "踏入に、土砂災害の警戒レベル5"

    text = await follow(advice, "レベル4の44地区をまとめて伝達文に")

    assert graver in text.shown
    assert graver in (await sent(await follow(text, "内容を直す"), {})).shown

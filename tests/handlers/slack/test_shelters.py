"""A municipality names its real shelters."""

import pytest

from scenarios.plan.model import Step
from tests.handlers.slack.test_stale_forms import colleague
from tests.support.harness import small_kochi
from tests.support.screens import follow
from tests.support.shelters import TOWN, A, B, E, broadcasts, name, opened, places, serving

pytestmark = pytest.mark.usefixtures("valid_views")


async def test_with_every_shelter_named_no_broadcast_has_a_provisional_one(harness):
    await harness.start()
    form = await opened(harness)

    await form.submit({field: f"第{field[-1]}小学校" for field in form.inputs})
    await harness.play_to("14:30")

    assert "第0小学校" in broadcasts(harness)
    assert "（仮）" not in broadcasts(harness)
    assert harness.drill.participants[TOWN].situation.shelters.keys() >= {"第0小学校", "第6小学校"}
    assert not harness.drill.wrong


async def test_the_answer_says_what_is_left_and_leads_to_the_readings(harness):
    await harness.start()

    answer = (await name(harness, {A: " 大月　小学校 "})).modal

    assert serving(harness, "A") == ["大月 小学校"]
    assert "（未入力）" in answer.shown
    assert "読みが分かりません（任意）： 大月 小学校" in answer.shown
    readings = await follow(answer, "読みを直す")
    assert any(each.label.startswith("大月 小学校") for each in readings.inputs.values())


@pytest.mark.parametrize(
    ("values", "field", "said"),
    [
        ({A: "第1小学校", B: "第１小学校"}, B, "避難所にもなっています"),
        ({A: "中央公民館(仮)"}, A, "仮の名前です"),
        ({A: "－－"}, A, "文字がなく"),
    ],
)
async def test_a_bad_name_is_refused_beside_its_field(harness, values, field, said):
    await harness.start()
    before = places(harness)

    result = await name(harness, values | {E: "正しい名前"})

    assert said in result.errors[field]
    assert places(harness) == before


async def test_a_form_sent_as_it_was_records_nothing(harness):
    await harness.start()
    journal = harness.drill.journal

    assert "変わっていません" in (await name(harness, {A: "　"})).modal.shown
    assert harness.drill.journal == journal


async def test_a_mistyped_name_leaves_no_trace_and_a_blank_takes_a_name_back(harness):
    await harness.start()
    before = serving(harness, "B")
    await name(harness, {A: "大付小学校", B: "公民館"})

    await name(harness, {A: "大月小学校", B: ""})

    real = [each.name for each in places(harness).shelters if not each.provisional]
    assert (real, serving(harness, "B")) == (["大月小学校"], before)


async def test_two_shelters_can_change_places(harness):
    await harness.start()
    await name(harness, {A: "東小", B: "西小"})

    await name(harness, {A: "西小", B: "東小"})

    assert (serving(harness, "A"), serving(harness, "B")) == (["西小"], ["東小"])


async def test_a_colleague_s_name_stays_when_an_older_form_is_sent(harness):
    await harness.start()
    older = await opened(harness, by=await colleague(harness, TOWN))
    await name(harness, {A: "東小"})

    assert "避難所にもなっています" in (await older.submit({B: "東小"})).errors[B]
    await older.submit({B: "西小"})

    assert (serving(harness, "A"), serving(harness, "B")) == (["東小"], ["西小"])


async def test_a_form_for_a_district_that_has_been_renamed_since_is_refused(harness):
    await harness.start()
    older = await opened(harness, by=await colleague(harness, TOWN))
    await (await opened(harness, "地区名を変える")).submit({"A": "新町"})

    assert "割り当てが変わりました" in (await older.submit({A: "東小"})).errors[A]


async def test_a_shelter_that_has_been_opened_keeps_its_name_and_the_others_do_not(harness):
    await harness.start()
    await harness.play_to("13:45")

    assert "すでに発信に使った" in (await name(harness, {A: "東小"})).errors[A]
    await name(harness, {E: "西小"})

    assert serving(harness, "E") == ["西小"]


async def test_a_listed_shelter_is_picked_or_typed_and_comes_with_its_reading(harness, imports):
    await harness.open()
    rows = (f"第{n}集会所,だい{'あいうえおかきくけ'[n]}," for n in range(9))
    await imports(TOWN, "shelters", "名称,ふりがな,住所", *rows)
    await harness.start()

    await name(harness, {"listed-0": "第8集会所", B: "第７集会所"})

    assert (serving(harness, "A"), serving(harness, "B")) == (["第8集会所"], ["第7集会所"])
    assert places(harness).readings["第8集会所"] == "だいけ"
    assert len(places(harness).shelters) == 9
    twice = await name(harness, {"listed-0": "第0集会所", A: "別の名前"})
    assert "どちらかを消して" in twice.errors[A]


async def test_a_long_list_is_searched(harness, imports):
    await harness.open()
    await imports(TOWN, "shelters", "名称", *(f"第{n}集会所" for n in range(300)))
    await harness.start()
    form = await opened(harness)

    (found,) = await form.suggest("listed-0", "第299")
    await form.submit({"listed-0": found})

    assert serving(harness, "A") == ["第299集会所"]


async def test_a_script_with_many_shelters_has_a_second_page(harness):
    plan = small_kochi()
    task = {"kind": "shelter-open", "districts": list("AAAAAABBBBBB")}
    steps = (Step(number=1, start="13:25", title="開設", task=task),)
    group = plan.tracks[1].model_copy(update={"steps": steps})
    await harness.start(plan.model_copy(update={"tracks": (plan.tracks[0], group)}))

    form = await follow(await opened(harness), "次のページ →")
    await form.submit({"shelter-11": "東小"})

    assert serving(harness, "B")[5] == "東小"


async def test_a_typed_name_that_two_listed_sites_have_is_not_guessed_at(harness, imports):
    await harness.open()
    await imports(TOWN, "shelters", "名称,住所", "公民館,山1", "公民館,川2")
    await harness.start()

    assert "一覧から選んで" in (await name(harness, {E: "公民館"})).errors[E]


async def test_the_form_does_not_tell_beforehand_where_a_decision_will_fall(harness):
    await harness.start("ueda-decisions", blind=True)

    form = await opened(harness, town="上田市")

    assert "当日まで伏せている" in form.shown
    assert "浦野" not in form.shown


async def test_a_form_drawn_before_a_blind_start_names_the_districts_that_it_showed(harness):
    plan = small_kochi()
    task = {"kind": "shelter-open", "districts": ["浜", "B"]}
    steps = (Step(number=1, start="13:25", title="開設", task=task),)
    group = plan.tracks[1].model_copy(update={"steps": steps})
    await harness.start(plan.model_copy(update={"tracks": (plan.tracks[0], group)}), blind=True)
    await (await opened(harness, "地区名を変える")).submit({"A": "浜"})
    form = await opened(harness)
    (field,) = (key for key, each in form.inputs.items() if each.label.startswith("B："))
    await harness.go_to("13:16")

    await form.submit({field: "東小"})

    assert serving(harness, "B") == ["東小"]

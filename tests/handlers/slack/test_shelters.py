"""A municipality names its real shelters."""

import asyncio

import pytest

from handlers.practice.room import Closed, Errors
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Step
from tests.handlers.cli.test_places import listing
from tests.handlers.slack.test_stale_forms import colleague
from tests.support.harness import small_kochi
from tests.support.screens import districts, follow

pytestmark = pytest.mark.usefixtures("valid_views")

TOWN, COAST = "大月町", "室戸市"
A, B, E = "shelter-0", "shelter-1", "shelter-4"  # the script opens none in E


@pytest.fixture
def imports(kunren, tmp_path):
    async def run(command, header, *rows, town=TOWN):
        file = listing(tmp_path, *rows, header=header)
        result = await asyncio.to_thread(kunren, command, "import", file, "--municipality", town)
        assert result.status == 0

    return run


async def opened(harness, label="避難所名を変える", *, town=TOWN, by=None):
    person = by or harness[town]
    if person.modal:
        await person.modal.close()
    briefing = harness.channel(harness.drill.participants[town].track).messages[0]
    return await (await person.press(briefing, label=label)).modal()


async def name(harness, values, town=TOWN):
    return await (await opened(harness, town=town)).submit(values)


def places(harness, town=TOWN):
    return harness.drill.participants[town].situation.places


def serving(harness, label, town=TOWN):
    (district,) = districts(harness, town, label)
    return [each.name for each in places(harness, town).shelters if each.district == district]


def broadcasts(harness, town=TOWN):
    reports = harness.drill.participants[town].reports.values()
    return "\n".join(each.body for report in reports for each in report.broadcasts)


async def tsunami_drill(harness):
    plan = load_plan("nankai-tsunami")
    coast = plan.tracks[1].model_copy(update={"members": (COAST,)})
    await harness.start(plan.model_copy(update={"tracks": (plan.tracks[0], coast)}))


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


async def test_an_open_shelter_can_still_be_closed_when_a_listed_one_takes_its_place(
    harness, imports
):
    await harness.start()
    await (await opened(harness, "地区名を変える")).submit({"A": "本町", "B": "東本町"})
    await imports("shelters", "名称,住所", "東小,東本町1")
    await harness.go_to("13:40")
    await harness.report(TOWN, 6, {"shelters": ["本町第1避難所（仮）"]})

    await (await opened(harness, "地区名を変える")).submit({"B": "新町"})

    assert serving(harness, "A") == ["東小", "本町第1避難所（仮）"]


async def test_a_listed_shelter_is_picked_or_typed_and_comes_with_its_reading(harness, imports):
    await harness.open()
    rows = (f"第{n}集会所,だい{'あいうえおかきくけ'[n]}," for n in range(9))
    await imports("shelters", "名称,ふりがな,住所", *rows)
    await harness.start()

    await name(harness, {"listed-0": "第8集会所", B: "第７集会所"})

    assert (serving(harness, "A"), serving(harness, "B")) == (["第8集会所"], ["第7集会所"])
    assert places(harness).readings["第8集会所"] == "だいけ"
    assert len(places(harness).shelters) == 9
    twice = await name(harness, {"listed-0": "第0集会所", A: "別の名前"})
    assert "どちらかを消して" in twice.errors[A]


async def test_a_long_list_is_searched(harness, imports):
    await harness.open()
    await imports("shelters", "名称", *(f"第{n}集会所" for n in range(300)))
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
    await imports("shelters", "名称,住所", "公民館,山1", "公民館,川2")
    await harness.start()

    assert "一覧から選んで" in (await name(harness, {E: "公民館"})).errors[E]


async def test_a_tsunami_site_needs_its_designation_confirmed(harness):
    await tsunami_drill(harness)

    assert "津波の指定があるか分かりません" in (await name(harness, {A: "高台"}, COAST)).errors[A]
    await name(harness, {A: "高台", "confirmed-0": ["yes"]}, COAST)
    assert isinstance(await name(harness, {A: "浜の集会所"}, COAST), Errors)
    await harness.play_to()

    assert "高台" in broadcasts(harness, COAST)


async def test_no_confirmation_overrules_a_list(harness, imports):
    await tsunami_drill(harness)
    await imports("shelters", "名称,洪水,津波", "浜の集会所,○,×", town=COAST)
    form = await opened(harness, town=COAST)

    result = await form.submit({A: "浜の集会所", "confirmed-0": ["yes"]})

    assert "listed-0" not in form.inputs
    assert "の指定がありません" in result.errors[A]


async def test_a_later_list_that_rules_a_confirmed_site_out_takes_it_out_of_the_texts(
    harness, imports
):
    await tsunami_drill(harness)
    await name(harness, {A: "浜の集会所", "confirmed-0": ["yes"]}, COAST)

    await imports("shelters", "名称,洪水,津波", "浜の集会所,○,×", town=COAST)
    await harness.play_to()

    assert "津波" in broadcasts(harness, COAST)
    assert "浜の集会所" not in broadcasts(harness, COAST)


@pytest.mark.parametrize("typed", ["崖下会館", "崖下会館（山1）"])
async def test_a_list_that_came_after_a_shelter_opened_still_refuses_an_unfit_name(
    harness, imports, typed
):
    await harness.start()
    await harness.play_to("13:45")
    await imports("shelters", "名称,住所,洪水,土砂災害", "崖下会館,山1,○,×")

    assert "の指定がありません" in (await name(harness, {E: typed})).errors[E]


async def test_a_confirmation_is_taken_back_with_the_site_s_name(harness, imports):
    await tsunami_drill(harness)
    await imports("shelters", "名称", "浜の集会所", town=COAST)
    await name(harness, {"listed-0": "浜の集会所", "confirmed-0": ["yes"]}, COAST)

    await name(harness, {A: ""}, COAST)
    await harness.play_to()

    assert "津波" in broadcasts(harness, COAST)
    assert "浜の集会所" not in broadcasts(harness, COAST)


async def test_a_confirmed_site_is_not_given_to_a_district_that_replaces_its_own(harness, imports):
    await tsunami_drill(harness)
    await imports("shelters", "名称", "高台", town=COAST)
    await name(harness, {"listed-0": "高台", "confirmed-0": ["yes"]}, COAST)

    await (await opened(harness, "地区名を変える", town=COAST)).submit({"A": "遠くの浜"})

    assert serving(harness, "A", COAST) == ["遠くの浜第1避難所（仮）"]


@pytest.mark.parametrize("has_opened", [False, True])
@pytest.mark.parametrize(
    ("rows", "is_named"),
    [
        (["第１集会所,山1,○,×"], False),
        (["第1集会所,山1,○,×", "第1集会所,川1,○,×"], False),
        (["第1集会所,山1,○,×", "第1集会所,川1,○,○"], True),
    ],
    ids=["another width", "unfit namesakes", "a fit namesake"],
)
async def test_a_later_list_rules_out_a_typed_name_however_it_lists_it(
    harness, imports, rows, is_named, has_opened
):
    await harness.start()
    await name(harness, {A: "第1集会所"})
    await harness.play_to("13:45" if has_opened else "13:30")
    before = broadcasts(harness)

    await imports("shelters", "名称,住所,洪水,土砂災害", *rows)
    await harness.play_to("14:30")

    since = broadcasts(harness).removeprefix(before)
    assert "避難指示" in since
    assert ("1集会所" in since.replace("１", "1")) is is_named


async def test_a_picked_site_stays_the_same_site_when_a_namesake_is_imported(harness, imports):
    await harness.open()
    await imports("shelters", "名称,住所", *(f"第{n}会館,山{n}" for n in range(8)))
    await harness.start()
    await name(harness, {"listed-0": "第7会館"})

    await imports("shelters", "名称,住所", "第7会館,山7", "第7会館,川1")

    assert serving(harness, "A") == ["第7会館（山7）"]


async def test_later_lists_fill_in_only_what_the_municipality_has_not_chosen(harness, imports):
    await harness.start()
    await name(harness, {A: "東小"})
    (a,) = districts(harness, TOWN, "A")
    await (await opened(harness, "地区名を変える")).submit({"B": "新町"})

    await imports("districts", "地区名", "新町", "一区", "二区", "三区")
    await imports("shelters", "名称,住所", f"公民館,{a}1", "一区会館,一区2")

    labels = [a, "新町", "一区", "二区", "三区", "F地区（仮）"]
    assert list(places(harness).labels.values()) == labels
    assert serving(harness, "A") == ["東小", "公民館"]
    assert serving(harness, "C") == ["一区会館"]


async def test_a_shelter_follows_a_provisional_district_that_gets_its_name(harness):
    plan = load_plan("kochi-2026")
    group = plan.tracks[2].model_copy(update={"members": ("田野町",)})
    steps = tuple(step.model_copy(update={"proxy": ()}) for step in group.steps)
    tracks = (plan.tracks[0], group.model_copy(update={"steps": steps}))
    await harness.start(plan.model_copy(update={"tracks": tracks}))
    await name(harness, {B: "田野小学校"}, "田野町")

    result = await (await opened(harness, "地区名を変える", town="田野町")).submit({"B": "上地"})

    assert isinstance(result, Closed)
    assert serving(harness, "B", "田野町") == ["田野小学校"]


@pytest.mark.parametrize("listed", [False, True])
async def test_a_shelter_is_not_moved_to_another_real_district_unasked(harness, imports, listed):
    await harness.open()
    if listed:  # then the old district is still offered, and keeps its shelter
        await imports("districts", "地区名", *(f"第{n}区" for n in range(6)))
    await harness.start()
    await name(harness, {A: "東小"})

    result = await (await opened(harness, "地区名を変える")).submit({"A": "新町"})

    assert "選び直してください" in result.modal.shown
    assert serving(harness, "A") == ["新町第1避難所（仮）"]
    await (await follow(result.modal, "避難所名を変える")).submit({"listed-0": "東小"})
    assert serving(harness, "A") == ["東小"]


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

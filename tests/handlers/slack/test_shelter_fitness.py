"""No text names a site that is unfit for the hazard."""

import pytest

from handlers.practice.room import Errors
from scenarios.plan.from_yaml import load_plan
from tests.support.shelters import TOWN, A, E, broadcasts, name, opened, serving

pytestmark = pytest.mark.usefixtures("valid_views")

COAST = "室戸市"


async def tsunami_drill(harness):
    plan = load_plan("nankai-tsunami")
    coast = plan.tracks[1].model_copy(update={"members": (COAST,)})
    await harness.start(plan.model_copy(update={"tracks": (plan.tracks[0], coast)}))


async def test_a_tsunami_site_needs_its_designation_confirmed(harness):
    await tsunami_drill(harness)

    assert "津波の指定があるか分かりません" in (await name(harness, {A: "高台"}, COAST)).errors[A]
    await name(harness, {A: "高台", "confirmed-0": ["yes"]}, COAST)
    assert isinstance(await name(harness, {A: "浜の集会所"}, COAST), Errors)
    await harness.play_to()

    assert "高台" in broadcasts(harness, COAST)


async def test_no_confirmation_overrules_a_list(harness, imports):
    await tsunami_drill(harness)
    await imports(COAST, "shelters", "名称,洪水,津波", "浜の集会所,○,×")
    form = await opened(harness, town=COAST)

    result = await form.submit({A: "浜の集会所", "confirmed-0": ["yes"]})

    assert "listed-0" not in form.inputs
    assert "の指定がありません" in result.errors[A]


async def test_a_later_list_that_rules_a_confirmed_site_out_takes_it_out_of_the_texts(
    harness, imports
):
    await tsunami_drill(harness)
    await name(harness, {A: "浜の集会所", "confirmed-0": ["yes"]}, COAST)

    await imports(COAST, "shelters", "名称,洪水,津波", "浜の集会所,○,×")
    await harness.play_to()

    assert "津波" in broadcasts(harness, COAST)
    assert "浜の集会所" not in broadcasts(harness, COAST)


@pytest.mark.parametrize("typed", ["崖下会館", "崖下会館（山1）"])
async def test_a_list_that_came_after_a_shelter_opened_still_refuses_an_unfit_name(
    harness, imports, typed
):
    await harness.start()
    await harness.play_to("13:45")
    await imports(TOWN, "shelters", "名称,住所,洪水,土砂災害", "崖下会館,山1,○,×")

    assert "の指定がありません" in (await name(harness, {E: typed})).errors[E]


async def test_a_confirmation_is_taken_back_with_the_site_s_name(harness, imports):
    await tsunami_drill(harness)
    await imports(COAST, "shelters", "名称", "浜の集会所")
    await name(harness, {"listed-0": "浜の集会所", "confirmed-0": ["yes"]}, COAST)

    await name(harness, {A: ""}, COAST)
    await harness.play_to()

    assert "津波" in broadcasts(harness, COAST)
    assert "浜の集会所" not in broadcasts(harness, COAST)


async def test_a_confirmed_site_is_not_given_to_a_district_that_replaces_its_own(harness, imports):
    await tsunami_drill(harness)
    await imports(COAST, "shelters", "名称", "高台")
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

    await imports(TOWN, "shelters", "名称,住所,洪水,土砂災害", *rows)
    await harness.play_to("14:30")

    since = broadcasts(harness).removeprefix(before)
    assert "避難指示" in since
    assert ("1集会所" in since.replace("１", "1")) is is_named

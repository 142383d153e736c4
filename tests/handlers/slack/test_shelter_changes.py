"""What becomes of a shelter when districts or lists change afterwards."""

import pytest

from handlers.practice.room import Closed
from scenarios.plan.from_yaml import load_plan
from tests.support.screens import districts, follow
from tests.support.shelters import TOWN, A, B, name, opened, places, serving

pytestmark = pytest.mark.usefixtures("valid_views")


async def test_an_open_shelter_can_still_be_closed_when_a_listed_one_takes_its_place(
    harness, imports
):
    await harness.start()
    await (await opened(harness, "地区名を変える")).submit({"A": "本町", "B": "東本町"})
    await imports(TOWN, "shelters", "名称,住所", "東小,東本町1")
    await harness.go_to("13:40")
    await harness.report(TOWN, 6, {"shelters": ["本町第1避難所（仮）"]})

    await (await opened(harness, "地区名を変える")).submit({"B": "新町"})

    assert serving(harness, "A") == ["東小", "本町第1避難所（仮）"]


async def test_a_picked_site_stays_the_same_site_when_a_namesake_is_imported(harness, imports):
    await harness.open()
    await imports(TOWN, "shelters", "名称,住所", *(f"第{n}会館,山{n}" for n in range(8)))
    await harness.start()
    await name(harness, {"listed-0": "第7会館"})

    await imports(TOWN, "shelters", "名称,住所", "第7会館,山7", "第7会館,川1")

    assert serving(harness, "A") == ["第7会館（山7）"]


async def test_later_lists_fill_in_only_what_the_municipality_has_not_chosen(harness, imports):
    await harness.start()
    await name(harness, {A: "東小"})
    (a,) = districts(harness, TOWN, "A")
    await (await opened(harness, "地区名を変える")).submit({"B": "新町"})

    await imports(TOWN, "districts", "地区名", "新町", "一区", "二区", "三区")
    await imports(TOWN, "shelters", "名称,住所", f"公民館,{a}1", "一区会館,一区2")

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
        await imports(TOWN, "districts", "地区名", *(f"第{n}区" for n in range(6)))
    await harness.start()
    await name(harness, {A: "東小"})

    result = await (await opened(harness, "地区名を変える")).submit({"A": "新町"})

    assert "選び直してください" in result.modal.shown
    assert serving(harness, "A") == ["新町第1避難所（仮）"]
    await (await follow(result.modal, "避難所名を変える")).submit({"listed-0": "東小"})
    assert serving(harness, "A") == ["東小"]

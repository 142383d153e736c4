"""An imported list's designations, from the file to the model answer and the 伝達文."""

import asyncio

import pytest

from tests.handlers.cli.test_places import listing
from tests.support.harness import small_kochi

pytestmark = pytest.mark.slow

TOWN = "黒潮町"


def landslide_drill():
    plan = small_kochi()
    group = plan.tracks[1].model_copy(update={"members": (TOWN, "三原村")})
    return plan.model_copy(update={"tracks": (plan.tracks[0], group)})


def member(harness):
    return harness.drill.participants[TOWN]


def real(names):
    return {name for name in names if not name.endswith("（仮）")}


def broadcast(harness):
    reports = member(harness).reports.values()
    return "\n".join(each.body for report in reports for each in report.broadcasts)


@pytest.mark.parametrize("created_first", [False, True])
async def test_a_landslide_drill_uses_no_tsunami_site(harness, kunren, shared, created_first):
    await (harness.start(landslide_drill()) if created_first else harness.open())
    file = shared / "cases" / "21-shelters-by-hazard.csv"
    await asyncio.to_thread(kunren, "shelters", "import", file)
    if not created_first:
        await harness.start(landslide_drill())

    await harness.play_to("14:05")

    assert real(member(harness).situation.shelters) == {"谷口の集会所", "川上の体育館"}
    assert all(name in broadcast(harness) for name in ("谷口の集会所", "川上の体育館"))
    assert not any(name in broadcast(harness) for name in ("浜の避難タワー", "裏山の避難広場"))


async def test_a_site_that_its_list_rules_out_is_not_opened_from_either_list(
    harness, kunren, tmp_path
):
    await harness.open()
    for header, *rows in (
        ("市町村名,ID,名称,洪水,土砂災害", "黒潮町,1,崖下の集会所,×,×"),
        ("市町村名,ID,名称", "黒潮町,2,崖下の集会所", "黒潮町,3,丘の公民館"),
    ):
        file = listing(tmp_path, *rows, header=header)
        await asyncio.to_thread(kunren, "shelters", "import", file)
    await harness.start(landslide_drill())

    await harness.play_to("14:05")

    offered = [each.name for each in member(harness).situation.places.shelters]
    assert offered[:2] == ["崖下の集会所", "丘の公民館"]
    assert real(member(harness).situation.shelters) == {"丘の公民館"}
    assert "崖下" not in broadcast(harness)


async def test_designations_that_come_after_a_shelter_has_opened_keep_it_out_of_texts(
    harness, kunren, tmp_path
):
    await harness.start(landslide_drill())
    file = listing(tmp_path, "黒潮町,タワー", "黒潮町,公民館", header="市町村名,名称")
    await asyncio.to_thread(kunren, "shelters", "import", file)
    await harness.play_to("13:44")
    before = set(member(harness).situation.open_shelters)
    file = listing(tmp_path, "黒潮町,タワー,津波", header="市町村名,名称,対象災害")
    await asyncio.to_thread(kunren, "shelters", "import", file)

    await harness.play_to("14:05")

    *_, last = (each for each in member(harness).reports.values() if each.broadcasts)
    assert real(before) == {"タワー", "公民館"}
    assert "公民館" in last.broadcasts[0].body
    assert "タワー" not in last.broadcasts[0].body

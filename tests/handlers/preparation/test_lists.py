"""Shelters and districts by upload."""

import pytest

from bot.store.places import districts_of, shelters_of
from scenarios.japan.municipalities import find_municipality
from tests.handlers.preparation.coordinators import InSlack, places

SHELTERS = "市区町村名,名称,住所\n" + "".join(f"三原村,第{n}体育館,{n}番地\n" for n in range(9))
DISTRICTS = "地区名\n" + "".join(f"{name}区\n" for name in "東西南北上下")
MIHARA = "394271"


def kept(harness, name, lists=shelters_of):
    found = lists(harness.store.drills.database, [find_municipality(name)])
    return [each.name for listed in found.values() for each in listed]


def provisional(harness):
    return [each for each in places(harness, "三原村").shelters if each.provisional]


async def test_shelters_are_shown_first_and_then_replace_a_drill_s_provisional_ones(
    coordinator, harness
):
    findings = await coordinator.hand_in("避難所を登録", "避難所.csv", SHELTERS.encode("cp932"))
    assert "避難所を9件読みました: 三原村 9" in findings
    assert kept(harness, "三原村") == []
    assert provisional(harness)

    done = await coordinator.send()

    assert "訓練 1: 三原村に反映しました。仮の名前が残る市町村: 大月町" in done
    assert len(kept(harness, "三原村")) == 9
    assert not provisional(harness)
    assert "3市町村のうち1市町村の一覧を登録済み" in await coordinator.press("← 準備と提出")


async def test_a_list_that_names_no_municipality_asks_for_one_and_then_renames_the_districts(
    coordinator, harness
):
    refused = await coordinator.hand_in("地区を登録", "地区.csv", DISTRICTS)
    assert "どの市区町村のものか分かりません" in refused

    await coordinator.register("地区を登録", "地区.csv", DISTRICTS, about=MIHARA)

    assert set(places(harness, "三原村").labels.values()) == set(DISTRICTS.split()[1:])
    again = await coordinator.hand_in("地区を登録", "地区.csv", DISTRICTS, about=MIHARA)
    assert "三原村の前の一覧は、この一覧に置き換わります" in again


async def test_a_changed_column_is_read_again_before_anything_is_stored(coordinator, harness):
    table = "市区町村名,名称,通称\n三原村,村立第一施設,ふれあい館\n"
    await coordinator.hand_in("避難所を登録", "避難所.csv", table)
    _, name, other = coordinator.inputs

    again = await coordinator.send(**{name: "読まない", other: name.split("|")[1]})
    assert "名前: ふれあい館" in again
    assert kept(harness, "三原村") == []

    await coordinator.send()
    assert kept(harness, "三原村") == ["ふれあい館"]


@pytest.mark.parametrize("data", [b"", b"%PDF-1.7\n\xff\x00", b"PK\x03\x04broken"])
async def test_a_file_that_cannot_be_read_changes_nothing(coordinator, harness, data):
    await coordinator.register("地区を登録", "地区.csv", DISTRICTS, about=MIHARA)
    before = places(harness, "三原村")

    refused = await coordinator.hand_in("地区を登録", "一覧.xlsx", data, about=MIHARA)

    assert "一覧.xlsx" in refused
    assert "まだ登録していません" not in refused
    assert len(kept(harness, "三原村", districts_of)) == 6
    assert places(harness, "三原村") == before


async def test_a_drill_s_coordinator_imports_only_its_own_municipalities(coordinator, harness):
    others = "長野県上田市,城跡公園,二の丸\n高知市,中央公民館,本町\n"
    assert "上田市、高知市の行は、取り込みません" in await coordinator.hand_in(
        "避難所を登録", "全国.csv", SHELTERS + others
    )
    await coordinator.send()

    assert (len(kept(harness, "三原村")), kept(harness, "上田市")) == (9, [])
    only = await coordinator.hand_in("避難所を登録", "他県.csv", "市区町村名,名称,住所\n" + others)
    assert "取り込みません" in only
    assert "まだ登録していません" not in only


async def test_someone_who_may_create_drills_imports_for_anyone(harness):
    await harness.start()
    listed = "市区町村名,名称\n上田市,城跡公園\n"

    await InSlack(harness, harness.admin).register("避難所を登録", "上田.csv", listed)

    assert kept(harness, "上田市") == ["城跡公園"]


async def test_removing_a_wrong_list_takes_its_names_out_of_the_drill(coordinator, harness):
    await coordinator.register("避難所を登録", "避難所.csv", SHELTERS)

    await coordinator.open("避難所を登録", "登録を取り消す")
    await coordinator.send()

    assert kept(harness, "三原村") == []
    assert provisional(harness) == list(places(harness, "三原村").shelters)


@pytest.mark.parametrize(
    ("label", "said"), [("避難所を登録", "避難所を1件"), ("地区を登録", "地区を1件")]
)
async def test_the_example_is_read_in_full_once_a_row_is_filled_in(coordinator, label, said):
    await coordinator.open(label, "ひな形を受け取る")
    name, blank = coordinator.received
    filled = blank.decode().replace("三原村,,,", "三原村,中央,ちゅうおう,宮ノ川")

    findings = await coordinator.hand_in(label, name, filled)

    assert said in findings
    assert "読み（かな）のあるもの: 1件" in findings
    assert not any("読まない" in each for each in coordinator.inputs)

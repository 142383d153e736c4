"""How names are read in a drill, and how a municipality corrects that."""

import pytest

from bot.drills.places import known_of
from handlers.practice.room import Updated
from scenarios.drill.anonymise import anonymise
from scenarios.drill.events import Person, PlacesSet, RosterAdded
from scenarios.japan.municipalities import find_municipality
from scenarios.situation.readings import readings_in
from tests.handlers.slack.test_stale_forms import colleague
from tests.support.harness import needed
from tests.support.screens import districts, follow

pytestmark = pytest.mark.usefixtures("valid_views")

TOWN = "三原村"


def readings(harness):
    return readings_in(harness.drill.participants[TOWN].situation.places)


async def opened(harness, label="読みを直す", *, by=None):
    briefing = harness.channel("グループ1").messages[0]
    return await (await (by or harness[TOWN]).press(briefing, label=label)).modal()


def field(form, name):
    (found,) = (key for key, each in form.inputs.items() if each.label.split("（")[0] == name)
    return found


async def correct(harness, name, kana):
    form = await opened(harness)
    return await form.submit({field(form, name): kana})


async def test_a_drill_holds_the_readings_of_its_own_names_and_no_others(harness):
    await harness.start()
    places = harness.drill.participants[TOWN].situation.places

    assert set(places.readings) == {TOWN, *places.districts}
    assert places.readings[TOWN] == "みはらむら"
    assert places.readings["宮ノ川"] == "みやのかわ"


async def test_a_renamed_district_gets_its_reading_or_is_marked_as_unknown(harness):
    await harness.start()
    (old,) = districts(harness, TOWN, "A")
    assert "広野" not in readings(harness)

    await (await opened(harness, "地区名を変える")).submit({"A": "新町", "B": "広野"})

    assert readings(harness)["広野"] == "ひろの"
    assert readings(harness)["広野第1避難所（仮）"] == "ひろのだいいちひなんじょかり"
    assert not {old, "新町", "新町第1避難所（仮）"} & set(readings(harness))
    assert "新町（⚠️ 読み不明）" in (await opened(harness)).shown


async def test_a_reading_is_corrected_from_an_orders_receipt_and_reaches_its_text(harness):
    await harness.start()
    await harness.play_to("13:39")
    (name,) = districts(harness, TOWN, "A")
    form = await follow(await harness.form(TOWN, 3), "読みを直す")

    assert isinstance(await form.submit({field(form, name): " ｼﾝ マチ"}), Updated)

    receipt = await harness.form(TOWN, 3)
    assert f"{name}（しんまち）" in receipt.shown
    assert "対象地区は、しんまち、" in (await follow(receipt, "ほかの媒体・言語で作る")).shown
    assert readings(harness)[f"{name}第1避難所（仮）"] == "しんまちだいいちひなんじょかり"


async def test_a_reading_that_was_struck_out_is_unknown_in_the_tool_too(harness):
    await harness.start()
    await harness.play_to("13:39")
    (name,) = districts(harness, TOWN, "A")

    await correct(harness, name, "")

    text = await follow(await harness.form(TOWN, 3), "ほかの媒体・言語で作る")
    assert f"読み不明（放送の前に確かめます）： {name}" in text.shown
    assert field(await follow(text, "読みを直す"), name)


async def test_the_form_opens_from_the_panel(harness):
    await harness.start()

    form = await follow(await opened(harness, "いまの状況・その他"), "読みを直す")

    assert form.inputs[field(form, TOWN)].initial == "みはらむら"


@pytest.mark.parametrize("typed", ["三原むら", "mihara", "みはら2", "<!channel>"])
async def test_anything_but_kana_is_refused_beside_its_input(harness, typed):
    await harness.start()
    form, before = await opened(harness), readings(harness)

    result = await form.submit({field(form, "宮ノ川"): typed, field(form, TOWN): "みはらそん"})

    assert "ひらがなかカタカナ" in result.errors[field(form, "宮ノ川")]
    assert readings(harness) == before


async def test_a_colleagues_correction_stays_and_a_blank_is_unknown(harness):
    await harness.start()
    mine = await opened(harness, by=await colleague(harness, TOWN))
    await correct(harness, TOWN, "みはらそん")

    await mine.submit({field(mine, "宮ノ川"): ""})

    assert readings(harness)[TOWN] == "みはらそん"
    assert "宮ノ川" not in readings(harness)


async def test_a_name_that_was_renamed_meanwhile_is_refused(harness):
    await harness.start()
    (name,) = districts(harness, TOWN, "A")
    mine = await opened(harness, by=await colleague(harness, TOWN))
    await (await opened(harness, "地区名を変える")).submit({"A": "新町"})

    result = await mine.submit({field(mine, name): "あ"})

    assert name in str(result.errors)
    assert "新町" not in readings(harness)


async def test_a_report_that_was_open_during_a_correction_is_recorded(harness):
    await harness.start()
    await harness.go_to("13:40")
    order = await harness.form(TOWN, 7, by=await colleague(harness, TOWN))
    await correct(harness, TOWN, "みはらそん")

    await order.submit(needed(order))

    assert 7 in harness.drill.participants[TOWN].reports


async def test_a_list_beats_the_postal_data_and_a_correction_beats_both(harness, imports):
    await harness.start()
    a, b, c = districts(harness, TOWN, "ABC")
    await correct(harness, b, "なおした")
    await correct(harness, c, "")

    await imports(TOWN, "districts", "地区名,読み", *(f"{name},イチラン" for name in (a, b, c)))
    await (await opened(harness, "地区名を変える")).submit({"F": "新町"})

    assert [readings(harness).get(name) for name in (a, b, c)] == ["いちらん", "なおした", None]


async def test_a_name_that_a_list_reads_in_two_ways_is_unknown(harness, imports):
    await harness.open()
    await imports(
        TOWN, "districts", "地域,地区名,読み", "東,宮ノ川,みやのかわ", "西,宮ノ川,みやのがわ"
    )
    await imports(TOWN, "shelters", "名称,読み", "公民館,こうみんかん")
    await imports(TOWN, "shelters", "名称,住所", "公民館,来栖野")

    known = known_of(harness.store.drills.database, find_municipality(TOWN)).locality.readings

    assert "宮ノ川" not in known
    assert (known["公民館"], known["柚ノ木"]) == ("こうみんかん", "ゆのき")


async def test_any_of_three_hundred_shelters_can_be_found_and_corrected(harness, imports):
    await harness.start()
    await imports(TOWN, "shelters", "名称", *(f"第{n}集会所" for n in range(1, 301)))
    form = await opened(harness)
    (found,) = await form.suggest("other", "299")

    assert "other" in (await form.submit({"other-reading": "しゅうかいじょ"})).errors
    await form.submit({"other": found, "other-reading": "しゅうかいじょ"})

    assert readings(harness)["第299集会所"] == "しゅうかいじょ"


async def test_anonymising_erases_who_corrected_and_keeps_the_readings(harness):
    await harness.start()
    await correct(harness, "宮ノ川", "みやのがわ")
    journal = harness.drill.journal
    namesake = Person(participant=TOWN, name="みやのがわ")

    erased = anonymise([*journal, RosterAdded(at=journal[-1].at, people=(namesake,))])

    *_, correction = (each for each in erased if isinstance(each, PlacesSet))
    assert readings_in(correction.places) == readings(harness)
    assert correction.by.startswith("ANON")

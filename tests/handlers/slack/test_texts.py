from datetime import timedelta

import pytest

from bot.store.places import store_districts, store_shelters
from messages.broadcast import Language, Medium
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import ListedShelter, read_shelters
from tests.handlers.slack.officer import found, opens, sent
from tests.support.screens import follow, loaded

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

ORDER = {"level": "4", "hazard": "flood", "typed_districts": "東町、西町"}


@pytest.fixture
async def form(harness):
    await harness.open()
    return await opens(harness.room.add_person("当直"), "伝達文 三原村")


async def test_every_medium_and_language_is_the_command_lines_text_marked_as_a_drill(form, kunren):
    text = await sent(form, ORDER | {"at": "02:10", "river": "本川"})
    options = "--municipality 三原村 --hazard flood --level 4 --at 02:10 --river 本川"
    options += " --district 東町 --district 西町 --json"

    for language in reversed(Language):
        await follow(text, language.label)
        for medium in reversed(Medium):
            await follow(text, medium.label)
            twin = kunren("broadcast", *options.split(), "--medium", medium, "--lang", language)
            for part in twin.json["parts"]:
                assert "訓練" in part["body"]
                assert part["body"] in text.shown
                assert (part["title"] or "") in text.shown


async def test_the_form_comes_back_as_it_was_sent_and_users_text_stays_text(form):
    values = ORDER | {"level": "occurred", "typed_districts": "<!channel>、{{ 7*7 }}（東、西）"}
    text = await sent(form, values | {"correction": "地区が誤りでした"})

    assert "{{ 7*7 }}（東、西）" in text.shown
    marked_up = [b["text"]["text"] for b in text.blocks if b.get("text", {}).get("verbatim")]
    assert not any("<!channel>" in each for each in marked_up)
    again = await follow(text, "内容を直す")
    assert {name: again.inputs[name].initial for name in values} == values


async def test_refusals_land_on_the_field_at_fault(form):
    long_list = "、".join(f"第{n}避難所" for n in range(370))

    assert list((await form.submit(ORDER | {"typed_districts": " 、"})).errors) == ["districts"]
    assert list((await form.submit(ORDER | {"correction": "。"})).errors) == ["correction"]
    assert list((await form.submit(ORDER | {"typed_shelters": long_list})).errors) == [
        "typed_shelters"
    ]


async def test_a_name_that_one_medium_cannot_carry_is_explained_and_can_be_mended(form):
    text = await sent(form, ORDER | {"typed_districts": "東町 example.jp"})

    await follow(text, "緊急速報メール")
    assert "URL" in text.shown
    assert "--district" not in text.shown
    again = await follow(text, "内容を直す")
    assert list((await again.submit()).errors) == ["typed_districts"]
    assert "/200文字" in (await sent(again, {"typed_districts": "東町"})).shown


async def test_imported_districts_areas_and_shelters_are_offered_and_named(harness):
    await harness.open()
    town, database = find_municipality("梼原町"), harness.store.drills.database
    store_districts(database, [District(town, "川西路", "東区"), District(town, "飯母", "東区")])
    store_shelters(
        database, [ListedShelter(town, str(n), f"第{n}集会所", None, None) for n in range(300)]
    )
    picker = await opens(harness.admin, "伝達文")
    form = await sent(picker, {"municipality": await found(picker, "municipality", "檮原")})

    shelters = await found(form, "shelters", "２９９")
    chosen = {"districts": ["川西路", "飯母"], "typed_districts": None, "shelters": shelters}
    text = await sent(form, ORDER | chosen)

    assert all(words in text.shown for words in ("東区", "川西路", "飯母", "第299集会所"))
    picker = await follow(await follow(text, "内容を直す"), "市町村を変える")
    other = await sent(picker, {"municipality": await found(picker, "municipality", "三原村")})
    assert other.inputs["districts"].initial == []


async def test_a_receipt_starts_from_its_own_order_in_the_drills_wording_even_much_later(harness):
    own = "{{ 自治体 }}独自の文です。{{ 対象地区 }}、{{ 河川 }}、{{ 時刻 }}。"
    await harness.start(wording={"flood-3.txt": own, "landslide-3.txt": own})
    await harness.go_to("13:35")
    receipt = (await harness.report("大月町", 3)).modal
    (spoken,) = harness.drill.reports[-1].broadcasts
    await harness.go_to("13:39")

    text = await follow(receipt, "ほかの媒体・言語で作る")

    assert "独自の文" in spoken.body
    assert spoken.body in text.shown
    assert "〇〇 のところは" in text.shown
    mended = await sent(await follow(text, "内容を直す"), {"river": "本川"})
    assert "〇〇" not in mended.shown
    assert "独自の文" not in (await follow(mended, "SMS")).shown


async def test_a_lifting_names_the_level_that_was_in_force_before_it(harness):
    await harness.start()
    await harness.play_to("14:29")
    await harness.go_to("14:30")
    receipt = (await harness.report("大月町", 14)).modal
    spoken = harness.drill.reports[-1].broadcasts[0]

    text = await follow(receipt, "ほかの媒体・言語で作る")

    assert "解除" in spoken.body
    assert spoken.body in text.shown


async def test_a_report_of_two_levels_offers_the_text_of_each(harness):
    await harness.start(blind=True)
    await harness.go_to("13:35")
    labels = harness.drill.participants["大月町"].situation.places.labels
    order = {"level-0": "4", "districts-0": [labels["A"]], "hazard": "landslide"}
    order |= {"level-1": "3", "districts-1": [labels["B"]]}
    receipt = (await harness.report("大月町", 3, order)).modal
    first, second = harness.drill.reports[-1].broadcasts

    text = await follow(receipt, "ほかの媒体・言語で作る")
    assert first.body in text.shown
    await follow(text, "2. 🔴 警戒レベル3 高齢者等避難（土砂災害）")

    assert second.body in text.shown
    assert first.body not in text.shown


async def test_the_time_of_an_advised_order_stays_while_the_medium_changes(harness):
    await harness.open()
    advice = await sent(await opens(harness.admin, "判断 上田市"), {"gauge-生田": "4"})
    text = await follow(advice, "伝達文を作る")
    harness.clock.jump_to(harness.clock() + timedelta(minutes=7))

    form = await follow(await follow(text, "LINE"), "内容を直す")

    assert form.inputs["at"].initial == "00:00"


async def test_the_panels_tools_start_at_the_participant_and_the_prefecture_picks_one(harness):
    await harness.start()
    labels = harness.drill.participants["大月町"].situation.places.labels

    form = await follow(await opens(harness["大月町"], ""), "伝達文を作る")
    assert labels["A"] in [option.value for option in form.inputs["districts"].options]
    await form.close()
    levels = await follow(await opens(harness["大月町"], ""), "警戒レベルとは")
    assert "大月町の予報区" in (await follow(levels, "警報の基準・風速や波高を調べる")).shown

    participant_panel = await follow(await harness.prefecture.open_home(), "高知県のいまの状況")
    assert list((await follow(participant_panel, "発令の判断")).inputs) == ["municipality"]


async def test_the_form_for_warnings_takes_thresholds_that_are_not_built_in(harness):
    await harness.open()
    form = await follow(
        await opens(harness.admin, "レベル 室戸市"), "警報の基準・風速や波高を調べる"
    )
    own = {"thresholds": "レベル2高潮注意報＝1.6、レベル4高潮危険警報 = 2.2"}

    assert list((await form.submit({"wave": "高い"})).errors) == ["wave"]
    assert list((await form.submit(own)).errors) == ["value"]
    assert "レベル4高潮危険警報まであと 0.2" in (await sent(form, own | {"value": "2.0"})).shown


def boxes(modal):
    return [
        b["elements"][0]["elements"][0]["text"] for b in modal.blocks if b["type"] == "rich_text"
    ]


async def test_a_long_text_is_one_box_with_its_readings_and_its_kana_beside_it(form, kunren):
    many = ["柚ノ木", *(f"第{n}区" for n in range(300))]
    text = await loaded(
        await sent(form, ORDER | {"typed_districts": "、".join(many), "at": "02:10"})
    )
    options = [
        "--municipality",
        "三原村",
        "--hazard",
        "flood",
        "--level",
        "4",
        "--at",
        "02:10",
        "--json",
    ]
    (twin,) = kunren("broadcast", *options, *(f"--district={n}" for n in many)).json["parts"]

    assert boxes(text) == [twin["body"], twin["spoken"]]
    assert "柚ノ木（ゆのき）" in text.shown
    assert "読み不明（放送の前に確かめます）： 第0区、第1区" in text.shown


async def test_a_partial_lifting_keeps_what_continues_through_an_edit(form):
    stays = {"continuing-0": "landslide:4", "continuing_in-0": "東町"}
    text = await sent(form, ORDER | stays | {"lift": ["yes"]})
    edited = await sent(await follow(text, "内容を直す"), {"at": "03:00"})

    body = boxes(edited)[0]
    assert "3時00分" in body
    assert "土砂災害" in body
    assert "帰宅" not in body


async def test_a_lowering_with_guidance_reaches_the_text(form):
    values = {"level": "3", "from_level": "4", "guidance": "橋は渡れません", "supplement": "停電中"}
    text = await sent(form, ORDER | values)

    assert "切替" in text.shown
    assert all(each in boxes(text)[0] for each in ("切り替え", "橋は渡れません", "停電中"))


@pytest.mark.parametrize(
    ("values", "field", "cause"),
    [
        ({"hazard": "tsunami", "level": "5"}, "level", "警戒レベルがなく"),
        ({"hazard": "tsunami", "level": "occurred"}, "level", "警戒レベルがなく"),
        ({"hazard": "other"}, "reason", "理由が必要"),
        ({"from_level": "4"}, "from_level", "下げるとき"),
        ({"continuing-0": "flood:4"}, "continuing_in-0", "地区を書いて"),
        ({"continuing_in-0": "北町"}, "continuing-0", "選んで"),
        (
            {"lift": ["yes"], "continuing-0": "flood:4", "continuing_in-0": "東町"},
            "continuing_in-0",
            "重なっています",
        ),
    ],
)
async def test_an_order_that_cannot_be_is_refused_in_the_forms_own_words(
    form, values, field, cause
):
    ((where, message),) = (await form.submit(ORDER | values)).errors.items()

    assert (where, cause in message, "--" in message) == (field, True, False)


async def test_a_tsunami_text_has_no_level_and_leaves_out_a_site_that_is_not_for_it(harness):
    await harness.open()
    town = find_municipality("三原村")
    rows = "名称,津波,洪水\n高台,1,\n体育館,,1\n".encode()
    listed = read_shelters(rows, "x.csv", municipality=town)
    store_shelters(harness.store.drills.database, listed.shelters)
    form = await opens(harness.room.add_person("当直"), "伝達文 三原村")

    text = await sent(form, ORDER | {"hazard": "tsunami", "shelters": ["高台", "体育館"]})

    assert "レベル" not in text.shown
    assert "体育館" not in boxes(text)[0]
    assert "体育館は、避難所の一覧で津波の避難場所に指定されていない" in text.shown


async def test_the_form_knows_the_districts_of_a_group(harness):
    await harness.open()
    form = await opens(harness.admin, "伝達文 上田市")
    lifting = ORDER | {"typed_districts": "西内", "lift": ["yes"], "continuing_in-0": "内村"}

    refused = await form.submit(lifting | {"continuing-0": "flood:4"})

    assert "重なっています" in refused.errors["continuing_in-0"]
    assert "帰宅" not in (await sent(form, lifting | {"continuing-0": "landslide:4"})).shown

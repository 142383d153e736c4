"""Own wording, criteria and result forms."""

import io
import json
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from bot.drills import controls
from bot.store.own_files import store_files
from messages.drill.materials import Material
from scenarios.criteria import starter
from tests.handlers.preparation.coordinators import InSlack, zipped
from tests.handlers.slack.officer import another_drill, opens, sent

WORDING = "{{ 自治体 }}独自の文です。{{ 対象地区 }}は避難してください。"
EVERY_ORDER = {f"文例/{h}-{n}.txt": WORDING for h in ("flood", "landslide") for n in (3, 4)}


def criteria(municipality):
    return (
        starter()
        .replace("municipality:\n", f"municipality: {municipality}\n")
        .replace("#  B橋", "  B橋")
        .replace("#  A川", "  A川")
        .replace("#  東地域", "  東地域")
    )


def form(*cells):
    book, content = Workbook(), io.BytesIO()
    book.active.append(cells)
    book.save(content)
    return content.getvalue()


async def test_zipped_wording_is_previewed_and_then_used_by_the_drill(coordinator, harness):
    files = EVERY_ORDER | {"__MACOSX/._flood-4.txt": "\0", "文例/メモ.docx": ""}
    findings = await coordinator.hand_in("文例を登録", "文例.zip", zipped(files))
    assert "〇〇市独自の文です。東地区、西地区は" in findings
    assert "使いません: メモ.docx" in findings
    assert harness.drill.wording == {}

    await coordinator.send()
    await harness.restart()
    await harness.play_to("13:40")

    assert (
        "大月町独自の文です" in harness.drill.participants["大月町"].reports[3].broadcasts[0].body
    )


async def test_a_single_file_replaces_only_its_own_order_and_can_be_removed(coordinator, harness):
    await coordinator.register("文例を登録", "文例.zip", zipped(EVERY_ORDER))
    assert "どの発令の文例か" in await coordinator.hand_in("文例を登録", "指示.txt", "新しい文")

    text = "新しい文".encode("cp932")
    await coordinator.register("文例を登録", "指示.txt", text, about="flood-4.txt")
    await coordinator.open("文例を登録", "登録を取り消す")
    await coordinator.send(removed=["landslide-3.txt", "landslide-4.txt"])

    assert harness.drill.wording == {"flood-3.txt": WORDING, "flood-4.txt": "新しい文"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"flood-3.txt": WORDING, "flood-4.txt": "あ\n{{ 川 }}"}), "flood-4.txt の2行目"),
        (zipped({"flood_4.txt": WORDING}), "flood-4.txt"),
        (zipped({"a/flood-4.txt": WORDING, "b/FLOOD-4.txt": WORDING}), "2つあります"),
        (zipped({"word/document.xml": ""}), "文例がありません"),
        (zipped({"flood-4.txt": "あ" * 1_000_000}), "MB"),
        (zipped(EVERY_ORDER)[:-30], "開けません"),
    ],
    ids=["template", "name", "twice", "word", "large", "cut"],
)
async def test_faulty_wording_is_refused_whole(harness, data, cause):
    coordinator = await InSlack.at_a_drill(harness)

    assert cause in await coordinator.hand_in("文例を登録", "文例.zip", data)
    assert "file" in coordinator.inputs
    assert harness.drill.wording == {}


@pytest.mark.parametrize(
    ("name", "data"),
    [("Flood-4.txt.txt", WORDING), ("文例.zip", zipped({"文例/flood-4.txt.txt": WORDING}))],
    ids=["alone", "zipped"],
)
async def test_wording_is_taken_with_the_extension_that_windows_hides(harness, name, data):
    coordinator = await InSlack.at_a_drill(harness)

    await coordinator.register("文例を登録", name, data)

    assert harness.drill.wording == {"flood-4.txt": WORDING}


async def test_rich_text_is_not_taken_for_wording_nor_a_workbook_for_criteria(harness):
    coordinator = await InSlack.at_a_drill(harness)
    rich = r"{\rtf1\ansi\ansicpg932\cocoartf2761 \f0\fs24 \cf0 \'94\'f0\'93\'ef}"

    wording = await coordinator.hand_in("文例を登録", "指示.rtf", rich, about="flood-4.txt")
    workbook = await coordinator.hand_in("発令基準を登録", "基準.xlsx", form("水位"))

    assert "指示.rtf は、テキストファイルではありません" in wording
    assert "基準.xlsx は、テキストファイルではありません" in workbook


@pytest.mark.parametrize(
    "text", ["名称,住所\n中央小学校,本町1\n", "{{ 対象地区 }}に高齢者等避難を発令しました。"]
)
async def test_wording_that_does_not_name_its_order_is_warned_of(coordinator, text):
    findings = await coordinator.hand_in("文例を登録", "文.txt", text, about="flood-4.txt")

    assert "「避難指示」の言葉がありません" in findings


async def test_the_example_wording_can_be_handed_in_as_it_is(coordinator, harness):
    await coordinator.open("文例を登録", "ひな形を受け取る")

    assert "⚠️" not in await coordinator.hand_in("文例を登録", *coordinator.received)
    await coordinator.send()

    assert list(harness.drill.wording) == ["flood-3.txt", "flood-4.txt"]


async def test_wording_handed_in_before_any_drill_is_what_a_new_drill_begins_with(harness):
    await harness.open()
    admin = InSlack(harness, harness.admin)
    await admin.overview()
    await admin.send(prefecture="高知県")
    await admin.press("文例を登録")
    await admin.send(file=admin.file("flood-4.txt", WORDING.encode()))
    await admin.send()

    drill = harness.store.drills.read(await another_drill(harness))

    assert drill.wording == {"flood-4.txt": WORDING}


async def test_own_criteria_give_the_advice_until_they_are_removed(harness, kunren, monkeypatch):
    coordinator = await InSlack.at_a_drill(harness)
    await coordinator.register("発令基準を登録", "基準.txt", criteria("三原村"))

    readings = await opens(harness["三原村"], "判断")
    advice = await sent(readings, {"gauge-B橋": "3.6"})
    assert "避難指示" in advice.shown
    assert "一区" in advice.shown
    monkeypatch.setenv("DATABASE_URL", harness.database_url)
    (order,) = json.loads(kunren("advise", "三原村", "--gauge", "B橋=3.6", "--json").out)["orders"]
    assert order["districts"] == ["一区"]

    await coordinator.open("発令基準を登録", "登録を取り消す")
    await coordinator.send()
    assert "国の例で判断します" in (await opens(harness["三原村"], "判断")).shown


async def test_a_drill_that_grades_decisions_keeps_advising_by_what_it_grades_by(harness):
    await harness.start("ueda-decisions")
    before = harness.drill.journal

    await InSlack(harness, harness.admin).register("発令基準を登録", "基準.txt", criteria("上田市"))

    assert "gauge-生田" in (await opens(harness["上田市"], "判断")).inputs
    assert "gauge-B橋" in (await opens(harness.admin, "判断 上田市")).inputs
    assert harness.drill.journal[0] == before[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (starter(), "基準.txt"),
        (criteria("三原町"), "三原町"),
        (criteria("上田市"), "長野県上田市の分は、ここでは登録できません"),
    ],
    ids=["blank", "mistyped", "another's"],
)
async def test_criteria_that_are_faulty_or_another_s_are_refused(coordinator, text, cause):
    assert cause in await coordinator.hand_in("発令基準を登録", "基準.txt", text)
    assert "発令基準：内蔵の基準か" in await coordinator.overview()


async def test_kept_criteria_come_back_beside_the_starter(coordinator):
    await coordinator.register("発令基準を登録", "基準.txt", criteria("三原村"))

    await coordinator.open("発令基準を登録", "登録済みのファイルを受け取る")

    archive = zipfile.ZipFile(io.BytesIO(coordinator.received[1]))
    assert archive.namelist() == ["発令基準のひな形.txt", "高知県三原村の発令基準.txt"]


async def test_a_form_is_checked_on_upload_and_comes_back_filled(coordinator, harness):
    refused = await coordinator.hand_in("様式を登録", "様式.xlsx", form("", "{{報告の数}}"))
    assert "セル B1" in refused
    await coordinator.register("様式を登録", "様式.xlsx", form("報告", "{{報告数}}"))
    await harness.play_to("13:40")

    await coordinator.open("結果入りの様式を受け取る")

    name, content = coordinator.received
    reports = [each for each in harness.drill.reports if each.participant != "高知県"]
    assert name == "訓練1_様式_様式.xlsx"
    assert load_workbook(io.BytesIO(content)).active["B1"].value == len(reports) > 0


async def test_every_placeholder_of_the_example_form_is_accepted_without_a_drill(harness):
    await harness.open()
    admin = InSlack(harness, harness.admin)
    await admin.overview()
    await admin.send(prefecture="香川県")
    await admin.press("様式を登録")
    await admin.press("ひな形を受け取る")
    await admin.press("様式を登録")

    assert "すべて埋められます" in await admin.send(file=admin.file(*admin.received))


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ("{{報告数}}", "訓練1_様式_県.xlsx"),
        ("{{別の訓練の列}}", "訓練1_様式に差し込めませんでした.txt"),
    ],
)
async def test_the_kept_form_or_else_the_reason_comes_with_the_other_files(
    harness, kunren, monkeypatch, tmp_path, cell, name
):
    await harness.start()
    store_files(harness.store.drills.database, Material.FORM, {"高知県": {"県.xlsx": form(cell)}})
    await harness.play_to("13:30")
    await harness.control(controls.close)
    await harness.quiet()
    monkeypatch.setenv("DATABASE_URL", harness.database_url)

    written = kunren("report", "--out", tmp_path / "out").out

    uploaded = {file.name for each in harness.channel("高知県").messages for file in each.files}
    assert {name, "訓練1_結果.xlsx"} <= uploaded
    assert name in written

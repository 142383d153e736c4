"""What the coordinator can see of what was sent."""

import pytest

from bot.drills import controls
from messages.drill.status import status_json
from tests.support.journals import plan_for
from tests.support.screens import districts, follow, record

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


@pytest.fixture
async def under_way(harness):
    await harness.start()
    await harness.play_to("13:39", leaving=["三原村"])
    await harness.go_to("13:40")
    await harness.quiet()


async def test_the_board_leads_to_each_municipality_and_each_of_its_reports(harness, under_way):
    board = harness.message("kunren_board")
    listed = await (await harness.prefecture.press(board, label="団体ごとの状況と報告")).modal()
    assert "三原村*\n報告済み 0件\n未報告（期限超過）: 項番2、3、4\n" in listed.shown

    (row,) = (
        each for each in listed.blocks if each.get("text", {}).get("text", "").startswith("*大月町")
    )
    own = await (await listed.press(row["block_id"])).modal()
    assert "警戒レベル3 高齢者等避難" in own.shown
    assert "まだ報告していない項目 4件" in own.shown

    assert "伝達文" in (await follow(own, "開く")).shown


async def test_the_board_says_what_its_numbers_count_and_who_has_not_answered(harness, under_way):
    shown = harness.message("kunren_board").shown

    for words in ("グループ1　報告 4/42　未報告 12", "1団体の1項目を1件", "期限超過 1団体"):
        assert words in shown
    assert "ほかに未報告あり 2団体*\n高知県、大月町" in shown


async def test_a_coordinator_who_presses_a_groups_own_button_sees_the_group(harness, under_way):
    pressed = await harness.prefecture.press(harness.card("大月町", 5), label="いまの状況・その他")

    shown = (await pressed.modal()).shown

    assert "未報告の項目がある団体 2／2" in shown
    assert "土佐町" not in shown


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("三原村", "まだ報告していない項目 8件"),
        ("高知県 三原", "まだ報告していない項目 8件"),
        ("グループ１", "未報告の項目がある団体"),
        ("三厚村", "三原村 のことですか"),
    ],
)
async def test_the_command_takes_a_name_as_people_type_it(harness, under_way, typed, words):
    answer = await (await harness.prefecture.command("/kunren", f"状況 {typed}")).answer()

    assert words in answer.shown


async def test_a_participant_cannot_look_into_another_group(harness, under_way):
    answer = await (await harness["土佐町"].command("/kunren", "状況 大月町")).answer()

    assert answer.ephemeral


async def test_a_long_list_of_participants_comes_in_pages(harness):
    await harness.start(plan_for(45, group_size=45))

    first = await record(harness, "第1班")
    assert first.shown.count("報告を見る") == 40
    assert (await follow(first, "次のページ →")).shown.count("報告を見る") == 5


async def test_what_is_in_force_at_the_end_is_on_the_board_and_in_the_status(harness, under_way):
    await harness.control(controls.close)
    await harness.quiet()

    (a,) = districts(harness, "大月町", "A")
    shown = harness.message("kunren_board").shown
    assert f"発令中・開設中のまま終了 2団体*\n大月町　警戒レベル3 高齢者等避難: {a}" in shown
    order = {"participant": "大月町", "district": a, "hazard": "landslide", "level": 3}
    assert order in status_json(harness.drill, harness.clock())["in_force"]


async def test_a_wrong_decision_is_answered_with_the_level_and_the_criterion(harness):
    await harness.start("ueda-decisions")
    await harness.go_to("09:35")

    shown = (await harness.report("上田市", 2, {"level-0": "5"})).modal.shown

    _, step = harness.drill.schedule.find(harness.drill.participants["上田市"].track, 2)
    order, *_ = step.task.advice.orders
    assert order.level.label in shown.partition("発令基準による判断")[2]
    assert f"基準: {order.criteria[0]}" in shown


@pytest.mark.parametrize(
    "word",
    [
        "",
        "状況",
        "判断",
        "伝達文",
        "レベル",
        "レベル 室戸市 風速",
        "連絡",
        "追加",
        "中止",
        "省略 3",
        "いま出す",
        "ずらす",
    ],
)
@pytest.mark.parametrize("filler", ["あ", "9"])
async def test_an_argument_of_any_length_gets_an_answer_that_gives_it_back(harness, word, filler):
    await harness.start()

    typed = await harness.prefecture.command("/kunren", f"{word} {filler * 20_000}")

    shown = (await typed.answer()).shown
    assert "処理できませんでした" not in shown
    assert filler * 20_000 in shown.replace("\n", "")

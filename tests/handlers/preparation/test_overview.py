"""The way through the year, the checks, and erasing the names."""

import pytest

from bot.drills import controls, make_up
from bot.drills.access import OPERATOR
from handlers.practice.room import Account
from messages.slack.kit.refs import Action
from messages.slack.preparation.scope import PrefectureRef
from tests.bot.store.test_scrub import backing_up
from tests.handlers.preparation.coordinators import InSlack
from tests.handlers.slack.officer import another_drill, says
from tests.handlers.web.uploading import holders_page
from tests.support.links import any_button
from tests.support.screens import follow


async def ended(harness):
    await harness.play_to("13:30")
    await harness.control(controls.close)
    await harness.quiet()


async def test_the_lines_follow_the_year(coordinator, harness):
    before = await coordinator.overview()
    order = ["日時：2027年5月21日", "名簿：", "避難所：", "実施要領：", "点検：", "文例："]
    assert sorted(order, key=before.index) == order
    assert "所見：" not in before
    assert "個人情報" not in before

    await ended(harness)

    after = await coordinator.overview()
    assert all(each in after for each in ("所見：", "結果の様式：", "個人情報："))
    assert not any(each in after for each in order)


async def test_the_board_and_home_lead_there_and_a_participant_is_turned_away(harness):
    await harness.start()
    await harness.quiet()

    board = await harness.prefecture.press(harness.message("kunren_board"), label="準備と提出")
    home = await follow(await harness.prefecture.open_home(), "準備と提出")

    assert (await board.modal()).title == home.title == "【訓練】準備と提出"
    assert "進行役だけ" in await says(harness["三原村"], "準備")


async def test_only_those_who_create_drills_may_work_without_one(harness):
    await harness.open_links()
    await harness.start()
    page = await holders_page(harness, "高知県")

    for action in (Action.PREPARATION, Action.MATERIAL, Action.REMOVE_MATERIAL, Action.DOCTOR):
        button = any_button(action, PrefectureRef(prefecture="香川県", kind="shelters"))
        assert "refused" in await page.press(button)


async def test_a_form_left_open_past_the_close_changes_no_list(coordinator, harness):
    await coordinator.hand_in("避難所を登録", "避難所.csv", "市区町村名,名称\n三原村,体育館\n")
    await harness.control(controls.close)

    assert "この訓練は終了しました" in await coordinator.send()


async def test_the_checks_use_the_running_socket_and_show_no_secret(harness):
    coordinator = await InSlack.at_a_drill(harness)
    await another_drill(harness)
    harness["三原村"].become(Account.SINGLE_CHANNEL_GUEST)
    opened = [each for each in harness.room.calls if each.method == "apps.connections.open"]

    found = await coordinator.open("点検する")

    assert "常時接続（Socket Mode）がつながっています" in found
    assert "シングルチャンネルゲストがいます: 三原村" in found
    assert found.index("⚠️") < found.index("✅")
    hidden = harness.settings.slack_bot_token, harness.settings.slack_app_token, "kunren.db"
    assert not any(each in found for each in (*hidden, "訓練 2", "ほかの接続"))
    assert [each for each in harness.room.calls if each.method == "apps.connections.open"] == opened


async def test_the_checks_name_the_provisional_shelters_and_the_button_for_them(coordinator):
    assert "「避難所を登録」で一覧を取り込む" in await coordinator.open("点検する")


async def test_names_are_erased_only_after_the_confirmation(coordinator, harness):
    await ended(harness)
    warning = await coordinator.open("氏名を消す")
    assert "元には戻せません" in warning
    assert ("すべて使えなくなります" in warning) == harness.drill.doors.links

    assert "消しました" not in await coordinator.send(sure=[])
    assert not harness.drill.anonymised
    assert "消しました" in await coordinator.send(sure=["yes"])

    stored = "".join(each.model_dump_json() for each in harness.drill.journal)
    assert harness.drill.anonymised
    assert harness["三原村"].id not in stored
    assert await harness.store.transact(harness.id, lambda tx: tx.drill.anonymised)


async def test_names_are_not_erased_while_another_drill_takes_reports(coordinator, harness):
    await ended(harness)
    await coordinator.open("氏名を消す")
    other = await another_drill(harness)
    await harness.store.transact(other, lambda tx: controls.post_now(tx, OPERATOR, ["グループ1"]))

    assert "訓練 2 が進行中" in await coordinator.send(sure=["yes"])
    assert not harness.drill.anonymised


async def test_erasing_warns_of_a_make_up_that_is_owed_and_of_one_that_keeps_the_names(harness):
    coordinator = await InSlack.at_a_drill(harness)
    await harness.control(controls.abort, "台風")
    assert "振替訓練は、作れなくなります" in await coordinator.open("氏名を消す")

    await coordinator.press("← 準備と提出")
    now = harness.clock()
    draft = make_up.draft(harness.store.drills.database, harness.drill, OPERATOR, now, None)
    await harness.control(make_up.create, draft)
    warning = await coordinator.press("氏名を消す")

    assert "振替訓練（訓練 2）の氏名は残ります" in warning
    assert "作れなくなります" not in warning


@pytest.mark.slow
async def test_names_that_a_backup_keeps_in_the_file_are_for_the_installer_to_erase(harness):
    coordinator = await InSlack.at_a_drill(harness)
    await ended(harness)
    await coordinator.open("氏名を消す")

    with backing_up(harness.database_url, query="SELECT * FROM journal"):
        answer = await coordinator.send(sure=["yes"])

    assert "ファイルに残っています" in answer
    assert "設置した人に、この文を伝えてください" in answer
    assert "コマンド" not in answer

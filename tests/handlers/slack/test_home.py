import pytest

from bot.drills import controls
from tests.handlers.slack.officer import another_drill
from tests.support.screens import follow

pytestmark = pytest.mark.usefixtures("valid_views")


async def test_each_person_sees_their_own_drill_and_only_what_they_may_do(harness):
    await harness.start()
    people = (
        harness.admin,
        harness.prefecture,
        harness["大月町"],
        harness.room.add_person("通りすがり"),
    )

    shown = [(await person.open_home()).shown for person in people]

    def seen(words):
        return [words in each for each in shown]

    assert seen("開始前") == [True, True, True, False]
    assert seen("訓練を中止") == [True, True, False, False]
    assert seen("訓練を作成") == [True, False, False, False]
    assert seen("名簿を点検") == [False, True, False, False]
    assert all(seen("発令の判断") + seen("伝達文を作る") + seen("警戒レベルとは"))
    participant_panel = await follow(harness["大月町"].home, "大月町のいまの状況")
    assert "まだ報告していない項目" in participant_panel.shown


async def test_home_shows_the_new_state_after_a_button_and_after_a_form(harness):
    await harness.start()
    home = await harness.prefecture.open_home()

    await home.press(label="一時停止")
    await harness.room.until(lambda: "一時停止中" in home.shown)
    await (await follow(home, "訓練を中止")).submit({"reason": "大雨"})
    await harness.room.until(lambda: "⛔ 訓練中止" in home.shown)

    assert "再開" not in home.shown
    assert "振替訓練を作る" in home.shown


async def test_a_button_that_is_out_of_date_is_refused_and_the_tab_catches_up(harness):
    await harness.start()
    home = await harness.prefecture.open_home()
    await harness.control(controls.pause)

    assert "すでに一時停止中" in (await follow(home, "一時停止")).shown
    await harness.room.until(lambda: "再開" in home.shown)


@pytest.mark.slow
async def test_several_drills_have_their_own_controls_and_only_the_last_finished_stays(harness):
    await harness.start()
    second, third, fourth = [await another_drill(harness) for _ in range(3)]
    await harness.control(controls.close)
    home = await harness.admin.open_home()

    await (await (await home.press(f"controls-{second}", label="訓練を終了")).modal()).submit()
    await home.press(f"controls-{fourth}", label="一時停止")
    await harness.room.until(lambda: "一時停止中" in home.shown)

    assert [f"訓練 {n}" in home.shown for n in (1, 2, 3, 4)] == [False, True, True, True]
    paused = [harness.store.drills.read(n).schedule.clock.paused for n in (third, fourth)]
    assert list(map(bool, paused)) == [False, True]
    assert "訓練 1" in (await harness["大月町"].open_home()).shown

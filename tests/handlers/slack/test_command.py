import pytest

from bot.drills import controls
from handlers.practice.room import Closed
from messages.slack.controls import CONTROLS
from scenarios.drill import events
from tests.handlers.slack.officer import another_drill, opens, says

pytestmark = pytest.mark.usefixtures("valid_views")


def acts(harness, kind):
    return [each for each in harness.drill.journal if isinstance(each, kind)]


async def test_no_words_give_the_board_the_participants_panel_or_help_according_to_who_asks(
    harness,
):
    await harness.start()
    stranger = harness.room.add_person("通りすがり")

    assert "進行ボード" in (await opens(harness.prefecture, "")).shown
    assert "大月町" in (await opens(harness["大月町"], "状況")).shown
    assert "/kunren ずらす" in (await opens(stranger, "")).shown
    assert "いまありません" in await says(stranger, "状況")


async def test_a_control_acts_by_its_japanese_or_english_name_in_the_senders_name(harness):
    await harness.start()

    assert "一時停止中" in await says(harness.prefecture, "一時停止")
    assert "すでに一時停止中" in await says(harness.prefecture, "PAUSE")
    await says(harness.prefecture, "resume")

    controls = acts(harness, events.Paused | events.Resumed)
    assert [each.by for each in controls] == [harness.prefecture.id] * 2


async def test_every_control_with_a_form_opens_it_when_given_no_arguments(harness):
    await harness.start()
    with_form = {spec.usage.word: control for control, spec in CONTROLS.items() if spec.items}
    before = len(harness.drill.journal)

    assert with_form.keys() >= {
        "ずらす",
        "いま出す",
        "省略",
        "追加",
        "連絡",
        "点呼",
        "終了",
        "中止",
    }
    for word, chosen in with_form.items():
        for typed in (word, chosen.value):
            form = await opens(harness.prefecture, typed)
            assert form.title.endswith(CONTROLS[chosen].label)
            await form.close()

    assert not [each for each in harness.drill.journal[before:] if each.by]


async def test_minutes_are_read_as_a_japanese_keyboard_writes_them(harness):
    await harness.start()

    for typed in ("ずらす 10", "ずらす　１５分", "ずらす ー５", "ずらす＋３", "shift -2"):
        await says(harness.prefecture, typed)
    assert "/kunren ずらす [分]" in await says(harness.prefecture, "ずらす 1時間")
    assert "0 を除く" in await says(harness.prefecture, "ずらす 0")

    assert [each.minutes for each in acts(harness, events.Shifted)] == [10, 15, -5, 3, -2]


async def test_arguments_name_groups_steps_and_texts(harness):
    await harness.start()

    await says(harness.prefecture, "省略 ５ グループ１、グループ2")
    await says(harness.prefecture, "連絡 ＡＢＣ <!channel>\n二行目")
    await says(harness.prefecture, "いま出す グループ2")
    assert "「グループ9」はありません" in await says(harness.prefecture, "いま出す グループ9")
    assert "何もしていません" in await says(harness.prefecture, "一時停止 2")
    await harness.quiet()

    (skip,), (announced,) = acts(harness, events.StepSkipped), acts(harness, events.Announced)
    assert (skip.step, skip.tracks) == (5, ("グループ1", "グループ2"))
    assert announced.text == "ＡＢＣ <!channel>\n二行目"
    assert [card.payload["track"] for card in harness.cards()] == ["グループ2"]
    assert not acts(harness, events.Paused)


async def test_what_cannot_be_undone_waits_for_its_form_which_is_filled_in(harness):
    await harness.start()
    skip = await opens(harness.prefecture, "省略 5")
    assert skip.inputs["step"].initial == "5"
    await skip.close()

    form = await opens(harness.prefecture, "中止 大雨警報のため")
    assert not harness.drill.ended

    assert await form.submit() == Closed()
    assert harness.drill.ended.reason == "大雨警報のため"


async def test_a_redelivered_command_acts_once(harness):
    await harness.start()
    harness.room.sockets.repeat()

    await says(harness.prefecture, "ずらす 10")
    await says(harness.prefecture, "ずらす 1")

    assert [each.minutes for each in acts(harness, events.Shifted)] == [10, 1]


async def test_only_coordinators_use_the_controls(harness):
    await harness.start()
    stranger, channel = harness.room.add_person("通りすがり"), harness.channel("グループ1")

    for typed in ("一時停止", "ずらす 10", "中止 いたずら", "連絡 こんにちは", "作成"):
        for person in (harness["大月町"], stranger):
            assert "進行役だけ" in await says(person, typed, channel)

    assert not acts(harness, events.Paused | events.Shifted | events.Announced | events.Aborted)


async def test_of_two_drills_the_channel_or_the_roster_says_which_is_meant(harness):
    await harness.start()
    second = await another_drill(harness)

    assert "その訓練のチャンネルで" in await says(harness.admin, "一時停止")
    await says(harness.admin, "ずらす 1", harness.channel("グループ2"))
    await says(harness.prefecture, "ずらす 2")

    assert [each.minutes for each in acts(harness, events.Shifted)] == [1, 2]
    assert not [e for e in harness.store.drills.read(second).journal if e.by == harness.admin.id]


async def test_a_command_in_a_finished_drills_channel_does_not_control_a_running_one(harness):
    await harness.start()
    await harness.control(controls.close)
    second = await another_drill(harness)
    left_over = harness.room.add_channel(f"訓練{second}-0-高知県-abcdef", harness.admin)

    assert "終了しました" in await says(harness.admin, "一時停止", harness.channel("高知県"))
    assert "いまの訓練のものではありません" in await says(harness.admin, "一時停止", left_over)

    assert not harness.store.drills.read(second).schedule.clock.paused


async def test_an_unknown_word_gets_the_nearest(harness):
    await harness.open()

    assert "「一時停止」のことですか" in await says(harness.admin, "一時低止")
    assert "「resume」のことですか" in await says(harness.admin, "resum")
    assert "/kunren ヘルプ" in await says(harness.admin, "<!channel>")


async def test_levels_are_explained_and_a_reading_gets_the_warning_that_it_reaches(harness, kunren):
    await harness.open()
    person = harness.room.add_person("当直")

    assert "旧 土砂災害警戒情報" in (await opens(person, "レベル")).shown
    await person.modal.close()
    assert "予報区: 高知県 東部 室戸" in (await opens(person, "レベル 室戸市")).shown
    await person.modal.close()
    shown = (await opens(person, "レベル　室戸市 風速２２m/s 波高 3.5")).shown

    twin = kunren("levels", "室戸市", "--wind", "22", "--wave", "3.5").out
    assert "暴風警報の基準（20 m/s）に到達" in twin
    assert all(line.removeprefix("■ ") in shown for line in twin.splitlines())
    assert "ありません。室戸市" in await says(person, "レベル 室戸士市")
    assert "負の数" in await says(person, "レベル 風速-3")
    assert "[風速22]" in await says(person, "レベル 室戸市 22")

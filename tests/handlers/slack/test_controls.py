import pytest

from bot.drills import controls
from handlers.practice.room import Closed, Errors, payloads
from scenarios.base.refusal import Refusal
from scenarios.drill import events
from tests.support.harness import at


async def press(stage, label, values=None):
    await stage.quiet()
    pressed = await stage.prefecture.press(stage.message("kunren_board"), label=label)
    result = None if values is None else await (await pressed.modal()).submit(values)
    await stage.performance.look()
    return result


def starts(stage, track="グループ1"):
    return [card.payload["start"] for card in stage.cards(track)]


def released(stage, track="グループ1"):
    return [card.released_at for card in stage.drill.schedule.of_track(track) if card.released_at]


async def test_no_card_is_posted_in_a_pause_and_the_gaps_are_as_planned_afterwards(stage):
    await stage.start()
    await stage.go_to("13:30")
    await press(stage, "一時停止")
    await stage.go_to("13:50")
    await stage.quiet()
    assert starts(stage) == ["13:25"]

    await press(stage, "再開")
    await stage.go_to("14:20")

    assert released(stage) == [at("13:25"), at("13:55"), at("14:00"), at("14:20")]
    assert "期限 13:58" in stage.card("大月町", 2).shown


async def test_a_pause_stops_a_running_deadline(stage):
    await stage.start()
    await stage.go_to("13:37")
    await press(stage, "一時停止")
    await stage.go_to("13:47")
    await press(stage, "再開")
    await stage.report("大月町", 2)
    await stage.quiet()

    assert not stage.drill.reports[0].late
    assert "期限 13:48" in stage.card("大月町", 2).shown


@pytest.mark.parametrize(("minutes", "second_card"), [(10, "13:45"), (-5, "13:30")])
async def test_a_shift_moves_the_rest(stage, minutes, second_card):
    await stage.start()
    await stage.go_to("13:26")
    assert await press(stage, "時刻をずらす", {"minutes": minutes}) == Closed()
    await stage.go_to(second_card)

    assert released(stage) == [at("13:25"), at(second_card)]


async def test_a_card_posted_now_is_not_posted_again_at_its_time(stage):
    await stage.start()
    await stage.go_to("13:26")
    await press(stage, "カードをいま出す", {"tracks": ["グループ1"]})
    assert (starts(stage), starts(stage, "グループ2")) == (["13:25", "13:35"], ["13:25"])

    await stage.go_to("13:36")
    assert starts(stage) == starts(stage, "グループ2") == ["13:25", "13:35"]


async def test_a_skipped_step_loses_its_button_and_refuses_a_form_that_was_open(stage):
    await stage.start()
    await stage.go_to("13:35")
    card, form = stage.card("大月町", 2), await stage.form("大月町", 2)

    await press(stage, "項目を省略", {"tracks": ["グループ1"], "step": 2})
    await stage.quiet()

    assert "step-2" not in [block["block_id"] for block in card.blocks]
    assert "省略" in "".join((await form.submit()).errors.values())


async def test_an_injected_event_reaches_only_the_chosen_groups_and_can_be_answered(stage):
    await stage.start()
    await stage.go_to("13:26")

    event = {"event": "県道が通行止め", "kind": "damage", "minutes": 5, "tracks": ["グループ2"]}
    await press(stage, "状況を追加", event)

    assert "県道が通行止め" in stage.cards("グループ2")[-1].shown
    assert "期限 13:31" in stage.cards("グループ2")[-1].shown
    assert starts(stage) == ["13:25"]
    await stage.report("土佐町", 101, {"dead": 0})
    assert stage.drill.progress["土佐町"].situation.damage == {"dead": 0}


async def test_a_count_of_evacuees_is_asked_only_of_those_who_open_shelters(stage):
    await stage.start()

    with pytest.raises(Refusal, match="高知県 は避難所を開かない"):
        await stage.steer(controls.inject, "増水", kind="evacuees", tracks=["グループ1", "高知県"])
    await stage.steer(controls.inject, "増水", kind="evacuees")

    assert sorted(card.payload["track"] for card in stage.cards()) == ["グループ1", "グループ2"]


async def test_presses_that_share_a_trigger_id_are_not_taken_for_one(stage, monkeypatch):
    built = payloads.block_actions
    monkeypatch.setattr(payloads, "block_actions", lambda *a: built(*a) | {"trigger_id": "1"})
    await stage.start()

    for label in ("一時停止", "再開", "一時停止"):
        await press(stage, label)

    acts = [type(each) for each in stage.drill.journal if each.by == stage.prefecture.id]
    assert acts == [events.Paused, events.Resumed, events.Paused]


async def test_an_announcement_goes_to_every_channel_as_text(stage):
    await stage.start()

    await press(stage, "全体連絡", {"text": "<!channel> 5分休憩"})

    for channel in stage.room.channels:
        assert "<!channel> 5分休憩" in channel.messages[-1].shown
        assert "<!channel>" not in channel.messages[-1].text


async def test_abort_needs_a_reason_and_afterwards_only_its_notice_is_posted(stage):
    await stage.start()
    await stage.go_to("13:36")
    assert isinstance(await press(stage, "訓練を中止", {}), Errors)
    before = len(stage.room.messages())

    await stage.prefecture.modal.submit({"reason": "大雨警報のため"})
    await stage.go_to("17:00")
    await stage.quiet()

    after = stage.room.messages()[before:]
    assert {each.channel for each in after} == set(stage.room.channels)
    assert len(after) == 3
    assert all("訓練中止" in each.shown and "大雨警報のため" in each.shown for each in after)
    assert [each.channel for each in after if "FMMC" in each.shown] == [stage.channel("高知県")]
    refusal = await (await stage["大月町"].press(stage.card("大月町", 2), "step-2")).ephemeral()
    assert "中止されました" in refusal.shown


async def test_every_act_is_in_the_journal_with_who_did_it(stage):
    await stage.start()
    await press(stage, "一時停止")
    await press(stage, "再開")
    await press(stage, "訓練を終了", {})

    acts = [(type(each), each.by) for each in stage.drill.journal if each.by == stage.prefecture.id]
    assert [kind for kind, _ in acts] == [events.Paused, events.Resumed, events.Closed]


async def test_a_drill_that_nobody_closes_ends_an_hour_after_its_last_card(stage):
    await stage.start()
    await stage.go_to("18:00")

    drill = stage.drill
    last = max(card.released_at for card in drill.schedule.released())
    assert (drill.ended.at - last).total_seconds() == 3600


async def test_two_drills_run_side_by_side_and_are_steered_apart(stage):
    await stage.start()
    first = stage.id
    await stage.steer(controls.pause)
    await stage.start()

    await stage.go_to("13:35")

    assert starts(stage) == ["13:25", "13:35"]
    assert stage.room.messages(event_type="kunren_card", drill=first) == []
    assert len(stage.room.channels) == 6


@pytest.mark.parametrize(
    ("before", "act", "arguments", "words"),
    [
        (None, controls.resume, (), "一時停止していない"),
        (controls.pause, controls.pause, (), "すでに一時停止中"),
        (controls.pause, controls.post_now, (), "先に再開"),
        (controls.pause, controls.inject, ("停電",), "先に再開"),
        (controls.close, controls.shift, (5,), "終了しました"),
        (controls.close, controls.abort, ("理由",), "終了しました"),
        (None, controls.shift, (0,), "0 を除く"),
        (None, controls.skip, (["グループ9"], 1), "グループ9"),
        (None, controls.skip, (["グループ1", "高知県"], 21), "高知県 に項番21"),
        (None, controls.announce, ("　",), "連絡の内容は、1文字以上"),
        (None, controls.abort, ("　",), "中止の理由は、1文字以上"),
        (None, controls.inject, ("雨" * 201,), "想定事象は、1文字以上200文字以内"),
    ],
)
async def test_a_command_that_makes_no_sense_is_refused_and_changes_nothing(
    stage, before, act, arguments, words
):
    await stage.start()
    if before:
        await stage.steer(before)
        await stage.quiet()
    journal = stage.drill.journal

    with pytest.raises(Refusal, match=words):
        await stage.steer(act, *arguments)
    assert stage.drill.journal == journal

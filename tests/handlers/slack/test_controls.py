import pytest

from bot.drills import controls
from handlers.practice.room import Closed, Errors, payloads
from scenarios.base.refusal import Refusal
from scenarios.drill import events
from tests.support.harness import at


async def press(harness, label, values=None):
    await harness.quiet()
    pressed = await harness.prefecture.press(harness.message("kunren_board"), label=label)
    result = None if values is None else await (await pressed.modal()).submit(values)
    await harness.simulation.look()
    return result


def starts(harness, track="グループ1"):
    return [card.payload["start"] for card in harness.cards(track)]


def released(harness, track="グループ1"):
    return [card.released_at for card in harness.drill.schedule.of_track(track) if card.released_at]


@pytest.mark.slow
async def test_no_card_is_posted_in_a_pause_and_the_gaps_are_as_planned_afterwards(harness):
    await harness.start()
    await harness.go_to("13:30")
    await press(harness, "一時停止")
    await harness.go_to("13:50")
    await harness.quiet()
    assert starts(harness) == ["13:25"]

    await press(harness, "再開")
    await harness.go_to("14:20")

    assert released(harness) == [at("13:25"), at("13:55"), at("14:00"), at("14:20")]
    assert "期限 13:58" in harness.card("大月町", 2).shown


@pytest.mark.slow
async def test_a_pause_stops_a_running_deadline(harness):
    await harness.start()
    await harness.go_to("13:37")
    await press(harness, "一時停止")
    await harness.go_to("13:47")
    await press(harness, "再開")
    await harness.report("大月町", 2)
    await harness.quiet()

    assert not harness.drill.reports[0].late
    assert "期限 13:48" in harness.card("大月町", 2).shown


@pytest.mark.slow
@pytest.mark.parametrize(("minutes", "second_card"), [(10, "13:45"), (-5, "13:30")])
async def test_a_shift_moves_the_rest(harness, minutes, second_card):
    await harness.start()
    await harness.go_to("13:26")
    assert await press(harness, "時刻をずらす", {"minutes": minutes}) == Closed()
    await harness.go_to(second_card)

    assert released(harness) == [at("13:25"), at(second_card)]


async def test_a_card_posted_now_is_not_posted_again_at_its_time(harness):
    await harness.start()
    await harness.go_to("13:26")
    await press(harness, "カードをいま出す", {"tracks": ["グループ1"]})
    assert (starts(harness), starts(harness, "グループ2")) == (["13:25", "13:35"], ["13:25"])

    await harness.go_to("13:36")
    assert starts(harness) == starts(harness, "グループ2") == ["13:25", "13:35"]


async def test_a_skipped_step_loses_its_button_and_refuses_a_form_that_was_open(harness):
    await harness.start()
    await harness.go_to("13:35")
    card, form = harness.card("大月町", 2), await harness.form("大月町", 2)

    await press(harness, "項目を省略", {"tracks": ["グループ1"], "step": 2})
    await harness.quiet()

    assert "step-2" not in [block["block_id"] for block in card.blocks]
    assert "省略" in "".join((await form.submit()).errors.values())


async def test_an_injected_event_reaches_only_the_chosen_groups_and_can_be_answered(harness):
    await harness.start()
    await harness.go_to("13:26")

    event = {"event": "県道が通行止め", "kind": "damage", "minutes": 5, "tracks": ["グループ2"]}
    await press(harness, "状況を追加", event)

    assert "県道が通行止め" in harness.cards("グループ2")[-1].shown
    assert "期限 13:31" in harness.cards("グループ2")[-1].shown
    assert starts(harness) == ["13:25"]
    await harness.report("土佐町", 101, {"dead": 0})
    assert harness.drill.participants["土佐町"].situation.damage == {"dead": 0}


async def test_a_count_of_evacuees_is_asked_only_of_those_who_open_shelters(harness):
    await harness.start()

    with pytest.raises(Refusal, match="高知県 は避難所を開かない"):
        await harness.control(
            controls.inject, "増水", kind="evacuees", tracks=["グループ1", "高知県"]
        )
    await harness.control(controls.inject, "増水", kind="evacuees")

    assert sorted(card.payload["track"] for card in harness.cards()) == ["グループ1", "グループ2"]


@pytest.mark.slow
async def test_presses_that_share_a_trigger_id_are_not_taken_for_one(harness, monkeypatch):
    built = payloads.block_actions
    monkeypatch.setattr(payloads, "block_actions", lambda *a: built(*a) | {"trigger_id": "1"})
    await harness.start()

    for label in ("一時停止", "再開", "一時停止"):
        await press(harness, label)

    acts = [type(each) for each in harness.drill.journal if each.by == harness.prefecture.id]
    assert acts == [events.Paused, events.Resumed, events.Paused]


async def test_an_announcement_goes_to_every_channel_as_text(harness):
    await harness.start()

    await press(harness, "全体連絡", {"text": "<!channel> 5分休憩"})

    for channel in harness.room.channels:
        assert "<!channel> 5分休憩" in channel.messages[-1].shown
        assert "<!channel>" not in channel.messages[-1].text


@pytest.mark.slow
async def test_abort_needs_a_reason_and_afterwards_only_its_notice_is_posted(harness):
    await harness.start()
    await harness.go_to("13:36")
    assert isinstance(await press(harness, "訓練を中止", {}), Errors)
    before = len(harness.room.messages())

    await harness.prefecture.modal.submit({"reason": "大雨警報のため"})
    await harness.go_to("17:00")
    await harness.quiet()

    after = harness.room.messages()[before:]
    assert {each.channel for each in after} == set(harness.room.channels)
    assert len(after) == 3
    assert all("訓練中止" in each.shown and "大雨警報のため" in each.shown for each in after)
    assert [each.channel for each in after if "FMMC" in each.shown] == [harness.channel("高知県")]
    refusal = await (await harness["大月町"].press(harness.card("大月町", 2), "step-2")).ephemeral()
    assert "中止されました" in refusal.shown


@pytest.mark.slow
async def test_every_act_is_in_the_journal_with_who_did_it(harness):
    await harness.start()
    await press(harness, "一時停止")
    await press(harness, "再開")
    await press(harness, "訓練を終了", {})

    acts = [
        (type(each), each.by) for each in harness.drill.journal if each.by == harness.prefecture.id
    ]
    assert [kind for kind, _ in acts] == [events.Paused, events.Resumed, events.Closed]


@pytest.mark.slow
async def test_a_drill_that_nobody_closes_ends_an_hour_after_its_last_card(harness):
    await harness.start()
    await harness.go_to("18:00")

    drill = harness.drill
    last = max(card.released_at for card in drill.schedule.released())
    assert (drill.ended.at - last).total_seconds() == 3600


async def test_a_drill_stays_open_for_a_deadline_that_is_running(harness):
    await harness.start()
    await harness.go_to("13:40")
    await harness.control(controls.inject, "長時間の停電", minutes=300)

    await harness.go_to("18:39")
    await harness["大月町"].press(harness.card("大月町", 101), "step-101")
    assert [each.late for each in harness.drill.reports] == [False]

    await harness.go_to("20:00")
    assert harness.drill.ended.at == at("18:50")


async def test_the_deadline_of_a_skipped_step_keeps_no_drill_open(harness):
    await harness.start()
    await harness.go_to("13:40")
    await harness.control(controls.inject, "長時間の停電", minutes=300)
    await harness.control(controls.skip, (), 101)

    await harness.go_to("18:00")

    assert harness.drill.ended


async def test_two_drills_run_side_by_side_and_are_controlled_apart(harness):
    await harness.start()
    first = harness.id
    await harness.control(controls.pause)
    await harness.start()

    await harness.go_to("13:35")

    assert starts(harness) == ["13:25", "13:35"]
    assert harness.room.messages(event_type="kunren_card", drill=first) == []
    assert len(harness.room.channels) == 6


@pytest.mark.slow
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
    harness, before, act, arguments, words
):
    await harness.start()
    if before:
        await harness.control(before)
        await harness.quiet()
    journal = harness.drill.journal

    with pytest.raises(Refusal, match=words):
        await harness.control(act, *arguments)
    assert harness.drill.journal == journal

import asyncio

import pytest

from handlers.practice.room import Closed, Errors, Updated
from tests.support.harness import needed


def reports(harness, participant):
    return [each.step for each in harness.drill.reports if each.participant == participant]


async def test_a_card_shows_the_event_the_deadline_and_who_is_missing(harness):
    await harness.start()
    await harness.go_to("13:35")
    assert await harness.report("大月町", 2) == Closed()
    await harness.quiet()

    card = harness.card("大月町", 2)
    assert card.payload.items() >= {"track": "グループ1", "start": "13:35", "drill": 1}.items()
    assert card.text.startswith("【訓練】")
    for words in ("想定事象", "期限 13:38", "✅ 済 大月町", "⬜ 未 三原村"):
        assert words in card.shown


async def test_a_notice_is_received_with_one_press_and_a_double_click_counts_once(harness):
    await harness.start()
    await harness.go_to("13:40")
    posted = len(harness.room.messages())
    card, person = harness.card("大月町", 5), harness["大月町"]

    await asyncio.gather(person.press(card, "step-5"), person.press(card, "step-5"))
    await harness.quiet()

    assert reports(harness, "大月町") == [5]
    assert person.modal is None
    assert len(harness.room.messages()) == posted


async def test_a_redelivered_submission_counts_once(harness):
    await harness.start()
    await harness.go_to("13:35")
    form = await harness.form("大月町", 3)
    harness.room.sockets.repeat()

    assert isinstance(await form.submit(needed(form)), Updated)
    await harness.quiet()
    assert reports(harness, "大月町") == [3]


async def test_an_order_shows_its_text_at_once_marked_as_a_drill(harness):
    await harness.start()
    await harness.go_to("13:35")

    shown = (await harness.report("大月町", 3)).modal.shown

    (text,) = harness.drill.reports[-1].broadcasts
    assert text.body in shown
    labels = harness.drill.participants["大月町"].situation.places.labels
    for words in ("訓練", "レベル3", "高齢者等避難", "大月町", *(labels[each] for each in "ABCDE")):
        assert words in text.body
    assert labels["F"] not in text.body


async def test_an_impossible_entry_is_refused_at_its_field_and_not_recorded(harness):
    await harness.start()
    await harness.go_to("14:30")

    result = await harness.report("大月町", 14)

    assert isinstance(result, Errors)
    assert list(result.errors) == ["districts"]
    assert reports(harness, "大月町") == []


async def test_a_form_that_cannot_be_accepted_says_why_as_it_opens(harness):
    await harness.start()
    await harness.go_to("14:30")

    assert "開設中の避難所がありません" in (await harness.form("大月町", 9)).shown
    assert "⚠" not in (await harness.form("大月町", 3)).shown


@pytest.mark.slow
async def test_a_free_notice_says_what_each_kind_needs_and_comes_back_marked(harness):
    await harness.start("lalert-standard")
    await harness.go_to("14:50")
    name = harness.drill.municipalities()[0].name
    form = await harness.form(name, 22)
    assert "給水： 場所、日時" in form.shown

    await form.submit({"title": "給水所", "summary": "配ります", "body": "役場前"})

    shown = (await harness.form(name, 22)).shown
    assert all(f"【訓練】{text}" in shown for text in ("給水所", "配ります", "役場前"))


async def test_nobody_is_stuck_since_a_step_can_be_answered_with_a_reason(harness):
    await harness.start()
    await harness.go_to("14:30")
    form = await harness.form("大月町", 14, label="実施できず")

    assert await form.submit({"reason": "発令していないため"}) == Closed()
    assert harness.drill.participants["大月町"].reports[14].entry.reason == "発令していないため"


async def test_zero_damage_is_kept_apart_from_blank(harness):
    await harness.start()
    await harness.go_to("14:00")

    await harness.report("大月町", 10, {"dead": 0, "minor": 2})

    assert harness.drill.participants["大月町"].situation.damage == {"dead": 0, "minor": 2}


async def test_a_step_stays_open_after_its_deadline_and_is_then_late(harness):
    await harness.start()
    await harness.go_to("13:37")
    await harness.report("大月町", 2)
    await harness.go_to("13:38")
    await harness.report("大月町", 3)

    assert [each.late for each in harness.drill.reports] == [False, True]


async def test_one_reminder_goes_in_the_thread_and_names_only_those_missing(harness):
    await harness.start()
    await harness.play_to("13:45", leaving=["三原村"])

    replies = [
        each for each in harness.card("三原村", 2).replies if each.event_type == "kunren_reminder"
    ]

    assert len(replies) == 2  # the card has two deadlines
    assert "三原村（項番 2、3）" in replies[0].shown
    assert not any("大月町" in each.shown for each in replies)
    assert harness.card("土佐町", 2).replies == []


async def test_a_slip_is_shown_to_the_participant_and_on_the_board(harness):
    await harness.start()
    await harness.go_to("13:35")
    labels = harness.drill.participants["大月町"].situation.places.labels

    result = await harness.report("大月町", 3, {"districts-0": [labels[each] for each in "ABCE"]})
    await harness.quiet()

    assert f"地区の漏れ: {labels['D']}" in result.modal.shown
    assert "大月町（3 地区の漏れ）" in harness.message("kunren_board").shown


async def test_a_blind_form_does_not_give_the_answer_away(harness):
    await harness.start(blind=True)
    await harness.go_to("13:35")

    inputs = (await harness.form("大月町", 3)).inputs

    assert not inputs["level-0"].initial
    assert not inputs["districts-0"].initial


async def test_coming_back_to_an_answered_step_shows_the_record(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2, {"place": "第1会議室"})

    again = await harness.form("大月町", 2)

    assert "第1会議室" in again.shown
    assert not again.inputs


@pytest.mark.slow
async def test_the_prefectures_last_step_waits_for_every_stand_down(harness):
    await harness.start()
    await harness.play_to("15:30", leaving=["大月町"])

    refused = await harness.report("高知県", 18)
    assert "大月町" in refused.errors["override_reason"]
    assert "三原村" not in refused.errors["override_reason"]

    await harness.report("高知県", 18, {"override_reason": "電話で確認済み"})
    assert harness.drill.state(harness.clock()) == "finished"
    assert (
        harness.drill.participants["高知県"].reports[18].entry.override_reason == "電話で確認済み"
    )


async def test_what_people_type_stays_text(harness):
    await harness.start()
    await harness.go_to("13:35")

    await harness.report("三原村", 3, {"reason": "<!channel> *急ぎ* {{ 7*7 }}"})

    request = harness.message("kunren_request")
    assert "<!channel> *急ぎ* {{ 7*7 }}" in request.shown
    marked_up = [
        b["text"]["text"] for b in request.blocks if b.get("text", {}).get("type") == "mrkdwn"
    ]
    assert not any("<!channel>" in text for text in (*marked_up, request.text))

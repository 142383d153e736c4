from copy import deepcopy
from dataclasses import replace

import pytest

from bot.drills import controls
from handlers.practice.room import Closed, Errors, Updated
from handlers.practice.room.blocks import elements_of
from tests.support.harness import needed, small_kochi


async def requested(harness):
    await harness.start()
    await harness.go_to("13:35")
    result = await harness.report("三原村", 3, {"reason": "土砂災害のおそれ"})
    return result, harness.message("kunren_request")


async def open_request(person, request, step=3, **which):
    return await (await person.press(request, f"step-{step}", **which)).modal()


async def test_a_scripted_proxy_step_files_a_request_and_is_not_yet_a_report(harness):
    result, request = await requested(harness)

    assert "高齢者等避難" in result.modal.shown
    assert request.channel is harness.channel("高知県")
    assert request.payload.items() >= {"participant": "三原村", "step": 3}.items()
    assert harness.drill.reports == []


async def test_the_prefecture_enters_it_filled_in_and_the_record_shows_both_people(harness):
    _, request = await requested(harness)

    form = await open_request(harness.prefecture, request)
    assert form.inputs["reason"].initial == "土砂災害のおそれ"
    assert isinstance(await form.submit(), Updated)
    await harness.quiet()

    (report,) = harness.drill.reports
    assert (report.participant, report.by) == ("三原村", harness.prefecture.id)
    assert report.proxy.decided_by == harness["三原村"].id
    (told,) = harness.card("三原村", 3).replies
    shown = await (await harness["三原村"].press(told)).modal()
    assert report.broadcasts[0].body in shown.shown


async def test_a_receipt_that_the_script_sends_by_proxy_is_requested_with_one_press(harness):
    plan = small_kochi()
    prefecture, group, _ = plan.tracks
    steps = tuple(step.model_copy(update={"proxy": ("大月町",)}) for step in group.steps[4:5])
    tracks = prefecture, group.model_copy(update={"steps": steps})
    await harness.start(plan.model_copy(update={"tracks": tracks}))
    await harness.go_to("13:40")

    await harness["大月町"].press(harness.card("大月町", 5), "step-5")
    await harness.quiet()
    assert (harness["大月町"].modal, harness.drill.reports) == (None, [])

    await (await open_request(harness.prefecture, harness.message("kunren_request"), 5)).submit()
    (report,) = harness.drill.reports
    assert (report.by, report.proxy.decided_by) == (harness.prefecture.id, harness["大月町"].id)


async def test_a_request_sent_back_carries_its_reason_and_can_be_made_again(harness):
    _, request = await requested(harness)

    form = await open_request(harness.prefecture, request, label="差し戻す")
    assert await form.submit({"reason": "地区を確かめてください"}) == Closed()
    await harness.quiet()

    assert "地区を確かめてください" in harness.card("三原村", 3).replies[-1].shown
    await harness.report("三原村", 3)
    assert len(harness.room.messages(event_type="kunren_request")) == 2


async def test_two_coordinators_cannot_both_enter_one_request(harness):
    _, request = await requested(harness)
    first = await open_request(harness.prefecture, request)
    second = await open_request(harness.admin, request)

    assert isinstance(await first.submit(), Updated)
    assert "すでに" in "".join((await second.submit()).errors.values())
    assert [each.by for each in harness.drill.reports] == [harness.prefecture.id]


async def test_a_dependent_step_waits_for_the_request_and_the_wait_is_not_lateness(harness):
    _, request = await requested(harness)

    refused = await harness.report("三原村", 4)
    assert "項番3の代行入力" in "".join(refused.errors.values())
    await harness.go_to("13:50")
    await (await open_request(harness.prefecture, request)).submit()
    await harness.report("三原村", 4)

    assert [(each.step, each.late) for each in harness.drill.reports] == [(3, False), (4, False)]


async def test_a_proxied_report_is_late_if_its_request_was(harness):
    await harness.start()
    await harness.go_to("13:39")
    await harness.report("三原村", 3)

    await (await open_request(harness.prefecture, harness.message("kunren_request"))).submit()

    assert harness.drill.reports[0].late


async def test_an_unanswered_request_is_chased_once(harness):
    _, request = await requested(harness)

    await harness.go_to("13:37")
    assert request.replies == []
    await harness.go_to("14:00")

    (chase,) = request.replies
    assert "三原村" in chase.shown
    assert f"<@{harness.prefecture.id}>" in str(chase.blocks)


async def test_any_municipality_can_ask_for_any_step_even_a_single_press(harness):
    await harness.start()
    await harness.go_to("13:40")

    await (await harness.form("大月町", 5, label="代行依頼")).submit()
    await harness.quiet()
    await (await open_request(harness.prefecture, harness.message("kunren_request"), 5)).submit()

    assert harness.drill.participants["大月町"].reports[5].proxy.decided_by == harness["大月町"].id


async def test_a_request_by_telephone_records_who_decided(harness):
    await harness.start()
    await harness.go_to("13:35")

    whose = await harness.form("大月町", 3, by=harness.prefecture)
    form = (await whose.submit({"participant": "大月町", "decided_by": "町長"})).modal
    await form.submit(needed(form))

    (report,) = harness.drill.reports
    assert (report.participant, report.by) == ("大月町", harness.prefecture.id)
    assert (report.proxy.decided_by, report.proxy.request) == ("町長", None)


@pytest.mark.slow
async def test_after_a_handover_steps_are_requests_and_the_handback_shows_them(harness):
    await harness.start("lalert-proxy")
    await harness.play_to("10:19")
    await harness.go_to("10:20")
    await harness.report("立山町", 5)
    await harness.prefecture.press(harness.message("kunren_contact"))
    await harness.quiet()
    assert "引き受けました" in harness.channel("代行依頼グループ").messages[-1].shown

    await harness.play_to("10:54")
    await harness.go_to("10:55")
    handback = await harness.form("立山町", 10)
    assert "代行入力された内容（4件）" in handback.shown
    assert "緊急安全確保" in handback.shown
    assert await handback.submit() == Closed()

    await harness.play_to()
    assert [each.step for each in harness.drill.reports if each.proxy] == [6, 7, 8, 9]


async def test_a_handover_cannot_be_accepted_once_the_input_has_been_taken_back(harness):
    await harness.start("lalert-proxy")
    await harness.play_to("10:19")
    await harness.go_to("10:20")
    await harness.report("立山町", 5)
    handover = harness.message("kunren_contact")
    drawn = replace(handover, blocks=deepcopy(handover.blocks))
    await harness.go_to("10:55")

    await harness.report("立山町", 10)

    await harness.quiet()
    assert "引き受ける" not in handover.shown
    answer = await (await harness.prefecture.press(drawn)).answer()
    assert "すでに入力を再開しています" in answer.shown
    assert harness.drill.contacts[0].answer is None


async def test_a_handover_can_be_made_at_any_time_from_the_panel(harness):
    await harness.start()
    await harness.go_to("13:35")
    card = harness.card("大月町", 2)
    participant_panel = await (
        await harness["大月町"].press(card, label="いまの状況・その他")
    ).modal()
    form = await (await participant_panel.press(label="入力を引き継ぐ（庁舎から避難）")).modal()
    await form.submit(needed(form))

    await harness.report("大月町", 2)

    assert harness.message("kunren_request").payload["participant"] == "大月町"


async def test_a_delay_reaches_the_prefecture_which_relays_it_to_every_group(harness):
    await harness.start()
    await harness.go_to("13:35")
    form = await (
        await harness["大月町"].press(harness.card("大月町", 2), label="遅延連絡")
    ).modal()
    await form.submit({"reason": "回線障害", "minutes": 10})
    await harness.quiet()

    await harness.prefecture.press(harness.message("kunren_contact"))
    await harness.quiet()

    for track in ("グループ1", "グループ2"):
        assert "回線障害" in harness.channel(track).messages[-1].shown


@pytest.mark.slow
async def test_the_next_operator_is_shown_what_is_in_force_and_must_give_a_name(harness):
    await harness.start()
    await harness.play_to("13:55")
    card = harness.card("大月町", 6)
    participant_panel = await (
        await harness["大月町"].press(card, label="いまの状況・その他")
    ).modal()

    form = await (await participant_panel.press(label="職員交代")).modal()

    situation = harness.drill.participants["大月町"].situation
    assert len(situation.open_shelters) == 6
    for name in (*situation.under_order(), *situation.open_shelters):
        assert name in form.shown
    assert isinstance(await form.submit(), Errors)
    assert await form.submit({"operator": "次の担当"}) == Closed()


@pytest.mark.parametrize(
    ("end", "words"),
    [((controls.close,), "訓練は終了しました"), ((controls.abort, "地震"), "訓練は中止")],
)
async def test_what_still_waits_at_the_end_says_so_and_loses_its_buttons(harness, end, words):
    _, request = await requested(harness)
    press = await harness["大月町"].press(harness.card("大月町", 3), label="遅延連絡")
    form = await press.modal()
    await form.submit(needed(form))
    await harness.control(controls.call_roll)
    await harness.quiet()
    contact, roll_call = harness.message("kunren_contact"), harness.message("kunren_roll_call")

    def have_buttons():
        return [
            any(each["type"] == "button" for block in message.blocks for each in elements_of(block))
            for message in (request, contact, roll_call)
        ]

    assert all(have_buttons())
    await harness.control(*end)
    await harness.quiet()

    assert not any(have_buttons())
    assert words in request.shown
    assert words in contact.shown

import pytest

from bot.drills import controls, review
from handlers.practice.room import Errors
from scenarios.drill.grading import damage_totals
from tests.support.screens import (
    amending,
    follow,
    levels,
    record,
    set_aside,
    status,
)

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


async def test_a_mistyped_figure_leaves_the_total_and_the_report_stays_on_time(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 10, {"dead": 100, "minor": 2})
    await harness.go_to("14:50")

    form = await amending(harness, "大月町", 10)
    assert (form.inputs["dead"].initial, form.inputs["at"].initial) == ("100", "14:00")
    receipt = (await form.submit({"dead": 1, "amendment": "けた違い"})).modal
    await harness.quiet()

    assert damage_totals(harness.drill)["dead"].known == 1
    assert status(harness, "大月町")[10].items() >= {"amendments": 1, "late": False}.items()
    assert "被害: 死者 100人 → 死者 1人\n理由: けた違い" in receipt.shown
    assert "訂正された報告 1件*\n大月町（10）" in harness.message("kunren_board").shown


async def test_an_amendment_that_changes_nothing_is_refused(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)

    refused = await (await amending(harness, "大月町", 3)).submit()

    assert "送った内容と同じです" in str(refused.errors)
    assert not harness.drill.revisions


async def test_an_amendment_that_is_delivered_twice_counts_once(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2)
    form = await amending(harness, "大月町", 2)

    harness.room.sockets.repeat()
    await form.submit({"place": "別館"})
    await harness.quiet()

    assert status(harness, "大月町")[2]["amendments"] == 1


async def test_a_step_without_a_form_can_be_amended_both_ways(harness):
    await harness.start()
    await harness.go_to("13:40")
    await (await harness.form("大月町", 5, label="実施できず")).submit({"reason": "届いていない"})

    receipt = (await (await amending(harness, "大月町", 5)).submit()).modal
    assert status(harness, "大月町")[5]["kind"] == "confirmed"
    await (await follow(receipt, "実施できずに改める")).submit({"reason": "やはり届いていない"})

    assert status(harness, "大月町")[5].items() >= {"kind": "unable", "amendments": 2}.items()


async def test_a_request_is_amended_before_the_prefecture_enters_it(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("三原村", 3, {"level-0": "4"})
    entering = await (await harness.prefecture.press(harness.message("kunren_request"))).modal()

    await (await amending(harness, "三原村", 3)).submit({"level-0": "3"})
    await harness.quiet()

    assert "警戒レベル3" in harness.message("kunren_request").shown
    assert "まだ記録していません" in (await entering.submit()).modal.shown
    await entering.submit()
    assert levels(harness, "三原村") == dict.fromkeys("ABCDE", 3)


async def test_a_contact_is_amended_where_the_prefecture_reads_it(harness):
    await harness.start()
    await harness.go_to("13:35")
    card, person = harness.card("大月町", 2), harness["大月町"]
    delay = await (await person.press(card, label="遅延連絡")).modal()
    await delay.submit({"minutes": 500, "reason": "回線"})
    await harness.quiet()

    panel = await (await person.press(card, label="いまの状況・その他")).modal()
    receipt = await follow(await follow(panel, "送った報告を見る・訂正する"), "開く")
    await (await follow(receipt, "訂正する")).submit({"minutes": 5})
    await harness.quiet()
    assert "（分）: 5\n" in harness.message("kunren_contact").shown

    await set_aside(harness, "大月町")
    await harness.quiet()
    assert "無効になりました" in harness.message("kunren_contact").shown


async def test_a_neighbour_in_the_group_can_read_a_report_and_not_amend_it(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2)

    theirs = await (await harness["三原村"].command("/kunren", "状況 大月町")).modal()
    answer = await follow(await follow(theirs, "開く"), "訂正する")

    assert "これは 大月町 のものです" in answer.shown
    assert not answer.inputs


async def test_a_coordinator_amends_after_the_close_and_both_channels_hear_of_it(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 10, {"dead": 100})
    await harness.control(controls.close)

    receipt = await follow(await record(harness, "大月町"), "開く")
    await (await follow(receipt, "訂正する")).submit({"dead": 1})
    await harness.quiet()

    assert damage_totals(harness.drill)["dead"].known == 1
    assert "項番10を訂正しました" in harness.card("大月町", 10).replies[-1].shown
    assert any("結果を出し直して" in each.shown for each in harness.channel("高知県").messages)


async def test_after_the_close_a_participant_can_amend_and_cannot_report(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2)
    unsent = await harness.form("土佐町", 2)
    await harness.control(controls.close)

    await (await amending(harness, "大月町", 2)).submit({"place": "別館"})
    pressed = await harness["大月町"].press(harness.card("大月町", 3), "step-3")

    assert harness.drill.participants["大月町"].reports[2].entry.place == "別館"
    assert "終了しました" in (await pressed.answer()).shown
    assert isinstance(await unsent.submit(), Errors)


async def test_a_request_that_the_close_overtook_and_an_anonymised_drill_are_not_amended(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2)
    await harness.report("三原村", 3)
    await harness.control(controls.close)

    request = await harness.form("三原村", 3)
    assert "代行入力されないまま" in request.shown
    assert "訂正する" not in request.shown

    form = await amending(harness, "大月町", 2)
    await harness.control(review.without_names)
    assert "氏名を消して" in str((await form.submit({"place": "別館"})).errors)

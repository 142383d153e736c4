import pytest

from bot.drills import controls, records, review
from handlers.practice.room import Errors
from messages.drill.status import status_json
from scenarios.drill.grading import damage_totals
from tests.support.harness import needed
from tests.support.screens import (
    amending,
    came_back,
    districts,
    follow,
    levels,
    record,
    set_aside,
    slips,
)

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


def status(harness, participant):
    reports = status_json(harness.drill, harness.clock())["reports"]
    return {each["step"]: each for each in reports if each["participant"] == participant}


def told(harness):
    """The 伝達文 of the latest amendment."""
    (*_, amendment), *_ = reversed(harness.drill.revisions.values())
    return [each.body for each in amendment.broadcasts]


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


async def test_a_wrong_level_and_hazard_are_put_right_with_a_text_for_residents(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3, {"level-0": "4", "hazard": "flood"})
    assert slips(harness, "大月町", 3) == ["wrong-level", "wrong-hazard"]

    form = await amending(harness, "大月町", 3)
    receipt = (await form.submit({"level-0": "3", "hazard": "landslide"})).modal

    assert (levels(harness, "大月町"), slips(harness, "大月町", 3)) == (
        dict.fromkeys("ABCDE", 3),
        [],
    )
    (text,) = told(harness)
    for words in (
        "訓練",
        "訂正します",
        "警戒レベル4 避難指示とお伝えしたのは、誤り",
        "警戒レベル3、",
    ):
        assert words in text
    assert text in receipt.shown
    assert "） → 警戒レベル3 高齢者等避難（" in receipt.shown
    assert "訂正します" in (await follow(receipt, "ほかの媒体・言語で作る")).shown


async def test_the_text_of_an_amendment_sends_nobody_back_to_a_level_they_have_left(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report("大月町", 3)
    await harness.report("大月町", 7)
    a, b, c, d, e = districts(harness, "大月町", "ABCDE")

    await (await amending(harness, "大月町", 3)).submit({"districts-0": [a, b, c, d]})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3}
    (text,) = told(harness)
    assert f"対象地区は、{c}、{d}です" in text
    assert f"{e}には、避難情報は出ていません" in text
    assert a not in text


async def test_a_lifting_of_the_wrong_district_is_taken_back_in_words(harness):
    await harness.start()
    await harness.play_to("14:05")
    await harness.go_to("14:30")
    a, c, d = districts(harness, "大月町", "ACD")
    await harness.report("大月町", 14, {"districts": [a, c]})

    await (await amending(harness, "大月町", 14)).submit({"districts": [c, d]})

    again, lifted = told(harness)
    assert f"{a}の避難情報は、解除していません" in again
    assert f"対象地区は、{a}、" in again
    assert f"解除した地区は、{c}、{d}です" in lifted


async def test_a_repeat_keeps_its_level_when_the_order_that_it_repeated_is_amended(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report("大月町", 3, {"level-0": "4"})
    await harness.report("大月町", 7)

    await (await amending(harness, "大月町", 3)).submit({"level-0": "3"})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}


async def test_a_step_that_was_given_up_by_mistake_takes_its_place_before_later_ones(harness):
    await harness.start()
    await harness.go_to("13:45")
    await (await harness.form("大月町", 3, label="実施できず")).submit({"reason": "押し間違い"})
    await harness.report("大月町", 7)

    form = await amending(harness, "大月町", 3)
    await form.submit(needed(form))
    await harness.quiet()

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}
    assert "訂正します" not in told(harness)[0]  # residents had heard nothing
    assert "➖" not in harness.card("大月町", 3).shown + harness.message("kunren_board").shown


async def test_a_step_without_a_form_can_be_amended_both_ways(harness):
    await harness.start()
    await harness.go_to("13:40")
    await (await harness.form("大月町", 5, label="実施できず")).submit({"reason": "届いていない"})

    receipt = (await (await amending(harness, "大月町", 5)).submit()).modal
    assert status(harness, "大月町")[5]["kind"] == "confirmed"
    await (await follow(receipt, "実施できずに改める")).submit({"reason": "やはり届いていない"})

    assert status(harness, "大月町")[5].items() >= {"kind": "unable", "amendments": 2}.items()


async def test_an_order_that_was_never_meant_is_told_as_over(harness):
    await harness.start()
    await harness.go_to("13:35")
    receipt = (await harness.report("大月町", 3)).modal

    await (await follow(receipt, "実施できずに改める")).submit({"reason": "発令していない"})

    assert levels(harness, "大月町") == {}
    assert "には、避難情報は出ていません" in told(harness)[0]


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


async def test_a_report_for_the_wrong_municipality_is_set_aside_and_both_start_again(harness):
    await harness.start()
    await harness.go_to("13:35")
    helper = harness.room.add_person("応援職員")
    await (await harness.form("大月町", 3, by=helper)).submit({"participant": "大月町"})
    form = await harness.form("大月町", 3, by=helper)
    await form.submit(needed(form))
    await harness.go_to("13:45")

    shown = (await set_aside(harness, "大月町", {"picks_again": ["yes"]})).modal.shown
    await harness.quiet()

    assert (levels(harness, "大月町"), status(harness, "大月町")) == ({}, {})
    assert "無効（別の団体の報告）" in shown
    assert "未報告に戻りました" in harness.card("大月町", 3).replies[-1].shown
    assert "無効にした報告 1件*\n大月町（3）" in harness.message("kunren_board").shown
    assert "所属の登録" in (await harness.form("大月町", 3, by=helper)).title
    await harness.report("大月町", 3)
    assert not status(harness, "大月町")[3]["late"]  # its card had shown the step as done


async def test_a_form_that_amends_what_has_been_set_aside_changes_nothing(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 2)
    form = await amending(harness, "大月町", 2)
    await harness.control(controls.close)
    await set_aside(harness, "大月町")

    assert "無効になった" in str((await form.submit({"place": "別館"})).errors)
    assert harness.drill.reports == []


async def test_a_district_that_a_later_step_left_out_keeps_the_level_that_it_asked_for(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report(
        "大月町", 3, {"level-0": "4", "districts-0": districts(harness, "大月町", "A")}
    )
    await harness.report("大月町", 7)  # which opens on B alone

    right = {"level-0": "3", "districts-0": districts(harness, "大月町", "ABCDE")}
    await (await amending(harness, "大月町", 3)).submit(right)

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}
    assert "誤りです" not in "".join(told(harness))


async def test_a_correction_keeps_its_order_when_the_wrong_district_is_amended_away(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)
    await harness.go_to("13:45")
    for step in (7, 4):
        await harness.report("大月町", step)

    form = await amending(harness, "大月町", 3)
    await form.submit({"districts-0": districts(harness, "大月町", "ABCD")})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "F": 3}


async def test_a_step_that_is_sent_again_takes_the_place_of_the_one_set_aside(harness):
    await harness.start()
    await harness.play_to("14:28")
    before = harness.drill.participants["大月町"].situation

    for step in (3, 6):
        number = (drill := harness.drill).number_of(drill.participants["大月町"].reports[step])
        await harness.control(records.set_aside, number, "確認のため")
    text = (await harness.report("大月町", 3)).modal.shown.partition("避難情報 発令（")[0]
    await harness.report("大月町", 6)

    after = harness.drill.participants["大月町"].situation
    assert (after.levels(), slips(harness, "大月町", 3)) == (before.levels(), [])
    assert [s.people for s in after.shelters.values()] == [
        s.people for s in before.shelters.values()
    ]
    assert f"対象地区は、{'、'.join(districts(harness, '大月町', 'CD'))}です" in text


async def test_the_prefectures_totals_come_back_when_a_figure_in_them_is_amended(harness):
    await harness.start()
    await harness.go_to("15:00")
    await harness.report("大月町", 10, {"dead": 100})
    totals = await harness.form("高知県", 13)
    await (await amending(harness, "大月町", 10)).submit({"dead": 1})

    assert came_back(await totals.submit(needed(totals)))
    await harness.report("土佐町", 10, {"dead": 5})  # which only arrives
    await totals.submit()

    assert harness.drill.participants["高知県"].situation.damage == {"dead": 1}
    assert "いまの合計は 6" in (await amending(harness, "高知県", 13)).inputs["dead"].hint


async def test_words_that_the_form_offered_follow_the_choices_and_typed_ones_reach_residents(
    harness,
):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)
    a, b, c, d, e, f = districts(harness, "大月町", "ABCDEF")

    receipt = (await harness.report("大月町", 4, {"wrong": [d]})).modal
    assert f"{d}は誤りでした" in receipt.shown
    assert f"{e}は誤りでした" not in receipt.shown

    await (await follow(receipt, "訂正する")).submit({"wrong": [e], "text": f"{e}は対象外です。"})
    (text,) = told(harness)
    assert f"{e}は対象外です。" in text
    assert f"対象地区は、{a}、{b}、{c}、{d}、{f}です" in text


async def test_a_report_is_not_set_aside_unseen_after_it_has_been_amended(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 10, {"dead": 100})
    form = await follow(await follow(await record(harness, "大月町"), "開く"), "無効にする")
    await (await amending(harness, "大月町", 10)).submit({"dead": 1})

    await form.submit({"reason": "多すぎる"})

    assert ("死者 1人" in form.shown, form.inputs["reason"].initial) == (True, "多すぎる")
    assert damage_totals(harness.drill)["dead"].known == 1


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


async def test_a_count_that_is_sent_again_says_that_a_later_step_counts_before_it(harness):
    await harness.start()
    await harness.go_to("14:30")
    for step in (6, 9, 12):
        await harness.report("大月町", step)
    number = (drill := harness.drill).number_of(drill.participants["大月町"].reports[9])
    await harness.control(records.set_aside, number, "数え直し")

    assert "新しい集計（項番12）" in (await harness.report("大月町", 9)).modal.shown

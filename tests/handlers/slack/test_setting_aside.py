import pytest

from bot.drills import controls, records
from scenarios.drill.grading import damage_totals
from tests.support.harness import needed
from tests.support.screens import (
    amending,
    districts,
    follow,
    levels,
    record,
    set_aside,
    slips,
    status,
)

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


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


async def test_a_count_that_is_sent_again_says_that_a_later_step_counts_before_it(harness):
    await harness.start()
    await harness.go_to("14:30")
    for step in (6, 9, 12):
        await harness.report("大月町", step)
    number = (drill := harness.drill).number_of(drill.participants["大月町"].reports[9])
    await harness.control(records.set_aside, number, "数え直し")

    assert "新しい集計（項番12）" in (await harness.report("大月町", 9)).modal.shown


async def test_a_report_is_not_set_aside_unseen_after_it_has_been_amended(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 10, {"dead": 100})
    form = await follow(await follow(await record(harness, "大月町"), "開く"), "無効にする")
    await (await amending(harness, "大月町", 10)).submit({"dead": 1})

    await form.submit({"reason": "多すぎる"})

    assert ("死者 1人" in form.shown, form.inputs["reason"].initial) == (True, "多すぎる")
    assert damage_totals(harness.drill)["dead"].known == 1

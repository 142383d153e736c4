"""Steps out of order, times mistyped, and forms that a colleague has overtaken."""

import pytest

from bot.drills import controls, roster
from handlers.practice.room import Closed, Errors
from scenarios.drill.events import EntryRefused, Person
from scenarios.drill.grading import damage_totals
from tests.support.harness import needed
from tests.support.screens import amending, came_back, districts, follow, levels, slips

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


async def colleague(harness, participant="大月町"):
    person = harness.room.add_person("同僚")
    await harness.control(roster.add_people, [Person(participant=participant, slack_id=person.id)])
    return person


def people(harness):
    shelters = harness.drill.participants["大月町"].situation.shelters
    return [each.people for each in shelters.values()]


def injected(harness):
    return max(step.number for _, step in harness.drill.schedule.open_steps("グループ1"))


def counting(form, number):
    return {name: number for name in form.inputs if name.startswith(("people:", "households:"))}


async def test_a_late_order_leaves_out_what_is_higher_and_lowers_it_only_by_choice(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report("大月町", 7)

    form = await harness.form("大月町", 3)
    assert form.inputs["districts-0"].initial == districts(harness, "大月町", "CDE")
    everywhere = needed(form) | {"districts-0": districts(harness, "大月町", "ABCDE")}
    assert "レベルが下がります" in (await form.submit(everywhere)).errors["districts-0"]
    assert levels(harness, "大月町") == {"A": 4, "B": 4}

    await form.submit(everywhere | {"lowers": ["yes"]})
    assert levels(harness, "大月町") == dict.fromkeys("ABCDE", 3)


async def test_a_form_says_when_an_earlier_step_should_come_first(harness):
    await harness.start()
    await harness.go_to("13:45")

    assert "前の項番3がまだ" in (await harness.form("大月町", 7)).shown


async def test_an_order_that_a_colleague_has_overtaken_comes_back_with_what_was_typed(harness):
    await harness.start()
    await harness.go_to("13:45")
    form = await harness.form("大月町", 3, by=await colleague(harness))
    kept_by_slack = form.inputs["districts-0"].action_id
    await harness.report("大月町", 7)

    assert came_back(await form.submit({"reason": "沢が濁った"}))

    assert "項番7 避難情報 発令" in form.shown
    assert form.inputs["reason"].initial == "沢が濁った"
    assert form.inputs["districts-0"].action_id != kept_by_slack
    await form.submit()
    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}
    assert slips(harness, "大月町", 3) == []


async def test_a_colleagues_unrelated_report_sends_no_form_back(harness):
    await harness.start()
    await harness.go_to("13:45")
    form = await harness.form("大月町", 3, by=await colleague(harness))
    await harness.report("大月町", 6)

    assert "伝達文" in (await form.submit(needed(form))).modal.shown


async def test_a_step_behind_a_request_opens_on_what_was_asked_for(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("三原村", 3)
    form = await harness.form("三原村", 4)
    chosen = [*form.inputs["wrong"].initial, *form.inputs["right"].initial]
    assert chosen == districts(harness, "三原村", "EF")
    assert "項番3の代行入力がまだ" in str((await form.submit()).errors)

    await (
        await (await harness.prefecture.press(harness.message("kunren_request"))).modal()
    ).submit()
    await form.submit()

    assert slips(harness, "三原村", 4) == []


@pytest.mark.parametrize("speed", [1, 10])
async def test_no_typed_time_moves_the_time_that_later_forms_offer(harness, speed):
    await harness.start(speed=speed)
    await harness.go_to("13:35" if speed == 1 else "13:17")

    assert "15:20 は先すぎます" in (await harness.report("大月町", 3, {"at": "15:20"})).errors["at"]
    await harness.report("大月町", 3, {"at": "13:50"})
    await harness.go_to("13:40" if speed == 1 else "13:17:30")

    assert (await harness.form("大月町", 7)).inputs["at"].initial == "13:40"
    await harness.report("大月町", 7)
    assert slips(harness, "大月町", 7) == []


async def test_a_refused_entry_is_counted_and_the_same_form_can_still_be_sent(harness):
    await harness.start()
    await harness.go_to("13:35")
    form = await harness.form("大月町", 2)

    await form.submit({"at": "15:20"})
    assert await form.submit() == Closed()

    (refused,) = (each for each in harness.drill.journal if isinstance(each, EntryRefused))
    assert (refused.participant, refused.step) == ("大月町", 2)
    assert list(harness.drill.participants["大月町"].reports) == [2]


async def test_a_count_opens_on_the_last_one(harness):
    await harness.start()
    await harness.go_to("14:30")
    await harness.report("大月町", 6)
    await harness.report("大月町", 9, counting(await harness.form("大月町", 9), 7))

    form = await harness.form("大月町", 12)

    assert {form.inputs[name].initial for name in counting(form, 0)} == {"7"}


async def test_counts_are_kept_for_shelters_that_a_colleague_has_closed(harness):
    await harness.start()
    await harness.go_to("15:00")
    await harness.report("大月町", 6)
    form = await harness.form("大月町", 9, by=await colleague(harness))
    await harness.report("大月町", 19)

    assert await form.submit(counting(form, 7)) == Closed()

    assert people(harness) == [7] * 5


async def test_older_figures_are_kept_and_replace_no_newer_ones(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 6)
    old = await harness.form("大月町", 9, by=await colleague(harness))
    await harness.go_to("14:30")
    await harness.control(controls.inject, event="続報", kind="damage")
    await harness.report("大月町", 12, counting(old, 20))
    await harness.report("大月町", injected(harness), {"dead": 2})

    counted = await old.submit(counting(old, 7))
    await harness.report("大月町", 10, {"dead": 1, "at": "14:05"})

    assert "これより新しい集計（項番12）" in counted.modal.shown
    assert people(harness) == [20] * 5
    assert damage_totals(harness.drill)["dead"].known == 2


async def test_figures_that_were_dated_ahead_do_not_shut_out_the_next(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.control(controls.inject, event="続報", kind="damage")

    await harness.report("大月町", 10, {"dead": 1, "at": "14:10"})
    await harness.report("大月町", injected(harness), {"dead": 2})

    assert damage_totals(harness.drill)["dead"].known == 2


async def test_two_amendments_of_one_report_both_stay(harness):
    await harness.start()
    await harness.go_to("14:00")
    await harness.report("大月町", 10, {"dead": 100, "minor": 200})
    receipt = await harness.form("大月町", 10, by=await colleague(harness))
    second = await follow(receipt, "訂正する")
    await (await amending(harness, "大月町", 10)).submit({"dead": 1})

    assert came_back(await second.submit({"minor": 2}))
    await second.submit()

    assert harness.drill.participants["大月町"].situation.damage == {"dead": 1, "minor": 2}


async def test_a_second_renaming_keeps_the_first(harness):
    await harness.start()
    await harness.go_to("13:25")
    forms = []
    for person in (harness["大月町"], await colleague(harness)):
        pressed = await person.press(harness.card("大月町", 1), label="いまの状況・その他")
        forms.append(await follow(await pressed.modal(), "地区名を変える"))

    assert "全域" in (await forms[0].submit({"A": "町全域"})).errors["A"]
    await forms[0].submit({"A": "本町"})
    await forms[1].submit({"B": "新町"})

    assert districts(harness, "大月町", "AB") == ["本町", "新町"]


async def test_a_form_is_never_stored_under_another_name_than_its_heading(harness):
    await harness.start()
    await harness.go_to("13:35")
    form = await harness.form("大月町", 2)
    moved = Person(participant="三原村", slack_id=harness["大月町"].id)
    await harness.control(roster.add_people, [moved])

    assert "あなたは 三原村 の担当です" in str((await form.submit()).errors)
    assert harness.drill.reports == []

    await harness.control(
        roster.add_people, [moved.model_copy(update={"participant": "大月町"}), moved]
    )
    await form.submit()
    assert [each.participant for each in harness.drill.reports] == ["大月町"]


@pytest.mark.parametrize(("name", "value"), [("dead", "9" * 309), ("remarks", "あ" * 3001)])
async def test_a_value_beyond_the_limit_is_refused_even_if_the_client_lets_it_by(
    harness, name, value
):
    await harness.start()
    await harness.go_to("14:00")
    form = await harness.form("大月町", 10)
    values = needed(form) | {name: value}
    assert not (await form.submit(values)).sent

    form.inputs[name].problem = lambda value: None
    refused = await form.submit(values)

    assert isinstance(refused, Errors)
    assert (refused.sent, list(refused.errors), harness.drill.reports) == (True, [name], [])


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

"""The coordinator's matrix: what lies behind a cell, and the totals beside it."""

import pytest

from bot.drills import controls
from messages.slack.kit.refs import Action, Ref
from scenarios.drill.links import Visitor
from tests.support.links import any_button, buttons, filled, visit, words


async def opened(harness, hhmm="13:35", scenario=None):
    await harness.open_links()
    await harness.start(scenario)
    await harness.go_to(hhmm)
    return await visit(harness, "高知県")


def cell(harness, participant, step):
    return any_button(Action.CELL, Ref.to(harness.drill, participant=participant, step=step))


def labels(view):
    return [words(each) for each in buttons(view)]


async def test_a_cell_opens_what_there_is_in_each_state(harness):
    page = await opened(harness)
    town, village = await visit(harness, "大月町"), await visit(harness, "三原村")
    await town.report(1)
    await town.submit(await town.form(town.step(2), "実施できず"))
    await village.report(3)
    await harness.control(controls.skip, ["グループ1"], 5)
    await page.until(lambda: page.cell("大月町", 5) == "省略")

    for participant, step, verdict, shown in (
        ("大月町", 1, "期限内", "配備体制"),
        ("大月町", 2, "実施できず", "実施できず"),
        ("大月町", 3, "受付中", "報告は、まだありません"),
        ("三原村", 3, "代行待ち", "代行入力の依頼"),
        ("三原村", 4, "代行待ち", "代行待ち"),
        ("大月町", 5, "省略", "省略になりました"),
        ("大月町", 6, "未配信", "カードは、まだ出ていません"),
    ):
        assert page.cell(participant, step) == verdict, (participant, step)
        assert shown in words(await page.form(cell(harness, participant, step)))

    await harness.go_to("13:39")
    await page.until(lambda: page.cell("大月町", 3) == "未報告")
    assert "期限超過" in words(await page.form(cell(harness, "大月町", 3)))


async def test_a_request_is_entered_from_its_cell(harness):
    page = await opened(harness)
    await (await visit(harness, "三原村")).report(3)

    await page.submit(await page.form(await page.form(cell(harness, "三原村", 3))))

    await page.until(lambda: page.cell("三原村", 3) == "期限内・代行")


async def test_a_telephoned_report_is_entered_from_a_cell_that_has_chosen_the_caller(harness):
    page = await opened(harness)

    call = await page.form(await page.form(cell(harness, "三原村", 2)), "電話で受けて代行入力する")
    assert filled(call)["participant"] == "三原村"
    await page.submit((await page.submit(call, {"decided_by": "村長"}))["view"])

    (report,) = harness.drill.reports
    assert (report.participant, report.step, report.proxy.decided_by) == ("三原村", 2, "村長")
    assert Visitor.of(report.by).holder == "高知県"


async def test_after_the_end_a_cell_offers_no_entry(harness):
    page = await opened(harness)
    await (await visit(harness, "三原村")).report(3)

    await harness.control(controls.abort, "地震")

    assert labels(await page.form(cell(harness, "大月町", 2))) == ["報告の一覧"]
    assert labels(await page.form(cell(harness, "三原村", 3))) == []


async def test_a_participant_s_own_cell_opens_its_report_or_its_request(harness):
    await opened(harness)
    page = await visit(harness, "三原村")
    await page.report(1)
    await page.report(3)

    for step, shown in ((1, "配備体制"), (3, "高齢者等避難")):
        receipt = await page.form({"blocks": [page.step(step)["answered"]]})
        assert shown in words(receipt)
        assert "無効にする" not in labels(receipt)
    assert "refused" in await page.press({"blocks": [page.step(2)["answered"]]})


async def totals(harness):
    """Of a server that has just started, which cannot be behind the drill."""
    await harness.restart()
    return (await visit(harness, "高知県")).parts["totals"]


def orders(found):
    return {each["label"]: each["count"] for each in found["orders"] if each["count"] != "なし"}


def figures(part):
    return {name: number for name, number, _ in part["figures"]}


async def test_those_who_are_late_are_listed_by_how_much_they_owe(harness):
    await opened(harness, "13:39")
    await (await visit(harness, "大月町")).report(2)
    north = await visit(harness, "土佐町")
    for step in (2, 3, 4):
        await north.report(step)

    late = (await totals(harness))["late"]

    assert (late["count"], [name for name, _ in late["names"]]) == (2, ["三原村", "大月町"])


@pytest.mark.slow
async def test_orders_are_counted_by_level_and_a_raised_district_only_at_its_new_one(harness):
    await opened(harness, "13:40")
    town = await visit(harness, "大月町")

    for step in (3, 4, 6, 7):
        await town.report(step)
    await (await visit(harness, "土佐町")).report(3)
    await (await visit(harness, "三原村")).report(3)  # a request, which is not in force yet

    found = await totals(harness)
    assert list(orders(found).values()) == ["1市町村 2地区", "2市町村 8地区"]
    assert [each["level"] for each in found["orders"]] == [5, 4, 3]
    assert found["orders"][1]["names"] == "大月町"


@pytest.mark.slow
async def test_a_tsunami_order_has_a_row_of_its_own_with_no_level(harness):
    await harness.open_links()
    await harness.start("nankai-tsunami")
    town = harness.drill.municipalities()[0]
    step = next(
        each for each in harness.drill.tracks[town.track].steps if each.task.kind == "order"
    )
    await harness.go_to(f"{step.start:%H:%M}")

    await (await visit(harness, town.name)).report(step.number)

    found = await totals(harness)
    assert orders(found) == {"津波の避難指示": "1市町村 4地区"}
    assert found["orders"][-1]["level"] == 0


@pytest.mark.slow
async def test_a_figure_that_nobody_has_given_is_not_shown_as_a_zero(harness):
    page = await opened(harness, "14:00")
    town = await visit(harness, "大月町")
    assert set(figures(page.parts["totals"]["damage"]).values()) == {"－"}
    form = await town.form(town.step(10))
    first, second, *others = (name for name in filled(form) if name not in ("at", "remarks"))

    await town.report(6)
    await town.submit(form, dict.fromkeys(others) | {first: "0", second: "1200"})

    found = await totals(harness)
    assert list(figures(found["damage"]).values())[:3] == ["0", "1,200", "－"]
    assert "1／3市町村" in found["damage"]["note"]
    assert figures(found["evacuees"])["避難者"] == "－"
    assert "人数が未報告" in found["evacuees"]["note"]


@pytest.mark.slow
async def test_evacuees_are_added_up_over_the_municipalities(harness):
    await opened(harness, "14:00")
    counted = 0

    for name in ("大月町", "三原村"):
        page = await visit(harness, name)
        await page.report(6)
        form = await page.form(page.step(9))
        people = {each: "10" for each in filled(form) if each.startswith("people:")}
        await page.submit(form, people)
        counted += 10 * len(people)

    evacuees = (await totals(harness))["evacuees"]
    assert counted
    assert (figures(evacuees)["避難者"], evacuees["note"]) == (str(counted), "")

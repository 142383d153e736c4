"""Reporting through a link, and the name that a visitor gives."""

import asyncio
from html import unescape

import pytest

from bot.drills import controls, review
from bot.drills.access import OPERATOR
from messages.slack.kit.refs import Action, Ref
from scenarios.drill.events import Paused
from scenarios.drill.links import Visitor
from scenarios.drill.standing import unreachable
from tests.handlers.slack.responding import TOWN, tabletop
from tests.support.links import any_button, button, fetch, filled, menu, visit, words

MARKUP = "<!channel><script>&*"


async def opened(harness, name="", **settings):
    await harness.open_links(**settings)
    await harness.start()
    await harness.go_to("13:35")
    return await visit(harness, "大月町", name)


async def shift_change(page):
    return await page.form(await page.form(menu(page), "いまの状況・その他"), "職員交代")


async def test_a_form_sent_twice_records_once_even_under_another_name(harness):
    page = await opened(harness)
    form = await page.form(menu(page), "遅延連絡")  # which may be sent any number of times

    answers = await asyncio.gather(page.submit(form), page.submit(form))
    await harness.restart()
    page.name = "山田"
    answers.append(await page.submit(form))

    assert len(harness.drill.contacts) == 1
    assert not any(each.keys() & {"refused", "errors"} for each in answers)
    await page.submit(await page.form(menu(page), "遅延連絡"))
    assert len(harness.drill.contacts) == 2


async def test_a_pause_that_arrives_again_does_not_undo_the_resume(harness):
    await opened(harness)
    page = await visit(harness, "高知県")
    found = button(page.parts["controls"], "一時停止")
    press = {"action_id": found["action_id"], "value": found["value"], "id": "once"}

    await page.act("press", **press)
    await harness.control(controls.resume)
    await page.act("press", **press)

    assert sum(isinstance(each, Paused) for each in harness.drill.journal) == 1


async def test_a_wrong_value_is_told_at_its_input_and_the_form_can_be_sent_again(harness):
    page = await opened(harness)
    form = await page.form(page.step(2))

    assert (await page.submit(form, {"at": "25:99"}))["errors"].keys() == {"at"}
    await page.submit(form)

    assert [each.step for each in harness.drill.reports] == [2]


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        (" 山田\u3000\n太郎 ", "山田 太郎"),
        ("山\u202e田\0", "山田"),
        ("山" * 500, "山" * 30),
        ("link:高知県:知事", "link:高知県:知事"),
    ],
    ids=["spaces", "controls", "long", "another's"],
)
async def test_a_name_is_tidied_and_never_changes_whose_report_it_is(harness, given, kept):
    await (await opened(harness, given)).report(1)

    (report,) = harness.drill.reports
    assert (report.participant, Visitor.of(report.by)) == ("大月町", ("大月町", kept))


@pytest.mark.slow
async def test_a_name_stays_text_in_slack_on_the_pages_and_in_the_results(harness):
    page = await opened(harness, MARKUP, slack=True)
    coordinator = await visit(harness, "高知県", MARKUP)

    await page.report(3)
    await page.submit(await page.form(menu(page), "遅延連絡"))
    await (await visit(harness, "三原村", MARKUP)).report(3)
    await coordinator.press(coordinator.parts["controls"], "一時停止")
    await harness.quiet()

    receipt = await harness.form("大月町", 3)
    assert f"{MARKUP}（大月町のリンク）" in unescape(receipt.shown)
    await coordinator.until(lambda: coordinator.parts["state"]["name"] == "paused")
    sent = [call.structure("blocks") for call in harness.room.calls if "blocks" in call.arguments]
    marked_up = list(mrkdwn([sent, receipt.view.sent, coordinator.parts]))
    assert marked_up
    assert not any("<script>" in each for each in marked_up)
    assert not any("<script>" in message.text for message in harness.room.messages())
    for name in ("report", "sheets"):
        assert "<script>&" not in await (await fetch(coordinator, f"/files/{name}")).text()


def mrkdwn(value):
    if isinstance(value, dict) and value.get("type") == "mrkdwn":
        yield value["text"]
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from mrkdwn(each)


async def test_anonymising_erases_visitors_names_wherever_they_were_typed(harness):
    page = await opened(harness, "山田花子")
    await page.submit(await page.form(menu(page), "遅延連絡"), {"reason": "山田花子が不在のため"})
    await page.submit(await shift_change(page), {"operator": "鈴木一郎"})
    await (await visit(harness, "三原村", "高橋次郎")).report(3)
    coordinator = await visit(harness, "高知県", "Tanaka")
    (request,) = (each for each in coordinator.of_kind("task") if each.get("request"))
    await coordinator.submit(await coordinator.form(request))
    await harness.control(controls.close)

    def names():
        with harness.store.drills.database.reading() as connection:
            stored = str(connection.exec_driver_sql("select * from journal").all())
        return [each for each in ("山田花子", "鈴木一郎", "高橋次郎", "Tanaka") if each in stored]

    assert len(names()) == 4
    await harness.store.ask(
        lambda drills: drills.rewrite(harness.id, lambda tx: review.without_names(tx, OPERATOR))
    )

    assert names() == []
    assert harness.drill.participants["三原村"].reports[3].proxy


async def test_a_shift_change_opens_on_a_newcomer_s_name_and_not_on_the_reporter_s(harness):
    first = await opened(harness, "山田")
    await first.report(1)

    second = await visit(harness, "大月町", "鈴木")

    assert filled(await shift_change(second))["operator"] == "鈴木"
    assert filled(await shift_change(first))["operator"] != "山田"


async def test_after_a_shift_change_the_page_goes_by_the_successor_s_name(harness):
    page = await opened(harness, "山田")

    answer = await page.submit(await shift_change(page), {"operator": " 鈴木\u202e "})

    assert answer["name"] == "鈴木"
    assert harness.drill.reports[-1].entry.operator.startswith("鈴木")


async def test_amending_a_shift_change_does_not_rename_whoever_amends_it(harness):
    page = await opened(harness, "山田")
    await page.submit(await shift_change(page), {"operator": "鈴木"})
    coordinator = await visit(harness, "高知県", "県の担当")
    ref = Ref.to(harness.drill, number=max(harness.drill.by_number))

    form = await coordinator.form(any_button(Action.AMEND, ref))
    answer = await coordinator.submit(form, {"operator": "鈴本"})

    assert harness.drill.revisions
    assert "name" not in answer


@pytest.mark.parametrize("slack", [False, True])
async def test_the_roll_call_counts_those_who_answer_through_their_link(harness, slack):
    await harness.open_links(slack=slack)
    await harness.start(roster=lambda roster: roster[:1])
    page, coordinator = await visit(harness, "三原村"), await visit(harness, "高知県")
    assert "三原村" in unreachable(harness.drill)

    def silent():
        return words(coordinator.parts["matters"]).partition("点呼")[2]

    await harness.control(controls.call_roll)
    (call,) = await page.until(lambda: page.of_kind("roll-call"))
    await page.press(call)

    await page.until(lambda: page.of_kind("roll-call")[0]["answered"] == [False, True])
    await coordinator.until(lambda: silent() and "三原村" not in silent())
    assert "大月町" in silent()
    assert unreachable(harness.drill) == ["大月町", "土佐町"]


async def test_a_plan_with_no_prefecture_still_has_a_link_that_runs_it(harness):
    await harness.open_links()
    await harness.start(tabletop())
    await harness.go_to("13:10")
    assert list(await harness.links()) == [TOWN, harness.drill.prefecture_track]
    town, coordinator = [await visit(harness, each) for each in await harness.links()]

    await town.report(1)
    await coordinator.until(lambda: coordinator.cell(TOWN, 1) == "遅れ")
    assert "refused" in await coordinator.press(town.step(2), "実施できず")
    assert "refused" in await town.press(coordinator.parts["controls"], "訓練を終了")
    await coordinator.submit(await coordinator.form(coordinator.parts["controls"], "訓練を終了"))

    await town.until(lambda: town.parts["state"]["name"] == "finished")
    assert coordinator.me["coordinates"]
    assert "伝達文を作る" in words(coordinator.me["menu"])
    assert TOWN in await (await fetch(coordinator, "/files/report")).text()

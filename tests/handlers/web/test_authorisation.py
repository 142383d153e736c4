"""The links' columns of the table in docs/authorisation.md, and the ways round them."""

import json

import pytest

from bot.drills import controls
from messages.drill import refusals
from messages.slack.kit.refs import Action, Ref, Route
from scenarios.plan.from_yaml import load_plan
from tests.handlers.slack.authorisation import BUTTONS, FORMS, LINKS, numbered, table, under_way
from tests.support.links import any_button, button, fetch, filled, menu, visit, words

pytestmark = pytest.mark.slow

STALE = refusals.stale().message


def row_button(drill, act):
    action, about, _ = BUTTONS[act]
    return any_button(action, numbered(drill, Ref.to(drill, **about)))


async def test_each_link_gets_the_forms_of_its_column_and_no_other(harness):
    await under_way(harness)
    drill, opened = harness.drill, {}

    for holder in LINKS:
        page = await visit(harness, holder)
        for act, (_, _, title) in BUTTONS.items():
            answer = await page.press(row_button(drill, act))
            opened[act, holder] = "view" in answer and title in answer["view"]["title"]["text"]

    assert opened == {(act, each): cells[each] for act, cells in table().items() for each in LINKS}
    assert harness.drill.journal == drill.journal


async def test_a_form_cannot_be_sent_through_another_link_than_the_one_that_opened_it(harness):
    await under_way(harness)
    pages = {holder: await visit(harness, holder) for holder in (*LINKS, "三原村")}
    drill = harness.drill

    for act in (act for act in FORMS if act != "pick a municipality"):
        owner = next(holder for holder in LINKS if table()[act][holder])
        form = await pages[owner].form(row_button(drill, act))
        for holder in pages.keys() - {owner}:
            assert await pages[holder].submit(form) == {"refused": STALE}, (act, holder)

    assert harness.drill.journal == drill.journal


async def test_a_button_that_names_a_neighbour_still_reports_for_the_link_s_holder(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:40")
    page = await visit(harness, "大月町")
    ref = Ref.to(harness.drill, track="グループ1", participant="三原村")

    await page.press(any_button(Action.STEP, ref.but(step=5)))
    claims = ref.but(step=1, route=Route.TELEPHONE, decided_by="村長")
    await page.submit(await page.form(any_button(Action.STEP, claims)))

    reports = [(each.participant, each.step, each.proxy) for each in harness.drill.reports]
    assert reports == [("大月町", 5, None), ("大月町", 1, None)]


async def test_a_ticket_that_has_been_altered_in_any_part_is_refused(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:35")
    page = await visit(harness, "大月町")
    form = await page.form(page.step(2))
    ticket = form["ticket"]

    for forged in (
        {"private_metadata": ticket["private_metadata"].replace("大月町", "三原村")},
        {"callback_id": "control"},
        {"inputs": {}},  # which would pass over the required ones
        {"signature": ""},
        {"signature": "署名"},
    ):
        answer = await page.act("submit", ticket=ticket | forged, values=filled(form))
        assert answer == {"refused": STALE}, forged

    assert harness.drill.reports == []
    await page.submit(form)
    assert len(harness.drill.reports) == 1


@pytest.mark.parametrize("holder", ["大月町", "高知県"])
async def test_a_link_does_nothing_in_another_drill_with_the_same_participants(harness, holder):
    await harness.open_links()
    await harness.start()
    outsider = await visit(harness, holder)
    await harness.start()
    await harness.go_to("13:35")
    insider, drill = await visit(harness, holder), harness.drill
    form = await insider.form(insider.step(2))

    for action in Action:
        for number in (drill.id, drill.id + 1):  # one that does not exist gets the same answer
            ref = Ref.to(drill, track="グループ1", participant="大月町", step=2).but(drill=number)
            assert await outsider.press(any_button(action, ref)) == {"refused": STALE}, action
    assert await outsider.submit(form) == {"refused": STALE}
    assert harness.drill.journal == drill.journal


async def turn(page, tool, /, **changes):
    """A tool's button says what it changes in the tool's state."""
    return await page.act(
        "press", action_id="turn:any", value=json.dumps(changes), ticket=tool["ticket"]
    )


async def test_a_tool_cannot_be_turned_to_another_group_s_report_or_to_another_drill(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:35")
    await (await visit(harness, "大月町")).report(3)
    neighbour, outsider = await visit(harness, "三原村"), await visit(harness, "土佐町")
    origin = Ref.to(harness.drill, participant="大月町", step=3).model_dump(exclude_defaults=True)

    async def turned(page, origin):
        tool = await page.form(menu(page), "伝達文を作る")
        return await turn(page, tool, page="text", order=0, origin=origin)

    assert "高齢者等避難" in words(await turned(neighbour, origin))
    assert "ご自分のグループ" in (await turned(outsider, origin))["refused"]
    assert await turned(neighbour, origin | {"drill": 2}) == {"refused": STALE}


async def test_the_advice_of_a_blind_drill_waits_for_the_decision_by_every_way_in(harness):
    await harness.open_links()
    await harness.start(load_plan("ueda-decisions"), blind=True)
    await harness.go_to("09:35")
    page = await visit(harness, "上田市")
    tool = await page.form(menu(page), "警戒レベルとは")
    asking = {"page": "advice", "observations": {"warnings": ["洪水警報"]}}
    withheld = {"refused": refusals.advice_withheld(2).message}

    assert await page.press(menu(page), "発令の判断") == withheld
    assert await page.act("press", action_id="advise", value="-") == withheld
    assert await turn(page, tool, **asking) == withheld
    assert await turn(page, tool, **asking, origin=None, municipality="202037") == withheld

    await harness.control(controls.close)
    assert "view" in await page.press(menu(page), "発令の判断")


async def test_only_the_coordinator_s_link_downloads_results_and_links(harness):
    await under_way(harness)
    await harness.control(controls.close)
    offered = dict((await visit(harness, "高知県")).parts["files"]["files"])
    del offered["outline"], offered["scenario"]  # which go to every participant

    for holder in ("大月町", "放送局"):
        page = await visit(harness, holder)
        statuses = {(await fetch(page, f"/files/{name}")).status for name in offered}
        assert statuses == {403}
    assert offered.keys() == {"workbook", "report", "word_report", "sheets", "journal", "links"}


async def test_a_page_is_sent_only_its_own_track_s_cards_and_none_of_the_board(harness):
    await under_way(harness)

    page = await visit(harness, "土佐町")

    sent = json.dumps([page.me, page.parts], ensure_ascii=False)
    assert json.loads(button(page.step(1))["value"])["track"] == "グループ2"
    assert not any(other in sent for other in ("大月町", "三原村", "通報", "放送局"))
    assert not page.parts.keys() & {"controls", "matters", "totals"}

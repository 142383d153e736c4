"""The buttons in Slack that lead to a link, and a drill that loses Slack and gets it back."""

import asyncio
from copy import deepcopy
from dataclasses import replace

import pytest

from handlers.practice.room import Modal
from handlers.web import door
from messages.drill import refusals
from scenarios.drill.events import DoorsChanged
from tests.support.links import cut_off, visit
from tests.support.screens import follow

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

NO_SLACK = {"slack_bot_token": "", "slack_app_token": ""}


async def begun(harness):
    await harness.open_links(slack=True)
    await harness.start()
    await harness.go_to("13:25")
    await harness.quiet()
    return await harness.links()


def briefing(harness, track="グループ1"):
    return harness.channel(track).messages[0]


async def from_the_board(harness, label):
    pressed = await harness.prefecture.press(harness.message("kunren_board"), label=label)
    return await pressed.answer()


def holders(urls, screen):
    return [holder for holder, url in urls.items() if url in screen.shown]


async def test_the_board_leads_a_coordinator_to_their_page_in_a_modal(harness):
    urls = await begun(harness)

    shown = await from_the_board(harness, "進行役のページ")

    assert isinstance(shown, Modal)
    assert holders(urls, shown) == ["高知県"]


@pytest.mark.parametrize("name", ["大月町", "三原村"])
async def test_the_briefing_gives_each_member_its_own_link_and_no_way_to_renew_it(harness, name):
    urls = await begun(harness)

    shown = await (await harness[name].press(briefing(harness), label="リンクで開く")).modal()

    assert holders(urls, shown) == [name]
    assert "作り直す" not in shown.shown


async def test_a_stranger_who_has_picked_a_member_is_not_given_its_link(harness):
    await begun(harness)
    stranger = harness.room.add_person("部外者")
    await (await harness.form("大月町", 1, by=stranger)).submit({"participant": "大月町"})
    await stranger.modal.close(everything=True)

    answer = await (await stranger.press(briefing(harness), label="リンクで開く")).answer()

    assert answer.shown == refusals.link_needs_roster().message


async def test_a_coordinator_renews_a_link_and_its_open_page_is_cut_off_at_once(
    harness, monkeypatch
):
    monkeypatch.setattr(door, "_LONGEST_WAIT", 3600)  # so that only the renewal ends the poll
    old = await begun(harness)
    page = await visit(harness, "三原村")
    waiting = asyncio.create_task(cut_off(page))
    chosen = await (await from_the_board(harness, "リンクの配布")).submit({"holder": "三原村"})
    assert holders(old, chosen.modal) == ["三原村"]

    renewed = await (await follow(chosen.modal, "作り直す")).submit()

    new = await harness.links()
    await waiting
    assert [holder for holder in new if new[holder] != old[holder]] == ["三原村"]
    assert holders(new, renewed.modal) == ["三原村"]
    assert "メールでは送りません" in renewed.modal.shown


@pytest.mark.parametrize("others", [[], ["yes"]])
async def test_the_coordinators_link_can_take_all_that_it_showed_with_it(harness, others):
    old = await begun(harness)
    own = await from_the_board(harness, "進行役のページ")

    await (await follow(own, "作り直す")).submit({"others": others})

    new = await harness.links()
    assert [each for each in new if new[each] != old[each]] == (list(old) if others else ["高知県"])


async def test_the_buttons_come_with_kunren_url_and_go_with_it(harness):
    await begun(harness)
    board = harness.message("kunren_board")
    url, drawn = harness.settings.kunren_url, replace(board, blocks=deepcopy(board.blocks))

    def offered():
        shown = briefing(harness).shown + harness.message("kunren_board").shown
        return [label in shown for label in ("リンクで開く", "進行役のページ", "リンクの配布")]

    await harness.restart(kunren_url=None)
    await harness.quiet()
    assert offered() == [False] * 3
    answer = await (await harness.prefecture.press(drawn, label="進行役のページ")).answer()
    assert "KUNREN_URL" in answer.shown

    await harness.restart(kunren_url=url)
    await harness.quiet()
    assert offered() == [True] * 3


async def test_slack_catches_up_with_what_was_done_on_links_while_it_was_turned_off(harness):
    await begun(harness)
    tokens = {name: getattr(harness.settings, name) for name in NO_SLACK}

    await harness.restart(**NO_SLACK)
    calls = len(harness.room.calls)
    await harness.go_to("13:35")
    page = await visit(harness, "三原村")
    await page.report(1)
    await page.report(3)
    assert len(harness.room.calls) == calls

    await harness.restart(**tokens)
    await harness.quiet()

    assert [card.payload["start"] for card in harness.cards("グループ1")] == ["13:25", "13:35"]
    assert "三原村" in harness.card("三原村", 1).shown
    assert harness.message("kunren_request").payload["participant"] == "三原村"
    assert len(harness.room.messages(event_type="kunren_board")) == 1
    changes = [each for each in harness.drill.journal if isinstance(each, DoorsChanged)]
    assert [each.doors.slack for each in changes] == [True, False, True]
    await harness.report("大月町", 2)
    assert 2 in harness.drill.participants["大月町"].reports


async def test_a_drill_begun_without_slack_gets_its_channels_and_people_when_slack_comes(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:25")
    room = harness.room
    assert room.calls == []

    await harness.restart(slack_bot_token=room.bot_token, slack_app_token=room.app_token)
    await harness.quiet()

    assert harness["大月町"].id in harness.channel("グループ1").members
    assert len(harness.cards("グループ1")) == 1
    assert harness.drill.troubles.standing == {}

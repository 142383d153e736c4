"""The standard drill, and a scenario as a workbook, in Slack."""

import pytest

from bot.slack import web_client
from handlers.practice.room import RateLimited, Upload
from messages.slack.new_drill_buttons import workbook_button
from scenarios.plan.standard import even_groups, standard_plan
from tests.handlers.slack.test_new_drill import checked, finished
from tests.support.screens import follow

pytestmark = pytest.mark.usefixtures("valid_views")

KAGAWA = {"prefecture": "香川県", "groups": 2}


async def pressed_outside_a_modal(harness):
    channel = harness.channel(harness.drill.prefecture_track)
    blocks = [{"type": "actions", "elements": [workbook_button(harness.drill)]}]
    async with web_client(harness.settings) as slack:
        posted = await slack.chat_postMessage(channel=channel.id, text="ボタン", blocks=blocks)
    return await harness.prefecture.press(channel.by_ts[posted["ts"]])


async def test_the_standard_drill_comes_as_a_workbook_and_is_created_from_it(harness):
    await harness.open_links(slack=True)
    findings = await checked(harness, KAGAWA)

    await findings.press(label="Excel で出す")
    await harness.room.until(lambda: "ダイレクトメッセージ" in findings.shown, 30)
    ((file,),) = (each.files for each in harness.admin.direct_messages)
    form = await follow(findings, "ファイルを選び直す")
    assert form.inputs["prefecture"].initial == "香川県"
    upload = {"prefecture": None, "scenario": Upload(file.name, file.content)}
    done = await finished(harness, await finished(harness, form, upload))

    harness.id = 1
    assert (
        harness.drill.plan.tracks[1] == standard_plan("香川県", even_groups("香川県", 2)).tracks[1]
    )
    assert done.blocks[1]["elements"][0]["url"] == (await harness.links())["香川県"]


async def test_a_slow_button_outside_a_modal_opens_one_for_its_outcome(harness):
    await harness.start()

    modal = await (await pressed_outside_a_modal(harness)).modal()

    await harness.room.until(lambda: "ダイレクトメッセージ" in modal.shown, 30)
    assert harness.prefecture.direct_messages[-1].files[0].name.endswith("_シナリオ.xlsx")


async def test_a_slow_button_whose_modal_does_not_open_does_nothing_and_says_so(harness):
    await harness.start()
    harness.room.faults.add(RateLimited(1), "views.open")

    told = await (await pressed_outside_a_modal(harness)).ephemeral()

    assert "もう一度" in told.shown
    assert not any(each.files for each in harness.prefecture.direct_messages)


async def test_an_app_that_may_not_send_files_says_which_scopes_it_needs(harness):
    await harness.start()
    harness.room.scopes -= {"files:write"}

    modal = await (await pressed_outside_a_modal(harness)).modal()

    await harness.room.until(lambda: "files:write" in modal.shown, 30)

"""The team keeps going, whatever the person in the room does."""

import asyncio
from collections import Counter
from contextlib import asynccontextmanager

import pytest

from bot.drills import controls, proxy
from handlers.practice.demo import Demo
from handlers.practice.rehearsal import rehearse
from scenarios.situation.kinds.confirmations import Unable
from tests.support.harness import at

pytestmark = pytest.mark.slow


@asynccontextmanager
async def running_demo(harness):
    demo = Demo(harness.simulation, harness.drill, await harness.simulation.look(), urls={})
    async with asyncio.timeout(120), asyncio.TaskGroup() as group:
        playing = group.create_task(demo.run())
        yield demo
        playing.cancel()


async def use(demo, name):
    (tool,) = (tool for tool in demo.tools if tool.name == name and tool.enabled)
    await tool.run()


async def until(happened):
    while not happened():  # noqa: ASYNC110
        await asyncio.sleep(0.02)


def overtake(harness, participant, step, use_case, *arguments):
    """Use a control just after a player has opened a step's form."""
    person = harness[participant]
    press = person.press

    async def pressing(message, block=None, *rest, **keywords):
        pressed = await press(message, block, *rest, **keywords)
        if block == f"step-{step}":
            person.press = press
            await pressed.modal(30)
            await harness.control(use_case, *arguments)
        return pressed

    person.press = pressing


@pytest.mark.parametrize("scenario", ["lalert-proxy", "ueda-decisions", None])
async def test_the_team_plays_a_blind_drill_without_a_fault(harness, scenario):
    await harness.start(scenario, blind=True)
    audit, drill = await rehearse(harness.simulation, lambda done: None)
    assert audit.is_clean
    assert [r for r in drill.reports if r.differences or isinstance(r.entry, Unable)] == []


async def test_a_step_skipped_under_a_player_leaves_the_rest_to_be_played(harness):
    await harness.start()
    overtake(harness, "大月町", 2, controls.skip, ["グループ1"], 2)
    async with running_demo(harness) as demo:
        await use(demo, "finish")
        await until(lambda: demo.page)
    reported = {name: set(each.reports) for name, each in harness.drill.participants.items()}
    assert reported["大月町"] == set(range(1, 22)) - {2}
    assert reported["三原村"] | {2} == reported["土佐町"] == set(range(1, 22))


@pytest.mark.parametrize("ending", [(controls.close,), (controls.abort, "地震")])
async def test_a_drill_ended_under_a_player_still_gets_its_report(harness, ending):
    await harness.start()
    overtake(harness, "大月町", 2, *ending)
    async with running_demo(harness) as demo:
        await use(demo, "finish")
        await until(lambda: demo.page)
        assert "結果報告書" in (await demo.page.render()).decode()
        assert demo.tools == []
    assert harness.clock() < at("13:40")


async def test_a_pause_stops_the_run_to_the_end_and_does_not_close_the_drill(harness):
    await harness.start()
    overtake(harness, "大月町", 2, controls.pause)
    async with running_demo(harness) as demo:
        await use(demo, "finish")
        await until(lambda: demo.guide.tool == "resume")
        await use(demo, "resume")
        assert "13:35　進行中" in demo.status or "13:36　進行中" in demo.status
    assert harness.drill.ended is None


async def test_the_team_follows_injections_a_shift_a_roll_call_and_a_sending_back(harness):
    await harness.start()
    await harness.play_to("13:37", leaving=["高知県"])
    await harness.control(proxy.send_back, 0, "地区を確かめてください")
    for kind in controls.INJECTABLE:
        await harness.control(controls.inject, "県道が冠水", kind=kind, minutes=5)
    await harness.control(controls.shift, -10)
    await harness.control(controls.call_roll)
    async with running_demo(harness) as demo:
        await use(demo, "finish")
        await until(lambda: demo.page)
    drill = harness.drill
    reports = Counter(report.participant for report in drill.reports)
    assert reports == {"高知県": 18 + 5, "大月町": 21 + 6, "三原村": 21 + 6, "土佐町": 21 + 6}
    assert drill.participants["三原村"].reports[3].proxy.request == 1
    assert all(each.answered_roll for each in drill.municipalities())


async def test_the_team_leaves_the_persons_own_steps_alone_until_they_change_roles(harness):
    await harness.start()
    async with running_demo(harness) as demo:
        for start in ("13:25", "13:35"):
            await use(demo, "next")
            await until(lambda start=start: demo.status.startswith(start) and demo.guide.about)
        assert "項番1" in demo.guide.text
        assert list(harness.drill.participants["大月町"].reports) == [1]
        assert not harness.drill.participants["三原村"].reports
        await demo.play(demo.personas[0])
        await until(lambda: harness.drill.participants["三原村"].reports)


async def test_the_coordinator_is_not_rushed_past_a_response_and_the_town_is_led_to_it(harness):
    await harness.start("town-injects")
    await harness.play_to("13:03")
    async with running_demo(harness) as demo:
        prefecture, town = demo.personas
        await demo.play(prefecture)
        await use(demo, "next")  # the prefecture's own next card is the last
        await until(lambda: "対応の記録が届いています" in demo.guide.text)
        assert max(harness.drill.participants["三木町"].reports) == 2

        await demo.play(town)
        assert (demo.guide.persona, demo.guide.tool) == ("香川県", "next")

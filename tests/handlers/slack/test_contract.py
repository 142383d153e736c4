"""What outside scripts rely on, for every card and form of every built-in scenario."""

import pytest

from handlers.practice.room import Errors, Updated
from scenarios.plan.from_yaml import built_in_names
from scenarios.plan.model import Role
from tests.support.kit import assert_valid
from tests.support.plans import built_in_plan

pytestmark = pytest.mark.slow


def one_group_each(name):
    """Groups share their script, so one of each role will do, with a proxied member."""
    plan = built_in_plan(name)
    tracks = {}
    for track in plan.tracks:
        proxied = [member for step in track.steps for member in step.proxy]
        members = tuple(dict.fromkeys([track.members[0], *proxied[:1]]))
        tracks.setdefault(track.role, track.model_copy(update={"members": members}))
    return plan.model_copy(update={"tracks": tuple(tracks.values())})


def anything(form):
    empty = (
        c
        for c in form.inputs.values()
        if not c.initial and (not c.optional or c.label == "特記事項")
    )
    return {
        c.name: 9_999_999 if c.type == "number_input" else "<!here> {{ x }} =1+1 。" for c in empty
    }


async def send(harness, form, step):
    assert_valid(form.view.sent)
    result = await form.submit(anything(form))
    assert not isinstance(result, Errors), (step, result)
    if step.task.kind in ("order", "decision"):
        assert "伝達文" in result.modal.shown
    if isinstance(result, Updated):
        assert_valid(result.modal.view.sent)
        await result.modal.close()
    await harness.simulation.look()


@pytest.mark.parametrize("speed", [1, 600])
@pytest.mark.parametrize("scenario", built_in_names())
async def test_every_form_is_valid_and_accepted_as_it_opens_however_late(harness, scenario, speed):
    plan = one_group_each(scenario)
    await harness.start(plan, speed=speed)
    await harness.play_to(leaving=harness.team.players)

    for track in sorted(plan.tracks, key=lambda each: each.role is Role.PREFECTURE):
        for member in track.members:
            for step in track.steps:
                pressed = await harness[member].press(
                    harness.card(member, step.number), f"step-{step.number}"
                )
                if step.task.has_form:
                    await send(harness, await pressed.modal(), step)
                if member in step.proxy:
                    request = harness.message(
                        "kunren_request", participant=member, step=step.number
                    )
                    entering = await harness.prefecture.press(request, f"step-{step.number}")
                    await send(harness, await entering.modal(), step)
    await harness.quiet()

    drill = harness.drill
    assert len(drill.reports) == plan.report_count
    for call in harness.room.calls:
        if call.method in ("chat.postMessage", "chat.update"):
            assert_valid(call.arguments)
    assert all(
        card.payload.keys() == {"key", "drill", "track", "start"} for card in harness.cards()
    )


@pytest.mark.parametrize("scenario", ["lalert-standard", "ueda-decisions"])
async def test_every_blind_form_is_valid_too(harness, scenario):
    plan = one_group_each(scenario)
    await harness.start(plan, blind=True)
    await harness.play_to(leaving=harness.team.players)

    track = next(each for each in plan.tracks if each.role is Role.MUNICIPALITY)
    for step in (step for step in track.steps if step.task.has_form):
        form = await harness.form(track.members[0], step.number)
        assert_valid(form.view.sent)
        await form.close()

"""A card of many steps has no room for 実施できず, which must stay within everyone's reach."""

import pytest

from handlers.practice.rehearsal import rehearse
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.situation.kinds.confirmations import Unable
from tests.support.screens import follow

pytestmark = pytest.mark.usefixtures("valid_views")


def ending_with(task, count):
    steps = [Step(number=n, start="13:00", title="確認") for n in range(1, count)]
    last = Step(number=count, start="13:00", title="最後", task=task)
    tracks = [
        Track(name="香川県", role=Role.PREFECTURE, members=["香川県"], steps=steps),
        Track(name="三木町", members=["三木町"], steps=[*steps, last]),
    ]
    return Plan(title="訓練", prefecture="香川県", tracks=tracks)


@pytest.mark.parametrize("name", ["三木町", "香川県"])
async def test_the_card_says_where_it_is_and_leads_there(harness, name):
    await harness.start(ending_with({"kind": "response"}, 8))
    await harness.go_to("13:00")
    card = harness.card(name, 1)

    panel = await (await harness[name].press(card, label="いまの状況・その他")).modal()
    await (await follow(panel, "実施できず")).submit({"reason": "人手がない"})

    assert "「実施できず」は「いまの状況・その他」から" in card.shown
    assert isinstance(harness.drill.participants[name].reports[1].entry, Unable)


@pytest.mark.parametrize("count", [6, 7])
async def test_a_simulated_participant_with_nothing_to_close_finds_it(harness, count):
    await harness.start(ending_with({"kind": "shelter-close"}, count))

    audit, drill = await rehearse(harness.simulation, lambda done: None)

    assert audit.is_clean
    assert isinstance(drill.participants["三木町"].reports[count].entry, Unable)

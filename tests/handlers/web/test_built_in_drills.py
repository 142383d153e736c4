"""Every role and kind of step, on links alone."""

import pytest

from scenarios.drill.standing import Standing
from tests.handlers.slack.test_contract import one_group_each
from tests.support.links import visit


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["lalert-standard", "lalert-proxy", "nankai-tsunami", "town-injects", "ueda-decisions"]
)
async def test_a_built_in_drill_is_played_to_its_end(harness, name):
    await harness.open_links()
    await harness.start(one_group_each(name))
    drill = harness.drill
    pages = {holder: await visit(harness, holder) for holder in drill.links.holders}
    coordinator = pages[drill.links.coordinator]
    cards = sorted(
        drill.schedule.cards.values(), key=lambda c: (c.start, c.track == drill.prefecture_track)
    )
    owed = [(c, s, m.name) for c in cards for s in c.steps for m in drill.addressees(c, s)]

    for card, step, member in owed:
        await harness.go_to(f"{card.start:%H:%M}")
        page = pages[member]
        answer = await page.report(step.number)
        assert answer.keys() <= {"view", "name"}, (member, step.number, answer)
        if await page.until(answered(page, step.number)) is Standing.REQUESTED:
            request = await coordinator.until(lambda: requests(coordinator))
            await coordinator.submit(await coordinator.form(request[0]))
            await coordinator.until(lambda: not requests(coordinator))

    stored = {(each.participant, each.step) for each in harness.drill.reports}
    assert stored == {(member, step.number) for _, step, member in owed}


def answered(page, number):
    waiting = (Standing.OPEN, Standing.OVERDUE, Standing.HELD_UP)
    return lambda: page.standing(number) not in waiting and page.standing(number)


def requests(page):
    return [each for each in page.of_kind("task") if "request" in each]

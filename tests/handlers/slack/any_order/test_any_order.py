"""Several people press anything in any order, and the record stays true after every act."""

import os

import pytest

from tests.handlers.slack.any_order.crowd import Crowd
from tests.handlers.slack.any_order.script import tangled
from tests.handlers.slack.any_order.witness import Witness
from tests.support.harness import small_kochi

pytestmark = pytest.mark.slow

SEEDS = range(int(os.environ.get("SEEDS", "6")))
ACTS = 160


@pytest.mark.parametrize("seed", SEEDS)
async def test_whatever_people_do_the_record_stays_true(harness, seed):
    await harness.start(tangled() if seed % 3 else small_kochi())
    await harness.go_to("13:40" if seed % 3 else "14:30")
    witness = Witness(harness)
    crowd = Crowd(harness, witness, seed)
    await crowd.change_roster(crowd.people)
    await witness.check()

    for _ in range(ACTS):
        if not crowd.drill.ended:  # it closes itself an hour after its last card
            await crowd.act()
            await witness.check()

    assert crowd.tally.total() > 20, crowd.tally

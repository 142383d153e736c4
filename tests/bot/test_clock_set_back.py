"""The host's clock goes back under a drill."""

import pytest

from bot.drills import controls
from handlers.app import running
from handlers.practice.players.clock import JumpingClock
from tests.support.harness import DAY, at


class HostClock(JumpingClock):
    def set_back(self, moment):
        self._set = moment, self._set[1]


@pytest.fixture
async def harness(harness):
    harness.clock = HostClock(DAY, ticking=False)
    await harness.start()
    await harness.go_to("13:34")
    await harness.quiet()
    return harness


def told(harness, words):
    return [each.shown for each in harness.channel("高知県").messages if words in each.shown]


async def set_back(harness, hhmm):
    before = len(told(harness, "に戻りました"))
    harness.clock.set_back(at(hhmm))
    await harness.room.until(lambda: len(told(harness, "に戻りました")) > before, 10)


def starts(harness):
    return [card.payload["start"] for card in harness.cards("グループ1")]


async def test_the_coordinator_is_told_once_each_time_and_again_when_it_is_over(harness):
    await set_back(harness, "12:34")
    await harness.go_to("13:33")

    (notice,) = told(harness, "対応が必要です")
    assert "13:34:00 から 2027-05-21 12:34:00 に戻りました" in notice
    assert "時計を合わせてください" in notice
    assert told(harness, "解消しました") == []

    await harness.go_to("13:35")
    assert len(told(harness, "解消しました")) == 1
    assert starts(harness) == ["13:25", "13:35"]
    await set_back(harness, "13:00")


@pytest.mark.parametrize("paused_first", [False, True])
async def test_a_pause_and_a_resume_carry_on_under_the_new_time(harness, paused_first):
    if paused_first:
        await harness.control(controls.pause)
    await set_back(harness, "12:34")
    if not paused_first:
        await harness.control(controls.pause)
    await harness.control(controls.resume)

    assert len(told(harness, "解消しました")) == 1
    assert starts(harness) == ["13:25"]
    await harness.go_to("12:35")
    assert starts(harness) == ["13:25", "13:35"]


async def test_a_process_that_starts_with_a_clock_behind_the_journal_says_so(harness):
    behind = HostClock(at("12:00"), ticking=False)

    async with running(harness.settings, clock=behind):
        await harness.room.until(lambda: told(harness, "12:00:00 に戻りました"), 10)


async def test_a_correction_of_a_few_seconds_is_not_worth_a_word(harness):
    harness.clock.set_back(at("13:33:50"))

    await harness.go_to("13:35")

    assert told(harness, "時計") == []

"""Cards go out, and presses do not arrive: who hears of it, and when it is over."""

from contextlib import AsyncExitStack

import pytest

from bot import troubles
from bot.slack import web_client
from handlers.app import running
from handlers.server import rivals, socket_mode
from tests.faults.script import PLAN, WEST
from tests.faults.watching import calls, complaints, eventually, recoveries, standing, starts, until

pytestmark = pytest.mark.slow
OPEN = "apps.connections.open"


@pytest.fixture(autouse=True)
def _hurried(monkeypatch):
    monkeypatch.setattr(socket_mode, "_CONNECT_SECONDS", 1.0)
    monkeypatch.setattr(socket_mode, "_LONGEST_WAIT", 0.3)
    monkeypatch.setattr(troubles, "SOCKET_DOWN_UNTOLD", 2.0)
    for pace in ("_USUALLY", "_SOONEST", "_WHILE_IT_LASTS"):
        monkeypatch.setattr(rivals, pace, 1.0)


async def cut_off(harness):
    harness.room.sockets.blocked = True
    await harness.room.sockets.close()


async def test_a_socket_that_stays_down_is_told_each_time_and_makes_nobody_late(harness):
    await harness.start(PLAN)
    await harness.go_to("13:00")
    await cut_off(harness)
    (complaint,) = await until(harness, lambda: complaints(harness))
    assert complaint.notified == {harness.prefecture.id, harness.admin.id}
    await harness.go_to("13:03")
    assert (standing(harness), len(starts(harness, WEST))) == (["socket_down"], 4)

    harness.room.sockets.blocked = False
    await until(harness, lambda: recoveries(harness))
    await harness["大月町"].press(harness.card("大月町", 1), "step-1")

    assert "WebSocket" in complaint.shown
    assert (standing(harness), complaints(harness)) == ([], [complaint])
    assert [report.late for report in harness.drill.reports] == [False]
    assert harness.room.messages(event_type="kunren_reminder") == []
    await cut_off(harness)
    await until(harness, lambda: len(complaints(harness)) == 2)


async def test_a_deadline_in_an_outage_too_short_to_tell_of_makes_nobody_late(harness, monkeypatch):
    monkeypatch.setattr(troubles, "SOCKET_DOWN_UNTOLD", 60.0)
    await harness.start(PLAN)
    await harness.go_to("13:00")
    await cut_off(harness)
    await until(harness, lambda: len(calls(harness.room, OPEN)) > 3)
    await harness.go_to("13:02")

    harness.room.sockets.blocked = False
    await until(harness, lambda: harness.room.sockets.connected)
    await harness["大月町"].press(harness.card("大月町", 1), "step-1")

    assert [report.late for report in harness.drill.reports] == [False]
    assert complaints(harness) == []


async def test_a_drill_does_not_close_itself_while_nobody_can_report(harness):
    await harness.start(PLAN)
    await cut_off(harness)
    await until(harness, lambda: complaints(harness))

    await harness.go_to("15:00")
    await harness.simulation.look()

    assert harness.drill.ended is None


async def test_a_connection_that_outlives_our_lost_one_is_not_taken_for_a_rival(harness):
    await harness.start(PLAN)
    await cut_off(harness)
    await until(harness, lambda: len(calls(harness.room, OPEN)) > 2)
    harness.room.sockets.blocked = False

    async with web_client(harness.settings) as slack:
        address = await socket_mode.socket_address(slack, harness.room.app_token)
        async with slack.session.ws_connect(address):
            counts = len(calls(harness.room, OPEN))
            await until(harness, lambda: len(calls(harness.room, OPEN)) > counts + 4)

    assert "other_server" not in standing(harness)


async def test_a_socket_that_never_opened_is_told_of_before_the_first_card(harness):
    await harness.open()
    await cut_off(harness)
    await harness.restart()
    await harness.start(PLAN)

    await until(harness, lambda: complaints(harness))
    assert standing(harness) == ["socket_down"]


async def test_a_serve_on_another_database_is_told_of_once_by_each_side(harness, tmp_path):
    await harness.start(PLAN)
    await harness.go_to("13:00")
    operator = harness.room.add_person("もう1台を起動した人")
    elsewhere = {"database_url": f"sqlite:///{tmp_path}/b.db", "kunren_coordinators": operator.id}

    async with AsyncExitStack() as other:
        await other.enter_async_context(running(harness.settings.model_copy(update=elsewhere)))
        await until(harness, lambda: complaints(harness) and operator.direct_messages)
        counts = len(calls(harness.room, OPEN))
        await until(harness, lambda: len(calls(harness.room, OPEN)) > counts + 3)
        assert standing(harness) == ["other_server"]
    await until(harness, lambda: recoveries(harness))

    (complaint,), (direct,) = complaints(harness), operator.direct_messages
    assert "kunren を止める必要があります" in complaint.shown
    assert "kunren を止める必要があります" in direct.shown
    assert standing(harness) == []


async def test_a_press_that_reaches_the_wrong_serve_says_that_it_was_not_recorded(
    harness, tmp_path
):
    await harness.start(PLAN)
    await harness.go_to("13:00")
    card = harness.card("大月町", 1)
    await harness.restart(database_url=f"sqlite:///{tmp_path}/b.db")

    answer = await (await harness["大月町"].press(card, "step-1")).ephemeral()

    assert answer.shown.startswith("記録していません")
    assert "二重に動いて" in answer.shown


async def test_two_that_share_a_database_trouble_nobody(harness, monkeypatch):
    monkeypatch.setattr(rivals, "_SOONEST", 3.0)
    await harness.start(PLAN)
    await harness.stack.enter_async_context(running(harness.settings, clock=harness.clock))

    await eventually(lambda: len(calls(harness.room, OPEN)) > 8)

    assert complaints(harness) == harness.admin.direct_messages == []

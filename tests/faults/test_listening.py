"""What comes in is acknowledged only once it is stored, and the way in mends itself."""

import asyncio
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from slack_bolt import BoltResponse

from bot.slack import web_client
from handlers.app import running
from handlers.practice.room import Errors, NoAnswer, Room, ServerError, Slow
from handlers.practice.wiring import room_settings
from handlers.server.socket_mode import Socket, socket_address
from tests.faults.script import PLAN
from tests.faults.watching import calls, eventually, until
from tests.support.harness import needed
from tests.support.postgres import cut_connections, locked, only_postgresql, only_sqlite

pytestmark = pytest.mark.slow

OPEN = "apps.connections.open"


def reports(harness):
    return [(each.participant, each.step) for each in harness.drill.reports]


async def press(harness):
    return await harness["大月町"].press(harness.card("大月町", 1), "step-1")


@pytest.fixture
async def begun(harness):
    await harness.start(PLAN)
    await harness.go_to("13:01")
    return harness


async def test_a_report_that_met_a_locked_database_is_never_acknowledged_or_shown(harness):
    await harness.open(Room(patience=5))
    await harness.start(PLAN)
    await harness.go_to("13:01")
    form = await harness.form("三原村", 2)
    await harness.quiet()

    with ExitStack() as stack:
        await asyncio.to_thread(stack.enter_context, locked(harness.database_url))
        pressed, sent = await asyncio.gather(
            press(harness), form.submit(needed(form)), return_exceptions=True
        )
    await harness.quiet()

    assert isinstance(pressed, NoAnswer)
    assert isinstance(sent, Errors)
    assert harness["大月町"].ephemerals[0].shown in sent.errors.values()
    assert reports(harness) == []
    assert not any("✅" in card.shown for card in harness.cards())

    await press(harness)
    await form.submit(needed(form))
    assert reports(harness) == [("大月町", 1), ("三原村", 2)]


@only_postgresql
async def test_a_drill_goes_on_after_postgresql_has_dropped_every_connection(begun):
    await begun.quiet()
    assert await asyncio.to_thread(cut_connections, begun.database_url)
    await press(begun)
    assert reports(begun) == [("大月町", 1)]


async def test_an_envelope_delivered_to_two_processes_is_stored_once(begun):
    await begun.stack.enter_async_context(running(begun.settings, clock=begun.clock))
    form = await begun.form("三原村", 2)
    begun.room.sockets.repeat(2)

    await press(begun)
    assert not isinstance(await form.submit(needed(form)), Errors)
    await begun.quiet()

    assert reports(begun) == [("大月町", 1), ("三原村", 2)]


@only_sqlite
async def test_a_press_delivered_twice_opens_one_form_and_no_complaint(begun):
    begun.room.sockets.repeat(1)

    await begun.form("三原村", 2)
    await until(begun, lambda: calls(begun.room, "views.open", "exchanged_trigger_id"))
    await begun.quiet()

    assert len(calls(begun.room, "views.open", "ok")) == 1
    assert calls(begun.room, "response_url") == []


@only_sqlite
async def test_a_closed_socket_is_replaced_even_if_slack_fails_at_first(begun):
    begun.room.faults.add(ServerError(), OPEN, times=2)

    await begun.room.sockets.close()
    await until(begun, lambda: begun.room.sockets.connected)
    await press(begun)

    assert reports(begun) == [("大月町", 1)]
    assert len(calls(begun.room, OPEN, "ok")) == 2


@only_sqlite
async def test_a_socket_that_goes_silent_is_replaced(begun):
    begun.room.sockets.silence()

    await until(begun, lambda: begun.room.sockets.connected)
    await press(begun)

    assert reports(begun) == [("大月町", 1)]


@only_sqlite
async def test_slacks_change_of_socket_leaves_no_moment_without_one(begun):
    sockets, seen = begun.room.sockets, []
    begun.room.faults.add(Slow(0.8), OPEN)

    await sockets.warn()
    await until(begun, lambda: seen.append(sockets.connected) or seen[-1] == 2)
    await eventually(lambda: sockets.connected == 1)
    await press(begun)

    assert 0 not in seen
    assert len(calls(begun.room, OPEN)) == 2
    assert reports(begun) == [("大月町", 1)]


async def test_a_stop_at_any_moment_of_a_change_of_socket_leaves_none_open(room, monkeypatch):
    monkeypatch.setattr("handlers.server.socket_mode._CHECK_SECONDS", 0.001)
    async with web_client(room_settings(room, "")) as slack:
        for turns in range(40):
            socket = Socket(None, slack, room.app_token)
            async with socket.running(await socket_address(slack, room.app_token)):
                asked = len(calls(room, OPEN))
                await room.until(lambda: room.sockets.connected)
                await room.sockets.warn()
                await room.until(lambda asked=asked: len(calls(room, OPEN)) > asked)
                for _ in range(turns):
                    await asyncio.sleep(0)
            await room.until(lambda: not room.sockets.connected)

    assert room.sockets.connected == 0


async def test_presses_that_cross_a_change_of_socket_are_all_acknowledged(room, monkeypatch):
    monkeypatch.setattr("handlers.server.socket_mode._CHECK_SECONDS", 0.001)
    heard, presses = [], []

    async def answer(request):
        heard.append(request.body["number"])
        return BoltResponse(status=200)

    async with web_client(room_settings(room, "")) as slack:
        socket = Socket(SimpleNamespace(async_dispatch=answer), slack, room.app_token)
        async with socket.running(await socket_address(slack, room.app_token)):
            await room.until(lambda: room.sockets.connected)
            await room.sockets.warn()
            seen = [1]
            while seen[-1] != 1 or 2 not in seen:
                press = {"type": "block_actions", "number": len(presses)}
                presses.append(asyncio.create_task(room.sockets.deliver("interactive", press)))
                await asyncio.sleep(0)
                seen.append(room.sockets.connected)
            await asyncio.gather(*presses)

    assert sorted(heard) == list(range(len(presses)))

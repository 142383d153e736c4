"""`kunren serve` as its host sees it: signals, a full disk, the log and the health route."""

import resource
import socket
from contextlib import contextmanager
from datetime import timedelta

import pytest
from sqlalchemy import make_url

from bot.store.drills import DrillStore
from handlers.practice.room import ErrorCode, Hang, NoAnswer, Slow
from messages.drill.setup import THROW_AWAY_DISK
from scenarios.base.times import utc_now
from tests.faults.script import PREFECTURE, WEST, create_drill
from tests.faults.serving import Serve
from tests.faults.watching import PATIENCE, POST, calls, health_becomes, is_a
from tests.support.postgres import failing_commits, is_sqlite

pytestmark = pytest.mark.slow

CARD = is_a("kunren_card", WEST)


def cards(room):
    return room.messages(event_type="kunren_card", track=WEST)


async def test_kill_9_with_a_card_in_flight_loses_and_doubles_nothing(
    room, team, drills, database_url
):
    room.faults.add(Hang(stored=True), POST, when=CARD)
    create_drill(drills, team.roster, speed=60)
    async with Serve(room, database_url) as serve:
        (card,) = await room.until(lambda: cards(room), PATIENCE)
        await team.players["大月町"].person.press(card, "step-1")
        serve.kill()

    async with Serve(room, database_url):
        await room.until(lambda: len(cards(room)) >= 4 and "✅ 済 大月町" in card.shown, PATIENCE)

    assert [c.payload["start"] for c in cards(room)[:4]] == ["13:00", "13:01", "13:02", "13:03"]
    assert [(each.participant, each.step) for each in drills.read(1).reports] == [("大月町", 1)]


async def test_sigterm_finishes_the_card_under_way_and_exits_0(room, drills, database_url):
    room.faults.add(Slow(1.5), POST, when=CARD)
    create_drill(drills)
    async with Serve(room, database_url, DYNO="web.1") as serve:
        await room.until(lambda: any(map(CARD, calls(room, POST))), PATIENCE)

        assert await serve.terminate() == 0

    (card,) = cards(room)
    assert drills.read(1).posted["card-1-1300"].ts == card.ts
    assert serve.log.endswith("終了しました\n")
    assert (THROW_AWAY_DISK in serve.log) == is_sqlite(database_url)


async def test_after_a_long_outage_the_coordinator_is_offered_to_resume(room, drills, database_url):
    then = utc_now() - timedelta(minutes=6)
    create_drill(DrillStore(drills.database, lambda: then))

    async with Serve(room, database_url):
        (notice,) = await room.until(
            lambda: [m for m in room.messages() if "止まっていたため" in m.text], PATIENCE
        )

    assert PREFECTURE in notice.channel.name
    assert "再開" in notice.shown
    assert cards(room) == []


async def test_a_full_disk_fails_the_press_and_the_health_route_until_it_is_mended(
    room, team, drills, database_url
):
    create_drill(drills, team.roster, speed=10)
    person, port = team.players["大月町"].person, free_port()
    async with Serve(room, database_url, PORT=str(port), KUNREN_HOST="127.0.0.1") as serve:
        (card, *_) = await room.until(lambda: cards(room), PATIENCE)
        await health_becomes(port, 200, ok=True, database=True, slack=True)

        with disk_full(serve, database_url):
            room.sockets.ack_seconds = 2
            with pytest.raises(NoAnswer):
                await person.press(card, "step-1")
            await health_becomes(port, 503, ok=False, database=False, slack=True)
            assert drills.read(1).reports == []
            assert "✅" not in card.shown
        room.sockets.ack_seconds = 10
        await health_becomes(port, 200, ok=True, database=True, slack=True)
        await person.press(card, "step-1")
        assert len(drills.read(1).reports) == 1

        room.faults.add(ErrorCode("invalid_auth"), "apps.connections.open", times=None)
        await room.sockets.close()
        await health_becomes(port, 503, ok=False, database=True, slack=False)
        await room.until(lambda: "invalid_auth" in serve.log, PATIENCE)

    assert "ディスクの空き" in serve.log
    password = make_url(database_url).password or "Traceback"
    assert not any(secret in serve.log for secret in (room.bot_token, room.app_token, password))


def disk_full(serve, url):
    return no_room_for_files(serve.process.pid) if is_sqlite(url) else failing_commits(url)


@contextmanager
def no_room_for_files(pid):
    soft, hard = resource.prlimit(pid, resource.RLIMIT_FSIZE)
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, hard))
    yield
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (soft, hard))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]

"""What stops `serve` from starting, and what must not."""

import asyncio
import logging
import socket
import sqlite3

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from sqlalchemy import QueuePool

from bot.logs import log_to_stderr
from bot.settings import Settings
from bot.slack import proxy_for, web_client
from handlers.app import running
from handlers.practice.room import Dropped, RateLimited
from handlers.practice.wiring import room_settings


@pytest.fixture(autouse=True)
def _own_log(monkeypatch):
    """`serve` sets up logging for its whole process."""
    monkeypatch.setattr(logging.root, "handlers", [])
    monkeypatch.setattr(logging.root, "level", logging.root.level)
    for package in map(logging.getLogger, ("bot", "handlers")):
        monkeypatch.setattr(package, "level", package.level)


@pytest.fixture
def refusal(room, kunren, monkeypatch, tmp_path):
    """The one line that `serve` ends with, when the room's settings are changed so."""

    async def serve(**changes):
        usual = {
            "SLACK_API_URL": room.api_url,
            "SLACK_BOT_TOKEN": room.bot_token,
            "SLACK_APP_TOKEN": room.app_token,
        }
        for name, value in (usual | changes).items():
            monkeypatch.setenv(name, value)
        result = await asyncio.to_thread(kunren, "serve")
        assert (result.status, result.out) == (1, "")
        assert list(tmp_path.iterdir()) == []
        (line,) = result.err.splitlines()
        assert not any(secret in line for secret in ("sesame", room.bot_token, room.app_token))
        return line

    return serve


@pytest.mark.parametrize("name", ["SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"])
async def test_a_missing_or_refused_token_is_named_and_no_database_is_made(refusal, name):
    assert (await refusal(**{name: ""})).startswith(f"{name} が設定されていません")
    line = await refusal(**{name: "xoxb-sesame"})
    assert name in line
    assert "invalid_auth" in line


async def test_unreachable_slack_is_named_and_no_database_is_made(refusal):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}/api/"
        assert (await refusal(SLACK_API_URL=url)).startswith(f"Slack（{url}）につながりません")


async def test_a_hiccup_of_slacks_does_not_stop_a_start(room, tmp_path):
    room.faults.add(Dropped(), "auth.test")
    room.faults.add(RateLimited(0), "apps.connections.open")
    async with running(room_settings(room, f"sqlite:///{tmp_path / 'kunren.db'}")):
        assert await room.until(lambda: room.sockets.connected) == 1


@pytest.fixture
async def proxy(monkeypatch):
    """What was asked of a proxy that answers everything itself, and turns tunnels down."""
    asked = []

    async def answer(request):
        asked.append((request.raw_path, request.headers.get("Proxy-Authorization")))
        return web.json_response({"ok": True}, status=407 if request.method == "CONNECT" else 200)

    async with RawTestServer(answer) as server:
        monkeypatch.setenv("HTTPS_PROXY", f"http://pref:sesame@127.0.0.1:{server.port}")
        yield asked


@pytest.fixture
def far_room(room, monkeypatch):
    """The room, taken for a host beyond the proxy."""
    monkeypatch.setattr("bot.slack._LOOPBACK", ())
    return room


async def test_slack_and_whatever_shares_its_session_go_through_the_proxy(proxy, far_room):
    async with web_client(Settings(slack_api_url=far_room.api_url)) as slack:
        await slack.auth_test()
        (await slack.session.get(far_room.url)).close()

    assert proxy == [
        (url, "Basic cHJlZjpzZXNhbWU=") for url in (f"{slack.base_url}auth.test", far_room.url)
    ]
    assert far_room.calls == []


async def test_a_proxy_that_refuses_is_reported_without_its_password(proxy, far_room, refusal):
    assert "407" in await refusal(SLACK_API_URL=far_room.api_url.replace("http:", "https:"))


async def test_the_practice_room_and_no_proxy_hosts_are_reached_directly(
    proxy, room, tmp_path, monkeypatch
):
    async with running(room_settings(room, f"sqlite:///{tmp_path / 'kunren.db'}")):
        await room.until(lambda: room.sockets.connected)
    assert proxy == []

    monkeypatch.setenv("NO_PROXY", ".pref.invalid")
    assert proxy_for("slack.pref.invalid") is None
    assert proxy_for("slack.invalid")


@pytest.mark.parametrize(
    "text",
    [
        "Bearer xoxb-1-sesame",
        "{'token': 'xapp-1-sesame'}",
        "wss://wss.slack.invalid/link/?ticket=sesame&app_id=1",
        "https://hooks.slack.com/actions/T1/2/sesame",
        "postgres://kunren:sesame@db/kunren",
        "smtp://bousai:open@sesame@mail:587",
        "host=db password=sesame",
    ],
)
def test_the_log_holds_no_token_or_password_whoever_writes_it(capsys, text):
    log_to_stderr()
    logging.getLogger("slack_sdk").error("in %s\nand", text, exc_info=ValueError(text))

    (line,) = capsys.readouterr().err.splitlines()
    assert line.count("***") == 2
    assert "sesame" not in line


def test_a_connection_that_the_pool_discards_is_not_logged_as_a_defect(capsys):
    class Cut(sqlite3.Connection):
        def rollback(self):
            raise sqlite3.OperationalError

    log_to_stderr()
    pool = QueuePool(lambda: sqlite3.connect(":memory:", factory=Cut))
    pool.connect().close()

    assert capsys.readouterr().err == ""

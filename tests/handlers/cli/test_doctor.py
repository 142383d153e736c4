import asyncio
import ssl
from datetime import timedelta
from unittest.mock import AsyncMock

import pytest

from bot.manifest import PRIVATE_SCOPES
from bot.store import servers
from handlers.app import running
from handlers.practice.room import Account, ErrorCode, Room
from handlers.practice.wiring import room_settings
from tests.bot.feed.conftest import agency, start_agency
from tests.faults.watching import eventually
from tests.support.mail import SENDER, mail_server

__all__ = ["agency", "start_agency"]


@pytest.fixture
async def room(monkeypatch):
    async with Room() as room:
        monkeypatch.setenv("SLACK_API_URL", room.api_url)
        monkeypatch.setenv("SLACK_BOT_TOKEN", room.bot_token)
        monkeypatch.setenv("SLACK_APP_TOKEN", room.app_token)
        yield room


@pytest.fixture
def run(kunren):
    return lambda *arguments: asyncio.to_thread(kunren, *arguments)


def faults(result):
    return [line for line in result.out.splitlines() if line.startswith("[要対応]")]


async def test_an_app_made_from_the_manifest_is_healthy(room, run):
    room.scopes = (await run("manifest")).json["oauth_config"]["scopes"]["bot"]

    result = await run("doctor")

    assert result.status == 0
    assert all(line.startswith("[OK]") for line in result.out.splitlines())


async def test_each_fault_comes_with_its_fix_and_hides_no_other(room, run, monkeypatch, tmp_path):
    room.scopes -= {"files:write"}
    monkeypatch.setenv("SLACK_APP_TOKEN", "xapp-wrong")
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path}/missing/kunren.db")

    result = await run("doctor")

    database, scopes, token = faults(result)
    assert result.status == 1
    assert "DATABASE_URL" in database
    assert "files:write" in scopes
    assert "connections:write" in token
    assert "xapp-wrong" not in result.out + result.err


def test_missing_tokens_are_both_named(kunren):
    result = kunren("doctor")

    assert result.status == 1
    assert "SLACK_BOT_TOKEN" in result.out
    assert "SLACK_APP_TOKEN" in result.out


async def test_people_whom_slack_lacks_are_named(room, run, tmp_path):
    room.add_person("防災課", "bousai@pref.example")
    roster = tmp_path / "roster.csv"
    rows = "富山県,bousai@pref.example,\n立山町,typo@tateyama.example,\n立山町,,U0NOBODY\n"
    roster.write_text(f"所属,メールアドレス,SlackID\n{rows}", "utf-8")
    await run("drill", "create", "lalert-proxy", "--start", "now", "--roster", roster)

    absent = "立山町の担当者（typo@tateyama.example）、立山町の担当者（U0NOBODY）。"
    assert f"見つからない人がいます: {absent}" in (await run("doctor")).out


async def test_a_closed_account_and_a_row_without_a_contact_are_not_taken_for_present(
    room, run, tmp_path
):
    left = room.add_person("退職者").become(Account.CLOSED)
    roster = tmp_path / "roster.csv"
    roster.write_text(f"所属,氏名,SlackID\n富山県,,{left.id}\n立山町,佐藤,\n", "utf-8")
    await run("drill", "create", "lalert-proxy", "--start", "now", "--roster", roster)

    shown = (await run("doctor")).out

    assert f"見つからない人がいます: 富山県の担当者（{left.id}）。" in shown
    assert "名簿に1行あります" in shown
    assert "全員が Slack にいます" not in shown


async def test_a_guest_is_named_even_after_someone_whom_slack_hides(room, run, tmp_path):
    hidden = room.add_person("他県").become(Account.EXTERNAL)
    guest = room.add_person("ゲスト").become(Account.SINGLE_CHANNEL_GUEST)
    roster = tmp_path / "roster.csv"
    roster.write_text(f"所属,氏名,SlackID\n富山県,,{hidden.id}\n立山町,佐藤,{guest.id}\n", "utf-8")
    await run("drill", "create", "lalert-proxy", "--start", "now", "--roster", roster)

    shown = (await run("doctor")).out

    assert f"（user_not_visible）: 富山県の担当者（{hidden.id}）。" in shown
    assert f"シングルチャンネルゲストがいます: 立山町の佐藤（{guest.id}）。" in shown


async def test_an_app_without_the_private_scopes_passes_and_is_told_how_to_update(room, run):
    room.scopes -= set(PRIVATE_SCOPES)

    result = await run("doctor")

    (warning,) = (line for line in result.out.splitlines() if line.startswith("[注意]"))
    assert result.status == 0
    assert "groups:write.invites" in warning
    assert "App Manifest" in warning


async def test_a_proxy_that_refuses_websockets_is_a_fault(room, run):
    room.sockets.blocked = True

    result = await run("doctor")

    (fault,) = faults(result)
    assert result.status == 1
    assert "WebSocket" in fault
    assert "403" in fault
    assert "ticket=***" in fault


async def test_a_socket_that_opens_and_never_says_hello_is_a_fault(room, run, monkeypatch):
    monkeypatch.setattr("handlers.server.socket_mode._CONNECT_SECONDS", 0.3)
    monkeypatch.setattr("aiohttp.web.WebSocketResponse.send_json", AsyncMock())

    (fault,) = faults(await run("doctor"))

    assert "WebSocket" in fault


@pytest.mark.parametrize("is_ours", [True, False])
async def test_another_connection_is_warned_of_unless_it_uses_this_database(
    room, run, tmp_path, is_ours
):
    url = f"sqlite:///{tmp_path / ('kunren.db' if is_ours else 'other.db')}"
    async with running(room_settings(room, url)) as store:
        await eventually(lambda: servers.connected(store.drills.database))
        result = await run("doctor")

    assert result.status == 0
    assert ("ほかの接続が1本あります" in result.out) is not is_ours


async def test_a_drills_standing_trouble_is_a_fault(room, run, tmp_path):
    room.faults.add(ErrorCode("restricted_action"), "conversations.create", times=None)
    await run("drill", "create", "lalert-proxy", "--start", "now")
    async with running(room_settings(room, f"sqlite:///{tmp_path / 'kunren.db'}")) as store:
        await eventually(lambda: store.drills.read(1).troubles.standing)

    (fault,) = faults(await run("doctor"))

    assert fault.startswith("[要対応] 訓練 1: チャンネルの作成")


async def test_a_running_drill_that_nothing_serves_shows_in_doctor_and_status(
    room, run, monkeypatch
):
    await run("drill", "create", "lalert-proxy", "--start", "now")
    assert (await run("drill", "status", "--json")).json["troubles"] == []
    monkeypatch.setattr("bot.store.drills._UNSERVED_AFTER", timedelta())

    (trouble,) = (await run("drill", "status", "--json")).json["troubles"]

    assert trouble["code"] == "not_served"
    assert trouble["message"] in (await run("doctor")).out


@pytest.mark.parametrize(
    ("changed", "code"),
    [
        ({}, None),
        ({"authority": "office.cer"}, None),
        ({"authority": ""}, "mail_certificate"),
        ({"authority": "missing.pem"}, "KUNREN_SMTP_CA の値"),
        ({"password": "wrong"}, "mail_login"),
        ({"sender": "other@pref.example"}, "mail_refused"),
        ({"secure": False}, "mail_unreachable"),  # where the password would go in the clear
    ],
)
async def test_the_mail_server_is_greeted_and_logged_in_to(
    room, run, monkeypatch, tmp_path, changed, code
):
    given = {"authority": "office.pem", "password": "right", "sender": SENDER} | changed
    monkeypatch.chdir(tmp_path)
    async with mail_server(secure=given.get("secure", True)) as relay:
        pem = relay.authority.cert_pem.bytes()
        (tmp_path / "office.pem").write_bytes("庁内の認証局\r\n".encode("utf-8-sig") + pem)
        (tmp_path / "office.cer").write_bytes(ssl.PEM_cert_to_DER_cert(pem.decode()))
        monkeypatch.setenv("KUNREN_SMTP_URL", relay.url(given["password"]))
        monkeypatch.setenv("KUNREN_SMTP_CA", given["authority"])
        monkeypatch.setenv("KUNREN_MAIL_FROM", given["sender"])
        result = await run("doctor")

    assert [code in each for each in faults(result)] == ([True] if code else [])
    assert (result.status, "ログインできます" in result.out) == ((1, False) if code else (0, True))
    assert given["password"] not in result.out
    assert relay.mails == []


async def test_each_feed_is_read_and_one_that_fails_is_a_fault(room, run, agency, monkeypatch):
    monkeypatch.setenv("KUNREN_JMA_FEED", f"{agency.url()},{agency.url('/gone.xml')}")

    result = await run("doctor")

    (fault,) = faults(result)
    assert result.status == 1
    assert "gone.xml" in fault
    assert "extra.xml）を読めます" in result.out


async def test_a_plan_that_opens_forms_faster_than_slack_allows_is_warned_of(room, run):
    await run("drill", "create", "kochi-2026", "--start", "now")
    assert "Slack の上限" not in (await run("doctor")).out

    await run("drill", "create", "kochi-2026", "--start", "now", "--speed", "10")
    assert "Slack の上限" in (await run("doctor")).out


def test_a_manifest_with_an_address_is_for_http_mode(kunren):
    settings = kunren("manifest", "--url", "https://kunren.example").json["settings"]

    assert not settings["socket_mode_enabled"]
    assert settings["interactivity"]["request_url"] == "https://kunren.example/slack/events"
    assert kunren("manifest").json["settings"]["socket_mode_enabled"]
    assert kunren("manifest", "--url", "kunren.example").status == 1

import asyncio

import pytest

from handlers.practice.room import Room
from handlers.practice.room.records import User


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

    database, scopes, token = (line for line in result.out.splitlines() if "[要対応]" in line)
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

    assert "見つからない人がいます: typo@tateyama.example、U0NOBODY。" in (await run("doctor")).out


async def test_a_closed_account_and_a_row_without_a_contact_are_not_taken_for_present(
    room, run, tmp_path, monkeypatch
):
    left = room.add_person("退職者")
    described = User.to_json
    monkeypatch.setattr(User, "to_json", lambda user: described(user) | {"deleted": True})
    roster = tmp_path / "roster.csv"
    roster.write_text(f"所属,氏名,SlackID\n富山県,,{left.id}\n立山町,佐藤,\n", "utf-8")
    await run("drill", "create", "lalert-proxy", "--start", "now", "--roster", roster)

    shown = (await run("doctor")).out

    assert f"見つからない人がいます: {left.id}。" in shown
    assert "名簿に1行あります" in shown
    assert "全員が Slack にいます" not in shown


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

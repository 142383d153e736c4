"""The requests that the door takes, and those that it turns away."""

import gzip
import json
import re
import time
from urllib.parse import urlencode, urljoin

import aiohttp
import pytest
from pydantic import AnyHttpUrl
from slack_sdk.signature import SignatureVerifier
from yarl import URL

from bot.store.drills import DrillStore
from handlers.practice.wiring import local_address
from handlers.web.transfer import LARGEST_BODY
from messages.drill.setup import StoreUnavailable
from messages.slack.tools.state import Page as ToolPage
from messages.web import texts
from tests.support.links import Page, button, fetch, filled, menu, visit


async def opened(harness, **settings):
    await harness.open_links(**settings)
    await harness.start()
    await harness.go_to("13:40")
    return await visit(harness, "大月町")


def confirming(page):
    """Step 5 has no form, so this records at once."""
    found = button(page.step(5))
    return {"act": "press", "action_id": found["action_id"], "value": found["value"]}


async def test_every_answer_forbids_framing_caching_referrers_and_other_sites_code(harness):
    page = await opened(harness)
    coordinator = await visit(harness, "高知県")
    folder = Page(page.session, page.url.rpartition("/")[0])

    for response in (
        await fetch(page),
        await fetch(page, "/changes"),
        await fetch(page, "/act", "POST", json=confirming(page)),
        await fetch(page, "/act", "POST", data="{"),
        await fetch(page, "/files/links"),
        await fetch(coordinator, "/files/links"),
        await fetch(folder, "/wrong"),
        await fetch(folder, "/static/page.js"),
        await fetch(folder, "/static/missing.js"),
    ):
        headers = response.headers
        policy = dict(each.split(" ", 1) for each in headers["Content-Security-Policy"].split("; "))
        assert set(policy.values()) == {"'none'", "'self'"}, response.url
        assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
        assert headers["Referrer-Policy"] == "no-referrer"
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert "static" in response.url.path or headers["Cache-Control"] == "no-store"
        assert "Set-Cookie" not in headers


@pytest.mark.parametrize("prefix", ["", "/bousai/kunren", "/l", "/防災"])
async def test_a_page_and_all_that_it_loads_lie_under_the_address_s_own_path(harness, prefix):
    base = AnyHttpUrl(f"{local_address()}{prefix}/")
    page = await opened(harness, kunren_url=base)

    loaded = re.findall(r'(?:src|href)="([^"]+)"', await (await fetch(page)).text())

    assert page.url.startswith(f"{base}l/")
    assert loaded
    for address in (urljoin(page.url, each) for each in loaded):
        assert address.startswith(str(base))
        assert (await fetch(Page(page.session, address))).status == 200
    await page.report(1)
    assert len(harness.drill.reports) == 1


async def test_a_proxy_may_take_the_prefix_off_and_put_its_own_host_in(harness):
    inner = URL(local_address())
    await harness.open_links(
        kunren_url=AnyHttpUrl("https://kunren.example/bousai"), port=inner.port
    )
    await harness.start()
    await harness.go_to("13:40")
    url = (await harness.links())["大月町"].replace("https://kunren.example/bousai", str(inner))
    session = await harness.stack.enter_async_context(aiohttp.ClientSession())
    page = await Page(session, url).open()

    origin = {"Origin": "https://kunren.example"}
    await fetch(page, "/act", "POST", json=confirming(page), headers=origin)

    assert len(harness.drill.reports) == 1


async def test_an_act_from_another_site_is_refused_and_records_nothing(harness):
    page = await opened(harness)
    own = str(URL(page.url).origin())

    async def status(headers):
        return (await fetch(page, "/act", "POST", json=confirming(page), headers=headers)).status

    for headers in (
        {"Origin": "https://other.example"},
        {"Origin": f"{own}.other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Origin": "null", "Sec-Fetch-Site": "cross-site"},
    ):
        assert await status(headers) == 403, headers
    assert harness.drill.reports == []
    assert await status({"Origin": own}) == 200
    assert await status({"Origin": "null", "Sec-Fetch-Site": "same-origin"}) == 200
    assert len(harness.drill.reports) == 1


async def test_a_body_that_is_too_large_is_refused_however_it_is_sent(harness):
    page = await opened(harness)
    body = json.dumps(confirming(page) | {"name": "a" * LARGEST_BODY}).encode()

    async def chunks():
        yield body

    for options in (
        {"data": body},
        {"data": chunks()},
        {"data": gzip.compress(body), "headers": {"Content-Encoding": "gzip"}},
    ):
        response = await fetch(page, "/act", "POST", **options)
        assert (response.status, await response.json()) == (413, {"refused": texts.TOO_LARGE})
    assert harness.drill.reports == []


async def test_a_malformed_act_is_told_so_and_leaves_no_traceback(harness, caplog):
    page = await opened(harness)
    ticket, press = (await page.form(page.step(1)))["ticket"], confirming(page)
    acts = (
        [],
        {},
        {"act": "explode"},
        press | {"value": 5},
        press | {"value": "{"},
        press | {"value": json.dumps("a" * 2000)},
        press | {"id": "a" * 65},
        press | {"name": "\ud800"},
        press | {"ticket": "ticket"},
        {"act": "submit", "values": {}},
        {"act": "submit", "ticket": ticket, "values": {"at": {"a": 1}}},
        {"act": "search", "ticket": ticket, "field": "at", "query": "あ" * 201},
    )

    for body in (b"", b"{", b"\xff\xfe", b"[" * 50_000, *map(json.dumps, acts)):
        response = await fetch(page, "/act", "POST", data=body)
        assert (response.status, await response.json()) == (400, {"refused": texts.UNREADABLE})
    broken = await fetch(page, "/act", "POST", data=b"plain", headers={"Content-Encoding": "gzip"})

    assert broken.status == 400
    assert [each.message for each in caplog.records if each.name.startswith("handlers")] == []
    assert harness.drill.reports == []


@pytest.mark.slow
async def test_no_value_in_any_input_ends_in_an_unexpected_failure(harness, caplog):
    page = await opened(harness)
    coordinator = await visit(harness, "高知県")
    forms = [(page, await page.form(page.step(number))) for number in (1, 2, 3)]
    forms += [(page, await page.form(menu(page), each)) for each in ("伝達文を作る", "発令の判断")]
    forms.append(
        (coordinator, await coordinator.form(coordinator.parts["review"], "改善事項を書く"))
    )

    for sender, form in forms:
        # Once recorded, a form is read no more, so its last input keeps it from that.
        records = form["callback_id"] != "tool"
        blocked = dict.fromkeys(list(filled(form))[-1:], "x" * 3001) if records else {}
        for name in filled(form):
            for value in (None, [], ["", "x"], "\0", "24:61", "9" * 5000, "0001-01-01", "nan"):
                assert isinstance(await sender.submit(form, blocked | {name: value}), dict)
            await sender.act("search", ticket=form["ticket"], field=name, query="\0 (")

    assert [each.exc_text or each.message for each in caplog.records if each.exc_info] == []


async def test_a_tool_s_state_that_makes_no_sense_ends_in_no_unexpected_failure(harness, caplog):
    page = await opened(harness)
    ticket = (await page.form(menu(page), "伝達文を作る"))["ticket"]
    states = (
        {},
        {"order": 99},
        {"leaf": 10**30},
        {"origin": None},
        {"origin": None, "municipality": "ない"},
        {"observations": {}, "order": 0},
        {"measures": {"ない": "あ" * 5000}},
    )
    changes = [json.dumps(state | {"page": name}) for state in states for name in ToolPage]

    for value in ("", "[]", "[" * 2000, "[" * 1000 + "]" * 1000, *changes):
        answer = await page.act("press", action_id="turn:any", value=value, ticket=ticket)
        if view := answer.get("view"):
            await page.act("search", ticket=view["ticket"], field="districts-0", query="")
            await page.submit(view)

    assert [each.exc_text or each.message for each in caplog.records if each.exc_info] == []


async def test_while_the_database_is_away_a_link_is_not_said_to_have_ended(harness, monkeypatch):
    page = await opened(harness)
    coordinator = await visit(harness, "高知県")

    def away(*arguments, **keywords):
        raise StoreUnavailable("kunren.db", "locked")

    with monkeypatch.context() as patch:
        patch.setattr(DrillStore, "look", away)
        patch.setattr(DrillStore, "run", away)
        responses = (
            await fetch(page),
            await fetch(page, "/act", "POST", json=confirming(page)),
            await fetch(coordinator, "/files/workbook"),
        )

    assert [each.status for each in responses] == [503] * 3
    assert (await fetch(page)).status == 200


async def test_slack_s_http_mode_and_the_pages_share_one_port(harness):
    secret = "8f742231b10e8888abcd99yyyzzz85a5"
    page = await opened(harness, slack=True, slack_app_token="", slack_signing_secret=secret)
    server = Page(page.session, harness.settings.base_url)
    action = button(page.step(5)) | {"block_id": "step-5"}
    payload = {"type": "block_actions", "user": {"id": harness["三原村"].id}, "actions": [action]}
    body = urlencode({"payload": json.dumps(payload | {"team": {"id": "T1"}})})
    stamp = str(int(time.time()))
    unsigned = {
        "Content-Type": "application/x-www-form-urlencoded",
        "X-Slack-Request-Timestamp": stamp,
    }
    signature = SignatureVerifier(secret).generate_signature(timestamp=stamp, body=body)

    await page.report(5)
    assert (await fetch(page, "", "POST", data=body, headers=unsigned)).status == 401
    signed = unsigned | {"X-Slack-Signature": signature}
    assert (await fetch(server, "/slack/events", "POST", data=body, headers=signed)).status == 200

    assert [each.participant for each in harness.drill.reports] == ["大月町", "三原村"]
    assert (await fetch(server, "/health")).status == 200

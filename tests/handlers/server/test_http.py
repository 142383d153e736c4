import json
import socket
import time
from urllib.parse import urlencode

import aiohttp
import pytest
from slack_sdk.signature import SignatureVerifier

SECRET = "8f742231b10e8888abcd99yyyzzz85a5"


@pytest.fixture
async def post(harness):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    await harness.open(
        slack_app_token="", slack_signing_secret=SECRET, port=port, kunren_host="127.0.0.1"
    )
    await harness.start()
    await harness.go_to("13:40")

    async with aiohttp.ClientSession(f"http://127.0.0.1:{port}") as session:

        async def send(body, *, secret=SECRET, age=0, **headers):
            stamp = str(int(time.time()) - age)
            signed = {
                "Content-Type": "application/x-www-form-urlencoded",
                "X-Slack-Request-Timestamp": stamp,
                "X-Slack-Signature": SignatureVerifier(secret).generate_signature(
                    timestamp=stamp, body=body
                ),
            }
            async with session.post("/slack/events", data=body, headers=signed | headers) as answer:
                return answer.status

        yield send


def press(harness):
    block = next(b for b in harness.card("大月町", 5).blocks if b["block_id"] == "step-5")
    action = block["elements"][0] | {"block_id": "step-5"}
    payload = {"type": "block_actions", "user": {"id": harness["大月町"].id}, "actions": [action]}
    return urlencode({"payload": json.dumps(payload | {"team": {"id": "T1"}})})


async def test_a_signed_press_is_recorded(harness, post):
    assert await post(press(harness)) == 200
    assert [each.participant for each in harness.drill.reports] == ["大月町"]


async def test_a_wrong_stale_or_missing_signature_is_refused_and_records_nothing(harness, post):
    body = press(harness)

    assert await post(body, secret="another") == 401
    assert await post(body, age=301) == 401
    assert await post(body, **{"X-Slack-Signature": ""}) == 401
    assert await post(body, **{"X-Slack-Signature": "v0=é"}) in (400, 401)
    assert await post(body, **{"X-Slack-Request-Timestamp": "soon"}) == 400
    assert await post("payload={") == 400
    assert harness.drill.reports == []

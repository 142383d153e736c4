import asyncio
import time

import aiohttp
import pytest
from slack_sdk.errors import SlackApiError
from yarl import URL

from handlers.practice.room import Dropped, ErrorCode, Hang, RateLimited, Room, ServerError
from scenarios.base.refusal import Refusal
from tests.handlers.practice.room.kit_samples import section

METADATA = {"event_type": "kunren_card", "event_payload": {"key": "k"}}


async def refusal(call):
    with pytest.raises(SlackApiError) as refused:
        await call
    return refused.value.response


async def error(call):
    return (await refusal(call))["error"]


async def test_tokens_and_scopes_are_checked(room, client):
    assert await error(client.auth_test(token="xoxb-wrong")) == "invalid_auth"
    assert await error(client.auth_test(token=room.app_token)) == "not_allowed_token_type"
    opening = client.apps_connections_open(app_token=room.bot_token)
    assert await error(opening) == "not_allowed_token_type"
    room.scopes = ["chat:write", "commands"]
    assert (await client.auth_test()).headers["x-oauth-scopes"] == "chat:write,commands"
    assert (await refusal(client.conversations_create(name="a")))["needed"] == "channels:manage"


@pytest.mark.parametrize(
    "headers", [{"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}]
)
async def test_a_request_for_another_host_or_from_another_origin_is_refused(room, headers):
    async with aiohttp.ClientSession() as session:
        assert (await session.post(f"{room.api_url}auth.test", headers=headers)).status == 403
    assert room.calls == []


async def test_a_port_in_use_is_refused_by_number(room):
    port = URL(room.url).port
    with pytest.raises(Refusal, match=str(port)):
        await Room(port=port).__aenter__()


async def test_arguments_may_come_as_a_form(room, channel):
    data = {"token": room.bot_token, "channel": channel.id, "blocks": '[{"type": "divider"}]'}
    async with aiohttp.ClientSession() as session:
        await session.post(f"{room.api_url}chat.postMessage", data=data)
    assert channel.messages[0].blocks[0]["type"] == "divider"
    assert "token" not in room.calls[0].arguments


async def test_channels_are_created_once_under_names_that_slack_allows(client):
    for name in ("訓練-グループ1", "b", "c"):
        await client.conversations_create(name=name)
    assert await error(client.conversations_create(name="b")) == "name_taken"
    assert await error(client.conversations_create(name="Group 1")) == "invalid_name_specials"
    assert await error(client.conversations_create(name="a" * 81)) == "invalid_name_maxlength"
    pages = await client.conversations_list(limit=2)
    names = [[channel["name"] for channel in page["channels"]] async for page in pages]
    assert names == [["訓練-グループ1", "b"], ["c"]]


async def test_one_bad_id_spoils_an_invitation_unless_it_is_forced(room, client, person):
    channel = room.add_channel("a")
    found = (await client.users_lookupByEmail(email="SOUMU@mihara.example"))["user"]["id"]
    assert (await client.users_info(user=found))["user"]["real_name"] == "三原村"
    assert await error(client.users_lookupByEmail(email="x@x.example")) == "users_not_found"
    invitation = {"channel": channel.id, "users": [found, "U404"]}
    assert await error(client.conversations_invite(**invitation)) == "user_not_found"
    assert person.channels == []
    await client.conversations_invite(**invitation, force=True)
    assert person.channels == [channel]
    assert await error(client.conversations_invite(**invitation)) == "already_in_channel"


async def test_history_pages_backwards_and_leaves_out_replies_and_payloads(client, channel):
    place = {"channel": channel.id}
    ts = (await client.chat_postMessage(**place, text="1", metadata=METADATA))["ts"]
    await client.chat_postMessage(**place, text="2", thread_ts=ts)
    await client.chat_postMessage(**place, text="3", thread_ts=ts, reply_broadcast=True)
    pages = await client.conversations_history(**place, limit=1)
    messages = [message async for page in pages for message in page["messages"]]
    assert [message["text"] for message in messages] == ["3", "1"]
    assert messages[1]["metadata"] == {"event_type": "kunren_card"}
    assert len((await client.conversations_history(**place, oldest=ts))["messages"]) == 1
    thread = await client.conversations_replies(**place, ts=ts, include_all_metadata=True)
    assert [message["text"] for message in thread["messages"]] == ["1", "2", "3"]
    assert thread["messages"][0]["metadata"] == METADATA


async def test_an_update_with_only_text_drops_the_blocks_and_keeps_the_metadata(
    room, client, channel
):
    place = {"channel": channel.id}
    await client.chat_postMessage(**place, text="a", blocks=[section("a")], metadata=METADATA)
    (message,) = room.messages(event_type="kunren_card", key="k")
    await client.chat_update(**place, ts=message.ts, text="b")
    assert (message.shown, message.blocks, message.metadata) == ("b", [], METADATA)
    assert room.messages(key="other") == []
    assert await error(client.chat_update(**place, ts="1.1", text="b")) == "message_not_found"
    dotted = client.chat_postMessage(**place, text="a", metadata=METADATA | {"event_type": "a.b"})
    assert await error(dotted) == "invalid_metadata_format"


async def test_direct_and_ephemeral_messages_reach_one_person(room, client, channel, person):
    stranger = room.add_person("大川村")
    await client.chat_postMessage(channel=person.id, text="direct")
    await client.chat_postEphemeral(channel=channel.id, user=person.id, text="quiet")
    assert [m.text for m in person.direct_messages + person.ephemerals] == ["direct", "quiet"]
    assert channel.messages == stranger.direct_messages == []
    outside = client.chat_postEphemeral(channel=channel.id, user=stranger.id, text="a")
    assert await error(outside) == "user_not_in_channel"


async def test_a_file_is_uploaded_in_three_steps(client, channel):
    await client.files_upload_v2(channel=channel.id, filename="結果.xlsx", content=b"PK")
    assert [(file.name, file.content) for file in channel.messages[0].files] == [
        ("結果.xlsx", b"PK")
    ]


async def test_a_channel_can_lose_the_bot_or_be_archived(room, client, channel):
    room.remove_bot(channel)
    assert await error(client.chat_postMessage(channel=channel.id, text="a")) == "not_in_channel"
    await client.conversations_join(channel=channel.id)
    await client.chat_postMessage(channel=channel.id, text="a")
    room.archive(channel)
    assert await error(client.chat_postMessage(channel=channel.id, text="a")) == "is_archived"
    assert (await client.conversations_info(channel=channel.id))["channel"]["is_archived"]


@pytest.mark.parametrize(
    ("fault", "raised", "outcome", "stored"),
    [
        (RateLimited(7), SlackApiError, "ratelimited", 0),
        (ServerError(), SlackApiError, "http_503", 0),
        (ServerError(500, stored=True), SlackApiError, "http_500", 1),
        (ErrorCode("fatal_error"), SlackApiError, "fatal_error", 0),
        (Dropped(), aiohttp.ClientConnectionError, "dropped", 1),
    ],
)
async def test_a_fault_spoils_only_the_calls_it_names(
    room, client, channel, fault, raised, outcome, stored
):
    room.faults.add(fault, "chat.postMessage", when=lambda call: call.arguments["text"] == "b")
    await client.chat_postMessage(channel=channel.id, text="a")
    with pytest.raises(raised):
        await client.chat_postMessage(channel=channel.id, text="b")
    await client.chat_postMessage(channel=channel.id, text="b")
    assert [call.outcome for call in room.calls] == ["ok", outcome, "ok"]
    assert len(channel.messages) == 2 + stored


async def test_a_hung_call_ends_when_the_faults_are_cleared(room, client):
    room.faults.add(Hang(), times=None)
    call = asyncio.create_task(client.auth_test())
    await room.until(lambda: room.calls)
    assert not call.done()
    room.faults.clear()
    with pytest.raises(aiohttp.ClientConnectionError):
        await call


@pytest.mark.parametrize("room", [{"rate_limits": True}], indirect=True)
async def test_rates_hold_for_each_method_and_for_posts_in_each_channel(room, client):
    for number in range(20):
        await client.conversations_create(name=f"c{number}")
    refused = await refusal(client.conversations_create(name="one-more"))
    assert refused.status_code == 429
    assert 0 < int(refused.headers["Retry-After"]) <= 60
    posts = [client.chat_postMessage(channel=c.id, text="a") for c in room.channels[:2] * 6]
    await asyncio.gather(*posts, return_exceptions=True)
    assert [len(channel.messages) for channel in room.channels[:2]] == [5, 5]


@pytest.mark.parametrize("room", [{"latency": 0.1}], indirect=True)
async def test_latency_falls_on_both_sides_of_the_arrival(room, client, channel):
    began = time.time()
    await client.chat_postMessage(channel=channel.id, text="a")
    assert began + 0.045 < channel.messages[0].arrived < time.time() - 0.045

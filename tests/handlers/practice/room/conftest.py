import pytest
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncApp
from slack_sdk.web.async_client import AsyncWebClient

from handlers.practice.room import Room
from tests.handlers.practice.room.kit_samples import actions, button, option


@pytest.fixture
async def room(request):
    async with Room(**getattr(request, "param", {})) as room:
        yield room


@pytest.fixture
def client(room):
    return AsyncWebClient(room.bot_token, base_url=room.api_url, retry_handlers=[])


@pytest.fixture
def person(room):
    return room.add_person("三原村", "soumu@mihara.example")


@pytest.fixture
def channel(room, person):
    return room.add_channel("訓練-グループ1", person)


@pytest.fixture
async def connect(room):
    """Connect a Bolt app over Socket Mode."""
    handlers = []

    async def connect(app, **options):
        handlers.append(AsyncSocketModeHandler(app, room.app_token, **options))
        await handlers[-1].connect_async()
        await room.until(lambda: room.sockets.connected == len(handlers))

    yield connect
    for handler in handlers:
        await handler.close_async()


@pytest.fixture
async def app(client, connect):
    app = AsyncApp(client=client)
    await connect(app)
    return app


@pytest.fixture
async def card(client, channel):
    blocks = [actions(button("入力する", "go", value="3"), block_id="step-3:order")]
    await client.chat_postMessage(channel=channel.id, text="カード", blocks=blocks)
    return channel.messages[-1]


class Form:
    """An app whose button opens `view`, and which answers a submission with `answer`."""

    def __init__(self, app):
        self.view = None
        self.answer = {}
        self.received = []

        @app.action("go")
        async def open_form(ack, body, client):
            await ack()
            await client.views_open(trigger_id=body["trigger_id"], view=self.view)

        @app.view("form")
        async def receive(ack, view):
            self.received.append({key: v["value"] for key, v in view["state"]["values"].items()})
            await ack(**self.answer)

        @app.options("value")
        async def suggest(ack, payload):
            names = ("三原小学校", "三原中学校", "中央公民館")
            await ack(options=[option(name) for name in names if payload["value"] in name])


@pytest.fixture
def form(app):
    return Form(app)

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as Server
from slack_sdk.web.async_client import AsyncWebClient

from handlers.slack import downloads
from messages.slack.kit.fields import Attachment
from scenarios.base.refusal import Refusal


def test_the_token_is_only_for_slacks_file_hosts_and_the_apis_own_origin():
    def allowed(address):
        return downloads.may_get_token(address, "https://slack.com/api/")

    assert allowed("https://files.slack.com/files-pri/T1-F1/a.csv")
    assert allowed("https://slack.com/a.csv")
    for address in (
        "http://files.slack.com/a",
        "https://files.slack.com:8443/a",
        "https://files.slack.com.example/a",
        "https://files.slack.com@files.example/a",
        "https://[",
        "/a.csv",
        "",
    ):
        assert not allowed(address), address


@pytest.fixture
async def fetch():
    """Two servers on loopback: one stands for Slack, and the other must never be called."""
    strays = []

    async def stray(request):
        strays.append(request.headers)
        return web.Response()

    async def slack(request):
        name = request.match_info["name"]
        if onward := {"moved": "/file", "away": str(other.make_url("/file"))}.get(name):
            raise web.HTTPFound(onward)
        return web.Response(body=b"x" * 1001, status=500 if name == "broken" else 200)

    def serving(handler):
        app = web.Application()
        app.router.add_get("/{name}", handler)
        return Server(app, host="127.0.0.1")

    async with serving(slack) as own, serving(stray) as other, aiohttp.ClientSession() as session:
        client = AsyncWebClient("xoxb-test", str(own.make_url("/api/")), session=session)

        def fetch(name, *, elsewhere=False):
            url = (other if elsewhere else own).make_url(f"/{name}")
            return downloads.download(client, Attachment("名簿.csv", str(url)))

        yield fetch
    assert strays == []


async def test_a_redirect_is_followed_only_within_slack(fetch):
    assert len(await fetch("moved")) == 1001
    with pytest.raises(Refusal, match="アップロードし直して"):
        await fetch("away")
    with pytest.raises(Refusal, match="Slack の外"):
        await fetch("file", elsewhere=True)


async def test_a_failure_and_a_file_past_the_limit_are_refused_by_name(fetch, monkeypatch):
    with pytest.raises(Refusal, match=r"名簿\.csv を Slack から受け取れません"):
        await fetch("broken")
    monkeypatch.setattr(downloads, "MOST_BYTES", 1000)
    with pytest.raises(Refusal, match=r"名簿\.csv は上限"):
        await fetch("file")
